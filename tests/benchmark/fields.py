"""The benchmark's table for fields. Exported routes are judged against the field's own polygons."""

import json
import subprocess
import time
from pathlib import Path

from runner import PROGRAMS, SHARED, Rows, Runner, peak_megabytes
from sites import JUDGE_PYTHON, SECONDS, SWEEP_JUDGE, gap_percent

# The file, the tool's width, the number of robots, and further options.
FIELDS = (("real-maps/f2c-fields/field1.geojson", 3, 2, ""), ("real-maps/f2c-fields/test_2_cell.json", 3, 2, ""),
          ("real-maps/wadl-survey/doc.kml", 10, 8, ""), ("real-maps/wadl-survey/stanford.csv", 30, 4, ""),
          ("real-maps/nl-parcels/parcels.gpkg", 3, 1, "--field 24"), ("cases/owners/km-square.geojson", 1, 4, ""),
          ("cases/owners/diagonal-strip.geojson", 0.5, 1, ""), ("cases/owners/verge.geojson", 6, 1, ""),
          ("cases/owners/gate.geojson", 6, 1, ""))


def mower_map(runner: Runner) -> Rows:
    """An OpenMower map with nothing but a tool width, judged against the outlines as they were recorded."""
    yield ["Mowing area", "Area, m²", "Covered, %", "Driven inside obstacles, m"]
    garden = SHARED / "real-maps" / "openmower-garden" / "map.json"
    routes = runner.scratch / "routes.csv"
    for command in (["plan", garden, "--tool-width", "0.2", "--seed", runner.seed, "-o", runner.plan_file],
                    ["export", runner.plan_file, "--format", "csv", "-o", routes]):
        subprocess.check_output([str(word) for word in [PROGRAMS / "canopy-cli", *command]])
    yield from json.loads(subprocess.check_output(
        [JUDGE_PYTHON, Path(__file__).with_name("mower_judge.py"), garden, routes, "0.2"]))


def sweep_figures(runner: Runner, field: Path, tool_width: float) -> list[object]:
    """Of the plan that was made last. The judge reads only GeoJSON."""
    if field.suffix not in (".geojson", ".json"):
        return ["", ""]
    routes = runner.scratch / "routes.geojson"
    subprocess.check_output([PROGRAMS / "canopy-cli", "export", runner.plan_file, "--format", "geojson", "-o", routes])
    figures = json.loads(subprocess.check_output(
        [JUDGE_PYTHON, SWEEP_JUDGE, field, routes, "--tool-width", str(tool_width)]))
    return [figures["covered"], figures["length"] * tool_width / figures["coverable_m2"]]


def first_plan_figures(runner: Runner, field: Path, options: list[str]) -> list[object]:
    """The wall time and the memory of a whole process that reads the file, saves its first plan and ends."""
    begun = time.monotonic()
    process = runner.start(field, "--iterations", "1", *options)
    megabytes = peak_megabytes(process)
    if process.returncode != 0:
        raise SystemExit(f"planning failed: {field}")
    return [time.monotonic() - begun, round(megabytes)]


def fields(runner: Runner) -> Rows:
    yield ["File", "Tool, m", "Robots", "Own figure, %", "Covered, %", "Length ratio", "Gap, %", "Peak MB",
           "First plan, s", "First plan, MB"]
    for name, tool_width, robots, more in FIELDS:
        field = SHARED / name
        options = ["--tool-width", str(tool_width), "--robots", str(robots), *more.split()]
        run = runner.run(field, SECONDS, *options, judged=False)
        yield [field.name, tool_width, robots, run.plan["floor_covered"], *sweep_figures(runner, field, tool_width),
               round(gap_percent(run), 1), round(run.megabytes), *first_plan_figures(runner, field, options)]
