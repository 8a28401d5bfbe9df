"""Exact solutions and diagnostics, against their defining equations."""

import numpy as np
import pytest

import swlib
from swlib import cases, diagnostics, exact, paper

X = np.linspace(0, 25, 251)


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


def test_a_jump_conserves_momentum_on_a_tilted_bed():
    def bed(x):
        return cases.bump_bed(x) - 0.002 * x + 5

    jump = exact.steady_flow(bed, 0.3, 0.63, X, g=3).jump
    near = exact.steady_flow(bed, 0.3, 0.63, [jump - 1e-9, jump + 1e-9], domain=(0, 25), g=3)
    before, after = (swlib.physical_flux(h, 0.3, 3)[1] for h in near.h)
    assert near.h[0] < near.h[1] and before == pytest.approx(after, rel=1e-5)


@pytest.mark.parametrize("setting", [(4.42, 2), (1.53, 0.66), (0.18, 0.33), (6, 0.05)])
def test_a_leftward_flow_is_the_mirror_image(setting):
    q0, H0 = setting
    flow = exact.steady_flow(cases.bump_bed, q0, H0, X)
    mirrored = exact.steady_flow(lambda x: cases.bump_bed(25 - x), -q0, H0, X)
    assert mirrored.regime == flow.regime and mirrored.h[::-1] == pytest.approx(flow.h, abs=1e-6)


def test_a_second_choke_is_refused():
    with pytest.raises(ValueError, match="second crest"):
        exact.steady_flow(lambda x: cases.bump_bed(x) + 0.9 * cases.bump_bed(x - 8), 0.18, 0.33, X)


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
