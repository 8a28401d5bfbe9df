"""A user's function with the helpers that it calls, copied so that a compiler can take them."""

import builtins
from collections.abc import Callable, Iterator
from types import CellType, CodeType, FunctionType
from typing import Any

import numpy as np

_COMPILABLE = ("swlib.formulas", "swlib.solver", "numpy")


def is_users(value: Any) -> bool:
    """Is this a Python function that is neither one of the solver's nor NumPy's?"""
    return isinstance(value, FunctionType) and not (value.__module__ or "").startswith(_COMPILABLE)


def with_inner(code: CodeType) -> Iterator[CodeType]:
    """The code of a function, and of those that are defined inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from with_inner(constant)


def freeze(value: Any, wrap: Callable[[Any], Any], seen: tuple[Any, ...] = ()) -> tuple[Any, Any]:
    """`value`, with `wrap` applied to it and to its helpers if it is a user's, and a fingerprint.

    A compiler takes global variables as constants, so the fingerprint covers their values.
    """
    if isinstance(value, np.ndarray):
        return value, value.tobytes()
    if not is_users(value) or value in seen:
        return value, repr(value)
    seen, scope = (*seen, value), value.__globals__
    names = [name for code in with_inner(value.__code__) for name in code.co_names]
    used = {name: freeze(scope[name], wrap, seen) for name in names if name in scope}
    cells = [freeze(cell.cell_contents, wrap, seen) for cell in value.__closure__ or ()]
    twin = FunctionType(
        value.__code__,
        {"__builtins__": builtins, "__name__": __name__} | {k: v[0] for k, v in used.items()},
        value.__name__,
        value.__defaults__,
        tuple(CellType(cell[0]) for cell in cells),
    )
    prints = tuple(item[1] for item in (*used.values(), *cells))
    return wrap(twin), (value.__code__, repr(value.__defaults__), prints)
