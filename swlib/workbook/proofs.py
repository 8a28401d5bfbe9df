"""Steps of a proof. Each is exact, and raises `ProofError` unless SymPy can establish it."""

from typing import Any

import sympy as sp


class ProofError(AssertionError):
    """A claim is false, or SymPy could not show it."""


def _exact(expression: Any) -> Any:
    expression = sp.sympify(expression)
    if expression.has(sp.Float, sp.nan, sp.zoo):
        raise ProofError(f"{expression} is not exact. Write fractions as sympy.Rational(1, 2).")
    return expression


def prove_equal(left: Any, right: Any) -> None:
    """left = right, for all values that the symbols' assumptions allow."""
    difference = _exact(_exact(left) - _exact(right))
    if sp.expand(difference) != 0 and (rest := sp.simplify(difference)) != 0:
        raise ProofError(f"The two sides differ by {rest}, which SymPy cannot reduce to 0.")


def prove_nonnegative(expression: Any) -> None:
    """expression ≥ 0, for all values that the symbols' assumptions allow."""
    expression = _exact(expression)
    if not any(form(expression).is_nonnegative for form in (sp.factor, sp.expand, sp.simplify)):
        raise ProofError(f"SymPy cannot show that {expression} is non-negative.")
