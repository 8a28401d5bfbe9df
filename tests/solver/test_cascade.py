"""The cascade scheme at jumps and falls, against exact flows. It is in every shared test too."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from cases.test_laboratory import BOUND, DEPTH, N, measured
from support import CASCADE, CHOKING, both_ways, each, solve_going

from swlib import (
    Fixed,
    Inflow,
    Outflow,
    Periodic,
    Problem,
    Wall,
    cases,
    critical_depth,
    diagnostics,
    exact,
    laboratory,
    physical_flux,
    solve,
)
from swlib.solver.tile import TILE_CELLS

G = 9.81


def conjugate(h, q):
    return h * (np.sqrt(1 + 8 * q * q / (G * h**3)) - 1) / 2


def jump_place(s):
    """Where a sharp jump would hold the water that the steepest rise's three cells do."""
    i = 1 + np.argmax(s.h[2:] - s.h[:-2])
    offsets = np.linspace(-1.5, 1.5, 3001)
    fast = np.polyval(np.polyfit([-4, -3, -2], s.h[i - 4 : i - 1], 2), offsets)
    slow = np.polyval(np.polyfit([2, 3, 4], s.h[i + 2 : i + 5], 2), offsets)
    held = (slow.sum() - np.cumsum(slow - fast)) / len(offsets)
    return s.x[i] + s.dx * np.interp(-s.h[i - 1 : i + 2].mean(), -held, offsets)


@cache
def jump_settings():
    random, found = np.random.default_rng(12), []
    while len(found) < 40:
        q0, H0 = np.exp(random.uniform(*np.log([0.06, 5]))), random.uniform(0.05, 2.2)
        if exact.steady_flow(cases.bump_bed, q0, H0, [0, 25]).regime == "jump":
            found.append((q0, H0, random.integers(50, 131), random.choice([1, -1])))
    return found


@each(CASCADE)
def test_jumps_behind_the_bump_settle_with_the_right_discharge(options):
    right = 0
    for q0, H0, cells, way in jump_settings():
        s = solve_going(way, cases.bump(q0, H0, 3000), cells, steady=1e-10, **options)
        right += s.steady and np.abs(s.q / q0 - 1).max() < 1e-6
    assert right >= 38


@each(CASCADE)
@both_ways
@pytest.mark.parametrize("flux", ["hll", "rusanov"])
@pytest.mark.parametrize("cells", [60, 77, 120])
def test_so_does_a_jump_that_friction_holds(cells, flux, way, options):
    ends = {"left": Fixed(0.15, 1), "right": Outflow(0.75)}
    apron = Problem((0, 40), depth=0.75, manning=0.02, **ends, t_end=3000)
    s = solve_going(way, apron, cells, flux=flux, steady=1e-10, **options)
    assert s.steady and np.abs(s.q - 1).max() < 1e-6
    flow = exact.steady_flow(0, 1, 0.75, s.x, manning=0.02, inflow_depth=0.15)
    assert jump_place(s) == pytest.approx(flow.jump, abs=s.dx / 2)


@each(CASCADE)
@pytest.mark.parametrize("tail", [0.664, 0.666, 0.668, 0.67])  # it just leaves, or just stays
def test_and_one_that_friction_holds_near_the_outlet(tail, options):
    ends = {"left": Fixed(0.15, 1), "right": Outflow(tail)}
    s = solve(Problem((0, 40), depth=0.6, manning=0.015, **ends, t_end=3000), 30, **options)
    assert s.q == pytest.approx(1, rel=1e-6)


@pytest.mark.slow
@each(CASCADE)
def test_the_jumps_place_converges_at_second_order(options):
    truth = exact.steady_flow(cases.bump_bed, 0.18, 0.33, [0, 25]).jump
    grids, errors = [100, 200, 400, 800], []
    for cells in grids:
        s = solve(cases.transcritical_shock(), cells, steady=1e-9, **options)
        # Each pure state has its own head, which gives its depth on the mixed cell's bed.
        heads = diagnostics.head(s)[[0, -1]] / G
        i = np.argmax(diagnostics.head(s) < G * heads[0] - 1e-6)
        fast = exact.depth(0.18, heads[0] - s.z[i], "supercritical")
        slow = exact.depth(0.18, heads[1] - s.z[i], "subcritical")
        errors.append(abs(s.x[i] + s.dx * ((slow - s.h[i]) / (slow - fast) - 0.5) - truth))
    assert np.polyfit(np.log(grids), np.log(errors), 1)[0] < -1.9


@each(CASCADE)
@both_ways
@pytest.mark.parametrize("speed", [0.05, -0.05])
def test_a_creeping_jump_leaves_no_noise_behind_it(speed, way, options):
    h = conjugate(0.2, 1 - 0.2 * speed)  # as seen from the jump
    q = 1 + speed * (h - 0.2)
    creeping = Problem(
        (0, 20),
        depth=lambda x: np.where(x < 8, 0.2, h),
        discharge=lambda x: np.where(x < 8, 1, q),
        left=Fixed(0.2, 1),
        t_end=40,
    )
    s = solve_going(way, creeping, 200, **options)
    assert np.abs(s.q[s.x > 8.3 + 40 * speed] / q - 1).max() < 0.002
    assert jump_place(s) == pytest.approx(8 + 40 * speed, abs=s.dx / 4)


def drop(height, q, tail, at=10.0):
    def bed(x):
        return np.where(x < at, height, 0.0)

    def depth(x):
        return np.where(x < at, critical_depth(q), tail)

    return Problem((0, 20), bed=bed, depth=depth, left=Inflow(q), right=Outflow(tail), t_end=300)


@each(CASCADE)
@both_ways
@pytest.mark.parametrize("at", [10, 10.03, 10.09, 10.12, 10.19])
@pytest.mark.parametrize(
    "height",
    [pytest.param(0.7, marks=pytest.mark.slow), 1.5, pytest.param(5, marks=pytest.mark.slow)],
)
@pytest.mark.parametrize("flux", ["hll", "rusanov"])
def test_a_jet_keeps_its_head(flux, height, at, way, options):
    s = solve_going(way, drop(height, 1, 0, at), 100, flux=flux, **options)
    jet = exact.depth(1, height + 1.5 * critical_depth(1), "supercritical")
    assert s.h[s.x > 10.2] == pytest.approx(jet, rel=0.01)


@pytest.mark.slow
@each(CASCADE)
@pytest.mark.parametrize("flux", ["hll", "rusanov"])
def test_a_jump_against_the_wall_has_the_right_discharge(flux, options):
    random, misses = np.random.default_rng(3), []
    for _ in range(40):
        height, q = random.uniform(0.7, 5), random.uniform(0.3, 3)
        energy = height + 1.5 * critical_depth(q)
        # Below the first tailwater the jump is swept away, and above the second the fall drowns.
        least = conjugate(exact.depth(q, energy, "supercritical"), q)
        tail = least + random.uniform(0.05, 0.95) * (exact.depth(q, energy, "subcritical") - least)
        at = random.choice([10, random.uniform(9, 11)])  # on a face, or inside a cell
        if flux == "rusanov":  # with which a drop inside a cell is a known fault
            at = 10
        problem = replace(drop(height, q, tail, at), t_end=600)
        s = solve_going(random.choice([1, -1]), problem, 80, flux=flux, steady=1e-7, **options)
        misses.append(np.abs(s.q / q - 1).max())
    assert max(misses) < 1e-3


@each(CASCADE)
@both_ways
def test_friction_holds_the_jump_below_a_drop_where_it_should(way, options):
    def bed(x):
        return np.where(x < 20, 1.5, 0) - 0.001 * x

    normal = (0.02 / 0.001**0.5) ** 0.6
    ends = {"left": Inflow(1), "right": Outflow(normal)}
    basin = Problem((0, 60), bed=bed, depth=normal, manning=0.02, **ends, t_end=1000)
    s = solve_going(way, basin, 240, steady=1e-8, **options)
    truth = exact.steady_flow(bed, 1, normal, [0, 60], manning=0.02).jump
    assert jump_place(s) == pytest.approx(truth, abs=0.6) and np.abs(s.q - 1).max() < 1e-3


@each(CASCADE)
@both_ways
@pytest.mark.parametrize("manning", [0, 0.02])
@pytest.mark.parametrize("end", [Wall(), Periodic()])
def test_a_jump_on_the_border_of_two_tiles_keeps_the_mass(end, manning, way, options):
    cells = 2 * TILE_CELLS  # so the mirror image has the same border
    for offset in np.arange(-3, 3, 0.37):
        share = np.clip(TILE_CELLS + offset - np.arange(cells), 0, 1)
        h = 0.2 * share + conjugate(0.2, 1) * (1 - share)
        ripple = 0.002 * np.sin(np.arange(cells) ** 2)
        fields = {"bed": ripple * (manning > 0), "depth": h + ripple, "discharge": 1 + ripple}
        if isinstance(end, Periodic) and offset > 0:  # the seam is a border too
            fields = {k: np.roll(v, TILE_CELLS + 2 * int(offset)) for k, v in fields.items()}
        p = Problem((0, 100), **fields, manning=manning, left=end, right=end, t_end=3)
        s = solve_going(way, p, cells, **options)
        assert s.h.sum() == pytest.approx(p.depth.sum(), rel=1e-14)


@pytest.mark.slow
@each(CHOKING)
@pytest.mark.parametrize("end", [Wall(), Periodic()])
def test_no_water_crosses_an_end_beside_which_the_guard_acts(end, options):
    random = np.random.default_rng(0)
    for _ in range(400):
        n = random.choice([3, 8])
        h = random.choice([1e-6, 0.01, 1], n) * random.uniform(0.5, 1.5, n)
        fields = {"bed": random.normal(size=n) * random.choice([0, 0.05, 1]), "depth": h}
        fields["discharge"] = h * 3 * random.normal(size=n)
        fields["manning"] = random.choice([0, 0.02, 3]) * random.random(n)
        s = solve(Problem((0, n), **fields, left=end, right=end, t_end=3), n, **options)
        assert s.h.sum() == pytest.approx(h.sum(), rel=1e-13, abs=0)


@each(CASCADE)
def test_an_own_flux_holds_a_jump_and_a_jet(options):
    def central(h_l, q_l, h_r, q_r, g):
        left, right = physical_flux(h_l, q_l, g), physical_flux(h_r, q_r, g)
        return (q_l + q_r) / 2 - 3.5 * (h_r - h_l), (left[1] + right[1]) / 2 - 3.5 * (q_r - q_l)

    s = solve(cases.transcritical_shock(), 100, flux=central, cfl=0.15, steady=1e-9, **options)
    assert s.q == pytest.approx(0.18, rel=1e-6)
    s = solve(drop(1.5, 1, 0), 100, flux=central, **options)
    jet = exact.depth(1, 1.5 + 1.5 * critical_depth(1), "supercritical")
    assert s.h[s.x > 10.2] == pytest.approx(jet, rel=0.01)


@pytest.mark.parametrize(("order", "cells"), [(2, 400), (2, 800), (1, 1600)])
@pytest.mark.parametrize("height", BOUND)
def test_the_runup_is_near_the_laboratorys(height, order, cells):
    beach = laboratory.beach(height, DEPTH[height], manning=N)
    s = solve(beach, cells, scheme="cascade", order=order, snapshots=100)
    assert laboratory.runup(s) == pytest.approx(measured(height), rel=BOUND[height])


def test_a_moving_shore_is_not_taken_for_a_bore():
    runs = [solve(cases.thacker(), 400, scheme=name, order=2) for name in ("cascade", "bernoulli")]
    ours, plain = (diagnostics.error(s.h, exact.thacker(s.x, s.t)[0], p=1) for s in runs)
    assert ours < 2 * plain  # level cells along the shore make it 6 times as large


# The known faults, which docs/method.md and chapter 12 describe.


def test_two_coarse_cells_can_take_turns_to_hold_a_jump():
    runs = [solve(cases.bump(0.32, 0.47, 1500), 20, steady=1e-8, **o) for o in CASCADE.values()]
    assert 0.005 < np.abs(runs[1].q / 0.32 - 1).max() < 0.03
    assert not any(s.steady for s in runs)  # although at order 2 the two stages cancel


def test_the_bernoulli_schemes_spike_is_a_fifth_on_any_grid():
    for cells in (100, 400):
        s = solve(cases.transcritical_shock(), cells, scheme="bernoulli", steady=1e-9)
        assert s.steady and 0.15 < s.q.max() / 0.18 - 1 < 0.25


@pytest.mark.parametrize("scheme", ["hydrostatic", "hydrodynamic", "deviation", "bernoulli"])
@pytest.mark.parametrize("height", [1.5, 5])
def test_the_other_schemes_jet_ignores_the_drop(height, scheme):
    s = solve(drop(height, 1, 0), 100, scheme=scheme)  # M(h) = M(h_c) + gh²/2 has h = 2/3 h_c
    assert s.h[-5] == pytest.approx(2 / 3 * critical_depth(1), rel=0.005)


@pytest.mark.parametrize("scheme", ["hydrostatic", "hydrodynamic", "bernoulli", "cascade"])
def test_only_a_sill_sees_a_levee_that_is_narrower_than_a_cell(scheme):
    fields = {"bed": lambda x: 2.0 * (abs(x - 50.3) < 0.2), "depth": lambda x: 1.0 * (x < 48)}
    s = solve(Problem((0, 100), **fields, left=Wall(), right=Wall(), t_end=200), 50, scheme=scheme)
    leak = s.h[26:].sum() / s.h.sum()
    assert leak < 1e-3 if scheme in ("bernoulli", "cascade") else leak > 0.4


@pytest.mark.parametrize("scheme", ["hydrodynamic", "bernoulli", "cascade"])
def test_the_papers_scheme_loses_discharge_at_a_steep_inlet(scheme):
    inlet = Fixed(critical_depth(0.3), 0.3)
    chute = Problem(
        (0, 150), bed=lambda x: -0.05 * x, depth=0, manning=0.012, left=inlet, t_end=500
    )
    share = solve(chute, 30, scheme=scheme, steady=1e-8).q[15] / 0.3
    assert share < 0.9 if scheme == "hydrodynamic" else share == pytest.approx(1, rel=1e-3)
