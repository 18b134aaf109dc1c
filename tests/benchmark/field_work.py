"""The benchmark's tables for a mission that is resumed, an autopilot's own log, and flights at changing heights."""

import itertools
import json
import math
import subprocess
from pathlib import Path

from flights import LAWN, MEADOW, Flight, cli, fly, plan_for, plan_mower
from runner import PROGRAMS, SHARED, Rows, Runner

WGS84 = ('GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],'
         'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]')
HOME = (48.93131, 12.10527)
ALTITUDE = 30


def reviewed(plan: Path, track: Path) -> float:
    report = subprocess.check_output([PROGRAMS / "canopy-cli", "review", plan, track, "--json"])
    return float(json.loads(report)["floor_covered"])


def resuming(runner: Runner) -> Rows:
    yield ["Covered by", "%"]
    folder = plan_mower(runner, LAWN, "skid-steer")
    whole = fly(folder, "skid", "--logs", str(folder))
    yield ["the whole mission, by `review` of its track", reviewed(folder / "plan.json", whole.track)]
    yield ["the same, by `review` of its `.bin`", reviewed(folder / "plan.json", folder / "robot-0.bin")]

    # The mower stops as it gets to a waypoint halfway through, with that item on the screen.
    items = [line.split("\t") for line in (folder / "robot-0.waypoints").read_text(encoding="utf-8").splitlines()[1:]]
    item = next(item for item in items[len(items) // 2:] if item[3] == "16")
    flown = json.loads(whole.track.read_text(encoding="utf-8"))
    line = flown["features"][0]
    place = (float(item[9]), float(item[8]))
    distances = [math.dist(point[:2], place) for point in line["geometry"]["coordinates"]]
    stop = distances.index(min(distances))
    for values in (line["geometry"]["coordinates"], *map(line["properties"].get, ("arrive", "depart", "covering"))):
        del values[stop:]
    both = Flight(whole.plan, folder / "both.geojson", [])
    both.track.write_text(json.dumps(flown), encoding="utf-8")
    yield ["its first half", both.verdict(LAWN[0], 1, 0.5)["covered"]]
    rest = folder / "rest"
    rest.mkdir()
    cli("replan", folder / "plan.json", "--reached", f"0:{item[0]}", "-o", rest / "plan.json")
    flown["features"] += json.loads(fly(rest, "skid").track.read_text(encoding="utf-8"))["features"]
    both.track.write_text(json.dumps(flown), encoding="utf-8")
    yield ["that and the mission from `--reached`", both.verdict(LAWN[0], 1, 0.5)["covered"]]


def hills(latitude: float, longitude: float) -> float:
    """In metres above the home."""
    return (4 * math.sin(3000 * (longitude - HOME[1])) + 2 * math.sin(5000 * (latitude - HOME[0]))) ** 2


def terrain(runner: Runner) -> Rows:
    """The simulator's ground is flat, so the hills only ever rise from it, and are taken off the flown heights."""
    yield ["Relief under the flight, m", "Planned, s", "Off by, %", "Least above the ground, m", "Most, m"]
    size, step = 200, 5e-5
    south, west = (degrees - size * step / 2 for degrees in HOME)
    rows = (" ".join(f"{hills(south + (row + 0.5) * step, west + (column + 0.5) * step):.2f}"
                     for column in range(size)) for row in reversed(range(size)))
    heights = runner.scratch / "hills.asc"
    heights.write_text(f"ncols {size}\nnrows {size}\nxllcorner {west}\nyllcorner {south}\ncellsize {step}\n"
                       + "\n".join(rows), encoding="utf-8")
    heights.with_suffix(".prj").write_text(WGS84, encoding="utf-8")
    flight = fly(plan_for(runner, "terrain", MEADOW, "--vehicle", "multicopter", "--tool-width", "15", "--robot-geo",
                          "{},{}".format(*HOME), "--altitude", str(ALTITUDE), "--elevation", str(heights)), "copter")
    line = json.loads(flight.track.read_text(encoding="utf-8"))["features"][0]
    points = [(hills(latitude, longitude), height)
              for (longitude, latitude, height), is_on in zip(line["geometry"]["coordinates"],
                                                              line["properties"]["covering"]) if is_on]
    above = [height - ground for ground, height in points]
    yield [max(points)[0], round(flight.planned[0]), flight.worst_error(), min(above), max(above)]


def two_heights(runner: Runner) -> Rows:
    """The file's surveys lie side by side, from west to east."""
    yield ["Survey at, m", "Lowest over it, m", "Highest, m", "The flight's time is off by, %"]
    path = SHARED / "cases" / "owners" / "two-heights.plan"
    flight = fly(plan_for(runner, "two-heights", path), "copter")
    line = json.loads(flight.track.read_text(encoding="utf-8"))["features"][0]
    working = list(itertools.compress(line["geometry"]["coordinates"], line["properties"]["covering"]))
    for survey in json.loads(path.read_text(encoding="utf-8"))["mission"]["items"]:
        west, *_, east = sorted(longitude for _, longitude in survey["polygon"])
        heights = [height for longitude, _, height in working if west < longitude < east]
        yield [survey["TransectStyleComplexItem"]["CameraCalc"]["DistanceToSurface"], min(heights), max(heights),
               flight.worst_error()]
