"""The benchmark's tables for dividing a site among its robots, and for keeping them apart."""

import json
import statistics
import subprocess

from flights import FLY, ARDUPILOT, LAWN, MOWER, cli, plan_for
from runner import SHARED, Rows, Runner, table
from sites import JUDGE_PYTHON, SWEEP_JUDGE, judged

DRIFT = 10
METHODS: dict[str, list[str]] = {
    "`--separate`": ["--separate"],
    "`mip-prh`": ["--method", "mip-prh", "--warm-start", "paper"],
    "`mip-srh`": ["--method", "mip-srh", "--warm-start", "paper"],
    f"`--drift {DRIFT}`": ["--collision-free", "--drift", str(DRIFT)],
}
# Along the lawn's southern edge, 2 m apart.
MOWER_STARTS = ["48.930036,12.100055", "48.930036,12.1000823", "48.930036,12.1001096"]


def divisions(runner: Runner) -> Rows:
    """Each way of dividing is compared with `auto`, in which any robot may take any sweep."""
    yield ["Scan", "`auto`, s", *METHODS, "Drift borne, %", "Least covered, %"]
    excesses: list[list[float]] = []
    for row in table(SHARED / "real-maps" / "sites.csv"):
        starts = [f"--robot-at={start}" for start in row["starts"].split()]
        if len(starts) == 1:
            continue
        scan = SHARED / "real-maps" / row["file"]
        width, radius = float(row["tool_width"]), float(row["robot_radius"])
        undivided = judged(runner, scan, width, radius, *starts)
        runs = [judged(runner, scan, width, radius, *starts, *options) for options in METHODS.values()]
        excesses.append([100 * (run.time / undivided.time - 1) for run in runs])
        yield [row["site"], round(undivided.time), *(f"{excess:+.1f}%" for excess in excesses[-1]),
               round(runs[-1].figures["drift"], 1), min(run.figures["covered"] for run in runs)]
    yield ["median", "", *(f"{statistics.median(column):+.1f}%" for column in zip(*excesses)), "", ""]


def flown_separation(runner: Runner, robots: int) -> tuple[float, float]:
    """The planned seconds, and the least distance between two mowers' centres in the simulator."""
    folder = plan_for(runner, "mowers", LAWN[0], "--vehicle", "skid-steer", "--collision-free", *MOWER,
                      *(f"--robot-geo={start}" for start in MOWER_STARTS[:robots]))
    cli("export", folder / "plan.json", "--format", "wpl", "-o", folder)
    track = folder / "flown.geojson"
    subprocess.check_output([JUDGE_PYTHON, FLY, ARDUPILOT, "skid", track, *sorted(folder.glob("*.waypoints")),
                             "--params", folder / "vehicle.param"])
    verdict = json.loads(subprocess.check_output([JUDGE_PYTHON, SWEEP_JUDGE, LAWN[0], track, "--tool-width", "1"]))
    return json.loads((folder / "plan.json").read_bytes())["coverage_time"], verdict["separation"]


def mower_teams(runner: Runner) -> Rows:
    yield ["Mowers", "Planned, s", "Least room between bodies, m"]
    for robots in (2, 3):
        seconds, separation = flown_separation(runner, robots)
        yield [robots, round(seconds), separation - 1]
