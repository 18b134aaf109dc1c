title: LS-MCPP's instances
maps:
  - "benchmarks/mcpp/instances/*.mcpp"
  - {name: CPP/terrain_large, file: benchmarks/mcpp/instances/CPP/terrain_large.mcpp}
  - {name: ost002d/0.109-0, file: benchmarks/mcpp/instances/ost002d/0.109-0.mcpp}
methods: [auto]
seeds: [1, 2, 3]
