"""For notebooks only: pictures, explorers, tables and exercise checks."""

from . import plots
from .exercises import check, checked, recall
from .explorers.bump import bump_explorer
from .explorers.controls import menu, scrubber, slider
from .explorers.explorer import Explorer, progress
from .startup import prepare
from .tables import table, tiny

__all__ = [
    "Explorer",
    "bump_explorer",
    "check",
    "checked",
    "menu",
    "plots",
    "prepare",
    "progress",
    "recall",
    "scrubber",
    "slider",
    "table",
    "tiny",
]
