"""Prints the tables of docs/benchmark.md. Run it through tests/benchmark/run, on an otherwise idle machine."""

import argparse
import json
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from divisions import divisions, mower_teams
from field_work import resuming, terrain, two_heights
from fields import fields, mower_map
from fleets import batteries, fleets, floor_batteries
from flights import copters, fitting, has_simulator, indoor, mowers
from grids import EXPERIMENTS, conduct
from research import overhead, repeats
from runner import PROGRAMS, SHARED, Outcome, Rows, Runner, public_map, references
from sites import cases, floors, scans
from spread import spread, text_of
from steering import car_teams, cars, first_plans, steered_jobs, steering
from teams import flown_timetables, one_dock, team_sizes, teams, timetables, without_timetables
from tools import spraying, tools


def percent(value: float, base: float) -> str:
    return f"{100 * (value / base - 1):+.2f}%"


def gap(run: Outcome) -> str:
    return percent(run.time, run.plan["lower_bound"])[1:]


def model_sizes(_: Runner) -> Rows:
    """The variables of the paper's formulation, against what the authors' heuristics leave."""
    yield ["Map", "PRH 0.6", "SRH 0.6"]
    for row in references():
        sizes = []
        for heuristic in ("prh", "srh") if row["paper_mip"] else ():
            command = ["model", str(public_map(row["map"])), "--method", f"mip-{heuristic}", "--formulation", "paper"]
            size = json.loads(subprocess.check_output([PROGRAMS / "canopy-cli", *command]))["variables"]
            sizes.append(percent(size, float(row[f"variables_{heuristic}_0.6"])))
        if sizes:
            yield [row["map"], *sizes]


def generated(runner: Runner) -> Rows:
    yield ["Kind, size, robots, starts, seed", "Limit, s", "First plan, s", "Time", "Bound", "Gap", "Peak MB"]
    for recipe, seconds in (
        ("maze 41 41 8 docked 21", 5),
        ("maze 61 61 12 spread 22", 5),
        ("rooms 64 48 12 docked 23", 5),
        ("terrain 64 64 10 docked 24", 5),
        ("scattered 256 256 64 spread 25", 5),
        ("scattered 512 512 128 spread 26", 10),
        ("scattered 1024 1024 256 spread 27", 30),
    ):
        run = runner.run(runner.generated(recipe), seconds, judged=seconds < 10)
        yield [recipe, seconds, run.plan["improvements"][0]["seconds"], run.time, run.plan["lower_bound"], gap(run),
               round(run.megabytes)]


def stopping(runner: Runner) -> Rows:
    yield ["Generator", "Method", "Longest from Ctrl+C to exit, s"]
    for recipe, method in (("terrain 32 32 4 docked 31", "mip"), ("terrain 70 70 6 spread 32", "mip"),
                           ("terrain 70 70 6 spread 32", "mip-auto"), ("terrain 256 256 64 spread 33", "auto")):
        path = runner.generated(recipe)
        options = ("--method", method, "--warm-start", "paper")
        waits = [runner.seconds_to_stop(path, after, *options) for after in (0.1, 0.4, 1, 4)]
        yield [recipe, f"`{method}`", max(waits)]


def window(_: Runner) -> Rows:
    """Its maps have no seed, so each seed only repeats the measurement."""
    for line in subprocess.check_output([PROGRAMS / "canopy-frames"], text=True).splitlines():
        if line.startswith("| "):
            cells = line.strip("| ").split(" | ")
            yield [*cells, *[""] * (5 - len(cells))]


FLOWN_PARTS: list[Callable[[Runner], Rows]] = [
    mowers, copters, fitting, mower_teams, cars, car_teams, flown_timetables, spraying, resuming, terrain,
    two_heights]
PUBLIC_PARTS: list[Callable[[Runner], Rows]] = [
    *FLOWN_PARTS, indoor, scans, divisions, cases, fields, mower_map, model_sizes, fleets, batteries, floor_batteries,
    steering, steered_jobs, first_plans, teams, timetables, without_timetables, one_dock, team_sizes,
    tools]
PARTS = {part.__name__: part for part in [*PUBLIC_PARTS, floors, generated, stopping, overhead, repeats, window]}


def print_table(rows: Iterable[list[object] | str]) -> None:
    for index, row in enumerate(rows):
        if isinstance(row, str):
            print(row, flush=True)
        else:
            rule = "\n" + "|---" * len(row) + "|" if index == 0 else ""
            print("| " + " | ".join(map(text_of, row)) + " |" + rule, flush=True)


def over_seeds(part: Callable[[Runner], Rows], runners: list[Runner]) -> Rows:
    for rows in zip(*(list(part(runner)) for runner in runners), strict=True):
        yield [spread(cells) for cells in zip(*rows, strict=True)]


def main() -> None:
    names = [*EXPERIMENTS, *PARTS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(names)}; all by default")
    parser.add_argument("--seeds", type=int, default=3, help="for parts that are no experiments (default: 3)")
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(names):
        parser.error(f"the parts are {', '.join(names)}")
    with tempfile.TemporaryDirectory() as scratch:
        runners = [Runner(Path(scratch), seed) for seed in range(1, arguments.seeds + 1)]
        for name in arguments.parts or names:
            print(f"\n## {name}\n", flush=True)
            if (name in EXPERIMENTS or PARTS[name] in PUBLIC_PARTS) and not SHARED.exists():
                print("Skipped: the public data is not in ../shared.")
            elif name in EXPERIMENTS:
                print_table(conduct(name))
            elif PARTS[name] in FLOWN_PARTS and not has_simulator():
                print("Skipped: ARDUPILOT names no source tree with ardurover and arducopter in build/sitl/bin.")
            else:
                print_table(over_seeds(PARTS[name], runners))


if __name__ == "__main__":
    main()
