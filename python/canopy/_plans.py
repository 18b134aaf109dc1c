"""Jobs and plans. Neither ever changes, and both can be pickled."""

import json
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Optional

import numpy
from numpy.typing import NDArray

from . import _core
from ._messages import Message, in_keywords, message_of
from ._settings import EXPORT, FilePath, pairs_of, takes_settings


class Job:
    """The ground, the robots, and the settings that were given with them. `load` and `grid` make one."""

    def __init__(self, own: _core.Job) -> None:
        self._own = own

    @property
    def name(self) -> str:
        return self._own.name()

    @property
    def robot_count(self) -> int:
        return self._own.robot_count()

    @property
    def messages(self) -> list[Message]:
        """Decisions that were taken in reading it."""
        return [message_of(message) for message in self._own.messages()]

    @cached_property
    def _grid(self) -> Optional[_core.Grid]:
        return self._own.grid()

    @property
    def free(self) -> Optional[NDArray[numpy.bool_]]:
        """Of a grid: whether each cell is wholly free, by [y, x] from the top left."""
        grid = self._grid
        return numpy.frombuffer(grid.free, numpy.bool_).reshape(grid.height, -1).copy() if grid else None

    @property
    def free_subcells(self) -> Optional[NDArray[numpy.bool_]]:
        """The same for each sub-cell. A cell is two by two of them, and paths are made of them."""
        grid = self._grid
        return numpy.frombuffer(grid.free_subcells, numpy.bool_).reshape(2 * grid.height, -1).copy() if grid else None

    @property
    def weights(self) -> Optional[NDArray[numpy.float64]]:
        """Of a grid: the time to cover each cell, by [y, x]."""
        grid = self._grid
        return numpy.frombuffer(grid.weights, numpy.float64).reshape(grid.height, -1).copy() if grid else None

    def save(self, path: FilePath) -> None:
        """Writes a map file, which holds no settings for solving."""
        self._own.save(os.fsencode(path))

    def __repr__(self) -> str:
        return f"<canopy.Job {self.name!r}, robots: {self.robot_count}>"

    def __getstate__(self) -> str:
        return self._own.serialized()

    def __setstate__(self, state: str) -> None:
        self._own = _core.Job.deserialized(state)


@dataclass(frozen=True, eq=False)
class Route:
    """What one robot does."""

    number: int
    name: str
    time: float  # When it is done.
    path: NDArray[numpy.intc]  # On a grid, rows of x and y: its sub-cells in driving order. On a site it is empty.
    track: NDArray[numpy.float64]  # Rows of x, y and time, in the map's frame. A place is repeated where it stays.
    departures: list[float]  # In a timetable: when each sortie leaves.


@dataclass(frozen=True)
class Exported:
    """The files that an export wrote, and what there is to know of them."""

    files: list[Path]
    messages: list[Message]


class Plan:
    """A route for each robot. Its times are seconds, or on a grid without speeds, weights.

    Printing it gives its summary, and in a notebook it draws itself.
    """

    def __init__(self, own: _core.Plan) -> None:
        self._own = own

    @property
    def coverage_time(self) -> float:
        """When the last robot is done."""
        return self._own.coverage_time()

    @property
    def lower_bound(self) -> float:
        """On a grid, no valid plan is faster. On a site, no plan that drives the same laps and lanes is."""
        return self._own.lower_bound()

    @property
    def method(self) -> str:
        return self._own.method()

    @property
    def stage(self) -> str:
        """The stage of the method that found the routes."""
        return self._own.stage()

    @property
    def seconds(self) -> float:
        """How long the solve took."""
        return self._own.seconds()

    @property
    def collision_free(self) -> bool:
        return self._own.is_collision_free()

    @cached_property
    def robots(self) -> list[Route]:
        return [Route(route.number, route.name, route.time,
                      numpy.frombuffer(route.path, numpy.intc).reshape(-1, 2).copy(),
                      numpy.frombuffer(route.track, numpy.float64).reshape(-1, 3).copy(), route.departures)
                for route in self._own.routes()]

    @property
    def messages(self) -> list[Message]:
        """What there is to know of it and of its job, such as ground that is left out."""
        return [message_of(message) for message in self._own.messages()]

    @property
    def figures(self) -> dict[str, Any]:
        """All its figures, as the command line's `--json` gives them. A list of these makes a data frame."""
        return dict(json.loads(self._own.figures_as_json()))

    @property
    def job(self) -> Job:
        """Its map, with the settings that it was solved with."""
        return Job(self._own.job())

    def save(self, path: FilePath) -> None:
        """Writes a plan file, which the window and the command line open too."""
        self._own.save(os.fsencode(path))

    @takes_settings(EXPORT)
    def export(self, format: str, path: FilePath, **settings: Any) -> Exported:
        """Writes it in a format of the command line, such as "wpl". With a file per robot, the path is a folder."""
        files, messages = _core.export(self._own, format, os.fsencode(path), pairs_of(EXPORT, settings))
        return Exported([Path(file) for file in files], [message_of(message) for message in messages])

    def __str__(self) -> str:
        return in_keywords(self._own.marked_summary()).rstrip()

    def __repr__(self) -> str:
        return f"<canopy.Plan by {self.method}, coverage time {self.coverage_time:g}, bound {self.lower_bound:g}>"

    def _repr_svg_(self) -> str:
        return self._own.svg()

    def __getstate__(self) -> str:
        return self._own.serialized()

    def __setstate__(self, state: str) -> None:
        self._own = _core.Plan.deserialized(state)
