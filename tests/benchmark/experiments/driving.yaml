title: What staying apart and turning cost on grids
maps: ["benchmarks/{floor,maze,terrain}-*.json"]
methods:
  - auto
  - {name: apart, method: auto, collision-free: true}
  - {name: turning, method: auto, turn-time: 0.5}
seeds: [1, 2, 3]
