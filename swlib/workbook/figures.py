"""Matplotlib figures that ignore the user's settings, and their way into a notebook."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import RLock
from typing import Any, TypeVar, cast

import matplotlib as mpl
import numpy as np
from cycler import cycler
from IPython import get_ipython
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

# Okabe and Ito's colours, which the colour-blind can tell apart. Dashes differ too.
BLUE, ORANGE, GREEN, PURPLE = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
CYCLE = cycler(color=[BLUE, ORANGE, GREEN, PURPLE], linestyle=["-", "--", "-.", ":"])

WIDTH = 8.6  # inches
SHOWN_DPI, DRAWN_DPI = 100, 200  # twice the pixels that are shown, for high-density screens

_DEFAULTS: Any = mpl.rcParamsDefault
_OURS = {
    key: _DEFAULTS[key]
    for key in _DEFAULTS
    if key not in ("backend", "interactive", "figure.hooks")
}
_lock = RLock()  # Matplotlib is not thread-safe, and explorers draw in the background
_inside = False
_Class = TypeVar("_Class", bound=type)


@contextmanager
def our_settings() -> Iterator[None]:
    """Put Matplotlib's defaults in place of any setting that the user has changed, for a moment."""
    global _inside
    settings: Any = mpl.rcParams
    with _lock:
        outer, _inside = _inside, True
        theirs = {} if outer else {k: settings[k] for k, v in _OURS.items() if settings[k] != v}
        try:
            settings.update({key: _OURS[key] for key in theirs})
            yield
        finally:
            settings.update(theirs)
            _inside = outer


def _shielded(cls: _Class) -> _Class:
    """Run the methods of `cls` under our settings.

    Matplotlib reads its settings in every call, and a notebook makes those calls itself, so no
    single `with` block of ours could hold them all.
    """
    for name, method in inspect.getmembers(cls, inspect.isfunction):
        draws = name in ("__init__", "get_tightbbox") or not name.startswith(("_", "get_"))
        if draws and not isinstance(inspect.getattr_static(cls, name), staticmethod):
            setattr(cls, name, our_settings()(method))
    return cls


@_shielded
class Panel(Axes):
    """Axes with the workbook's colours and frame."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.set_prop_cycle(CYCLE)
        self.spines[["top", "right"]].set_visible(False)


@_shielded
class Sheet(Figure):
    """A white figure as wide as a notebook's text."""

    def __init__(self, height: float, layout: Any = None) -> None:
        super().__init__(figsize=(WIDTH, height), dpi=DRAWN_DPI, layout=layout)
        FigureCanvasAgg(self)


def png(figure: Figure, quick: bool = False) -> bytes:
    """What is on the figure's canvas, in 256 colours, which takes a third of the space."""
    pixels = Image.fromarray(np.asarray(cast(FigureCanvasAgg, figure.canvas).buffer_rgba()))
    method = Image.Quantize.FASTOCTREE if quick else Image.Quantize.MAXCOVERAGE
    file = BytesIO()
    pixels.convert("RGB").quantize(256, method).save(file, "png", compress_level=2 if quick else 6)
    return file.getvalue()


def captioned(
    picture: bytes, caption: str, inches: float = WIDTH, **extra: Any
) -> Callable[[bytes], object]:
    """Show a PNG with its caption, which is its alternative text too. Return what replaces it."""
    if get_ipython() is None:  # a script has nowhere to show it, but plots.save still works
        print(caption)
        return lambda _: None
    about = {"alt": caption, "width": round(inches * SHOWN_DPI)}
    rest, options = (
        {"text/plain": caption, **extra},
        {"metadata": {"image/png": about}, "raw": True},
    )
    shown = display({"image/png": picture, **rest}, display_id=True, **options)
    display({"text/markdown": f"*{caption}*", "text/plain": caption}, raw=True)
    return lambda new: shown.update({"image/png": new, **rest}, **options)
