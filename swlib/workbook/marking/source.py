"""What the code of a student's function and its helpers shows, before or after it has failed."""

from collections.abc import Iterator
from types import FunctionType
from typing import Any

from ...compiling.users import global_names, instructions, is_users

_INSTALLED = ("swlib", "scipy", "sympy")


def _outer_values(function: FunctionType) -> list[Any]:
    """What a function reads from outside itself."""
    enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
    return [*map(function.__globals__.get, global_names(function)), *enclosed]


def with_helpers(value: Any, callers: tuple[Any, ...] = ()) -> Iterator[FunctionType]:
    """A student's function, and each of their helpers that it calls."""
    function = getattr(value, "py_func", value)
    theirs = is_users(function) and (function.__module__ or "").split(".")[0] not in _INSTALLED
    if theirs and function not in callers:
        yield function
        for helper in _outer_values(function):
            yield from with_helpers(helper, (*callers, function))


def attributes(answer: Any) -> set[str]:
    """The names that follow a dot, such as the clip of np.clip."""
    steps = (step for function in with_helpers(answer) for step in instructions(function))
    return {step.argval for step in steps if step.opname in ("LOAD_ATTR", "LOAD_METHOD")}


def _is_formula(value: Any) -> bool:
    return (
        getattr(value, "is_Atom", None) is False
        and not isinstance(value, type)
        and bool(value.free_symbols)
    )


def stray_formulas(answer: Any) -> set[str]:
    """The names of the notebook's SymPy formulas that a function reads, as if they were numbers."""
    if attributes(answer) & {"subs", "xreplace", "lambdify", "solve", "nsolve"}:
        return set()
    return {
        name
        for function in with_helpers(answer)
        for name in global_names(function)
        if _is_formula(function.__globals__.get(name))
    }


def stray_symbols(answer: Any) -> set[str]:
    """The notebook's SymPy symbols that a function reads, and gives no value to."""
    methods = attributes(answer)
    if methods & {"subs", "xreplace", "lambdify"}:
        return set()
    values = [value for function in with_helpers(answer) for value in _outer_values(function)]
    names = {value.name for value in values if getattr(value, "is_Symbol", False) is True}
    return names & {"g"} if methods & {"solve", "nsolve"} else names
