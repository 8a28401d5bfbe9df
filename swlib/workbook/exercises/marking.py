"""`check`, and the few tools from which the checks are written."""

from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from ...formulas import GRAVITY
from ...solver.arguments import choice

Check = Callable[[Any], None]
CHECKS: dict[str, Check] = {}
G = GRAVITY


class _Blank(Exception):
    pass


class _Wrong(Exception):
    pass


def exercise(name: str) -> Callable[[Check], Check]:
    """Register the check of exercise `name`."""
    return lambda function: CHECKS.setdefault(name, function)


def require(condition: object, hint: str) -> None:
    """Reject the answer with `hint` unless the condition holds."""
    if not condition:
        raise _Wrong(hint)


def close(a: Any, b: Any, tolerance: float = 1e-9) -> bool:
    """Are a and b equal, to a relative tolerance or to round-off?"""
    return np.shape(a) == np.shape(b) and np.allclose(a, b, rtol=tolerance, atol=1e-13)


def filled(answer: Any) -> Any:
    """The answer, unless it is still the `...` that the exercise began with."""
    parts = (
        answer.values()
        if isinstance(answer, dict)
        else answer
        if isinstance(answer, tuple | list)
        else [answer]
    )
    if any(part is ... or part is None for part in parts):
        raise _Blank
    return answer


def real(answer: Any) -> float:
    """An answer that should be one number."""
    require(
        isinstance(answer, Real) and np.isfinite(float(answer)), "The answer is a single number."
    )
    return float(answer)


def reals(answer: Any, names: str) -> list[float]:
    """An answer that should be a tuple of numbers, such as "q0, H0"."""
    fits = isinstance(answer, tuple | list | np.ndarray) and len(answer) == names.count(",") + 1
    require(fits, f"Give the numbers ({names}).")
    return [real(part) for part in answer]


def call(function: Any, *arguments: Any) -> Any:
    """What an answer that should be a function returns."""
    require(callable(function), "Pass the function itself, with no brackets after its name.")
    with np.errstate(all="ignore"):
        result = function(*arguments)
    require(result is not None, "Your function returns nothing. Is `return` missing?")
    return filled(result)


def at(expression: Any, **values: float) -> float:
    """The value of an answer that should be a SymPy expression in the named symbols."""
    names = ", ".join(values)
    require(hasattr(expression, "free_symbols"), f"Give a SymPy expression in {names}.")
    others = sorted(s.name for s in expression.free_symbols if s.name not in values)
    require(not others, f"Use only {names}. Eliminate {', '.join(others)}.")
    return float(expression.subs({s: values[s.name] for s in expression.free_symbols}))


def verdict(name: str, answer: Any) -> str:
    """What `check` prints."""
    test = CHECKS[choice("name", name, CHECKS)]
    try:
        test(filled(answer))
    except _Blank:
        return f"○ Exercise {name} is still blank. Replace the ... when you are ready."
    except _Wrong as hint:
        return f"✗ Exercise {name}: not yet. {hint}"
    except Exception as error:
        return f"✗ Exercise {name}: trying your answer raised {type(error).__name__}: {error}"
    return f"✓ Exercise {name} is correct."


def check(name: str, answer: Any) -> None:
    """Say whether `answer` solves exercise `name`, or give a hint. No answer stops a notebook."""
    print(verdict(name, answer))
