"""Exact solutions and diagnostics, against their defining equations."""

import numpy as np
import pytest

import swlib
from swlib import diagnostics, exact, paper


def test_both_depths_have_the_energy():
    for q, g in ((1e-6, 9.81), (-3.0, 1.6)):
        critical = swlib.critical_depth(q, g)
        energy = 1.5 * critical * np.array([1, 1.0001, 2, 1e6])
        for branch, side in (("subcritical", 1), ("supercritical", -1)):
            h = exact.depth(q, energy, branch, g)
            assert h + q * q / (2 * g * h * h) == pytest.approx(energy, rel=1e-13)
            assert np.all(side * (h[1:] - critical) > 0)
    with pytest.raises(ValueError, match="chokes"):
        exact.depth(1, 0.5)


def test_at_the_normal_depth_friction_balances_the_slope():
    h = exact.normal_depth(-2.5, 3e-4, 0.04)
    assert 0.04**2 * 2.5**2 / h ** (10 / 3) == pytest.approx(3e-4, rel=1e-14)
    with pytest.raises(ValueError, match="no normal depth"):
        exact.normal_depth(1, 0, 0.03)
    with pytest.raises(ValueError, match="manning"):
        exact.normal_depth(1, 0.01, 0)


def test_diagnostics_by_hand():
    problem = swlib.Problem(
        (0, 6), bed=[0, 1, 5], depth=[4, 1, 0], discharge=[4, -2, 0], g=1, t_end=0
    )
    s = swlib.solve(problem, 3)
    assert diagnostics.froude(s).tolist() == [0.5, 2, 0]
    assert diagnostics.head(s).tolist() == [4.5, 4, 5]
    assert (diagnostics.mass(s), diagnostics.e_B(s), diagnostics.e_q(s)) == (10, 0.5, 40**0.5)
    assert [diagnostics.error([4, 8], [1, 1], p) for p in (1, 2, np.inf)] == [5, 29**0.5, 7]
    assert diagnostics.error([4, 8], [2, 2], 1, relative=True) == 2


def test_the_papers_tables():
    assert paper.errors("smooth", "h", "HDR3")[2560] == pytest.approx(1.897e-8, rel=1e-3)
    assert paper.errors("subcritical", "e_B", "HSR1") == {75: 0.17892}
    with pytest.raises(ValueError, match="Did you mean 'smooth'"):
        paper.errors("smoth", "h", "HDR1")
