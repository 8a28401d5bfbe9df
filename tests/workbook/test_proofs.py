"""A proof step passes only what is true, and says what it assumes."""

import pytest
import sympy as sp

from swlib.workbook.proofs import (
    ProofError,
    assuming,
    prove_equal,
    prove_nonnegative,
    prove_nonzero,
)

x, y = sp.symbols("x y", real=True)
h = sp.Symbol("h", positive=True)


def test_false_claims_are_not_proved():
    prove_equal(sp.sqrt(x**2), abs(x))
    for left, right in ((sp.sqrt(x**2), x), (0.1 + x, x + 0.1), (sp.oo, sp.oo)):
        with pytest.raises(ProofError):
            prove_equal(left, right)
    with pytest.raises(ProofError):
        prove_nonnegative(x**2 - 1)


def test_matrices_are_compared_entry_by_entry():
    column = sp.Matrix([(x + 1) ** 2, 0])
    prove_equal(column, sp.Matrix([x**2 + 2 * x + 1, 0]))
    for other in (sp.Matrix([(x + 1) ** 2, 1]), column.T, 0):
        with pytest.raises(ProofError):
            prove_equal(column, other)


@pytest.mark.parametrize(
    ("left", "right", "where"),
    [
        ((x**2 - 1) / (x - 1), x + 1, "x - 1 ≠ 0"),
        (1 / (x * y), 1 / (x * y), "x ≠ 0 and y ≠ 0"),
        (1 / (1 + 1 / x), x / (x + 1), "x + 1 ≠ 0 and x ≠ 0"),
        (sp.Matrix([1 / sp.sqrt(x)]), sp.Matrix([1 / sp.sqrt(x)]), "x ≠ 0"),
        (sp.Mul(x, 1 / x, evaluate=False), 1, "x ≠ 0"),
    ],
)
def test_a_denominator_that_may_vanish_is_named(capsys, left, right, where):
    prove_equal(left, right)
    assert capsys.readouterr().out == f"Proved only where {where}.\n"


def test_a_safe_or_stated_denominator_is_not_named(capsys):
    prove_equal((h**2 + h) / h, h + 1)
    prove_nonnegative(1 / (1 + x**2))
    with assuming(sp.Ne(x / h, 1), sp.Ne(h, 0)):
        prove_equal((x**2 - h**2) / (h - x), -x - h)
    assert not capsys.readouterr().out
    prove_nonnegative((h**3 - x**3) / (h - x) - h * x)
    assert "h - x ≠ 0" in capsys.readouterr().out


def test_a_step_that_needs_a_hypothesis_fails_without_it():
    with assuming(sp.Ne(x, 1)):
        with assuming(sp.Ne(y, 0)):
            prove_nonzero(h * y * (1 - x) ** 2)
        for doubtful in (y, x**2 - 1, 0):
            with pytest.raises(ProofError, match="needs the hypothesis"):
                prove_nonzero(doubtful)


def test_nothing_is_proved_from_an_impossibility():
    zero = (x + 1) ** 2 - x**2 - 2 * x - 1
    for hypothesis in (sp.Ne(x, x), sp.Ne(zero, 0)):
        with pytest.raises(ProofError), assuming(hypothesis):
            pass
    with pytest.raises(ProofError):
        prove_equal(1 / zero, 1 / zero)
    with pytest.raises(TypeError, match="sympy.Ne"), assuming(x != 1):
        pass
