"""The benchmark's tables for vehicles. Missions run in ArduPilot's simulator, and are judged by where it went."""

import json
import os
import shutil
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from drawn_fields import write_field
from hole_gap import distance_to_holes
from runner import PROGRAMS, ROOT, SHARED, Rows, Runner, table
from sites import JUDGE_PYTHON, SWEEP_JUDGE, judged, spare_millimetres

ARDUPILOT = os.environ.get("ARDUPILOT", "")
FLY = SHARED / "tools" / "fly.py"
LAWN = (SHARED / "benchmarks" / "vehicles" / "lawn.geojson", "48.930036,12.100055")
CONCAVE = (SHARED / "benchmarks" / "vehicles" / "concave.geojson", LAWN[1])
MEADOW = ROOT / "maps" / "meadow.geojson"
MOWER = ["--tool-width", "1", "--speed", "1"]
HALF_AS_FAST = ["--set", "WP_PIVOT_RATE=45", "--set", "WP_ACCEL=0.5"]
# In metres: the body of a multicopter, which the judge is told too.
COPTER_RADIUS = 0.5

Field = tuple[Path, str]


def has_simulator() -> bool:
    return bool(ARDUPILOT) and all((Path(ARDUPILOT) / "build" / "sitl" / "bin" / program).exists()
                                   for program in ("ardurover", "arducopter"))


def cli(*arguments: str | Path) -> None:
    subprocess.check_output([PROGRAMS / "canopy-cli", *arguments])


@dataclass
class Flight:
    plan: dict[str, Any]
    track: Path  # As the simulator flew it.
    seconds: list[float]  # Of each sortie.

    @property
    def planned(self) -> list[float]:
        return [seconds for robot in self.plan["robots"] for seconds in robot["sortie_seconds"]]

    def worst_error(self) -> str:
        errors = [100 * (flown / planned - 1) for flown, planned in zip(self.seconds, self.planned, strict=True)]
        return f"{max(errors, key=abs):+.1f}"

    def farthest_stray(self) -> float:
        """In metres from the plan, which lies beside the track."""
        report = subprocess.check_output(
            [PROGRAMS / "canopy-cli", "review", self.track.with_name("plan.json"), self.track], text=True)
        return float(report.split("farthest stray")[1].split()[0])

    def verdict(self, field: Path, tool_width: float, radius: float, *options: str) -> dict[str, float]:
        margin = self.plan["vehicle"]["margin"]
        sizes = ["--tool-width", str(tool_width), "--robot-radius", str(radius), "--margin", str(margin), *options]
        return dict(json.loads(subprocess.check_output([JUDGE_PYTHON, SWEEP_JUDGE, field, self.track, *sizes])))


def plan_for(runner: Runner, name: str, field: Path, *options: str) -> Path:
    """Plans into a new folder of that name."""
    folder = runner.scratch / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    cli("plan", field, "--seed", str(runner.seed), "-o", folder / "plan.json", *options)
    return folder


def fly(folder: Path, frame: str, *settings: str, tool: str = "relay") -> Flight:
    """With the exported fence enabled, and default parameters but for the exported ones."""
    cli("export", folder / "plan.json", "--format", "wpl", "--tool", tool, "--autopilot", "ardupilot", "-o", folder)
    missions = sorted(folder.glob("robot-*.waypoints"),
                      key=lambda path: [int(word) for word in path.stem.split("-")[1::2]])
    track = folder / "flown.geojson"
    output = subprocess.check_output([JUDGE_PYTHON, FLY, ARDUPILOT, frame, track, *missions, "--params",
                                      folder / "vehicle.param", "--fence", folder / "fence.waypoints", *settings])
    results = [json.loads(line) for line in output.splitlines()]
    if not all(result["finished"] and result["breaches"] == 0 for result in results):
        raise SystemExit(f"a mission did not finish within its fence: {results}")
    plan = json.loads((folder / "plan.json").read_text(encoding="utf-8"))
    return Flight(plan, track, [result["seconds"] for result in results])


def fly_all(folders: list[Path], frame: str) -> list[Flight]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(lambda folder: fly(folder, frame), folders))


def lawns(runner: Runner) -> list[Field]:
    """The presets were calibrated on the first, and on none of the others."""
    return [LAWN, *(write_field(runner.scratch, radius, seed) for radius, seed in ((16, 51), (19, 52), (22, 53)))]


def plan_mower(runner: Runner, field: Field, vehicle: str) -> Path:
    name = f"{field[0].stem}-{Path(vehicle).stem}"
    return plan_for(runner, name, field[0], "--vehicle", vehicle, "--robot-geo", field[1], *MOWER)


def mowers(runner: Runner) -> Rows:
    yield ["Field", "Margin, m", "Planned, s", "Flown, s", "Off by, %", "Covered, %", "Body to edge, m"]
    fields = lawns(runner)
    for field, flight in zip(fields, fly_all([plan_mower(runner, field, "skid-steer") for field in fields], "skid")):
        verdict = flight.verdict(field[0], 1, 0.5)
        yield [field[0].stem, flight.plan["vehicle"]["margin"], round(flight.planned[0]), round(flight.seconds[0]),
               flight.worst_error(), verdict["covered"], verdict["clearance"] - 0.5]


def copters(runner: Runner) -> Rows:
    yield ["Field", "Tool, m", "Speed, m/s", "Sorties", "Endurance, s", "Longest flown, s", "Worst off by, %",
           "Covered, %", "Body to hole, m"]
    drawn = [write_field(runner.scratch, radius, seed) for radius, seed in ((90, 54), (130, 55))]
    jobs = [(MEADOW, ["48.93131,12.10527", "48.93131,12.10533"], 6, 180), (LAWN[0], [LAWN[1]], 4, 300),
            (CONCAVE[0], [CONCAVE[1]], 15, 400), (drawn[0][0], [drawn[0][1]], 10, 300),
            (drawn[1][0], [drawn[1][1]], 20, 400)]
    rows = [(*job, speed) for job in jobs for speed in (4, 8)]
    folders = [plan_for(runner, f"copter-{index}", field, "--vehicle", "multicopter", "--speed", str(speed),
                        "--tool-width", str(width), "--endurance", str(endurance), "--recharge-time", "60",
                        *(f"--robot-geo={home}" for home in homes))
               for index, (field, homes, width, endurance, speed) in enumerate(rows)]
    for (field, _, width, endurance, speed), flight in zip(rows, fly_all(folders, "copter")):
        yield [field.stem, width, speed, len(flight.seconds), endurance, round(max(flight.seconds)),
               flight.worst_error(), flight.verdict(field, width, COPTER_RADIUS)["covered"],
               distance_to_holes(field, flight.track) - COPTER_RADIUS]


def fitting(runner: Runner) -> Rows:
    yield ["Field", "Vehicle", "Planned, s", "Flown, s", "Off by, %"]
    first, *others = lawns(runner)
    folder = plan_mower(runner, first, "skid-steer")
    flight = fly(folder, "skid", *HALF_AS_FAST)
    yield [first[0].stem, "skid-steer", round(flight.planned[0]), round(flight.seconds[0]), flight.worst_error()]
    fitted = runner.scratch / "fitted.json"
    cli("review", folder / "plan.json", flight.track, "--fit", fitted)
    for field in others:
        flight = fly(plan_mower(runner, field, str(fitted)), "skid", *HALF_AS_FAST)
        yield [field[0].stem, "fitted", round(flight.planned[0]), round(flight.seconds[0]), flight.worst_error()]


def indoor(runner: Runner) -> Rows:
    yield ["Scan", "Margin, mm", "Covered, %", "Spare, mm", "Time, s"]
    covered = []
    for row in table(SHARED / "real-maps" / "sites.csv"):
        radius = float(row["robot_radius"])
        starts = [f"--robot-at={start}" for start in row["starts"].split()]
        run = judged(runner, SHARED / "real-maps" / row["file"], float(row["tool_width"]), radius, *starts,
                     "--vehicle", "indoor")
        covered.append(run.figures["covered"])
        yield [row["site"], round(1000 * run.plan["vehicle"]["margin"]), covered[-1], spare_millimetres(run, radius),
               round(run.time)]
    yield ["median", "", statistics.median(covered), "", ""]
