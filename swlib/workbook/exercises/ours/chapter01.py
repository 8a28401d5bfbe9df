"""Bernoulli's head, and the river along which it is constant."""

from typing import Any


def bernoulli_head(h: Any, q: Any, z: Any, g: Any) -> Any:
    """B, of numbers, arrays or symbols."""
    return q**2 / (2 * h**2) + g * (h + z)


def river_depth(z: Any, q0: float, H0: float, g: float) -> Any:
    """The subcritical depths over the bed z, whose last entry is at the outlet."""
    energy = bernoulli_head(H0, q0, z[-1], g) / g - z
    h = energy
    for _ in range(20):
        excess = h + q0**2 / (2 * g * h**2) - energy
        h = h - excess / (1 - q0**2 / (g * h**3))
    return h
