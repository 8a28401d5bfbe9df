"""A user's function with the helpers that it calls, copied so that a compiler can take them."""

import builtins
import dis
from collections.abc import Callable, Iterator
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_COMPILABLE = ("swlib.formulas.", "swlib.solver.", "numpy.", "math.")


def is_users(value: Any) -> bool:
    """Is this a Python function that is neither one of the solver's nor NumPy's?"""
    return isinstance(value, FunctionType) and not f"{value.__module__}.".startswith(_COMPILABLE)


def with_inner(code: CodeType) -> Iterator[CodeType]:
    """The code of a function, and of those that are defined inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from with_inner(constant)


def instructions(function: FunctionType) -> list[dis.Instruction]:
    """The steps into which Python has translated all that code."""
    return [step for code in with_inner(function.__code__) for step in dis.get_instructions(code)]


def global_names(function: FunctionType) -> list[str]:
    """The names that a function looks up in its notebook or file, in the order of first use."""
    return [*dict.fromkeys(s.argval for s in instructions(function) if s.opname == "LOAD_GLOBAL")]


def freeze(value: Any, wrap: Callable[[Any], Any], seen: tuple[Any, ...] = ()) -> tuple[Any, Any]:
    """`value`, with `wrap` applied to it and to its helpers if it is a user's, and a fingerprint.

    A compiler takes global variables as constants, so the fingerprint covers their values.
    """
    value = getattr(value, "py_func", value)  # once compiled, it would keep its old constants
    if not is_users(value) or value in seen:
        return value, _fingerprint(value)
    seen, scope = (*seen, value), value.__globals__
    names = [name for code in with_inner(value.__code__) for name in code.co_names]

    def part(item: Any, names: list[str]) -> tuple[Any, Any]:
        """`freeze`, which also follows `module.name` into a copy of the module."""
        if not isinstance(item, ModuleType) or f"{item.__name__}.".startswith(_COMPILABLE):
            return freeze(item, wrap, seen)
        inside, copy = vars(item), ModuleType(item.__name__)
        read = {k: part(inside[k], [n for n in names if n != k]) for k in names if k in inside}
        vars(copy).update(inside | {k: v[0] for k, v in read.items()})
        return copy, (item.__name__, *(v[1] for v in read.values()))

    used = {name: part(scope[name], names) for name in names if name in scope}
    cells = [part(cell.cell_contents, names) for cell in value.__closure__ or ()]
    twin = FunctionType(
        value.__code__,
        {"__builtins__": builtins, "__name__": __name__} | {k: v[0] for k, v in used.items()},
        value.__name__,
        value.__defaults__,
        tuple(CellType(cell[0]) for cell in cells),
    )
    prints = tuple(item[1] for item in (*used.values(), *cells))
    return wrap(twin), (value.__code__, _fingerprint(value.__defaults__), prints)


def _fingerprint(value: Any) -> Any:
    """In place of `repr`, which would round an array, and leave out the middle of a long one."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.shape, value.tobytes()
    return (type(value), *map(_fingerprint, value)) if isinstance(value, tuple) else repr(value)
