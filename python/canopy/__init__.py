"""Plans how a team of robots covers a floor or a field in the least time.

    job = canopy.load("lawn.geojson", tool_width="1m", robots=3)
    plan = canopy.solve(job, time_limit=5)
    plan.export("wpl", "missions")

Keywords are the command line's long options, with underscores. `help(canopy.load)` lists those of an operation.
"""

from . import _core
from ._messages import Error, InputError, Message, NoPlanError, WriteError
from ._operations import Check, Progress, check, grid, load, open_plan, replan, solve
from ._plans import Exported, Job, Plan, Route
from ._research import count_runs, experiment, score

__version__: str = _core.version()
__all__ = ["Check", "Error", "Exported", "InputError", "Job", "Message", "NoPlanError", "Plan", "Progress", "Route",
           "WriteError", "check", "count_runs", "experiment", "grid", "load", "open_plan", "replan", "score", "solve"]

# Tracebacks and pickles then name each as users do, wherever it is defined.
for _name in __all__:
    globals()[_name].__module__ = __name__
