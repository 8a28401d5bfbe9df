"""Layer 1: point-wise formulas, to be read beside the paper.

Each is a plain Python function of floats. Numba compiles the same text into the solver.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

GRAVITY = 9.81


def formula(function: Function) -> Function:
    """Let compiled code call `function`, which stays an ordinary Python function."""
    # Inlining and IEEE division (no ZeroDivisionError) let the calling loops vectorise.
    return cast(Function, register_jitable(error_model="numpy", forceinline=True)(function))
