"""Copies of numbers and functions that are fit for exact arithmetic. The originals are untouched.

What is not known to treat a symbol as it treats a float is refused, since it might send the
symbol down a branch that no float takes.
"""

import builtins
import math
from fractions import Fraction
from functools import partial
from numbers import Real
from types import CellType, FunctionType, ModuleType
from typing import Any

import numpy as np
import sympy as sp

from ...compiling.users import global_names, instructions
from .steps import ProofError

# These need only arithmetic and comparisons, as do NumPy's ufuncs, such as np.maximum.
SAFE: list[Any] = [abs, min, max, sum, pow, any, all, bool, len, range, zip, map, list, tuple]
SAFE += [np.where, np.select, np.clip, np.isclose, np.any, np.all, np.roll, np.vectorize]
SAFE += [np.array, np.asarray, np.zeros_like, np.ones_like, np.empty_like, enumerate]
SAFE += [ValueError, ProofError]

REFUSED = {  # Python's instructions, and the statements that they come from
    "PUSH_EXC_INFO": "`try` or `with`, which could hide a step that fails on symbols",
    "STORE_GLOBAL": "`global`, so one call could change the next",
    "IMPORT_NAME": "`import` inside a function",
}


def fraction(number: Any) -> Any:
    """A number as it was most likely written: 0.1 as 1/10, and 1 / 3 as a third."""
    if isinstance(number, sp.Expr) and not number.has(sp.Float, sp.nan, sp.zoo, sp.oo, -sp.oo):
        return number
    if number is ...:
        raise ProofError("The code is still blank.")
    if not isinstance(number, int | float | Fraction | np.integer | np.bool):
        raise ProofError(f"{number!r} is not an exact number.")
    if not math.isfinite(number):
        raise ProofError(f"The code computes with {number}.")
    if not isinstance(number, float):
        return sp.Rational(number if isinstance(number, Fraction) else int(number))
    simple = Fraction(number).limit_denominator(1000)
    return sp.Rational(simple if float(simple) == number else str(number))


class _Module:
    """Stands in for a module, such as `math`, and hands out copies of its contents."""

    def __init__(self, module: ModuleType, exact: type) -> None:
        self._module, self._exact = module, exact

    def __getattr__(self, name: str) -> Any:
        return exact_copy(getattr(self._module, name), self._exact)


def exact_copy(value: Any, exact: type) -> Any:
    """`value`, and all that it calls, with the class `exact` in the place of float."""
    copy = partial(exact_copy, exact=exact)
    if value is float:
        return exact  # as a dtype, NumPy reads this as "any object"
    if value is math.sqrt or value is np.sqrt:
        return np.frompyfunc(lambda x: exact(x) ** 0.5, 1, 1)
    if value is math.hypot or value is np.hypot:
        return np.frompyfunc(lambda x, y: exact(x * x + y * y) ** 0.5, 2, 1)
    if value is math.copysign or value is np.copysign:
        return np.frompyfunc(lambda x, y: abs(x) * y / abs(y), 2, 1)  # not for y = ±0
    if value is np.zeros or value is np.empty:
        return lambda shape: value(shape, object)
    if isinstance(value, Real | str | None | sp.Expr | np.ufunc) or any(value is s for s in SAFE):
        return value
    if isinstance(value, ModuleType):
        return _Module(value, exact)
    if isinstance(value, np.vectorize):
        return np.vectorize(copy(value.pyfunc), otypes=[object])
    if isinstance(value, partial):
        keywords = {name: copy(given) for name, given in value.keywords.items()}
        return partial(copy(value.func), *map(copy, value.args), **keywords)
    if not isinstance(value, FunctionType) or (value.__module__ or "").startswith("numpy"):
        name = getattr(value, "__name__", f"a {type(value).__name__} from outside the function")
        raise ProofError(f"The code uses {name}, which cannot be followed on symbols.")

    for step in instructions(value):
        if step.opname in REFUSED:
            raise ProofError(f"{value.__name__} uses {REFUSED[step.opname]}.")
    outside = vars(builtins) | value.__globals__
    scope = {name: copy(outside[name]) for name in global_names(value)} | {"__builtins__": builtins}
    defaults = tuple(map(copy, value.__defaults__ or ()))
    cells = tuple(CellType(copy(cell.cell_contents)) for cell in value.__closure__ or ())
    twin = FunctionType(value.__code__, scope, value.__name__, defaults, cells)
    twin.__kwdefaults__ = {name: copy(v) for name, v in (value.__kwdefaults__ or {}).items()}
    return twin
