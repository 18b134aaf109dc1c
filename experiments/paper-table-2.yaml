#   canopy-cli experiment paper-table-2.yaml --maps MIP-MCPP/data/instances -o results
# The maps are in the authors' repository, reso1/MIP-MCPP on GitHub.
title: τ with and without a warm start, beside Table II of Tang and Ma, IEEE RA-L 2023
about: >
  The authors give Gurobi ten minutes for each run; "none" is where it found no cover. CBC seldom finds one from cold,
  so most such runs fail here.
measure: tau
maps:
  - {name: terrain-medium, file: "terrain[-_]medium*.{istc,json}"}
  - {name: maze-medium, file: "maze[-_]medium*.{istc,json}"}
  - {name: floor-large, file: "floor[-_]large*.{istc,json}"}
methods:
  - method: mip-prh
    alpha: [0.15, 0.3, 0.45, 0.6, 0.75, 0.9]
    published:  # Each α from cold, and then each from the warm start.
      terrain-medium: [218, 228, 209, 307, 308, none, 225, 231, 226, 223, 242, 225]
      maze-medium: [none, none, none, none, none, none, 49, 52, 58, 64, 54, 53]
      floor-large: [229, none, none, none, none, none, 229, 580, 610, 639, 624, 679]
  - method: mip-srh
    beta: [0.15, 0.3, 0.45, 0.6, 0.75, 0.9]
    published:
      terrain-medium: [none, 215, 209, 209, 209, 239, 230, 250, 235, 211, 209, 239]
      maze-medium: [none, 44, none, 47, 46, 51, 61, 46, 48, 47, 47, 51]
      floor-large: [none, none, none, none, none, 273, 665, 595, 374, 350, 226, 273]
  - method: mip
    published:
      terrain-medium: [none, 219]
      maze-medium: [none, 91]
      floor-large: [none, 288]
settings: {time-limit: 30s, warm-start: [none, paper]}
seeds: [1]
