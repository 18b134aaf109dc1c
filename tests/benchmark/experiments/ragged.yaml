title: Grids with many partly blocked cells, where turns take time
maps:
  - {file: "benchmarks/ragged/{room,stata,basement,depot,warehouse}.json", turn-time: 0.5}
  - {file: "benchmarks/ragged/*-[0-9][0-9].json", turn-time: 0.125}
methods: [auto]
seeds: [1, 2, 3]
