"""Compiling the solver in a kernel, and telling the student why they wait."""

from IPython.display import display

from .. import cases, solve
from ..compiling import engine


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
