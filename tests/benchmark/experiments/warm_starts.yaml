title: What CBC adds to a warm start by local search
maps: ["benchmarks/{floor,maze,terrain}-*.json"]
methods: [mip-auto]
settings: {time-limit: 30s, warm-start: search}
measure: cbc_gain_percent
seeds: [1, 2, 3]
