"""The workbook's look: figures with captions, a channel in profile, curves side by side."""

import struct
from collections.abc import Mapping
from math import ceil
from threading import RLock
from typing import Any, cast

import numpy as np
from cycler import cycler
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from zlib_ng import zlib_ng as zlib

from ..solver.solution import Solution

# Okabe and Ito's colours, which the colour-blind can tell apart. Dashes differ too.
BLUE, ORANGE, GREEN, PURPLE = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
WATER, BED, GREY = "#CFE6F5", "#B9AE9C", "#666666"
_CYCLE = cycler(color=[BLUE, ORANGE, GREEN, PURPLE], linestyle=["-", "--", "-.", ":"])

DRAWING = RLock()  # Matplotlib is not thread-safe, and explorers draw in the background


def panels(count: int = 1, height: float = 3.0) -> list[Axes]:
    """A new figure with `count` panels side by side."""
    figure = Figure(figsize=(8.6, height), dpi=100, layout="constrained")
    FigureCanvasAgg(figure)
    return [styled(figure.add_subplot(1, count, k + 1)) for k in range(count)]


def styled(ax: Axes) -> Axes:
    """Give `ax` the workbook's colours and frame, and start its colours afresh."""
    ax.set_prop_cycle(_CYCLE)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def legend(ax: Axes) -> None:
    """Name the labelled curves above the panel, where the legend hides none of them."""
    if labels := ax.get_legend_handles_labels()[1]:
        letters = sum(len(label) + 6 for label in labels)  # a figure is about 150 letters wide
        rows = ceil(letters / (150 * ax.get_position().width))
        style: dict[str, Any] = {
            "frameon": False,
            "fontsize": 9,
            "borderaxespad": 0.1,
            "columnspacing": 1.2,
        }
        ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=ceil(len(labels) / rows), **style)


def png(figure: Figure, compression: int = 6) -> bytes:
    """What is now on the figure's canvas.

    Pillow tries five filters on every row, which triples the time and saves nothing on a plot.
    zlib-ng is three times as fast again as the standard library's zlib.
    """
    pixels = np.asarray(cast(FigureCanvasAgg, figure.canvas).buffer_rgba())
    height, width, _ = pixels.shape
    rows = np.pad(pixels.reshape(height, -1), ((0, 0), (1, 0)))  # a leading 0 means no filter
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0),  # 8-bit RGBA
        b"IDAT" + zlib.compress(rows.data, compression),
        b"IEND",
    )
    framed = (struct.pack(f">I{len(c)}sI", len(c) - 4, c, zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def captioned(picture: bytes, caption: str, **extra: Any) -> None:
    """Show a PNG with its caption, which is also its alternative text."""
    bundle = {"image/png": picture, "text/plain": caption, **extra}
    display(bundle, metadata={"image/png": {"alt": caption}}, raw=True)
    display({"text/markdown": f"*{caption}*", "text/plain": caption}, raw=True)


def show(ax: Axes, caption: str) -> None:
    """Add the legends to the figure that holds `ax`, and show it."""
    figure = cast(Figure, ax.figure)
    with DRAWING:
        for panel in figure.axes:
            legend(panel)
        figure.canvas.draw()
        captioned(png(figure), caption)


def channel(ax: Axes, x: ArrayLike, z: ArrayLike, h: ArrayLike = 0.0, label: str = "") -> None:
    """Draw the bed z with water of depth h on it."""
    x, z, h = np.broadcast_arrays(x, z, h)
    floor = z.min() - 0.06 * (np.max(z + h) - z.min())
    water = np.c_[np.r_[x, x[::-1]], np.r_[z + h, z[::-1]]]
    ground = np.c_[np.r_[x, x[-1], x[0]], np.r_[z, floor, floor]]
    ax.add_collection(PolyCollection([water, ground], facecolors=[WATER, BED], linewidths=0))
    wet = h > 1e-6 * h.max()
    ax.plot(x, np.where(wet, z + h, np.nan), "-", color=BLUE, label=label)
    ax.set(xlabel="x (m)", ylabel="height (m)", xlim=(x[0], x[-1]))


def compare(
    runs: Mapping[str, Solution],
    caption: str,
    reference: Any = None,
    name: str = "exact",
    xlim: tuple[float, float] | None = None,
) -> None:
    """Show the surface and discharge of several runs, over a reference with x, z, h and q."""
    left, right = panels(2)
    first = next(iter(runs.values()))
    start, end = xlim or first.problem.domain
    curves: list[tuple[Any, dict[str, Any]]] = [(s, {"label": label}) for label, s in runs.items()]
    if reference is not None:
        curves.append((reference, {"label": name, "color": "k", "ls": "-", "lw": 0.8}))
    for s, style in curves:
        seen = (start <= s.x) & (s.x <= end)
        left.plot(s.x[seen], (s.h + s.z)[seen], **style)
        right.plot(s.x[seen], s.q[seen], **style)[0].set_label("")
    low, high = left.get_ylim()  # show the bed only as far as the surface comes near it
    left.fill_between(first.x, min(low, first.z.min()), first.z, color=BED, lw=0)
    left.set(xlabel="x (m)", ylabel="surface h + Z (m)", xlim=(start, end), ylim=(low, high))
    right.set(xlabel="x (m)", ylabel="discharge q (m²/s)", xlim=(start, end))
    for ax in (left, right):
        ax.ticklabel_format(useOffset=False)
    show(left, caption)
