"""A student's own scheme, as a NumPy function."""

import traceback
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from support import numpy_hydrostatic as mine

import swlib
from swlib import BlowUp, Fixed, Inflow, Open, Outflow, Problem, Wall, cases, diagnostics, solve

RIVER = replace(cases.subcritical(), t_end=10)
TIDE = replace(RIVER, left=Wall(), right=Outflow(lambda t: 2 + 0.3 * np.sin(t)))
SAME = {
    "river": cases.subcritical(),
    "tide": TIDE,
    "flood": replace(RIVER, left=Inflow(lambda t: 2 + np.sin(t))),
    "periodic": cases.smooth(),
    "open on a slope": replace(RIVER, bed=lambda x: -0.01 * x, left=Fixed(2, 1), right=Open()),
    "dry bed": cases.ritter(),
    "shores": cases.lake_emerged(),
}


@pytest.mark.parametrize("name", SAME)
def test_the_hydrostatic_scheme_agrees_with_the_built_in_one(name):
    own, built_in = (solve(SAME[name], 75, scheme=scheme) for scheme in (mine, "hydrostatic"))
    assert own.steps == built_in.steps and own.scheme == mine.__name__
    assert np.abs([own.h - built_in.h, own.q - built_in.q]).max() < 1e-11


@pytest.mark.parametrize("order", [1, 2, 3])
def test_order_is_that_of_the_time_stepping(order):
    pond = Problem((0, 100), depth=1, t_end=0.5)
    s = solve(pond, 1, scheme=lambda h, q, z, dx, g: (-h, 0 * q), order=order)
    taylor = [1, -0.5, 0.5**2 / 2, -(0.5**3) / 6]  # of exp(-t), which one step must match
    assert (s.steps, s.order) == (1, order) and s.h[0] == pytest.approx(sum(taylor[: order + 1]))


def test_there_are_at_least_three_ghost_cells_with_the_bed_continued():
    seen = []
    ring = replace(cases.smooth(), bed=np.arange(10.0), depth=np.arange(1.0, 11), surface=None)
    solve(replace(ring, t_end=1e-9), 10, scheme=lambda *a: seen.append(a) or (0 * a[0], 0 * a[0]))
    h, _, z, _, _ = seen[0]
    ghosts = (len(h) - 10) // 2
    assert ghosts >= 3 and list(z) == list(h - 1) == [k % 10 for k in range(-ghosts, 10 + ghosts)]


def rainy(h, q, z, dx, g, rain=1e-3):
    dh_dt, dq_dt = mine(h, q, z, dx, g)
    return dh_dt + rain, dq_dt


@pytest.mark.parametrize("order", [1, 2])
def test_rain_on_a_dry_slope_runs_to_its_foot_and_none_is_lost(order):
    yard = Problem((0, 10), bed=lambda x: 0.01 * x, depth=0, left=Wall(), right=Wall(), t_end=20)
    s = solve(yard, 50, scheme=rainy, order=order)
    assert s.h.mean() == pytest.approx(20e-3, rel=1e-12) and s.h[0] > 10 * s.h[-1]


def test_snapshots_steady_progress_restart_and_convergence():
    fractions = []
    s = solve(cases.subcritical(), 25, scheme=mine, steady=1e-4, progress=fractions.append)
    assert s.steady and s.t < 500 and fractions[-1] == 1
    whole = solve(TIDE, 25, scheme=partial(rainy, rain=0), snapshots=3)
    rest = solve(whole.snapshots[1].restart(t_end=5), 25, scheme=mine)
    assert whole.scheme == "rainy" and rest.h == pytest.approx(whole.h, abs=1e-3)
    exact = swlib.exact.spectral(cases.smooth(), 320)[0]
    rows = diagnostics.convergence(
        cases.smooth(), [160, 320], lambda s: exact.reshape(len(s.x), -1).mean(1), scheme=mine
    )
    assert rows[-1].order == pytest.approx(1, abs=0.1)


def test_an_error_shows_the_schemes_own_line():
    def slip(h, q, z, dx, g):
        return h.nonsense, q

    with pytest.raises(AttributeError) as caught:
        solve(RIVER, 10, scheme=slip)
    assert traceback.extract_tb(caught.tb)[-1].line == "return h.nonsense, q"


def in_place(h, q, z, dx, g):
    h += z
    return h, q


@pytest.mark.parametrize(
    ("function", "kind", "words"),
    [
        (lambda h, q, z, dx, g: (np.diff(q), np.diff(h)), ValueError, "dh_dt of shape.*np.roll"),
        (lambda h, q, z, dx, g: (0 * h, 0.0), ValueError, "dq_dt of shape"),
        (lambda h, q, z, dx, g: None, TypeError, "`return` missing"),
        (lambda h, q, z, dx, g: h, TypeError, "two arrays"),
        (lambda h, q, z, dx, g: (h * 1j, q), TypeError, "not real"),
        (lambda h, q: (h, q), TypeError, "wrong arguments"),
        (lambda h, q, z, dx, g: (0 * h, np.where(z > 0, np.nan, 0)), BlowUp, "NaN.*x = 8.75.*of 0"),
        (lambda h, q, z, dx, g: (np.where(z > 0, np.inf, 0), q), BlowUp, "infinite"),
        (lambda h, q, z, dx, g: (0 * h - 1e3, 0 * q), BlowUp, "negative depth.*wrong sign"),
        (lambda h, q, z, dx, g: (0 * h, 1 + 9 * q * q), BlowUp, "ever faster"),
        (in_place, ValueError, "in place"),
    ],
)
def test_a_slip_gets_a_message_that_names_the_scheme(function, kind, words):
    with pytest.raises(kind, match=f"scheme={function.__name__} .*{words}"):
        solve(RIVER, 10, scheme=function)


@pytest.mark.parametrize(
    "given", [{"flux": "hll"}, {"H": swlib.H}, {"limiter": "mc"}, {"c_theta": 1}]
)
def test_options_that_cannot_apply_are_refused(given):
    with pytest.raises(
        ValueError, match=f"{next(iter(given))} has no part.*inside {mine.__name__}"
    ):
        solve(RIVER, 10, scheme=mine, **given)


def test_friction_is_refused():
    with pytest.raises(ValueError, match="manning has no part.*from dq_dt"):
        solve(replace(RIVER, manning=0.03), 10, scheme=mine)
