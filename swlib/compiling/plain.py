"""The engine that compiles nothing, so that `print` and the debugger work inside the solver."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import Any, TypeVar

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])


def formula(function: Function) -> Function:
    """Let compiled code call `function`, which stays an ordinary Python function."""
    return function


def inlined(function: Function) -> Function:
    """Like `formula`, but the text is pasted into the caller before anything is compiled."""
    return function


def compiled(function: Function) -> Function:
    """A fast version of a function of numbers and arrays, in which 1/0 is inf."""
    return np.errstate(all="ignore")(function)


def time_loop(loop: Callable[..., int], run: Any, sweeps: Any) -> Callable[[float, int], int]:
    """A fast `loop(run, sweeps, stop, steps)`, as a function of the last two."""
    return partial(compiled(loop), run, sweeps)


def callback(function: Callable[[Any], object]) -> Any:
    """A sweep that stays in Python. It cannot use its argument, and must not raise."""
    return function


def watching(
    start: Callable[[str], object], end: Callable[[], object]
) -> AbstractContextManager[Any]:
    """Within this context, call `start(news)` and `end()` around each wait for the compiler."""
    return nullcontext()
