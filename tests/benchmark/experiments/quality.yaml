title: The public grids
maps: benchmarks/*.json
methods: [auto]
seeds: [1, 2, 3]
