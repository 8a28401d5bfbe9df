"""The flux through each face, from the lifted water on its two sides (chapter 02)."""

from ..formulas import formula, keep_if, select
from ..formulas.fluxes import Flux
from .run import Sweep
from .tile import Tile, faces

TRACE = 1e-100  # stands for a depth of 0 in a flux, which may then divide by h


def flux_sweep(flux: Flux) -> Sweep:
    """Apply any consistent flux."""

    def sweep(tile: Tile) -> None:
        g = tile.g
        for i in faces(tile):
            result = flux(tile.h_l[i], tile.q_l[i], tile.h_r[i], tile.q_r[i], g)
            tile.mass[i], tile.momentum[i] = result[0], result[1]

    return sweep


@formula
def apply_flux(tile: Tile, sweep: Sweep) -> None:
    """Call the flux sweep, seeing to it that a dry side holds still and gives no water."""
    dry, shores = tile.dry, 0
    for i in faces(tile):
        shores += not ((tile.h_l[i] > dry) & (tile.h_r[i] > dry))
    if shores:
        for i in faces(tile):
            wet_l, wet_r = tile.h_l[i] > dry, tile.h_r[i] > dry
            tile.h_l[i] = keep_if(wet_l, tile.h_l[i], TRACE)
            tile.h_r[i] = keep_if(wet_r, tile.h_r[i], TRACE)
            tile.q_l[i] = keep_if(wet_l, tile.q_l[i], 0.0)
            tile.q_r[i] = keep_if(wet_r, tile.q_r[i], 0.0)
    sweep(tile)
    if shores:
        for i in faces(tile):
            giver = select(tile.mass[i] > 0, tile.h_l[i], tile.h_r[i])
            tile.mass[i] = keep_if(giver > dry, tile.mass[i], 0.0)
