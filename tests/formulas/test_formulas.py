"""Point-wise formulas against mathematics."""

from itertools import product
from math import sqrt

import mpmath as mp
import numpy as np
import pytest

import swlib
from swlib.formulas.guard import is_admissible, is_calm
from swlib.formulas.limiters import mc, minmod, third_order
from swlib.formulas.steadiness import detector


@mp.workdps(400)
def printed_H(*arguments):
    h_l, h_r, q, dz, g = map(mp.mpf, arguments)
    dh, F = h_r - h_l, 1 - q**2 * (h_l + h_r) / (2 * g * h_l**2 * h_r**2)
    E = dh + F / 4 * mp.sign(dz) * mp.sqrt(abs(dh) ** 3 / abs(dz))
    return float((E - mp.sign(F * dz) * mp.sqrt(E**2 + mp.sqrt(abs(dz * dh**3)))) / 4)


def test_H_matches_high_precision_over_many_magnitudes():
    random = np.random.default_rng(0)
    for _ in range(4000):
        h_l, q, dz, g = 10 ** random.uniform([-14, -16, -18, -1], [4, 4, 3, 2])
        h_r = h_l * (1 + 10 ** random.uniform(-13, 8)) ** random.choice([-1, 1])
        point = h_l, h_r, q * random.choice([-1, 1]), dz * random.choice([-1, 1]), g
        assert swlib.H(*point) == pytest.approx(printed_H(*point), rel=1e-13, abs=0)


def test_H_special_values():
    assert swlib.H(1, 1.5, 1, 0) == swlib.H(1, 1, 1, 0.3) == swlib.H(0, 0, 0, 0.3) == 0
    assert swlib.H(0.4, 0, 0, 1) == -0.2
    assert swlib.H(0, 0.4, 0, -1) == 0.2


@pytest.mark.parametrize("flux", [swlib.hll, swlib.rusanov])
def test_fluxes_are_consistent_and_mirror(flux):
    for h, q, g in product((0.1, 2.0), (-3.0, 0.0, 0.5), (1.0, 9.81)):
        assert flux(h, q, h, q, g) == pytest.approx((q, q * q / h + g * h * h / 2))
        mass, momentum = flux(h, q, 1.0, 0.3, g)
        assert flux(1.0, -0.3, h, -q, g) == (-mass, momentum)
    assert flux(0, 0, 0, 0) == (0, 0)


def test_flux_values():
    assert swlib.hll(1, 10, 0.5, 6, 1) == pytest.approx((10, 100.5))  # upwind
    assert swlib.hll(4, 0, 1, 0, 1) == pytest.approx((3, 4.25))  # speeds -2 and 2
    assert swlib.rusanov(4, 4, 1, 0, 1) == pytest.approx((2 + 4.5, 6.25 + 6))  # speed 3


def test_limiters():
    pairs = (1, 2), (1, 9), (-4, -3), (1, -1), (0, 5)
    assert [minmod(*pair) for pair in pairs] == [1, 1, -3, 0, 0]
    assert [mc(*pair) for pair in pairs] == [1.5, 2, -3.5, 0, 0]
    assert third_order(1, 2) == pytest.approx(5 / 3)
    assert third_order(0, 5) == third_order(5, 0) == 0  # beside a jump
    assert third_order(0, 3, threshold=4) == pytest.approx(2)  # unless it is small


def test_detector_is_the_papers_formula():
    for order in (2, 3):
        epsilon, dx, C = sqrt(0.3**2 + 0.4**2), 0.1, 0.2
        assert detector(0.3, 0.4, C / dx, order) == pytest.approx(
            epsilon / (epsilon + (dx / C) ** order)
        )
        assert detector(0, 0, 1e9, order) == detector(1, 1, 0, order) == 0


def test_calm_is_a_change_of_velocity_below_half_a_wave_speed():
    random = np.random.default_rng(0)
    for _ in range(4000):
        h_old, g = 10 ** random.uniform([-40, -1], [6, 3])
        h, c = h_old * 10 ** random.uniform(-3, 3), sqrt(g * h_old)
        u, change = c * random.uniform([-20, -1.5], [20, 1.5])
        calm = is_calm(h_old, h_old * u, h, h * (u + change), g, 1e-60)
        assert calm == (abs(change) < c / 2)
        assert not calm or is_admissible(h, h * (u + change), u - c, u + c, 1e-60)
    for h, q in ((-1e-30, 0.0), (np.nan, 0.0), (1.0, np.nan), (1.0, np.inf), (np.inf, 0.0)):
        assert not is_calm(1.0, 0.0, h, q, 9.81, 1e-16)
    assert not is_calm(0.0, 0.0, 0.1, 0.0, 9.81, 1e-16)  # a cell that has just got wet
