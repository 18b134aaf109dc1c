"""The benchmark's table for fields. Exported routes are judged against the field's own polygons."""

import json
import subprocess
from pathlib import Path

from runner import PROGRAMS, SHARED, Rows, Runner
from sites import JUDGE_PYTHON, SECONDS, SWEEP_JUDGE, first_plan_seconds, gap_percent

FIELDS = (("f2c-fields/field1.geojson", 3, 2), ("f2c-fields/test_2_cell.json", 3, 2),
          ("wadl-survey/doc.kml", 10, 8), ("wadl-survey/stanford.csv", 30, 4))


def sweep_figures(runner: Runner, field: Path, tool_width: int) -> list[object]:
    """Of the plan that was made last. The judge reads only GeoJSON."""
    if field.suffix not in (".geojson", ".json"):
        return ["", ""]
    routes = runner.scratch / "routes.geojson"
    subprocess.check_output([PROGRAMS / "canopy-cli", "export", runner.plan_file, "--format", "geojson", "-o", routes])
    figures = json.loads(subprocess.check_output(
        [JUDGE_PYTHON, SWEEP_JUDGE, field, routes, "--tool-width", str(tool_width)]))
    return [figures["covered"], figures["length"] * tool_width / figures["coverable_m2"]]


def fields(runner: Runner) -> Rows:
    yield ["File", "Tool, m", "Robots", "Own figure, %", "Covered, %", "Length ratio", "Gap, %", "First plan, s",
           "Peak MB"]
    for name, tool_width, robots in FIELDS:
        field = SHARED / "real-maps" / name
        run = runner.once(field, SECONDS, 1, "--tool-width", str(tool_width), "--robots", str(robots), judged=False)
        yield [field.name, tool_width, robots, run.plan["floor_covered"], *sweep_figures(runner, field, tool_width),
               round(gap_percent(run), 1), first_plan_seconds(run), round(run.megabytes)]
