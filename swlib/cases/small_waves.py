"""A small wave on any steady flow, and a reference for what it becomes."""

from dataclasses import replace
from math import ceil
from typing import Any

import numpy as np

from .. import exact
from ..diagnostics import error
from ..driver.solve import solve
from ..problem.arguments import Array, number, whole
from ..problem.ends import Inflow, Outflow, functions
from ..problem.problem import Problem
from ..problem.solution import Solution
from .named import subcritical

SETTLED = 1e-10  # the fastest change of h or q that counts as steady


def small_wave(
    cells: int,
    amplitude: float = 1e-4,
    *,
    on: Problem | Solution | None = None,
    centre: float | None = None,
    width: float | None = None,
    t_end: float = 1.5,
) -> Problem:
    """A hump of water, amplitude × exp(-((x - centre)/width)²), on a steady flow.

    `on` is the Problem whose steady flow it rides, by default `subcritical()`, or a Solution
    that has settled. The hump starts a fifth of the way along the channel, and is a
    twenty-fifth of it wide, unless told otherwise. It leaves dry cells dry.

    The flow beneath belongs to this grid: solve on the same `cells`. With amplitude 0, `depth`
    is that flow's. No scheme keeps an exact hydraulic jump, so there pass a Solution.
    """
    amplitude, river = number("amplitude", amplitude), _problem_of(on)
    left, right = river.domain
    at = left + (right - left) / 5 if centre is None else number("centre", centre)
    spread = (right - left) / 25 if width is None else number("width", width, above=0)
    if not left <= at <= right:
        raise ValueError(f"centre must lie in the channel, from {left:g} to {right:g}, not {at:g}.")
    if isinstance(on, Solution) and cells != len(on.x):
        raise ValueError(f"cells must be {len(on.x)}, the grid of on. For another, pass a Problem.")

    h, q = (on.h, on.q) if isinstance(on, Solution) else steady_state(river, cells)
    shape = Problem(river.domain, depth=lambda x: np.exp(-(((x - at) / spread) ** 2)), t_end=0)
    depth = h + amplitude * shape.discretise(cells)[2] * (h > 0)
    if depth.min() < 0:
        raise ValueError(f"amplitude = {amplitude:g} digs below the bed. Make it smaller.")
    discharge = q if np.ptp(q) else float(q[0])
    return replace(river, surface=None, depth=depth, discharge=discharge, t_end=t_end)


def small_wave_reference(
    cells: int, amplitude: float = 1e-4, *, finest: int = 3200, **wave: Any
) -> tuple[Array, float]:
    """What `small_wave` should become, and that answer's own relative L1 error.

    The first is the change of depth in each cell at t_end, divided by the amplitude. It comes
    from the second-order Bernoulli scheme on at least `finest` cells, less the same run with no
    hump. The second is its distance from the same on half as many, which exceeds its true error
    if the runs converge at first order or better. `wave` holds the keywords of `small_wave`.
    """
    cells, finest = whole("cells", cells, 1, 100_000), whole("finest", finest, 2, 100_000)
    river = _problem_of(wave.pop("on", None))
    if number("amplitude", amplitude) == 0:
        raise ValueError("amplitude must not be 0, since the wave is divided by it.")
    if np.ndim(river.bed):  # type: ignore[arg-type]
        raise ValueError(
            "on has one value of the bed a cell, which fits no finer grid. Give it a function, "
            "such as bed=swlib.points(xs, zs)."
        )

    def scaled_wave(split: int) -> Array:
        grid = cells * split
        h, q = steady_state(river, grid, roughly=True)
        start = solve(replace(river, surface=None, depth=h, discharge=q, t_end=0), grid)
        waves = (small_wave(grid, height, on=start, **wave) for height in (amplitude, 0))
        # The flow beneath was found over the cell means, so the crests between them are left out.
        humped, calm = (
            solve(replace(problem, bed=start.z), grid, scheme="bernoulli", order=2).h
            for problem in waves
        )
        return (humped - calm).reshape(cells, split).mean(axis=1) / amplitude

    split = ceil(finest / (2 * cells))
    fine, coarse = scaled_wave(2 * split), scaled_wave(split)
    if not fine.any():
        raise ValueError("No wave is in the water. Move centre onto it, or raise amplitude.")
    return fine, error(coarse, fine, p=1, relative=True)


def _problem_of(on: object) -> Problem:
    if isinstance(on, Solution):
        return on.problem
    if on is not None and not isinstance(on, Problem):
        raise TypeError(
            f"on must be a Problem, such as transcritical(), or a Solution, not {on!r}."
        )
    return on or subcritical()


def steady_state(problem: Problem, cells: int, *, roughly: bool = False) -> tuple[Array, Array]:
    """(h, q) of the steady flow on this grid.

    A frictionless river from an Inflow to an Outflow is the exact flow over the cells' mean
    beds, which needs no run. With friction a scheme keeps the exact flow only `roughly`.
    Any other problem is run until it settles.
    """
    if functions(problem.left) or functions(problem.right):
        raise ValueError("on has an end that moves, and so no steady flow. Give it numbers.")
    exact_will_do = roughly or not (callable(problem.manning) or np.any(problem.manning))
    for way, inlet, outlet in ((1, problem.left, problem.right), (-1, problem.right, problem.left)):
        gate = getattr(inlet, "h", None)
        q0, H0 = getattr(inlet, "q", 0.0), getattr(outlet, "h", 0.0)
        is_river = isinstance(inlet, Inflow) and isinstance(outlet, Outflow) and way * q0 > 0
        if is_river and exact_will_do:
            x, z, _, _ = replace(problem, surface=None, depth=1, discharge=0).discretise(cells)
            flow = exact.steady_flow(
                z,
                q0,
                H0,
                x,
                domain=problem.domain,
                g=problem.g,
                manning=problem.manning,
                inflow_depth=gate,
            )
            return flow.h, flow.q
    s = solve(problem, cells, steady=SETTLED)
    if not s.steady:
        raise ValueError(
            f"on has not settled on {cells} cells by its t_end = {problem.t_end:g}. Raise that, "
            "or run it yourself and pass the Solution."
        )
    return s.h, s.q
