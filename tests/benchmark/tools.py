"""The benchmark's tables for implements, sprayers, cameras, mixed machines and curved lanes."""

import json
import math
import subprocess
from pathlib import Path
from typing import Any

from flights import CONCAVE, cli, fly, plan_for
from runner import SHARED, Rows, Runner
from sites import JUDGE_PYTHON

CASES = SHARED / "cases" / "tools"
CROP = CASES / "crop.geojson"
SPORTS = SHARED / "cases" / "teams" / "sports.geojson"
TRACTOR = "--vehicle tractor --tool-width 6 --robot-radius 1.3"
DRONE = "--vehicle multicopter --robot-geo 49.99991,10.001395"
BUFFER = ["--no-spray", f"{CASES / 'stream.geojson'},10"]
METRES_PER_DEGREE = 111_320
TANK_LITRES, LITRES_PER_HECTARE, BOOM_METRES = 10, 20, 6
SPRAYER = [*f"{DRONE} --tool-width {BOOM_METRES} --altitude 3 --implement overhang --tank {TANK_LITRES} "
            f"--rate {LITRES_PER_HECTARE} --refill-time 90".split(), *BUFFER]


def verdict(field: Path, routes: Path, *options: str) -> dict[str, float]:
    judge = SHARED / "tools" / "check_tool.py"
    return dict(json.loads(subprocess.check_output([JUDGE_PYTHON, judge, field, routes, *options])))


def planned(runner: Runner, field: Path, options: list[str], *judging: str) -> tuple[dict[str, Any], dict[str, float]]:
    """The plan, and the judge's verdict on its export."""
    folder = plan_for(runner, "tool", field, *options)
    cli("export", folder / "plan.json", "--format", "geojson", "-o", folder / "routes.geojson")
    plan = json.loads((folder / "plan.json").read_text(encoding="utf-8"))
    return plan, verdict(field, folder / "routes.geojson", *judging)


def tools(runner: Runner) -> Rows:
    yield ["Job", "Time, s", "Covered, %", "Also judged", "Result"]

    def row(name: str, field: Path, options: str, judging: str, label: str = "", key: str = "") -> list[object]:
        plan, figures = planned(runner, field, options.split(), *judging.split())
        return [name, round(plan["coverage_time"]), figures["covered"], label, figures.get(key, "")]

    for field, start in ((CASES / "poles.geojson", "50.00018,10.000279"), CONCAVE):
        yield row(f"implement, {field.stem}", field, f"{TRACTOR} --robot-geo {start} --implement rigid --tool-behind 3",
                  "--tool-width 6 --behind 3", "struck, m²", "struck_m2")
    yield row("survey", CROP, f"{DRONE} --camera 13.2,8.8,8.8,5472 --gsd 1 --front-overlap 75 --side-overlap 65",
              "--tool-width 19.15 --photo 54.72,36.48", "photos of 99.5%", "photos")
    wide, small = "--robot-geo 50.000027,10.000502", "--robot-geo 50.000027,10.000586"
    for name, widths, radii, starts in (("wide mower", "2", "1", wide), ("small mower", "0.5", "0.25", small),
                                        ("both", "2,0.5", "1,0.25", f"{wide} {small}")):
        yield row(name, SPORTS, f"--vehicle skid-steer --tool-width {widths} --robot-radius {radii} {starts}",
                  f"--tool-width {widths}")
    for lanes in ("straight", "curved"):
        yield row(f"bend, {lanes} lanes", CASES / "bend.geojson",
                  f"{TRACTOR} --robot-geo 50.000108,10.001883 --lanes {lanes}", "--tool-width 6")


def spraying(runner: Runner) -> Rows:
    yield ["Route", "Covered, %", "Outside, %", "In the buffer, m²", "Most of a sortie, L"]
    judging = ["--tool-width", str(BOOM_METRES), *BUFFER]

    def row(name: str, figures: dict[str, float], litres: float) -> list[object]:
        return [name, figures["covered"], figures["outside"], figures["in_buffer_m2"], litres]

    plan, figures = planned(runner, CROP, SPRAYER, *judging)
    yield row("planned", figures, max(plan["robots"][0]["sortie_litres"]))
    track = fly(runner.scratch / "tool", "copter", tool="sprayer").track
    sorties = json.loads(track.read_text(encoding="utf-8"))["features"]
    metres = max(metres_with_tool_on(sortie) for sortie in sorties)
    yield row("flown", verdict(CROP, track, *judging), metres * BOOM_METRES * LITRES_PER_HECTARE / 1e4)


def metres_with_tool_on(feature: dict[str, Any]) -> float:
    places = feature["geometry"]["coordinates"]
    east = METRES_PER_DEGREE * math.cos(math.radians(places[0][1]))
    return sum(math.hypot(east * (end[0] - start[0]), METRES_PER_DEGREE * (end[1] - start[1]))
               for start, end, is_on in zip(places, places[1:], feature["properties"]["covering"]) if is_on)
