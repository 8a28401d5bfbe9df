"""The main explorer: still water over the bump, set in motion by an inflow."""

from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from .. import BlowUp, Solution, cases, critical_depth, diagnostics, exact, solve
from ..solver.arguments import Array, choice
from ..solver.schemes import SCHEMES
from . import plots
from .controls import menu, scrubber, slider
from .explorer import Explorer, progress

TIMES = 500 * np.linspace(0, 1, 61) ** 2  # close together at first, when much happens
SETTLED = 1e-12
CFL = 0.8  # longer steps than the usual 0.5, for a quicker answer
PRESETS = {
    "subcritical": {"q0": 4.42, "H0": 2.0},
    "transcritical": {"q0": 1.53, "H0": 0.66},
    "hydraulic jump": {"q0": 0.18, "H0": 0.33},
}
REGIMES = {
    "rest": "At rest: no water enters.",
    "subcritical": "Subcritical: the surface dips over the bump.",
    "transcritical": "Transcritical: critical on the crest, supercritical behind it.",
    "jump": "Transcritical with a hydraulic jump. B really drops there, so e_B cannot reach 0.",
}
_X = np.linspace(0, 25, 501)


class _History(NamedTuple):
    states: tuple[Solution, ...]  # one for each of TIMES, until the run stops
    e_B: Array
    highest: float
    failure: str


@lru_cache(maxsize=24)
def _history(q0: float, H0: float, cells: int, scheme: str, order: int) -> _History:
    problem, failure = cases.bump(q0, H0, TIMES[-1]), ""
    try:
        last = solve(
            problem,
            cells,
            scheme=scheme,
            order=order,
            cfl=CFL,
            snapshots=TIMES,
            steady=SETTLED,
            progress=progress,
        )
    except BlowUp as error:
        last, failure = error.last, str(error).partition(" The last good")[0]
    states = (*last.snapshots, last)[: len(TIMES)]
    highest = max(s.surface.max() for s in states)
    return _History(states, np.array([diagnostics.e_B(s) for s in states]), highest, failure)


@lru_cache(maxsize=24)
def _exact(q0: float, H0: float) -> exact.SteadyFlow:
    return exact.steady_flow(cases.bump_bed, q0, H0, _X)


def _ceiling(value: float, *limits: float) -> float:
    """The first of a few round limits that holds `value`, so that axes seldom change."""
    return next((limit for limit in limits if limit >= value), limits[-1])


def _remarks(q0: float, H0: float, flow: exact.SteadyFlow, last: Solution) -> list[str]:
    """What a student should know about this setting."""
    remarks = [REGIMES[flow.regime]]
    if H0 < flow.z.max():
        remarks.append("The crest starts dry.")
    if H0 < critical_depth(q0):
        remarks.append(
            "H0 is below the critical depth. The inflow would be supercritical, so it enters at "
            "the critical depth, and the outlet is a free overfall."
        )
    excess = diagnostics.head(last)[0] / flow.B - 1
    if diagnostics.e_B(last) < 1e-6 and abs(excess) > 0.005:
        remarks.append(f"Steady but wrong: B is off by {excess:+.1%}. Try more cells.")
    if flow.regime == "jump" and diagnostics.froude(last)[-1] > 1:
        remarks.append("The first surge swept the jump out, and a fast outflow ignores H0.")
    if not last.steady and last.t == TIMES[-1] and flow.regime != "jump":
        remarks.append(f"Not settled to round-off by t = {last.t:g} s.")
    return remarks


def _draw(
    water: Axes,
    discharge: Axes,
    imbalance: Axes,
    *,
    q0: float,
    H0: float,
    order: int,
    cells: int,
    scheme: str,
    frame: int,
) -> str:
    q0, H0, order = round(q0, 6), round(H0, 6), 2 if scheme == "deviation" else order
    chosen = scheme, order
    if scheme == "hydrostatic":
        other = "hydrodynamic", order
        slow, quick = other, chosen
    else:
        other = "hydrostatic", 1
        slow, quick = chosen, other
    with ThreadPoolExecutor(1) as pool:  # the solver releases the GIL, so two cores can share
        beside = pool.submit(copy_context().run, lambda: _history(q0, H0, cells, *quick))
        runs = {slow: _history(q0, H0, cells, *slow), quick: beside.result()}
    flow, mine = _exact(q0, H0), runs[chosen]

    now = {key: run.states[min(frame, len(run.states) - 1)] for key, run in runs.items()}
    top = _ceiling(max(1.15 * np.max(flow.h + flow.z), mine.highest), 0.5, 1, 1.5, 2.5, 3.5, 5)
    reach = _ceiling(max(np.abs(s.q - q0).max() for s in now.values()), 0.02, 0.1, 0.5, 2.5, 7)
    if imbalance.get_yscale() != "log":
        discharge.set(xlabel="x (m)", ylabel="discharge q − q0 (m²/s)")
        imbalance.set(yscale="log", xlabel="time (s)", ylabel="imbalance e_B (m²/s²)")
        imbalance.set_yticks([1e-15, 1e-10, 1e-5, 1], ["1e-15", "1e-10", "1e-5", "1"])
        imbalance.yaxis.set_minor_locator(NullLocator())
    # Limits that are set before plotting spare Matplotlib the work of choosing its own.
    water.set(xlim=(0, 25), ylim=(-0.04 * top, top))
    discharge.set(xlim=(0, 25), ylim=(-reach, reach))
    imbalance.set(xlim=(0, 505), ylim=(1e-16, 1e2))

    for name, p in (other, chosen):  # the chosen scheme last, and so on top
        run, s = runs[name, p], now[name, p]
        style = ("-", plots.BLUE) if run is mine else ("--", plots.ORANGE)
        discharge.plot(s.x, s.q - q0, style[0], color=style[1], label=f"{name} {p}")
        times, e_B = [state.t for state in run.states[1:]], np.maximum(run.e_B[1:], 2e-16)
        if run.states[-1].steady:  # the run stopped early: carry its last value on
            times, e_B = [*times, TIMES[-1]], np.append(e_B, e_B[-1])
        imbalance.plot(times, e_B, style[0], color=style[1], label=f"{name} {p}")
    plots.channel(water, s.x, s.z, s.h, label=f"{scheme} {order}")
    water.set_xlim(0, 25)
    water.plot(_X, flow.h + flow.z, "--", color="k", lw=1, label="exact steady flow")
    water.plot(_X, flow.z + critical_depth(q0), ":", color=plots.GREEN, label="critical depth")
    discharge.plot([0, 25], [0, 0], "-", color="k", lw=0.6)
    imbalance.plot([TIMES[frame]] * 2, [1e-16, 1e2], "-", color=plots.GREY, lw=1)

    miss = diagnostics.error(s.h, np.interp(s.x, _X, flow.h), 1, relative=True)
    figures = (
        f"t = {s.t:.1f} s{' (settled)' if s.steady else ''}: e_q = {diagnostics.e_q(s):.1e}, "
        f"e_B = {diagnostics.e_B(s):.1e}, depth {miss:.2%} from the exact steady flow."
    )
    return " ".join([figures, *_remarks(q0, H0, flow, mine.states[-1]), mine.failure]).strip()


def bump_explorer(
    q0: float = 4.42, H0: float = 2.0, order: int = 1, cells: int = 75, scheme: str = "hydrodynamic"
) -> Explorer:
    """The flow over the bump, starting from these values of its controls."""
    return Explorer(
        _draw,
        "Explorer: the water over the bump (top), its discharge (left), and its imbalance e_B "
        "against time (right), where the grey line marks the time shown.",
        panels="AA;BC",
        presets=PRESETS,
        q0=slider("q0 (m²/s)", q0, 0, 6, 0.01),
        H0=slider("H0 (m)", H0, 0.05, 3, 0.01),
        order=slider("order", order, 1, 3),
        cells=slider("cells", cells, 20, 400, 5),
        scheme=menu("scheme", SCHEMES, choice("scheme", scheme, SCHEMES)),
        frame=scrubber(len(TIMES)),
    )
