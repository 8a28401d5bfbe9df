"""The function H of Berthon and Michel-Dansac (2024), section 4."""

from math import sqrt

from . import GRAVITY, formula
from .equations import froude_squared


@formula
def sign(x: float) -> float:
    """-1, 0 or 1."""
    return 1.0 if x > 0 else -1.0 if x < 0 else 0.0


@formula
def H(h_l: float, h_r: float, q: float, dz: float, g: float = GRAVITY) -> float:
    """Δh/2 if the two depths lie on one steady flow across the step dz, and 0 if dz = 0.

    H = (E - s √(E² + D))/4, where F = 1 - Fr², s = sgn(F) sgn(ΔZ), D = √(|ΔZ| |Δh|³)
    and E = Δh + F D/(4 ΔZ).
    """
    dh = h_r - h_l
    if (h_r == 0) & (h_l < dz) | (h_l == 0) & (h_r < -dz):
        return dh / 2  # the emerged-bed rule: water against a dry bank
    F = 1 - froude_squared(h_l, h_r, q, g)
    D = abs(dh) * sqrt(abs(dz * dh))
    if D == 0:
        return 0.0
    s = sign(F) * sign(dz)
    E = dh + F * D / (4 * dz)
    root = sqrt(E * E + D)
    if s * E > 0:  # E and s·root would cancel: multiply through by their sum
        return -s * D / (4 * (abs(E) + root))
    return (E - s * root) / 4
