#!/usr/bin/env python3
"""Convert an instance of the MIP-MCPP repository (.istc) to a Canopy map.

The instances are Python pickles. Nothing that a pickle names is imported or called: the few names that
these files use stand for inert records, and any other name is refused.
"""

import argparse
import json
import pickle
import struct
import sys
from pathlib import Path
from typing import Any

Cell = tuple[int, int]

RECORD_MODULES = ("MIP_MCPP.", "networkx.classes.")
RECORD_NAMES = ("builtins.dict", "numpy.dtype", "numpy.core.numeric._frombuffer", "numpy._core.numeric._frombuffer")
# The originals round edge weights to three decimals. Within that, an edge weighs the mean of its cells.
EDGE_ROUNDING = 0.00051


class Record:
    """Takes the place of any pickled object, and only keeps its data."""

    def __init__(self, *arguments: Any) -> None:
        self.arguments = arguments

    def __setstate__(self, state: Any) -> None:
        self.state = state


def numpy_scalar(dtype: Record, data: bytes) -> Any:
    """The number in a pickled NumPy scalar."""
    code = {"f8": "d", "f4": "f", "i8": "q", "i4": "i"}[dtype.arguments[0]]
    return struct.unpack((">" if dtype.state[1] == ">" else "<") + code, data)[0]


class InertUnpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if module in ("numpy.core.multiarray", "numpy._core.multiarray") and name == "scalar":
            return numpy_scalar
        if module.startswith(RECORD_MODULES) or f"{module}.{name}" in RECORD_NAMES:
            return Record
        raise pickle.UnpicklingError(f"it asks for {module}.{name}, which no instance needs")


def convert(instance: dict[str, Any], name: str) -> dict[str, Any]:
    """The map, cropped to its free cells, with the top row first."""
    graph = instance["G"].state
    places = {node: data["pos"] for node, data in graph["_node"].items()}
    left = min(x for x, _ in places.values())
    top = max(y for _, y in places.values())
    cells: dict[Any, Cell] = {node: (int(x - left), int(top - y)) for node, (x, y) in places.items()}
    weights = {cells[node]: data.get("terrain_weight", 1) for node, data in graph["_node"].items()}
    edges = {
        (cells[a], cells[b]): data.get("weight", 1)
        for a, neighbours in graph["_adj"].items()
        for b, data in neighbours.items()
    }
    columns = range(max(x for x, _ in weights) + 1)
    rows = range(max(y for _, y in weights) + 1)
    adjacent = [(a, b) for a in sorted(weights) for b in ((a[0] + 1, a[1]), (a[0], a[1] + 1)) if b in weights]
    weighted = any(weight != 1 for weight in weights.values())
    optional = {
        "weights": [[weights.get((x, y), 0) for x in columns] for y in rows] if weighted else [],
        "walls": [pair for pair in adjacent if pair not in edges],
        "edge_weights": [
            {"cells": (a, b), "weight": edges[a, b]}
            for a, b in adjacent
            if (a, b) in edges and abs(edges[a, b] - (weights[a] + weights[b]) / 2) > EDGE_ROUNDING
        ],
    }
    return {
        "format": "canopy-map",
        "version": 1,
        "name": name,
        "rows": ["".join("." if (x, y) in weights else "#" for x in columns) for y in rows],
        **{key: value for key, value in optional.items() if value},
        "robots": [{"cell": cells[root]} for root in instance["R"]],
    }


def map_text(document: dict[str, Any]) -> str:
    """One row, wall or robot to a line."""
    members = []
    for key, value in document.items():
        if isinstance(value, list):
            members.append(f'  "{key}": [\n' + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]")
        else:
            members.append(f'  "{key}": {json.dumps(value)}')
    return "{\n" + ",\n".join(members) + "\n}\n"


def main() -> int:
    parser = argparse.ArgumentParser(description="Convert an .istc instance, and print it as a Canopy map.")
    parser.add_argument("instance", type=Path)
    path = parser.parse_args().instance
    try:
        with path.open("rb") as file:
            instance = InertUnpickler(file).load().state
        text = map_text(convert(instance, path.stem.split("-")[0].replace("_", "-")))
    except OSError as error:
        print(f"{path}: cannot read: {error.strerror}", file=sys.stderr)
        return 2
    except Exception as error:  # A damaged pickle can raise nearly anything.
        print(f"{path}: not an MIP-MCPP instance: {error}", file=sys.stderr)
        return 2
    sys.stdout.write(text)
    return 0


if __name__ == "__main__":
    sys.exit(main())
