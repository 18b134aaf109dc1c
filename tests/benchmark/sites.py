"""The benchmark's tables for sites. Plans are judged against the scan's own pixels."""

import json
import math
import subprocess
from pathlib import Path

from runner import PROGRAMS, SHARED, Outcome, Rows, Runner, table

SWEEP_JUDGE = SHARED / "tools" / "check_sweep.py"
# The judge needs Debian's own Python modules.
JUDGE_PYTHON = "/usr/bin/python3"
SECONDS = 10


def site_options(tool_width: float, radius: float, starts: list[str]) -> list[str]:
    return ["--cover", "floor", "--tool-width", str(tool_width), "--robot-radius", str(radius), *starts]


def judged(runner: Runner, scan: Path, tool_width: float, radius: float, *options: str) -> Outcome:
    """A run whose figures are the judge's, and whose routes are whole."""
    routes = runner.scratch / "routes.csv"
    run = runner.run(scan, SECONDS, *site_options(tool_width, radius, list(options)), judged=False)
    if not run.figures:
        run.plan["routes"] = json.loads(runner.plan_file.read_text(encoding="utf-8"))["robots"]
        export = ["export", str(runner.plan_file), "--format", "csv", "-o", str(routes)]
        subprocess.check_output([PROGRAMS / "canopy-cli", *export])
        sizes = ["--tool-width", str(tool_width), "--robot-radius", str(radius)]
        sizes += ["--margin", str(run.plan.get("vehicle", {}).get("margin", 0))]
        run.figures = json.loads(subprocess.check_output([JUDGE_PYTHON, SWEEP_JUDGE, scan, routes, *sizes]))
    return run


def first_plan_seconds(run: Outcome) -> float:
    return float(run.plan["improvements"][0]["seconds"])


def gap_percent(run: Outcome) -> float:
    return 100 * (run.time / float(run.plan["lower_bound"]) - 1)


def spare_millimetres(run: Outcome, radius: float) -> int:
    return round(1000 * (run.figures["clearance"] - radius))


def scans(runner: Runner) -> Rows:
    yield ["Scan", "Robots", "Covered, %", "Spare, mm", "Length ratio", "Time, s",
           "Gap, %", "First plan, s", "Peak MB"]
    for row in table(SHARED / "real-maps" / "sites.csv"):
        radius = float(row["robot_radius"])
        job = (runner, SHARED / "real-maps" / row["file"], float(row["tool_width"]), radius)
        starts = [f"--robot-at={start}" for start in row["starts"].split()]
        run = judged(*job, *starts)
        yield [row["site"], len(starts), run.figures["covered"], spare_millimetres(run, radius),
               run.figures["length"] / float(row["laps_and_lanes_m"]), round(run.time),
               round(gap_percent(run), 1), first_plan_seconds(run),
               round(run.megabytes)]


def percent_along(run: Outcome, degrees: float) -> float:
    """The share of the first robot's drive that runs within a degree of an angle, either way."""
    track = run.plan["routes"][0]["track"]
    drives = [(b[0] - a[0], b[1] - a[1]) for a, b in zip(track, track[1:])]
    along = [drive for drive in drives
             if abs(math.remainder(math.degrees(math.atan2(drive[1], drive[0])) - degrees, 180)) < 1]
    return 100 * sum(math.hypot(*drive) for drive in along) / sum(math.hypot(*drive) for drive in drives)


def cases(runner: Runner) -> Rows:
    yield ["Case", "Tool, m", "Covered, %", "Spare, mm", "Time, s", "Along the angle, %"]
    jobs: list[tuple[str, float, int | None]] = [
        ("room-rot0", 0.3, None), ("room-rot30", 0.3, None), ("door80-robot50", 0.5, None),
        ("slanted-corridor60", 0.3, None), *(("lawn6x4", 0.3, angle) for angle in (0, 45, 75))]
    for name, width, angle in jobs:
        options = [] if angle is None else ["--lane-angle", str(angle)]
        run = judged(runner, SHARED / "cases" / f"{name}.yaml", width, width / 2, "--robots", "1", *options)
        yield [name if angle is None else f"{name} at {angle}°", width, run.figures["covered"],
               spare_millimetres(run, width / 2), round(run.time),
               "" if angle is None else round(percent_along(run, angle), 1)]


def floors(runner: Runner) -> Rows:
    yield ["Kind, side, angle, seed", "Robots", "Covered, %", "Time, s", "Gap, %", "First plan, s", "Peak MB"]
    for recipe, robots in (("building 13 52 41", 2), ("lawn 40 0 42", 3), ("building 33 8 43", 4),
                           ("building 58 8 44", 8), ("building 107 8 45", 16)):
        scan = runner.scratch / f"{recipe.replace(' ', '-')}.yaml"
        subprocess.run([PROGRAMS / "canopy-generate-site", *recipe.split(), scan], check=True)
        run = runner.run(scan, SECONDS, *site_options(0.5, 0.25, ["--robots", str(robots)]), judged=False)
        yield [recipe, robots, run.plan["floor_covered"], round(run.time), round(gap_percent(run), 1),
               first_plan_seconds(run), round(run.megabytes)]
