#   canopy-cli experiment paper-alpha-beta.yaml --maps MIP-MCPP/data/instances -o results
# The maps are in the authors' repository, reso1/MIP-MCPP on GitHub.
title: What PRH and SRH remove and lose, as in the figure on α and β of Tang and Ma, IEEE RA-L 2023
about: >
  The authors state only means, over maps that they do not name, so ours are over those of their Table II. Their bounds
  on τ are Gurobi's after ten minutes. CBC's rise more slowly, and so show less of a loss.
measure: removed_percent
maps:
  - {name: terrain-medium, file: "terrain[-_]medium*.{istc,json}"}
  - {name: maze-medium, file: "maze[-_]medium*.{istc,json}"}
  - {name: floor-large, file: "floor[-_]large*.{istc,json}"}
methods:
  - mip
  - method: mip-prh
    alpha: [0.15, 0.3, 0.45, 0.6, 0.75, 0.9]
    published-means: {removed_percent: 42.8, tau_bound_loss_percent: 2.86}
  - method: mip-srh
    beta: [0.15, 0.3, 0.45, 0.6, 0.75, 0.9]
    published-means: {removed_percent: 50.3, tau_bound_loss_percent: 12.7}
settings: {time-limit: 30s, warm-start: paper, formulation: paper}
seeds: [1]
