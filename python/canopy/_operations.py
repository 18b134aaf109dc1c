"""Loading, solving, replanning and checking. They release the GIL, so threads can run several at once."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Optional, Union

import numpy
from numpy.typing import ArrayLike

from . import _core
from ._messages import InputError, Message, NoPlanError, message_of
from ._plans import Job, Plan
from ._settings import LOAD, REPLAN, SOLVE, FilePath, pairs_of, takes_settings

# How long a solve is waited for between two looks at its progress and at Ctrl+C.
_SPELL_SECONDS = 0.05


@dataclass(frozen=True)
class Progress:
    """How far a solve has come. There is no coverage time before its first plan."""

    seconds: float
    stage: str
    coverage_time: Optional[float]
    lower_bound: float


@dataclass(frozen=True)
class Check:
    """Whether a plan is valid, which is its truth value too. If not, the message names the first fault."""

    valid: bool
    messages: list[Message]

    def __bool__(self) -> bool:
        return self.valid


Robots = Union[None, int, Iterable[Iterable[int]]]
Watcher = Optional[Callable[[Progress], object]]


def _loading(robots: Robots, settings: dict[str, Any]) -> list[tuple[str, str]]:
    return pairs_of(LOAD, {"robot" if isinstance(robots, Iterable) and not isinstance(robots, str) else "robots":
                           robots}) + pairs_of(LOAD, settings)


@takes_settings(LOAD)
def load(path: FilePath, *, robots: Robots = None, **settings: Any) -> Job:
    """Reads a map in any format that Canopy reads.

    `robots` adds so many robots at random, or one at each (x, y) of the file's own grid. A quantity is a number, or
    a text with a unit such as "30cm". A repeatable setting takes a list. The job keeps any settings for solving.
    """
    return Job(_core.load(os.fsencode(path), _loading(robots, settings)))


@takes_settings(LOAD)
def grid(free: ArrayLike, robots: Robots = None, weights: Optional[ArrayLike] = None, **settings: Any) -> Job:
    """Makes a job from arrays of cells, which are indexed by [y, x] from the top left.

    `free` is true where robots must cover a cell, and `weights` is the time that each takes. `robots` is a list of
    cells as (x, y), or a number of robots to place at random.
    """
    try:
        cells = numpy.asarray(free, numpy.float64)
        times = numpy.asarray([] if weights is None else weights, numpy.float64)
    except (TypeError, ValueError) as error:
        raise InputError(Message("bad-input", "error", f"a grid must be an array of numbers: {error}")) from error
    if cells.ndim != 2 or numpy.isnan(cells).any():
        raise InputError(Message("bad-input", "error", "`free` must have two dimensions, and no NaN"))
    if weights is not None and times.shape != cells.shape:
        raise InputError(Message("bad-input", "error", f"`weights` is {times.shape}, but `free` is {cells.shape}"))
    height, width = cells.shape
    return Job(_core.load_grid(width, height, (cells != 0).tobytes(), times.tobytes(), _loading(robots, settings)))


def wait_for(work: Union[_core.Solving, _core.Experimenting], progress: Watcher) -> None:
    is_done = False
    while not is_done:
        is_done = work.wait(_SPELL_SECONDS)
        for news in work.take_news():
            if progress and progress(Progress(news.seconds, news.stage, news.coverage_time, news.lower_bound)) is False:
                work.stop()


def _follow(solving: _core.Solving, progress: Watcher) -> Plan:
    try:
        wait_for(solving, progress)
    except BaseException as interruption:
        solving.stop()
        try:
            setattr(interruption, "plan", Plan(solving.result()))
        except NoPlanError:
            setattr(interruption, "plan", None)
        raise
    return Plan(solving.result())


@takes_settings(SOLVE)
def solve(job: Job, *, progress: Watcher = None, **settings: Any) -> Plan:
    """Plans a job.

    `progress` is called on this thread at each new stage, plan or bound. If it returns False, the solve ends with its
    best plan so far. Ctrl+C raises KeyboardInterrupt, whose `plan` is that plan, or None.
    `start_from` takes a plan as well as a path.
    """
    if isinstance(settings.get("start_from"), Plan):
        start = settings.pop("start_from")
        return _follow(_core.solve_from(job._own, start._own, pairs_of(SOLVE, settings)), progress)
    return _follow(_core.solve(job._own, pairs_of(SOLVE, settings)), progress)


@takes_settings(REPLAN)
def replan(plan: Plan, *, progress: Watcher = None, **settings: Any) -> Plan:
    """Plans what is left of a plan, as in `replan(plan, at="5min", lose=1)`. It stays as safe as it was."""
    return _follow(_core.replan(plan._own, pairs_of(REPLAN, settings)), progress)


def open_plan(path: FilePath) -> Plan:
    """Reads a plan file, whether or not the plan is valid."""
    return Plan(_core.open_plan(os.fsencode(path)))


def check(plan: Union[Plan, FilePath]) -> Check:
    """Works a plan, or a plan file, out again from its own map."""
    fault = _core.check((plan if isinstance(plan, Plan) else open_plan(plan))._own)
    return Check(fault is None, [message_of(fault)] if fault else [])
