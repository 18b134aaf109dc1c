"""A planner to copy from: each cell goes to the nearest robot. Usage: nearest_robot.py MAP.json ROUTES.json

It takes grids of whole cells, and writes a tree of cells for each robot, which Canopy drives round.
"""

import json
import sys
from collections import deque
from pathlib import Path

Cell = tuple[int, int]

grid = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
unclaimed = {(x, y) for y, row in enumerate(grid["rows"]) for x, mark in enumerate(row) if mark != "#"}
walls = {frozenset(map(tuple, wall)) for wall in grid.get("walls", [])}
starts = [(robot["cell"][0], robot["cell"][1]) for robot in grid["robots"]]
trees: list[list[tuple[Cell, Cell]]] = [[] for _ in starts]
unclaimed -= set(starts)
frontier = deque(enumerate(starts))
while frontier:
    robot, (x, y) = frontier.popleft()
    for near in (x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1):
        if near in unclaimed and frozenset(((x, y), near)) not in walls:
            unclaimed.remove(near)
            trees[robot].append(((x, y), near))
            frontier.append((robot, near))
Path(sys.argv[2]).write_text(json.dumps({"trees": trees}), encoding="utf-8")
