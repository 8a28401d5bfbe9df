"""Lifting a state onto a bed that is higher by `rise`, and the matching source terms.

Every source here is Δx times the source of the momentum equation.
"""

from . import formula
from .equations import froude_squared


@formula
def hydrostatic_state(h: float, q: float, rise: float) -> tuple[float, float]:
    """Keep the surface and the velocity (Audusse et al. 2004)."""
    lifted = max(0.0, h - rise)
    return lifted, q * (lifted / h) if h > 0 else 0.0


@formula
def hydrostatic_source(h_l: float, h_r: float, g: float) -> float:
    """The force of the bed that holds still water at these two depths."""
    return 0.5 * g * (h_r - h_l) * (h_r + h_l)


@formula
def hydrodynamic_depth(h: float, h_top: float, q: float, rise: float, H: float, g: float) -> float:
    """The paper's interface depth, given H(h, h_top, q, rise). It is h_top on a steady flow."""
    return max(0.0, h - rise + 2 * froude_squared(h, h_top, q, g) * H)


@formula
def hydrodynamic_source(h_l: float, h_r: float, dz: float, H: float, g: float) -> float:
    """The paper's source between two depths, given H(h_l, h_r, q, dz)."""
    total = h_l + h_r
    return g * (4 * H * H * H - 2 * (h_l * h_r) * dz) / total if total > 0 else 0.0


@formula
def interior_source(h: float, dh: float, z_west: float, z_east: float, g: float) -> float:
    """-g ∫ h dZ over a cell, exact when h and Z are parabolas.

    h is the mean depth and dh its change from edge to edge. The bed's two edge values
    are measured from its mean.
    """
    return -g * (h * (z_east - z_west) + 0.5 * dh * (z_east + z_west))
