"""The scheme with no detector: small waves, and freedom from units."""

from dataclasses import replace

import numpy as np
import pytest
from support import CHOKING, HDR, each, l1

from swlib import Inflow, Outflow, cases, exact, solve


def wave(cells, amplitude, **options):
    s = solve(cases.small_wave(cells, amplitude), cells, **options)
    return (s.h - cases.small_wave(cells, 0).depth).reshape(200, -1).mean(axis=1) / amplitude


@pytest.mark.parametrize("amplitude", [1e-2, 1e-4, 1e-6, 1e-8])
def test_small_waves(amplitude):
    # The reference is another scheme. Below 1e-3 the wave is linear, so it scales.
    reference = wave(6400, max(amplitude, 1e-3), order=3, c_theta=np.inf)
    error = l1(wave(200, amplitude, scheme="deviation"), reference)
    assert error <= 0.05
    assert error <= min(l1(wave(200, amplitude, **o), reference) for o in HDR.values()) / 5


def test_stoker():
    s = solve(cases.stoker(), 200, scheme="deviation")
    assert l1(s.h, exact.stoker(s.x, s.t)[0]) <= 4e-3


@pytest.mark.parametrize(
    ("problem", "metre", "second", "tolerance"),
    [
        (cases.small_wave(100, 0.01), 1000, 1 / 60, 1e-10),
        (cases.stoker(), 100, 1000, 1e-12),
        (cases.dam_break_dry(), 3.28, 7, 1e-10),
        (cases.thacker(1), 2.0**-30, 2.0**8, 0),  # a power of 2 changes no rounding
    ],
)
@each({"deviation": {"scheme": "deviation"}} | CHOKING)
def test_other_units_give_the_same_answer(problem, metre, second, tolerance, options):
    _, z, h, q = problem.discretise(100)
    flow = metre**2 / second
    ends = {}
    if isinstance(problem.left, Inflow):
        ends = {"left": Inflow(problem.left.q * flow), "right": Outflow(problem.right.h * metre)}
    fields = {"bed": z * metre, "depth": h * metre, "surface": None, "discharge": q * flow}
    scales = {"g": problem.g * metre / second**2, "t_end": problem.t_end * second}
    scaled = replace(problem, domain=np.multiply(problem.domain, metre), **fields, **scales, **ends)
    a, b = (solve(p, 100, **options) for p in (replace(problem, bed=z), scaled))
    assert np.abs(b.h / metre - a.h).max() <= tolerance * h.max()


def test_mc_is_its_default_limiter():
    default, mc, minmod = (
        solve(cases.stoker(), 50, scheme="deviation", limiter=k).h for k in (None, "mc", "minmod")
    )
    assert np.array_equal(default, mc) and not np.array_equal(default, minmod)
