"""Prints the tables of docs/benchmark.md. Run it through tests/benchmark/run, on an otherwise idle machine."""

import argparse
import json
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from divisions import divisions, mower_teams
from fields import fields, mower_map
from fleets import batteries, fleets, floor_batteries
from flights import copters, fitting, has_simulator, indoor, mowers
from runner import PROGRAMS, SHARED, Outcome, Rows, Runner, public_map, references, table
from sites import cases, floors, scans
from steering import car_teams, cars, steered_jobs, steering
from teams import flown_timetables, one_dock, team_sizes, teams, timetables, without_timetables

TURN_TIME = 0.5


def paper_instances() -> list[dict[str, str]]:
    return [row for row in references() if row["paper_mip"]]


def percent(value: float, base: float) -> str:
    return f"{100 * (value / base - 1):+.2f}%"


def gap(run: Outcome) -> str:
    return "optimal" if run.time == run.plan["lower_bound"] else percent(run.time, run.plan["lower_bound"])[1:]


def quality(runner: Runner) -> Rows:
    yield ["Map", "Paper's MIP", "Best known", "After 0.1 s", "Limit 1 s or 2 s", "Limit 10 s", "Bound", "Gap",
           "Seconds", "Stage", "Turns"]
    for row in references():
        path = public_map(row["map"])
        short = runner.median(path, 1 if row["paper_mip"] else 2)
        run = runner.median(path, 10)
        yield [row["map"], row["paper_mip"], row["best_known"], run.time_after(0.1), short.time, run.time,
               run.plan["lower_bound"], gap(run), run.plan["seconds"], run.plan["stage"], run.figures["turns"]]


def baselines(runner: Runner) -> Rows:
    yield ["Map", "`mfc`", "Paper's MFC", "`mstc-star`", "Paper's MSTC*", "PRH 0.6 size", "SRH 0.6 size"]
    for row in paper_instances():
        path = public_map(row["map"])
        sizes = []
        for heuristic in ("prh", "srh"):
            command = ["model", str(path), "--method", f"mip-{heuristic}", "--formulation", "paper"]
            size = json.loads(subprocess.check_output([PROGRAMS / "canopy-cli", *command]))["variables"]
            sizes.append(percent(size, float(row[f"variables_{heuristic}_0.6"])))
        yield [row["map"], runner.once(path, 10, 1, "--method", "mfc").time, row["paper_mfc"],
               runner.once(path, 10, 1, "--method", "mstc-star").time, row["paper_mstc_star"], *sizes]


def published_tau(name: str) -> float:
    trees = SHARED / "benchmarks" / "published" / f"{name}.trees.json"
    return float(json.loads(trees.read_text(encoding="utf-8"))["tau"])


def mip_rows(runner: Runner, warm_start: str) -> Rows:
    yield ["Map", "Paper's MIP", "Warm start", "Time", "Stage", "Model", "Published τ", "Best τ", "Bound on τ",
           "Status", "Seconds"]
    for row in paper_instances():
        run = runner.median(public_map(row["map"]), 30, "--method", "mip-auto", "--warm-start", warm_start)
        report = run.plan["mip"]
        warm = [step["coverage_time"] for step in run.plan["improvements"] if step["stage"] == "warm-start"]
        yield [row["map"], row["paper_mip"], min(warm), run.time, run.plan["stage"], report["model"],
               published_tau(row["map"]), report["best_tau"], report["bound"], report["status"], run.plan["seconds"]]


def cbc(runner: Runner) -> Rows:
    return mip_rows(runner, "paper")


def mip(runner: Runner) -> Rows:
    return mip_rows(runner, "search")


def retimed(run: Outcome) -> float:
    """The coverage time of a plan without waits, had its turns taken time."""
    def turns(path: list[list[int]]) -> int:
        steps = [(b[0] - a[0], b[1] - a[1]) for a, b in zip(path, path[1:])]
        return sum(1 - (s[0] * t[0] + s[1] * t[1]) for s, t in zip(steps, steps[1:]))

    return float(max(route["time"] + TURN_TIME * turns(route["path"]) for route in run.plan["routes"]))


def driving(runner: Runner) -> Rows:
    yield ["Map", "Conflicts", "Collision-free", "Slower by", "Plain plan, turns timed", "Planned with turn time"]
    slowdowns = []
    for row in references():
        path = public_map(row["map"])
        plain = runner.median(path, 10)
        apart = runner.median(path, 10, "--collision-free")
        slowdowns.append(apart.time / plain.time)
        turning: list[object] = ["", ""]
        if row["paper_mip"]:
            turning = [retimed(plain), runner.median(path, 10, "--turn-time", str(TURN_TIME)).time]
        yield [row["map"], plain.figures["conflicts"], apart.time, percent(apart.time, plain.time), *turning]
    yield ["median", "", "", percent(statistics.median(slowdowns), 1), "", ""]


def ragged(runner: Runner) -> Rows:
    yield ["Map", "Robots", "Turn time", "LS-MCPP", "Time", "Reference bound", "Bound", "Gap"]
    folder = SHARED / "benchmarks" / "ragged"
    gaps = []
    for row in table(folder / "reference.csv"):
        run = runner.median(folder / f"{row['map']}.json", 10, "--turn-time", row["turn_time"])
        gaps.append(run.time / run.plan["lower_bound"])
        yield [row["map"], row["robots"], row["turn_time"], row["ls_mcpp"], run.time,
               row["passage_bound"], run.plan["lower_bound"], gap(run)]
    yield ["median", *[""] * 6, percent(statistics.median(gaps), 1)[1:]]


def real(runner: Runner) -> Rows:
    yield ["Map", "Robots", "Even share", "Time", "Above the even share"]
    folder = SHARED / "real-maps"
    warehouse = folder / "movingai-warehouse" / "warehouse-10-20-10-2-1.map"
    scenario = warehouse.with_name(f"{warehouse.stem}-random-1.scen")
    berlin = folder / "movingai-berlin" / "Berlin_1_256.map"
    for source, options in ((warehouse, ["16", "--scen", str(scenario)]), (berlin, ["32"])):
        run = runner.median(runner.imported(source, "--robots", *options), 10)
        share = run.figures["even_share"]
        yield [source.parent.name, options[0], share, run.time, percent(run.time, share)]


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
        run = runner.median(runner.generated(recipe), seconds, judged=seconds < 10)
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


FLOWN_PARTS: list[Callable[[Runner], Rows]] = [
    mowers, copters, fitting, mower_teams, cars, car_teams, flown_timetables]
PUBLIC_PARTS: list[Callable[[Runner], Rows]] = [
    *FLOWN_PARTS, indoor, scans, divisions, cases, fields, mower_map, quality, baselines, cbc, mip, driving, ragged,
    real, fleets, batteries, floor_batteries, steering, steered_jobs, teams, timetables, without_timetables, one_dock,
    team_sizes]
PARTS = {part.__name__: part for part in [*PUBLIC_PARTS, floors, generated, stopping]}


def print_table(rows: Rows) -> None:
    for index, row in enumerate(rows):
        cells = [f"{cell:.2f}".rstrip("0").rstrip(".") if isinstance(cell, float) else str(cell) for cell in row]
        print("| " + " | ".join(cells) + " |" + ("\n" + "|---" * len(row) + "|" if index == 0 else ""), flush=True)


def main() -> None:
    names = [*PARTS, "window"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(names)}; all by default")
    parser.add_argument("--seeds", type=int, default=3, help="runs of which the median is shown (default: 3)")
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(names):
        parser.error(f"the parts are {', '.join(names)}")
    with tempfile.TemporaryDirectory() as scratch:
        runner = Runner(Path(scratch), arguments.seeds)
        for name in arguments.parts or names:
            print(f"\n## {name}\n", flush=True)
            if name == "window":
                subprocess.run([PROGRAMS / "canopy-frames"], check=True)
            elif PARTS[name] in PUBLIC_PARTS and not SHARED.exists():
                print("Skipped: the public data is not in ../shared.")
            elif PARTS[name] in FLOWN_PARTS and not has_simulator():
                print("Skipped: ARDUPILOT names no source tree with ardurover and arducopter in build/sitl/bin.")
            else:
                print_table(PARTS[name](runner))


if __name__ == "__main__":
    main()
