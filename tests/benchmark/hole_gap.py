"""How near flown tracks came to a field's holes. The sweep judge cannot say, as a multicopter may leave the field."""

import json
import math
from pathlib import Path

from drawn_fields import METRES_PER_DEGREE

Ring = list[complex]


def depth_outside(point: complex, ring: Ring) -> float:
    """The distance to a closed ring; negative inside it."""
    nearest, inside = math.inf, False
    for a, b in zip(ring, ring[1:]):
        share = min(1.0, max(0.0, ((point - a) / (b - a)).real)) if a != b else 0.0
        nearest = min(nearest, abs(point - a - share * (b - a)))
        if (a.imag > point.imag) != (b.imag > point.imag):
            inside ^= point.real < a.real + (point.imag - a.imag) / (b.imag - a.imag) * (b.real - a.real)
    return -nearest if inside else nearest


def distance_to_holes(field: Path, flown: Path) -> float:
    """In metres, from the nearest logged point."""
    polygons = [feature["geometry"]["coordinates"] for feature in json.loads(field.read_bytes())["features"]
                if feature["geometry"]["type"] == "Polygon"]
    longitude, latitude = polygons[0][0][0][:2]

    def in_metres(place: list[float]) -> complex:
        east = (place[0] - longitude) * math.cos(math.radians(latitude))
        return METRES_PER_DEGREE * complex(east, place[1] - latitude)

    holes = [[in_metres(corner) for corner in ring] for polygon in polygons for ring in polygon[1:]]
    tracks = [feature["geometry"]["coordinates"] for feature in json.loads(flown.read_bytes())["features"]]
    return min(depth_outside(in_metres(place), hole) for track in tracks for place in track for hole in holes)
