"""Named problems, which the lessons and the tests share."""

from .named import (
    bump,
    bump_bed,
    dam_break_dry,
    dam_break_wet,
    lake_emerged,
    lake_submerged,
    ritter,
    smooth,
    smooth_bed,
    stationary_contact,
    step,
    stoker,
    subcritical,
    supercritical_plane,
    thacker,
    transcritical,
    transcritical_shock,
)
from .small_waves import small_wave, small_wave_reference

__all__ = [
    "bump",
    "bump_bed",
    "dam_break_dry",
    "dam_break_wet",
    "lake_emerged",
    "lake_submerged",
    "ritter",
    "small_wave",
    "small_wave_reference",
    "smooth",
    "smooth_bed",
    "stationary_contact",
    "step",
    "stoker",
    "subcritical",
    "supercritical_plane",
    "thacker",
    "transcritical",
    "transcritical_shock",
]
