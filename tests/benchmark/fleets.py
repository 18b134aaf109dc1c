"""The benchmark's tables for fleets: speeds, batteries, open ends and replanning."""

import heapq
import json
import math
import subprocess
from pathlib import Path
from typing import Any

from runner import PROGRAMS, SHARED, Outcome, Rows, Runner, public_map, references, table
from sites import judged

SECONDS = 10
Point = tuple[int, int]


def gap_text(run: Outcome) -> str:
    return f"{100 * (run.time / run.plan['lower_bound'] - 1):.2f}%"


def distances_from(start: Point, weights: dict[Point, float]) -> dict[Point, float]:
    known: dict[Point, float] = {}
    queue = [(0.0, start)]
    while queue:
        distance, (x, y) = heapq.heappop(queue)
        if (x, y) not in known:
            known[x, y] = distance
            for near in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)):
                if near in weights and near not in known:
                    heapq.heappush(queue, (distance + (weights[x, y] + weights[near]) / 2, near))
    return known


def subcell_weights(grid: dict[str, Any]) -> dict[Point, float]:
    """For a map of whole cells without walls."""
    return {(2 * x + dx, 2 * y + dy): (grid["weights"][y][x] if "weights" in grid else 1) / 4
            for y, row in enumerate(grid["rows"]) for x, mark in enumerate(row) if mark != "#"
            for dx in (0, 1) for dy in (0, 1)}


def time_if_cut(path: list[Point], weights: dict[Point, float], endurance: float) -> float:
    """The least time for a closed path that is cut into sorties, each joined to the start by shortest drives."""
    home = distances_from(path[0], weights)
    before = [0.0]
    for here, there in zip(path, path[1:]):
        before.append(before[-1] + (weights[here] + weights[there]) / 2)
    # A sortie over path[i..j] takes opening[i] + before[j] + home[path[j]], and opening never rises.
    opening = [home[place] - driven for place, driven in zip(path, before)]
    best = [0.0]
    candidates: list[tuple[float, int]] = []
    for j, place in enumerate(path):
        heapq.heappush(candidates, (best[j] + opening[j], j))
        closing = before[j] + home[place]
        while candidates and opening[candidates[0][1]] + closing > endurance * (1 + 1e-9):
            heapq.heappop(candidates)
        best.append(candidates[0][0] + closing if candidates else math.inf)
    return best[-1]


def is_in_range(path: Path, endurance: str) -> bool:
    command = [str(PROGRAMS / "canopy-cli"), "plan", str(path), "--endurance", endurance, "--iterations", "1"]
    return subprocess.run(command, capture_output=True).returncode == 0


def batteries(runner: Runner) -> Rows:
    yield ["Map", "Returning", "Ending anywhere", "Endurance", "Cut at the best places", "Planned together", "Gap"]
    for row in references():
        path = public_map(row["map"])
        plain = runner.run(path, SECONDS)
        line: list[object] = [row["map"], plain.time, runner.run(runner.imported(path, "--no-return"), SECONDS).time]
        endurance = f"{plain.time / 3:.6g}"
        if not is_in_range(path, endurance):
            yield [*line, float(endurance), "out of range", "", ""]
            continue
        weights = subcell_weights(json.loads(path.read_text(encoding="utf-8")))
        cut = max(time_if_cut([(x, y) for x, y in route["path"]], weights, float(endurance))
                  for route in plain.plan["routes"])
        run = runner.run(runner.imported(path, "--endurance", endurance), SECONDS)
        yield [*line, float(endurance), cut if cut < math.inf else "impossible", run.time, gap_text(run)]


def floor_batteries(runner: Runner) -> Rows:
    yield ["Scan", "Without batteries, s", "Endurance, s", "Time, s", "Sorties", "Covered, %", "Gap"]
    for row in table(SHARED / "real-maps" / "sites.csv"):
        scan, width, radius = SHARED / "real-maps" / row["file"], float(row["tool_width"]), float(row["robot_radius"])
        starts = [f"--robot-at={start}" for start in row["starts"].split()]
        plain = judged(runner, scan, width, radius, *starts)
        endurance = round(plain.time / 3)
        run = judged(runner, scan, width, radius, *starts, "--endurance", str(endurance))
        sorties = sum(1 + len(route.get("recharges", [])) for route in run.plan["routes"])
        yield [row["site"], round(plain.time), endurance, round(run.time), sorties, run.figures["covered"],
               gap_text(run)]


def fleets(runner: Runner) -> Rows:
    yield ["Job", "Even share", "Time", "Bound", "Gap", "First plan, s"]

    def line(name: str, run: Outcome) -> list[object]:
        return [name, run.figures["even_share"], run.time, run.plan["lower_bound"], gap_text(run),
                run.plan["improvements"][0]["seconds"]]

    for name in ("floor-large", "terrain-medium", "shanghai"):
        robots = len(json.loads(public_map(name).read_text(encoding="utf-8"))["robots"])
        speeds = ",".join(str(1 + robot % 3) for robot in range(robots))
        yield line(f"{name}, speeds 1, 2, 3 in turn",
                   runner.run(runner.imported(public_map(name), "--speed", speeds), SECONDS))
    empty = runner.scratch / "empty.json"
    empty.write_text(json.dumps({"format": "canopy-map", "version": 2, "rows": ["." * 40] * 40,
                                 "robots": [{"cell": [0, 0], "endurance": 120}] * 4}), encoding="utf-8")
    yield line("40×40 cells, four robots in a corner, endurance 120", runner.run(empty, SECONDS))

    whole, left = runner.scratch / "whole.json", runner.scratch / "left.json"
    subprocess.check_output([PROGRAMS / "canopy-cli", "plan", public_map("floor-large"), "-o", whole])
    subprocess.check_output([PROGRAMS / "canopy-cli", "replan", whole, "--at", "95", "--lose", "0",
                             "-o", runner.plan_file])
    plan = json.loads(runner.plan_file.read_text(encoding="utf-8"))
    left.write_text(json.dumps(plan["map"]), encoding="utf-8")
    yield line("floor-large, robot 0 lost at time 95", Outcome(plan, runner.judge(left), 0))
