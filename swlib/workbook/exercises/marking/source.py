"""What the code of a student's function and its helpers shows, before or after it has failed."""

import dis
from collections.abc import Iterator
from types import FunctionType
from typing import Any

from ....compiling.users import is_users, with_inner

_INSTALLED = ("swlib", "scipy", "sympy")


def _steps(function: FunctionType) -> list[dis.Instruction]:
    return [step for code in with_inner(function.__code__) for step in dis.get_instructions(code)]


def _outer_values(function: FunctionType) -> list[Any]:
    """What a function reads from outside itself."""
    names = (step.argval for step in _steps(function) if step.opname == "LOAD_GLOBAL")
    enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
    return [*map(function.__globals__.get, names), *enclosed]


def _chains(value: Any, callers: tuple[Any, ...] = ()) -> Iterator[tuple[FunctionType, bool]]:
    """A student's function and each of its helpers, and whether that one has called itself."""
    function = getattr(value, "py_func", value)
    if is_users(function) and (function.__module__ or "").split(".")[0] not in _INSTALLED:
        yield function, function in callers
        if function not in callers:
            for helper in _outer_values(function):
                yield from _chains(helper, (*callers, function))


def may_loop(answer: Any) -> bool:
    """Is this a student's function that loops or calls itself, or has a helper that does?"""
    return any(
        recursive or any("BACKWARD" in step.opname for step in _steps(function))
        for function, recursive in _chains(answer)
    )


def attributes(answer: Any) -> set[str]:
    """The names that follow a dot, such as the clip of np.clip."""
    steps = (step for function, _ in _chains(answer) for step in _steps(function))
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
        step.argval
        for function, _ in _chains(answer)
        for step in _steps(function)
        if step.opname == "LOAD_GLOBAL" and _is_formula(function.__globals__.get(step.argval))
    }


def stray_symbols(answer: Any) -> set[str]:
    """The notebook's SymPy symbols that a function reads, and gives no value to."""
    methods = attributes(answer)
    if methods & {"subs", "xreplace", "lambdify"}:
        return set()
    values = [value for function, _ in _chains(answer) for value in _outer_values(function)]
    names = {value.name for value in values if getattr(value, "is_Symbol", False) is True}
    return names & {"g"} if methods & {"solve", "nsolve"} else names
