"""Making a shown figure pyplot's current one, so that `plt.title` and `plt.savefig` act on it."""

from typing import Any

from matplotlib import pyplot as plt
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .figures import captioned, our_settings, png

_recent: list[Figure] = []  # the newest of pyplot's figures, and the last one before it with axes
_lent: dict[int, Any] = {}  # the figure of ours that pyplot was given last, by its number there


def note(figure: Any) -> None:
    """Pyplot calls this with each new figure, which may take the number of a closed one."""
    _lent.pop(figure.canvas.manager.num, None)
    _recent[:] = [*[old for old in _recent if old.axes][-1:], figure]


def latest() -> Figure | None:
    """The current figure, or else the last one that was made. Empty ones do not count."""
    figures = [*_recent, *([plt.gcf()] if plt.get_fignums() else [])]
    return next((figure for figure in reversed(figures) if figure.axes), None)


def _open() -> list[Any]:
    return [figure for number, figure in _lent.items() if plt.fignum_exists(number)]


def show(figure: Any, caption: str) -> None:
    """Show the figure now. If the rest of the cell changes it, replace the picture."""
    for earlier in _open():  # or a loop would keep them all
        earlier._ipython_display_()
        plt.close(earlier)
    _lent.clear()

    def picture() -> bytes:
        if not isinstance(figure.canvas, FigureCanvasAgg):  # pyplot takes it away on closing
            FigureCanvasAgg(figure)
        with our_settings():
            figure.canvas.draw()
        return png(figure)

    def display() -> None:  # which pyplot asks for at `plt.show()`, and at the end of the cell
        if figure not in _open():
            captioned(picture(), caption, figure.get_figwidth())
        elif changes:
            replace(picture())
            changes.clear()

    def ready_made(**_: object) -> Any:
        return figure

    replace = captioned(picture(), caption, figure.get_figwidth())
    if (hook := f"{__name__}:note") not in plt.rcParams["figure.hooks"]:
        plt.rcParams["figure.hooks"] = [*plt.rcParams["figure.hooks"], hook]
    plt.figure(FigureClass=ready_made)  # type: ignore[arg-type]
    _lent[figure.number] = figure
    changes: set[bool] = set()
    figure.stale_callback, figure._ipython_display_ = lambda *_: changes.add(True), display
