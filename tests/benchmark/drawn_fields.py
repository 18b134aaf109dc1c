"""Seeded fields for the benchmark's flights, as GeoJSON. They show no real place."""

import json
import math
import random
from pathlib import Path

LATITUDE, LONGITUDE = 47.0, 9.0
METRES_PER_DEGREE = 111_200

Ring = list[tuple[float, float]]


def place(x: float, y: float) -> tuple[float, float]:
    """The longitude and latitude of a point in metres from the middle of a field."""
    return LONGITUDE + x / METRES_PER_DEGREE / math.cos(math.radians(LATITUDE)), LATITUDE + y / METRES_PER_DEGREE


def blob(chance: random.Random, x: float, y: float, radius: float, corners: int, dents: float) -> Ring:
    """A polygon round a point. Its corners lie up to the share `dents` of the radius further in."""
    turn = chance.uniform(0, math.tau)
    angles = [turn + math.tau * (corner + chance.uniform(-0.25, 0.25)) / corners for corner in range(corners)]
    reaches = [radius * (1 - dents * chance.random()) for _ in angles]
    return [(x + reach * math.cos(angle), y + reach * math.sin(angle)) for angle, reach in zip(angles, reaches)]


def write_field(folder: Path, radius: float, seed: int) -> tuple[Path, str]:
    """An uneven field with a round hole and an angular one. Returns its file, and a start on it as LAT,LON."""
    chance = random.Random(seed)
    rings = [blob(chance, 0, 0, radius, chance.randint(6, 12), 0.35),
             blob(chance, 0.25 * radius, 0.05 * radius, 0.12 * radius, 16, 0),
             blob(chance, -0.2 * radius, 0.15 * radius, 0.12 * radius, 4, 0.2)]
    polygon = {"type": "Polygon", "coordinates": [[place(*corner) for corner in [*ring, ring[0]]] for ring in rings]}
    path = folder / f"drawn-{radius:g}-{seed}.geojson"
    feature = {"type": "Feature", "properties": {}, "geometry": polygon}
    path.write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}), encoding="utf-8")
    longitude, latitude = place(0, -0.35 * radius)
    return path, f"{latitude:.8f},{longitude:.8f}"
