"""Compiling the solver in a kernel, and telling the student why they wait."""

import sys
from math import inf
from time import monotonic
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from .. import cases, solve
from ..compiling import engine

PATIENCE = 3.0  # seconds before a cell of the browser edition shows how far its run has come


def prepare() -> None:
    """Get the solver ready, showing a line for as long as it compiles."""
    # The line is an update of an empty output, so the cell's saved output never varies.
    line = display({"text/plain": ""}, raw=True, display_id=True)
    shown = ""

    def show(news: str) -> None:
        nonlocal shown
        if line and news != shown:
            shown = news
            line.update({"text/plain": news}, raw=True)

    with engine.watching(show, lambda: None):
        for scheme in ("hydrostatic", "hydrodynamic"):
            solve(cases.smooth(), 8, scheme=scheme)
    show("")


class _RunningLine:
    """A line under a slow cell, with the time that its run has reached. It goes with the cell."""

    def __init__(self, shell: Any) -> None:
        self.line: Any = None
        self.due = monotonic() + PATIENCE  # for the cell that is importing this
        shell.events.register("pre_run_cell", self.start)
        shell.events.register("post_run_cell", self.end)

    def start(self, _: object) -> None:
        self.due = monotonic() + PATIENCE

    def __call__(self, t: float) -> None:
        if monotonic() > self.due:
            self.due = monotonic() + 0.5
            self.line = self.line or display({"text/plain": ""}, raw=True, display_id=True)
            self.line.update({"text/plain": f"Running: t = {t:.4g} s"}, raw=True)

    def end(self, _: object) -> None:
        if self.line:
            self.line.update({"text/plain": ""}, raw=True)
        self.line, self.due = None, inf


if sys.platform == "emscripten" and get_ipython():  # there, a student's own formulas are slow
    engine.listeners.append(_RunningLine(get_ipython()))
