"""Two measures of how far a pair of neighbouring cells is from a steady flow."""

from math import sqrt

from . import formula
from .equations import froude_squared

NEAR_CRITICAL = 1e-3


@formula
def detector(dq: float, d_head: float, resolution: float, order: int) -> float:
    """The paper's θ: 0 on a steady flow and close to 1 elsewhere.

    dq and d_head are the jumps of q and of Bernoulli's B, and `resolution` is C/Δx.
    """
    power = resolution * resolution * (resolution if order == 3 else 1.0)
    weight = min(sqrt(dq * dq + d_head * d_head) * power, 1e300)
    return weight / (weight + 1)


@formula
def depth_deviation(h_l: float, h_r: float, q: float, dz: float, g: float) -> float:
    """The part of Δh that a steady flow over the step dz does not explain."""
    if dz == 0:
        return h_r - h_l
    F = 1 - froude_squared(h_l, h_r, q, g)
    return h_r - h_l + dz / F if abs(F) >= NEAR_CRITICAL else 0.0
