title: A small planner of one's own, against Canopy's methods
maps: [../maps/orchard.json, ../maps/office.json]
methods:
  - {name: nearest, command: [python3, nearest_robot.py, "{map}", "{routes}"]}
  - mfc
  - {method: mip-prh, alpha: [0.3, 0.6, 0.9]}
  - auto
settings: {time-limit: 1s, warm-start: paper}
seeds: [1, 2, 3]
