"""Outlets, dikes, weirs, bores and gates, whose shape, place, grid and direction are random."""

from dataclasses import replace

import numpy as np
import pytest
from support import BALANCED, CASCADE, CHOKING, both_ways, each, numpy_hydrostatic, solve_going

from swlib import (
    Fixed,
    Inflow,
    Outflow,
    Problem,
    Wall,
    cases,
    critical_depth,
    diagnostics,
    exact,
    points,
    solve,
)

G = 9.81


def conjugate(h, q):
    return h * (np.sqrt(1 + 8 * q * q / (G * h**3)) - 1) / 2


def draws(count, seed):
    """Each time, the generator and a direction. The two directions take turns."""
    random = np.random.default_rng(seed)
    return [(random, (-1) ** k) for k in range(count)]


def rusanov(h, q, z, dx, g):
    """A student's first scheme, for a flat and wet bed."""
    w, flux = np.array([h, q]), np.array([q, q * q / h + g * h * h / 2])
    speed = np.abs(q / h) + np.sqrt(g * h)
    diffusion = np.maximum(speed, np.roll(speed, -1)) * (np.roll(w, -1, 1) - w)
    east = (flux + np.roll(flux, -1, 1) - diffusion) / 2
    return (np.roll(east, 1, 1) - east) / dx


@each(BALANCED)
@pytest.mark.parametrize("flux", ["hll", "rusanov"])
def test_a_jump_leaves_by_the_outlet_or_enters_as_the_conjugate_depth_says(flux, options):
    for random, way in draws(12, seed=1):
        q = random.uniform(1.5, 8) * np.sqrt(G * 0.1**3)
        excess = random.choice([-0.15, -0.03, 0.02]) * random.uniform(0.2, 1)
        tail = conjugate(0.1, q) * (1 + excess)
        # Start from the opposite of what must come.
        start = {"depth": tail} if excess < 0 else {"depth": 0.1, "discharge": q}
        flume = Problem((0, 5), left=Inflow(q, h=0.1), right=Outflow(tail), t_end=1000, **start)
        s = solve_going(way, flume, random.integers(50, 80), flux=flux, steady=1e-5, **options)
        assert s.h[-8:] == pytest.approx(0.1 if excess < 0 else tail, rel=0.01)
        assert s.q[-8:] == pytest.approx(q, rel=0.01)


@each(CASCADE)
def test_a_jump_that_the_tailwater_all_but_holds_leaves_too(options):
    for random, way in draws(12, seed=4):
        q = random.uniform(1.5, 8) * np.sqrt(G * 0.1**3)
        tail = conjugate(0.1, q) * random.uniform(0.98, 0.998)
        start = {"depth": np.where(np.arange(20) < 13, 0.1, tail), "discharge": q}
        flume = Problem((0, 2), left=Fixed(0.1, q), right=Outflow(tail), t_end=1500, **start)
        s = solve_going(way, flume, 20, cfl=random.uniform(0.5, 0.9), steady=1e-9, **options)
        assert s.steady and s.h == pytest.approx(0.1, rel=1e-6)


@both_ways
@pytest.mark.parametrize("scheme", [rusanov, numpy_hydrostatic])
def test_a_jump_leaves_with_ones_own_scheme_too(scheme, way):
    flume = Problem((0, 2), depth=0.73, left=Inflow(0.6, h=0.1), right=Outflow(0.73), t_end=20)
    s = solve_going(way, flume, 16, scheme=scheme)
    assert s.h == pytest.approx(0.1, rel=1e-3) and s.q == pytest.approx(0.6, rel=1e-3)


@pytest.mark.slow
@each(CASCADE)
def test_the_main_lab_settles_with_the_right_discharge_in_every_cell(options):
    settled = 0
    for random, way in draws(60, seed=0):
        q0, H0 = random.uniform(0.05, 6), random.uniform(0.05, 3)
        if random.random() < 0.5:  # near the depth at which the jump is swept out
            jet = exact.depth(q0, 0.2 + 1.5 * critical_depth(q0), "supercritical")
            H0 = conjugate(jet, q0) * random.uniform(0.85, 1.03)
        river = cases.bump(q0, H0, 1500)
        s = solve_going(way, river, random.integers(20, 120), steady=1e-8, **options)
        assert not s.steady or s.q == pytest.approx(q0, rel=1e-5)
        settled += s.steady
    assert settled >= 48


@each(CASCADE)
@pytest.mark.parametrize("place", ["in the crest's cell", "on a bump of a few cells"])
def test_so_does_a_jump_that_the_grid_hardly_resolves(place, options):
    settled = 0
    for random, way in draws(40, seed=1):
        q0, cells = random.uniform(0.03, 0.6), 5 * random.integers(4, 7)
        x = random.uniform(11, 11.9)
        if place == "in the crest's cell":
            cells = 5 * random.integers(7, 13)
            x = 10 + random.uniform(0.2, 0.9) * 25 / cells
        # The tailwater that holds the jump at x.
        z = cases.bump_bed(x)
        h = conjugate(exact.depth(q0, 0.2 + 1.5 * critical_depth(q0) - z, "supercritical"), q0)
        H0 = exact.depth(q0, z + h + (q0 / h) ** 2 / (2 * G), "subcritical")
        s = solve_going(way, cases.bump(q0, H0, 1000), cells, steady=1e-8, **options)
        assert not s.steady or s.q == pytest.approx(q0, rel=1e-5)
        settled += s.steady
    assert settled >= 28


@each(BALANCED)
def test_no_water_crosses_a_dike_that_stands_above_it(options):
    for random, way in draws(60, seed=2):
        crest, (front, back) = random.uniform(45, 52), random.uniform(0.01, 6, 2)
        top = random.uniform(2, 6)  # so wide that the cell means show its height
        if options in CHOKING.values():  # which have sills
            top = random.choice([1e-3, random.random(), top])
        xs = [0, crest - front, crest, crest + top, crest + top + back, 100]
        coast = Problem(
            (0, 100),
            bed=points(xs, [0, 0, 1, 1, 0, 0]),
            manning=random.choice([0.01, 0.03, 0.1, 1]),
            surface=np.where(np.linspace(0.5, 99.5, 100) < crest, 0.9, random.choice([0, 0.3])),
            left=Outflow(0.93),
            right=Wall(),
            t_end=150,
        )
        s = solve_going(way, coast, 100, snapshots=[0], **options)
        land = s.x > crest + top / 2
        assert s.h[land].sum() == pytest.approx(s.snapshots[0].h[::way][land].sum(), abs=1e-10)


# From the crest's place, a length and a width: the corners of a weir of height 1.
WEIRS = {
    "ramp, then a drop": lambda c, run, w: ([0, c - run, c, c, 25], [0, 0, 1, 0, 0]),
    "wall, then a ramp": lambda c, run, w: ([0, c, c, c + run + 2, 25], [0, 0, 1, 0, 0]),
    "plate": lambda c, run, w: ([0, c, c, c + w, c + w, 25], [0, 0, 1, 1, 0, 0]),
    "step at the outlet": lambda c, run, w: ([0, 25 - w, 25 - w, 25], [0, 0, 1, 1]),
    "ramp to the outlet": lambda c, run, w: ([0, 25 - run, 25], [0, 0, 1]),
    "plate at the outlet": lambda c, run, w: (
        [0, 25 - w, 25 - w, 25 - w / 2, 25 - w / 2, 25],
        [0, 0, 1, 1, 0, 0],
    ),
    "step at the inlet": lambda c, run, w: ([0, w, w, 25], [1, 1, 0, 0]),
}


@each(CASCADE)
@pytest.mark.parametrize("shape", WEIRS)
def test_the_head_above_a_weir_and_in_its_jet(shape, options):
    right = 0
    for random, way in draws(20, seed=3):
        cells, height, q = random.integers(30, 80), random.uniform(0.3, 2), random.uniform(0.1, 2)
        xs, zs = WEIRS[shape](*random.uniform([9, 0.5, 0.5 / cells], [14, 8, 50 / cells]))
        bed, crest = points(xs, height * np.array(zs)), xs[zs.index(1)]
        pool = np.where((np.arange(cells) + 0.5) * 25 / cells < crest, height, 0)
        weir = Problem((0, 25), bed=bed, surface=pool, left=Inflow(q), right=Outflow(0), t_end=1000)
        s = solve_going(way, weir, cells, steady=1e-4, **options)
        heads = diagnostics.head(s)[[0] if "outlet" in shape else [0, -2]]
        right += heads == pytest.approx(exact.steady_flow(bed, q, 0, [0, 25]).B, rel=0.05)
    assert right >= 19


@each(CASCADE)
@pytest.mark.parametrize("flux", ["hll", "rusanov"])
@pytest.mark.parametrize("froude", [(0, 1.2), (1.2, 8)])  # of the stream that meets the bore
def test_a_bore_of_any_speed_leaves_little_noise(froude, flux, options):
    for random, way in draws(100, seed=6):
        q = random.uniform(*froude) * np.sqrt(G * 0.1**3)
        h = max(conjugate(0.1, q) * np.exp(random.uniform(-0.5, 1)), random.uniform(0.11, 0.25))
        speed = q / 0.1 - np.sqrt(G * h * (h + 0.1) / 0.2)  # by the jump conditions
        behind, start, cells = (
            q + speed * (h - 0.1),
            8 if speed < 0 else 2,
            random.integers(100, 200),
        )
        assert exact.riemann(0.1, q, h, behind).h_m == pytest.approx(h)
        ahead, t_end = (np.arange(cells) + 0.5) * 10 / cells < start, min(4 / abs(speed), 30)
        water = {"depth": np.where(ahead, 0.1, h), "discharge": np.where(ahead, q, behind)}
        bore = Problem((0, 10), **water, left=Fixed(0.1, q), right=Fixed(h, behind), t_end=t_end)
        times = t_end * np.linspace(0.8, 1, 21)
        s = solve_going(way, bore, cells, flux=flux, snapshots=times, **options)
        for state in s.snapshots:
            # The sharp start sends off a wave at u + c. Look no further than halfway to it.
            reach = min(1.5, (behind / h + np.sqrt(G * h) - speed) * state.t / 2)
            depths = state.h[::way][s.x - start - speed * state.t < reach]
            risen = depths[np.argmax(np.append(depths, h) >= h) :]  # the front itself is no noise
            assert np.abs(risen - h).max(initial=0) < 0.02 * (h - 0.1)


@pytest.mark.parametrize("order", [1, 2, 3])
@pytest.mark.parametrize("scheme", [rusanov, numpy_hydrostatic])
def test_a_gate_delivers_its_discharge_with_ones_own_scheme(scheme, order):
    for random, way in draws(4, seed=7):
        q = random.uniform(0.2, 0.6)
        basin = Problem((0, 2), depth=0.1, left=Inflow(q, h=0.1), right=Wall(), t_end=4)
        s = solve_going(way, basin, random.integers(8, 20), scheme=scheme, order=order)
        assert diagnostics.mass(s) == pytest.approx(0.2 + 4 * q, rel=1e-12)
        assert s.h[0] > conjugate(0.1, q)  # so the jump has crossed the first cell


@both_ways
def test_a_drowned_gate_does_not_run_backwards_with_ones_own_scheme(way):
    stream = Problem((0, 2), depth=0.1, discharge=0.5, left=Inflow(0.5, h=0.1), t_end=40)
    s = solve_going(way, replace(stream, right=Outflow(0.8)), 20, scheme=rusanov)
    assert s.q == pytest.approx(0.5, rel=0.01) and s.h == pytest.approx(0.8, rel=0.01)


def test_rain_is_not_taken_for_water_that_a_gate_turns_back():
    def rainy(h, q, z, dx, g):
        return rusanov(h, q, z, dx, g) + [[0.01], [0]]

    basin = Problem((0, 2), depth=0.1, left=Inflow(0.3, h=0.1), right=Wall(), t_end=4)
    assert diagnostics.mass(solve(basin, 10, scheme=rainy)) == pytest.approx(0.2 + 1.2 + 0.08)
