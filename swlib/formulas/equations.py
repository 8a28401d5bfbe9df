"""The shallow water equations for depth h and discharge q over a bed Z.

h_t + q_x = 0,    q_t + (q²/h + g h²/2)_x = -g h Z_x
"""

from math import sqrt

from . import GRAVITY, formula


@formula
def velocity(h: float, q: float) -> float:
    """u = q/h, and 0 on a dry bed."""
    return q / h if h > 0 else 0.0


@formula
def wave_speed(h: float, q: float, g: float = GRAVITY) -> float:
    """|u| + √(gh), the speed of the faster of the two waves."""
    return abs(velocity(h, q)) + sqrt(g * h)


@formula
def physical_flux(h: float, q: float, g: float = GRAVITY) -> tuple[float, float]:
    """The fluxes of mass and of momentum, F(W)."""
    return q, q * velocity(h, q) + 0.5 * g * h * h


@formula
def critical_depth(q: float, g: float = GRAVITY) -> float:
    """The depth at which the discharge q has Froude number 1."""
    return (q * q / g) ** (1 / 3)


@formula
def is_supercritical(h: float, q: float, g: float = GRAVITY) -> bool:
    """Is the Froude number above 1, in either direction?"""
    return q * q > g * h * h * h


@formula
def froude_squared(h_l: float, h_r: float, q: float, g: float = GRAVITY) -> float:
    """The paper's Fr² of two depths, and 0 if one is dry.

    Two states of one steady flow satisfy ΔZ = -Δh (1 - Fr²) exactly.
    """
    product = h_l * h_r
    denominator = 2 * g * product * product
    return q * q * (h_l + h_r) / denominator if denominator > 0 else 0.0
