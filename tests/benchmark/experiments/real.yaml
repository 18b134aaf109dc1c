title: Moving AI's maps, with a character as a sub-cell
maps:
  - name: warehouse
    file: real-maps/movingai-warehouse/warehouse-10-20-10-2-1.map
    robots: 16
  - {name: berlin, file: real-maps/movingai-berlin/Berlin_1_256.map, robots: 32}
methods: [auto]
seeds: [1, 2, 3]
