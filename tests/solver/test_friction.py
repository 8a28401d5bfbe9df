"""Manning's friction, against SWASHES, the normal depth and the exact backwater curves."""

from dataclasses import replace

import numpy as np
import pytest
from exact.test_swashes import swashes
from support import BALANCED, CHOKING, MOVING, both_ways, each, l1, solve_going

from swlib import Fixed, Inflow, Open, Outflow, Periodic, Problem, cases, exact, solve
from swlib.formulas.friction import inverse_cube_root

G = 9.81
EVERY = BALANCED | {"naive": {"scheme": "naive"}}


def test_the_cube_root():
    for h in np.geomspace(1e-69, 1e30, 2001):
        assert inverse_cube_root(h) * np.cbrt(h) == pytest.approx(1, abs=1e-15)


def test_every_form_of_manning():
    river = cases.bump(1, 1, 5)
    number, function, array, none, zero = (
        solve(replace(river, manning=n), 30).h
        for n in (0.03, lambda x: 0.03, [0.03] * 30, 0, np.zeros(30))
    )
    assert np.array_equal(number, function) and np.array_equal(number, array)
    assert np.array_equal(none, zero) and np.abs(number - none).max() > 1e-3


@each(MOVING)
@both_ways
def test_a_steady_river_keeps_q_and_converges_at_second_order(way, options):
    def bed(x):
        return 0.2 * np.sin(x / 80) - 1e-3 * x

    def manning(x):
        return 0.03 + 0.01 * np.cos(x / 200)

    river = Problem((0, 1000), bed=bed, manning=manning, depth=1.2, t_end=30_000)
    river = replace(river, left=Inflow(1), right=Outflow(1.3))
    errors = []
    for cells in (25, 50, 100):
        s = solve_going(way, river, cells, steady=1e-14, **options)
        assert np.abs(s.q - 1).max() < 1e-10
        # H0 is the depth of the last cell, so the exact flow ends at its centre.
        errors.append(l1(s.h, exact.steady_flow(bed, 1, 1.3, s.x, manning=manning).h))
    assert np.all(np.diff(np.log2(errors)) < -1.9)


MACDONALD = {  # SWASHES' code: q, n, is the inflow supercritical, the outflow, and the bound
    "2 1 2": (2, 0.033, False, False, 1e-4),
    "2 1 4": (2.5, 0.04, True, True, 1e-4),
    "2 1 6": (2, 0.0218, False, True, 1e-3),
    "2 1 8": (2, 0.0218, True, False, 1e-3),
}


def macdonald_error(code, options):
    q, n, fast_in, fast_out, _ = MACDONALD[code]
    x, h, z, _ = swashes(code, 20_000)
    truth = np.interp(np.arange(5, 1000, 10), x, h)
    channel = Problem(
        (0, 1000),
        bed=lambda s: np.interp(s, x + 0.025, z),  # SWASHES' sum puts z half a cell downstream
        depth=0,
        manning=n,
        left=Fixed(truth[0], q) if fast_in else Inflow(q),
        right=Open() if fast_out else Outflow(truth[-1]),
        t_end=6000,
    )
    return l1(solve(channel, 100, **options).h, truth)


@each(CHOKING)
@pytest.mark.parametrize("code", MACDONALD)
def test_macdonalds_channels(code, options):
    assert macdonald_error(code, options) < MACDONALD[code][-1]


def uniform_river(length, slope, n, q, start):
    depth = (n * q / slope**0.5) ** 0.6
    left = Fixed(depth, q) if q * q > G * depth**3 else Inflow(q)
    ends = {"left": left, "right": Outflow(depth), "t_end": 30 * length * depth / q}
    return depth, Problem(
        (0, length), bed=lambda x: -slope * x, depth=start * depth, manning=n, **ends
    )


@each(EVERY)
@both_ways
@pytest.mark.parametrize("start", [0.5, 2])
def test_a_lowland_river_finds_its_normal_depth(start, way, options):
    depth, river = uniform_river(1e5, 2e-4, 0.04, 1, start)
    assert solve_going(way, river, 20, **options).h == pytest.approx(depth, rel=1e-9)


@each(MOVING)
@pytest.mark.parametrize(
    "river", [(1e5, 2e-4, 0.04, 0.01), (1e3, 0.01, 0.04, 0.1), (1e3, 0.05, 0.02, 0.01)]
)
def test_so_does_a_sheet_far_thinner_than_the_beds_steps(river, options):
    depth, sheet = uniform_river(*river, start=0)
    assert solve(sheet, 20, **options).h == pytest.approx(depth, rel=1e-9)


@each(EVERY)
@pytest.mark.parametrize("end", [Periodic(), Open()])
def test_a_uniform_stream_slows_as_it_should(end, options):
    stream = Problem((0, 10), depth=0.5, discharge=-1, manning=0.05, left=end, right=end, t_end=10)
    slowed = -1 / (1 + G * 0.05**2 * 10 / 0.5 ** (7 / 3))
    assert solve(stream, 50, **options).q == pytest.approx(slowed, rel=0.01)


@each(EVERY)
@pytest.mark.parametrize("n", [0.3, 10, 1e4])
def test_stiff_friction_neither_shortens_the_step_nor_reverses_the_flow(n, options):
    ends = {"left": Periodic(), "right": Periodic()}
    stream = Problem((0, 100), depth=0.01, discharge=0.01, **ends, t_end=100)
    rough, smooth = (solve(replace(stream, manning=k), 20, snapshots=9, **options) for k in (n, 0))
    q = [s.q[0] for s in rough.snapshots]
    assert rough.steps <= smooth.steps and np.all(np.diff(q) < 0) and 0 < q[-1] < q[0] / 100


@each(BALANCED)
@both_ways
def test_a_dam_break_follows_dressler(way, options):
    """His is a first-order expansion with Chézy's C = 40, which is n = 0.029 at the dam's depth."""
    x, h, _, _ = swashes("3 1 3", 400)
    dam = Problem((0, 2000), depth=lambda x: 6.0 * (x < 1000), manning=0.029, t_end=40)
    s = solve_going(way, dam, 400, **options)
    behind = (x > 700) & (x < 1100)  # the expansion does not hold in the tip
    assert s.h.min() >= 0 and l1(s.h[behind], h[behind]) < 0.02
    assert s.x[s.h > 1e-3].max() - 1000 == pytest.approx(x[h > 0].max() - 1000, rel=0.12)
    assert s.steps <= solve(replace(dam, manning=0), 400, **options).steps


@each({name: BALANCED[name] for name in ("HDR2-mc", "deviation", "bernoulli2", "cascade2", "HSR2")})
def test_an_unsteady_flow_with_friction_is_second_order(options):
    wave = replace(cases.smooth(), manning=1.0, discharge=lambda x: 2 + np.sin(2 * np.pi * x))
    coarse, fine = (
        l1(solve(wave, n, **options).q, exact.spectral(wave, n, 2048)[1]) for n in (640, 1280)
    )
    assert np.log2(coarse / fine) > 1.85
    assert (
        l1(exact.spectral(replace(wave, manning=0), 640, 2048)[1], solve(wave, 640).q) > 100 * fine
    )
