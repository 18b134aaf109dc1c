"""Scoring routes that were made elsewhere, and running experiments."""

import csv
import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Optional, Union

import numpy
from numpy.typing import ArrayLike

from . import _core
from ._operations import Watcher, wait_for
from ._plans import Job, Plan
from ._settings import SOLVE, FilePath, pairs_of, takes_settings

_TEXT_COLUMNS = ("map", "method", "stage", "model", "plan", "error")


def score(job: Job, routes: Union[FilePath, Iterable[ArrayLike]], **settings: Any) -> Plan:
    """Times and judges another planner's routes, with `turn_time`, `collision_free`, `timetable` and `drift`.

    They are a file as for the command line, or an array for each robot: its sub-cells as (x, y), on a site its corners
    in metres, or the edges of its tree as pairs of cells. The first fault raises `NoPlanError`, with its place.
    """
    given = pairs_of(SOLVE, settings)
    if isinstance(routes, (str, os.PathLike)):
        return Plan(_core.score_file(job._own, os.fsencode(routes), given))
    return Plan(_core.score_text(job._own, json.dumps([numpy.asarray(route).tolist() for route in routes]), given))


def count_runs(path: FilePath, *, maps: FilePath = "") -> int:
    """How many runs an experiment's file has. It runs nothing."""
    return _core.count_runs(os.fsencode(path), os.fsencode(maps))


def _value_of(column: str, text: str) -> Any:
    for kind in () if column in _TEXT_COLUMNS else (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text or None


@takes_settings(SOLVE)
def experiment(path: FilePath, folder: FilePath, *, maps: FilePath = "", jobs: int = 1, only: Optional[int] = None,
               progress: Watcher = None, **settings: Any) -> list[dict[str, Any]]:
    """Does the runs of an experiment's file that the folder lacks, and so runs any commands that the file names.

    It writes the report, and returns the rows of runs.csv, which `pandas.DataFrame` takes. With `only`, it does that
    one run, and returns no rows unless it was the last. `jobs` runs share this machine, each on cores of its own.
    `maps` is the folder of the maps, and settings hold for every run. `progress` hears of each run that is done.
    """
    work = _core.experiment(os.fsencode(path), os.fsencode(maps), pairs_of(SOLVE, settings), jobs, only,
                            os.fsencode(folder))
    try:
        wait_for(work, progress)
    finally:
        work.stop()
        has_report = work.result()
    if not has_report:
        return []
    with Path(folder, "runs.csv").open(encoding="utf-8", newline="") as file:
        return [{column: _value_of(column, text) for column, text in row.items()} for row in csv.DictReader(file)]
