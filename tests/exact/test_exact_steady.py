"""`exact.steady_flow` without friction, against Bernoulli's law and the jump conditions."""

import numpy as np
import pytest

import swlib
from swlib import cases, exact

G = 9.81
X = np.linspace(0, 25, 251)


def head(flow):
    return flow.z + flow.h + flow.q**2 / (2 * G * flow.h**2)


def momentum(h, q):
    return q * q / h + G * h * h / 2


def weir(x):
    return np.where((10 < x) & (x < 13), 0.5, 0.0)


def two_crests(x):
    return 0.2 * np.exp(-((x - 7) ** 2)) + 0.15 * np.exp(-((x - 16) ** 2))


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


@pytest.mark.parametrize(
    ("bed", "top", "control"),
    [
        (lambda x: 0.5 * np.exp(-((x - np.pi) ** 2)), 0.5, np.pi),
        (lambda x: np.maximum(0, 0.5 - abs(x - np.pi)), 0.5, np.pi),
        (lambda x: np.where(x < np.pi, x / 10, 0), np.pi / 10, np.pi),
        (lambda x: 0.5 if np.e < x < np.pi else 0, 0.5, np.pi),
        (lambda x: -0.01 * x, 0, 0),
    ],
    ids=["smooth", "sharp", "ramp and drop", "flat", "inlet"],
)
def test_a_crest_between_stations_sets_the_head(bed, top, control):
    flow = exact.steady_flow(bed, 1, 0, [0, 25])
    assert flow.B == pytest.approx(G * (top + 1.5 * swlib.critical_depth(1)), abs=1e-11)
    assert flow.regime == "transcritical" and flow.controls == pytest.approx([control], abs=1e-6)


@pytest.mark.parametrize("H0", [0.9, 1.1, 1.162])
def test_a_weir_is_critical_along_its_crest_and_holds_the_jump_at_its_drop(H0):
    flow = exact.steady_flow(weir, 1, H0, X)
    assert flow.h[flow.z > 0] == pytest.approx(swlib.critical_depth(1), rel=1e-7)
    assert flow.h[X >= 13] == pytest.approx(H0, rel=1e-13)
    assert flow.controls + flow.jumps == pytest.approx([13, 13], abs=1e-11)


def test_a_second_crest_controls_the_reach_before_it():
    flow = exact.steady_flow(two_crests, 1.53, 0.66, X)
    least = 1.5 * swlib.critical_depth(1.53)
    assert flow.controls == pytest.approx([7, 16], abs=1e-6)
    assert flow.regime == "jump" and flow.jumps == (flow.jump,) and 7 < flow.jump < 9
    assert head(flow) == pytest.approx(least + np.where(X < flow.jump, 0.2, 0.15), rel=1e-13)
    assert flow.h[120] == pytest.approx(0.95, abs=0.005)


def test_equal_crests_have_no_jump_between_them():
    flow = exact.steady_flow(lambda x: 0.2 * np.sin(x) ** 2 * (x < 7 * np.pi), 1, 0, X)
    assert flow.jumps == () and flow.controls == pytest.approx([6.5 * np.pi], abs=1e-6)
    assert flow.h[X < 20].min() >= swlib.critical_depth(1)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("seed", range(8))
def test_a_cascade_loses_head_only_in_jumps_that_conserve_momentum(seed, way):
    random = np.random.default_rng(seed)
    size, phase = random.uniform(0.05, 0.2, 3), random.uniform(0, 6, 3)
    q, H0 = way * random.uniform(0.1, 0.5), random.uniform(0, 0.7)

    def bed(x):
        return sum(size[k] * np.sin((k + 1) * x + phase[k]) for k in range(3)) - 0.03 * way * x

    flow = exact.steady_flow(bed, q, H0, np.linspace(0, 25, 2001))
    assert len(flow.jumps) >= 3
    drops = np.flatnonzero(np.abs(np.diff(head(flow))) > 1e-12)
    assert drops.tolist() == sorted(np.searchsorted(flow.x, flow.jumps) - 1)
    assert np.all(way * np.diff(head(flow))[drops] < 0)

    def depths(x):
        return exact.steady_flow(bed, q, H0, x, domain=(0, 25)).h

    before, after = (depths(np.add(flow.jumps, side * way * 1e-8)) for side in (-1, 1))
    assert np.all(before < after)
    assert momentum(before, q) == pytest.approx(momentum(after, q), rel=1e-6)
    assert depths(flow.controls) == pytest.approx(swlib.critical_depth(q), rel=1e-6)


def test_values_of_a_bed_are_joined_by_straight_lines():
    x, z = np.array([0, 5, 7, 11, 14, 18, 25]), np.array([0, 0, 0.4, 0, 0.3, 0, 0])
    values, lines = (exact.steady_flow(b, 0.3, 0.5, x) for b in (z, lambda s: np.interp(s, x, z)))
    assert values.h == pytest.approx(lines.h) and values.controls == pytest.approx([7, 14])
    assert len(values.jumps) == 2 and values.jumps == pytest.approx(lines.jumps)


def test_a_fast_inflow_is_drowned_by_more_than_its_conjugate_depth():
    conjugate = 0.1 * (np.sqrt(1 + 8 / (G * 0.2**3)) - 1)
    free, drowned = (
        exact.steady_flow(0, 1, conjugate + d, X, inflow_depth=0.2) for d in (-1e-9, 1e-9)
    )
    assert (free.regime, drowned.regime) == ("supercritical", "subcritical")
    assert free.h == pytest.approx(0.2) and drowned.h == pytest.approx(conjugate)
    assert free.B == pytest.approx(G * 0.2 + 12.5)


def test_points_may_be_single_unordered_or_outside_the_domain():
    whole = exact.steady_flow(cases.bump_bed, 0.18, 0.33, X).h
    for index in (110, [200, 3, 110], [[0, 100], [115, 250]]):
        some = exact.steady_flow(cases.bump_bed, 0.18, 0.33, X[index], domain=(5, 15))
        assert some.h == pytest.approx(whole[index], rel=1e-7)
    assert exact.steady_flow(cases.bump_bed, 1, 2, 10).h == pytest.approx([2])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"manning": -0.01}, "manning must be at least 0"),
        ({"manning": lambda x: 0.2 - x}, "manning must be at least 0"),
        ({"manning": [0.01, 0.02]}, "manning must be a number, a function, or one value"),
        ({"bed": X, "x": X[::-1]}, "bed must be .* increasing x"),
        ({"inflow_depth": 1}, "inflow_depth must be at most the critical depth"),
        ({"inflow_depth": 0}, "inflow_depth must be greater than 0"),
        ({"domain": (0, 1, 2)}, "domain must be"),
        ({"domain": (0, 5), "manning": 0.01}, "x must lie within domain"),
        ({"x": []}, "x is empty"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(ValueError, match=message):
        exact.steady_flow(**{"bed": 0, "q0": 1, "H0": 1, "x": X} | changes)
