"""The benchmark's tables for vehicles that steer."""

import itertools
import json
import os
import subprocess
from pathlib import Path

from flights import CONCAVE, LAWN, MEADOW, cli, fly, fly_all, lawns, plan_for
from runner import ROOT, SHARED, Outcome, Rows, Runner, table
from sites import JUDGE_PYTHON, SECONDS, SWEEP_JUDGE, first_plan_seconds, judged

FIELD1 = SHARED / "real-maps" / "f2c-fields" / "field1.geojson"
FIELDS = {"field1": FIELD1, "meadow": MEADOW, "concave": CONCAVE[0]}
SIZES = ["--tool-width", "3", "--robot-radius", "1.5"]


def judged_on_field(runner: Runner, field: Path, *options: str) -> Outcome:
    """A run, and the judge's figures for it."""
    routes = runner.scratch / "routes.geojson"
    run = runner.run(field, SECONDS, *SIZES, "--no-return", *options, judged=False)
    if not run.figures:
        cli("export", runner.plan_file, "--format", "geojson", "-o", routes)
        run.figures = json.loads(subprocess.check_output([JUDGE_PYTHON, SWEEP_JUDGE, field, routes, *SIZES, "--bar"]))
    return run


def steering(runner: Runner) -> Rows:
    yield ["Field", "Radius, m", "Reverses", "Covered, %", "Length, m", "Fields2Cover, m", "Of that outside, m",
           "Tightest curve, m", "Clearance, m", "First plan, s"]
    for row in table(SHARED / "benchmarks" / "vehicles" / "fields2cover.csv"):
        reverses = ["--reverse"] if row["reverse"] == "1" else []
        run = judged_on_field(runner, FIELDS[row["field"]], "--robots", "1", "--turn-radius", row["turn_radius"],
                              *reverses)
        yield [row["field"], row["turn_radius"], "yes" if reverses else "", run.figures["covered"],
               round(run.figures["length"]), row["length_m"], row["outside_m"], f"{run.figures['turn_radius']:.3f}",
               f"{run.figures['clearance']:.3f}", first_plan_seconds(run)]


def gate_of(field: Path) -> str:
    """A start on the middle of a field's first side. The planner moves it to where a vehicle fits."""
    first, second = json.loads(field.read_text(encoding="utf-8"))["features"][0]["geometry"]["coordinates"][0][:2]
    return f"--robot-geo={(first[1] + second[1]) / 2},{(first[0] + second[0]) / 2}"


def steered_jobs(runner: Runner) -> Rows:
    yield ["Job", "Time, s", "Covered, %", "Tightest curve, m", "Clearance, m", "First plan, s"]

    def line(name: str, run: Outcome) -> list[object]:
        return [name, round(run.time), run.figures["covered"], f"{run.figures['turn_radius']:.3f}",
                f"{run.figures['clearance']:.3f}", first_plan_seconds(run)]

    for count in (1, 3):
        yield line(f"field1, radius 5 m, {count} from one gate",
                   judged_on_field(runner, FIELD1, "--turn-radius", "5", *[gate_of(FIELD1)] * count))
    yield line("depot, tool 0.5 m, radius 0.8 m, reversing",
               judged(runner, SHARED / "real-maps" / "nav2-depot" / "depot.yaml", 0.5, 0.25, "--robots", "1",
                      "--turn-radius", "0.8", "--reverse"))


def first_plans(runner: Runner) -> Rows:
    """Small jobs with a limit of 1 s on one core, which a process that never rests may share."""
    yield ["Core", "Jobs", "With a plan", "Slowest first plan, s"]
    garden = SHARED / "cases" / "owners" / "garden.geojson"
    sites = [(LAWN[0], "car", 1), (garden, "car", 0.5), (MEADOW, "car", 2), (MEADOW, "tractor", 3),
             (CONCAVE[0], "tractor", 3), (ROOT / "maps" / "farm.geojson", "tractor", 6)]
    teams = ["--robots 1", "--robots 2 --reverse", "--robots 2 --endurance 1200 --recharge-time 100",
             "--robots 1 --implement overhang --tool-behind 1.5"]
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    for core, rival in (("free", ["sleep", "infinity"]), ("shared", ["yes"])):
        with subprocess.Popen(rival, stdout=subprocess.DEVNULL) as other:
            seconds = []
            for (field, vehicle, width), team in itertools.product(sites, teams):
                options = f"--vehicle {vehicle} --tool-width {width} {team} --seed {runner.seed}"
                if runner.start(field, *options.split(), "--threads", "1", "--time-limit", "1").wait() == 0:
                    plan = json.loads(runner.plan_file.read_text(encoding="utf-8"))
                    seconds.append(plan["improvements"][0]["seconds"])
            other.kill()
        yield [core, len(sites) * len(teams), len(seconds), max(seconds, default="")]
    os.sched_setaffinity(0, cores)


def cars(runner: Runner) -> Rows:
    yield ["Field", "Vehicle", "Mission items", "Planned, s", "Flown, s", "Off by, %", "Covered, %", "Body to edge, m",
           "Farthest stray, m"]
    jobs = [(field, "car", 1, 0.5, [f"--robot-geo={start}"]) for field, start in lawns(runner)]
    jobs.append((ROOT / "maps" / "farm.geojson", "tractor", 6, 1.5, ["--robot-at=14,10"]))
    folders = [plan_for(runner, f"{field.stem}-{vehicle}", field, "--vehicle", vehicle, "--tool-width",
                        str(width), "--robot-radius", str(radius), *start)
               for field, vehicle, width, radius, start in jobs]
    for (field, vehicle, width, radius, _), folder, flight in zip(jobs, folders, fly_all(folders, "car")):
        verdict = flight.verdict(field, width, radius, "--bar")
        items = len((folder / "robot-0.waypoints").read_text(encoding="utf-8").splitlines()) - 1
        yield [field.stem, f"`{vehicle}`", items, round(flight.planned[0]), round(flight.seconds[0]),
               flight.worst_error(), verdict["covered"], verdict["clearance"] - radius, flight.farthest_stray()]


def car_teams(runner: Runner) -> Rows:
    yield ["Cars", "Planned, s", "Worst off by, %", "Covered, %", "Least room between bodies, m"]
    latitude, longitude = map(float, LAWN[1].split(","))
    three_metres_east = 4.1e-5
    for count in (2, 3):
        starts = [f"--robot-geo={latitude},{longitude + car * three_metres_east}" for car in range(count)]
        flight = fly(plan_for(runner, f"cars-{count}", LAWN[0], "--vehicle", "car", "--tool-width", "1",
                              "--collision-free", "--drift", "3", *starts), "car")
        verdict = flight.verdict(LAWN[0], 1, 0.5, "--bar")
        times = [robot["time"] for robot in flight.plan["robots"]]
        errors = [100 * (flown / planned - 1) for flown, planned in zip(flight.seconds, times, strict=True)]
        yield [count, round(max(times)), f"{max(errors, key=abs):+.1f}", verdict["covered"], verdict["separation"] - 1]
