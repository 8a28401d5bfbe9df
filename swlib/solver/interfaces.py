"""The other three sweeps: lift both sides of a face onto one bed, the source, the flux."""

from collections.abc import Callable

from ..formulas import formula, keep_if, select
from ..formulas.guard import is_trusted, upwinded
from ..formulas.reconstructions import (
    hydrodynamic_depth,
    hydrodynamic_source,
    hydrostatic_source,
    hydrostatic_state,
)
from .compilation import part
from .tile import Sweep, Tile

Flux = Callable[[float, float, float, float, float], tuple[float, float]]
HFunction = Callable[[float, float, float, float, float], float]

TRACE = 1e-100  # stands for a depth of 0 in a flux, which may then divide by h


@formula
def _jump(t: Tile, i: int) -> float:
    """The bed's jump between the two edges that meet at face i."""
    return t.step[i] + (t.z_r[i] - t.z_l[i])


@formula
def _sides(t: Tile, i: int, dz: float) -> tuple[float, float, float]:
    """h and q on the lower side of face i, and h on the higher."""
    h_l, q_l, h_r, q_r = t.h_l[i], t.q_l[i], t.h_r[i], t.q_r[i]
    return select(dz > 0, h_l, h_r), select(dz > 0, q_l, q_r), select(dz > 0, h_r, h_l)


@formula
def _replace_lower_side(t: Tile, i: int, dz: float, h: float, q: float, push: float) -> None:
    """Store a lifted state, and the step's push (positive towards the higher side)."""
    up, down = dz > 0, dz < 0
    h_l, q_l, h_r, q_r = t.h_l[i], t.q_l[i], t.h_r[i], t.q_r[i]
    t.h_l[i], t.h_r[i] = keep_if(not up, h_l, h), keep_if(not down, h_r, h)
    t.q_l[i], t.q_r[i] = keep_if(not up, q_l, q), keep_if(not down, q_r, q)
    t.push_l[i], t.push_r[i] = select(up, push, 0.0), select(down, -push, 0.0)
    t.z_l[i] += max(dz, 0.0)
    t.z_r[i] += max(-dz, 0.0)


def naive_lift(t: Tile) -> None:
    """Lift nothing, and share each jump of the bed between its two cells."""
    for i in range(t.first, t.last):
        half = -0.5 * t.g * _jump(t, i)
        t.push_l[i], t.push_r[i] = half * t.h_l[i], half * t.h_r[i]


def hydrostatic_lift(t: Tile) -> None:
    """The hydrostatic reconstruction."""
    g = t.g
    for i in range(t.first, t.last):
        dz = _jump(t, i)
        h, q, _ = _sides(t, i, dz)
        lifted, discharge = hydrostatic_state(h, q, abs(dz))
        _replace_lower_side(t, i, dz, lifted, discharge, hydrostatic_source(h, lifted, g))


def hydrodynamic_lift(H: HFunction, balanced_push: bool = False) -> Sweep:
    """The hydrodynamic reconstruction where the guard trusts it, the hydrostatic elsewhere.

    The higher side is already on the interface's bed, so H is needed for the lower only.
    The push is the trapezoidal rule, or with `balanced_push` the paper's source formula.
    """

    def sweep(t: Tile) -> None:
        g, dry, unguarded = t.g, t.dry, not t.guard
        for i in range(t.first, t.last):
            dz = _jump(t, i)
            rise = abs(dz)
            h, q, h_top = _sides(t, i, dz)
            printed = H(h, h_top, q, rise, g)
            stable = upwinded(printed, h, h_top, select(dz > 0, q, -q), rise, g)
            lifted = hydrodynamic_depth(h, h_top, q, rise, select(unguarded, printed, stable), g)
            if balanced_push:
                push = hydrodynamic_source(h, lifted, rise, H(h, lifted, q, rise, g), g)
            else:
                push = -0.5 * g * (h + lifted) * rise
            trusted = (t.trusted[i] > 0) & is_trusted(lifted, h_top, dry) | unguarded
            if not trusted:
                lifted, q = hydrostatic_state(h, q, rise)
                push = hydrostatic_source(h, lifted, g)
            t.trusted[i] = 1.0 if trusted else 0.0
            _replace_lower_side(t, i, dz, lifted, q, push)

    return sweep


def summed_source(t: Tile) -> None:
    """The source inside each cell, plus the pushes at its two faces."""
    for west in range(t.first, t.last - 1):
        t.source[west + 1] += t.push_r[west] + t.push_l[west + 1]


def blended_source(H: HFunction) -> Sweep:
    """The paper's source where θ = 0, and the summed one where θ = 1 or the guard acts."""

    def sweep(t: Tile) -> None:
        g = t.g
        for west in range(t.first, t.last - 1):
            i = west + 1
            h_w, h_e, dz = t.h_r[west], t.h_l[i], t.z_l[i] - t.z_r[west]
            balanced = hydrodynamic_source(h_w, h_e, dz, H(h_w, h_e, t.q[i], dz, g), g)
            summed = t.source[i] + (t.push_r[west] + t.push_l[i])
            blend = balanced + 0.5 * (t.theta[west] + t.theta[i]) * (summed - balanced)
            t.source[i] = blend if t.trusted[west] * t.trusted[i] > 0 else summed

    return sweep


def fluxes(flux: Flux) -> Sweep:
    """Apply any consistent flux to the lifted states."""

    def sweep(t: Tile) -> None:
        g = t.g
        for i in range(1, t.n + 2):
            result = flux(t.h_l[i], t.q_l[i], t.h_r[i], t.q_r[i], g)
            t.mass[i], t.momentum[i] = result[0], result[1]

    return sweep


@part
def is_wet(t: Tile) -> bool:
    """Is there water on both sides of every face?"""
    dry, count = t.dry, 0
    for i in range(1, t.n + 2):
        count += (t.h_l[i] > dry) & (t.h_r[i] > dry)
    return count == t.n + 1


@part
def shore_fluxes(t: Tile, flux: Sweep) -> None:
    """The flux sweep of a tile with dry sides, which hold still and give no water."""
    dry = t.dry
    for i in range(1, t.n + 2):
        h_l, q_l, h_r, q_r = t.h_l[i], t.q_l[i], t.h_r[i], t.q_r[i]
        t.h_l[i], t.q_l[i] = keep_if(h_l > dry, h_l, TRACE), keep_if(h_l > dry, q_l, 0.0)
        t.h_r[i], t.q_r[i] = keep_if(h_r > dry, h_r, TRACE), keep_if(h_r > dry, q_r, 0.0)
    flux(t)
    for i in range(1, t.n + 2):
        giver = select(t.mass[i] > 0, t.h_l[i], t.h_r[i])
        t.mass[i] = keep_if(giver > dry, t.mass[i], 0.0)
