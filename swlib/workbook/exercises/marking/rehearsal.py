"""Stopping a flux or H that never ends once it is compiled.

Machine code cannot be interrupted, so one that contains a loop is first run in a process of its
own, which can be.
"""

import faulthandler
import pickle
import subprocess
import sys
from contextlib import suppress
from typing import Any

from .... import Problem, solve
from ....compiling import engine
from . import loops
from .hints import require
from .source import may_loop

_CHILD = f"""
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
from {__name__} import _rehearsal
_rehearsal()
"""


def rehearse(problem: Problem, cells: int, options: dict[str, Any]) -> None:
    """Reject the answer if `solve` would hang in it. In a browser it stays Python, and cannot."""
    if loops.IN_BROWSER or not any(may_loop(options.get(name)) for name in ("flux", "H")):
        return
    import cloudpickle  # unlike pickle, it can send a function that was defined in a notebook

    job = pickle.dumps(sys.path) + cloudpickle.dumps((problem, cells, options, loops.PATIENCE))
    child = subprocess.run([sys.executable, "-c", _CHILD], input=job, capture_output=True)
    require(
        b"Timeout" not in child.stderr,
        "Your function never returned from one of the states that the solver gave it. "
        f"These may be dry, equal or NaN. {loops.ADVICE}",
    )
    require(child.returncode == 0, "A trial run crashed. Does a helper call itself for ever?")


def _rehearsal() -> None:
    """The other process. A watchdog ends it unless `solve` keeps reporting progress."""
    problem, cells, options, patience = pickle.load(sys.stdin.buffer)

    def wind(*_: float) -> None:
        faulthandler.dump_traceback_later(patience, exit=True)

    def halt(*_: str) -> None:
        faulthandler.cancel_dump_traceback_later()

    # Any error will come again, and be reported, when the notebook itself makes the run.
    with engine.watching(halt, wind), suppress(Exception):
        wind()
        solve(problem, cells, **options | {"progress": wind})
    halt()
