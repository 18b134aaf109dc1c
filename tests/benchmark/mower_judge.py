"""mower_judge.py MAP.json ROUTES.csv TOOL_WIDTH: how one robot's route covers each area of an OpenMower map."""

import csv
import json
import sys
from pathlib import Path
from typing import Any

from shapely.geometry import LineString, Polygon  # type: ignore[import]
from shapely.ops import unary_union  # type: ignore[import]
from shapely.validation import make_valid  # type: ignore[import]


def main() -> None:
    areas = json.loads(Path(sys.argv[1]).read_bytes())["areas"]
    steps = list(csv.DictReader(Path(sys.argv[2]).read_text(encoding="utf-8").splitlines()))

    def outlines(kind: str) -> list[Any]:
        return [make_valid(Polygon([(corner["x"], corner["y"]) for corner in area["outline"]]))
                for area in areas if area["properties"]["type"] == kind]

    places = [(float(step["x"]), float(step["y"])) for step in steps]
    swept = unary_union([LineString(places[index:index + 2]).buffer(float(sys.argv[3]) / 2)
                         for index, step in enumerate(steps[:-1]) if step.get("covering", "1") == "1"])
    obstacles = unary_union(outlines("obstacle"))
    lawns = [outline.difference(obstacles) for outline in outlines("mow")]
    rows: list[list[object]] = [[number, lawn.area, 100 * lawn.intersection(swept).area / lawn.area, ""]
                                for number, lawn in enumerate(lawns)]
    print(json.dumps([*rows, ["the whole route", "", "", LineString(places).intersection(obstacles).length]]))


if __name__ == "__main__":
    main()
