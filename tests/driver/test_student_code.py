"""A student's own flux and H."""

import numpy as np
import pytest

import swlib
from swlib import cases, diagnostics, solve

DIFFUSION = 1.0


def F(h, q, g):
    return np.array([q, q**2 / h + g * h**2 / 2])


def textbook_rusanov(h_l, q_l, h_r, q_r, g):
    a = DIFFUSION * max(abs(q_l / h_l) + np.sqrt(g * h_l), abs(q_r / h_r) + np.sqrt(g * h_r))
    return (F(h_l, q_l, g) + F(h_r, q_r, g) - a * np.array([h_r - h_l, q_r - q_l])) / 2


def test_a_flux_with_arrays_a_helper_and_a_division_by_h_runs_on_a_dry_bed():
    own, built_in = (solve(cases.ritter(), 100, flux=f).h for f in (textbook_rusanov, "rusanov"))
    assert own == pytest.approx(built_in, abs=1e-15)


def test_a_changed_global_takes_effect(monkeypatch):
    before = solve(cases.stoker(), 50, flux=textbook_rusanov).h
    monkeypatch.setitem(globals(), "DIFFUSION", 1.5)
    assert np.abs(solve(cases.stoker(), 50, flux=textbook_rusanov).h - before).max() > 1e-5


@pytest.mark.parametrize("scheme", ["hydrodynamic", "deviation"])
def test_own_H_is_the_one_that_runs(scheme):
    def scaled(factor):
        return lambda h_l, h_r, q, dz, g: factor * swlib.H(h_l, h_r, q, dz, g)

    right, wrong = (solve(cases.subcritical(), 75, scheme=scheme, H=scaled(k)) for k in (1, 0))
    assert diagnostics.e_B(right) < 1e-12 and diagnostics.e_B(wrong) > 1e-3


def uses_eval(h_l, q_l, h_r, q_r, g):
    return q_l, eval("1.0")


def mixes_ints_and_floats(h_l, q_l, h_r, q_r, g):
    return np.array([[0, 1], [g * h_l, q_l]])[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"flux": mixes_ints_and_floats}, r"by Numba \(.*mixes ints and floats"),
        ({"flux": uses_eval}, "flux=uses_eval could not be compiled.*eval"),
        ({"flux": lambda left, right: left}, r"called as flux\(h_l, q_l, h_r, q_r, g\)"),
        ({"flux": lambda a, b, c, d, g: a}, "must return two numbers"),
        ({"H": lambda a, b, c, d, g: None}, "must return one number"),
        ({"H": 3}, "H must be a plain Python function"),
    ],
)
def test_unusable_functions_get_a_short_message(options, message):
    with pytest.raises(TypeError, match=message) as caught:
        solve(cases.stoker(), 10, **options)
    assert len(str(caught.value)) < 500
