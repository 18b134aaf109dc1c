#   canopy-cli experiment paper-table-3.yaml --maps MIP-MCPP/data/instances -o results
# The maps are in the authors' repository, reso1/MIP-MCPP on GitHub.
title: Coverage times, beside Table III of Tang and Ma, IEEE RA-L 2023
about: >
  The authors give their best MIP model up to six hours in Gurobi, on up to 16 threads. Here mip-auto chooses the model by
  their search over α and β, starts from their trees, and has CBC solve it in windows. auto is Canopy's local search.
maps:
  - {name: floor-small, file: "floor[-_]small*.{istc,json}"}
  - {name: maze-small, file: "maze[-_]small*.{istc,json}"}
  - {name: terrain-small, file: "terrain[-_]small*.{istc,json}"}
  - {name: terrain-medium, file: "terrain[-_]medium*.{istc,json}"}
  - {name: floor-medium, file: "floor[-_]medium*.{istc,json}"}
  - {name: maze-medium, file: "maze[-_]medium*.{istc,json}"}
  - {name: floor-large, file: "floor[-_]large*.{istc,json}"}
  - {name: maze-large, file: "maze[-_]large*.{istc,json}"}
  - {name: terrain-large-1, file: "terrain[-_]large[-_]1*.{istc,json}"}
  - {name: terrain-large-2, file: "terrain[-_]large[-_]2*.{istc,json}"}
methods:
  - method: mfc
    published:
      floor-small: 23.0
      maze-small: 14.0
      terrain-small: 36.12
      terrain-medium: 368.2
      floor-medium: 55.0
      maze-medium: 79.0
      floor-large: 294.0
      maze-large: 105.0
      terrain-large-1: 597.4
      terrain-large-2: 575.9
  - method: mstc-star
    published:
      floor-small: 21.0
      maze-small: 36.0
      terrain-small: 36.98
      terrain-medium: 269.5
      floor-medium: 47.5
      maze-medium: 65.0
      floor-large: 212.5
      maze-large: 139.5
      terrain-large-1: 468.6
      terrain-large-2: 487.7
  - method: mip-auto
    published:
      floor-small: 16.0
      maze-small: 11.0
      terrain-small: 28.41
      terrain-medium: 248.8
      floor-medium: 29.0
      maze-medium: 52.5
      floor-large: 208.0
      maze-large: 91.5
      terrain-large-1: 436.7
      terrain-large-2: 454.4
  - {name: auto, method: auto, time-limit: 1s}
settings: {time-limit: 30s, warm-start: paper}
seeds: [1, 2, 3, 4, 5]
