"""The Bernoulli scheme (chapter 10), whose choked flows have the right head."""

from ...formulas import formula, inlined, select
from ...formulas.bernoulli import (
    bernoulli_push,
    bernoulli_state,
    deep_root,
    energy_left,
    own_branch,
)
from ...formulas.guard import SHORE
from ...formulas.limiters import Limiter
from ...formulas.reconstructions import hydrostatic_state
from ..run import Sweep
from ..tile import Tile, faces, sloping_faces
from .deviation import tilt_cells
from .edges import constant_edges, copy_means
from .lifting import replace_lower_side, sides


@formula
def guarded(
    h: float, q: float, top: tuple[float, float], rise: float, trusted: bool, dry: float
) -> tuple[float, float]:
    """`top`, the lift of h and q, unless the guard objects or the water is a trace on a shore."""
    trusted &= (h > SHORE * dry) & (top[0] > SHORE * dry)
    safe = hydrostatic_state(h, q, rise)
    return select(trusted, top[0], safe[0]), select(trusted, top[1], safe[1])


@formula
def has_sill(tile: Tile, i: int) -> bool:
    """Does a crest at face i stand above both of its beds?"""
    return bool(tile.sill[i] > 0.5 * abs(tile.step[i]))


@formula
def plain_step(tile: Tile, i: int) -> float:
    """ΔZ at face i, or 0 if it has a sill."""
    return select(has_sill(tile, i), 0.0, tile.step[i])


@inlined
def lift_faces(tile: Tile, beyond: int) -> None:
    """Lift the lower side of each face onto the higher bed, or both sides onto a sill."""
    g, dry, sills = tile.g, tile.dry, 0
    # This is `bernoulli_state` in three short loops, which the processor does sooner than one.
    for i in sloping_faces(tile, beyond):
        h, q, _ = sides(tile, i, tile.step[i])
        tile.energy[i], tile.q_low[i] = energy_left(h, q, abs(tile.step[i]), g), q
        sills += has_sill(tile, i)
    for i in sloping_faces(tile, beyond):
        tile.deep[i] = deep_root(tile.energy[i], tile.q_low[i], g)
    for i in sloping_faces(tile, beyond):
        dz = plain_step(tile, i)
        h, q, _ = sides(tile, i, dz)
        top = own_branch(h, q, tile.energy[i], tile.deep[i], g)
        h_top, q_top = guarded(h, q, top, abs(dz), tile.trusted[i] > 0, dry)
        replace_lower_side(tile, i, dz, h_top, q_top, bernoulli_push(h, q, h_top, q_top, g))
    for i in sloping_faces(tile, beyond):
        if not sills:
            break
        if has_sill(tile, i):
            sill, half = tile.sill[i], 0.5 * tile.step[i]
            left = onto_sill(tile, i, tile.h_l[i], tile.q_l[i], sill + half)
            right = onto_sill(tile, i, tile.h_r[i], tile.q_r[i], sill - half)
            tile.h_l[i], tile.q_l[i], tile.push_l[i] = left
            tile.h_r[i], tile.q_r[i], tile.push_r[i] = right[0], right[1], -right[2]
            sills -= 1


@formula
def onto_sill(tile: Tile, i: int, h: float, q: float, rise: float) -> tuple[float, float, float]:
    """One side of face i, lifted by `rise`: its depth, its discharge and the push on it."""
    top = bernoulli_state(h, q, rise, tile.g)
    h_top, q_top = guarded(h, q, top, rise, tile.trusted[i] > 0, tile.dry)
    return h_top, q_top, bernoulli_push(h, q, h_top, q_top, tile.g)


def lift(tile: Tile) -> None:
    """Lift the edges, for the flux."""
    lift_faces(tile, 0)


@inlined
def lifted_differences(tile: Tile) -> None:
    """Lift the cell means, and find what then differs across each face."""
    copy_means(tile, 1)
    lift_faces(tile, 1)
    for i in faces(tile, 1):
        tile.delta_h[i], tile.delta_q[i] = tile.h_r[i] - tile.h_l[i], tile.q_r[i] - tile.q_l[i]


def edges(order: int, limiter: Limiter) -> Sweep:
    """Constants at order 1. At order 2, limit those differences."""

    def sweep(tile: Tile) -> None:
        lifted_differences(tile)
        tilt_cells(tile, limiter)

    return constant_edges if order == 1 else sweep
