"""The checks of chapter 06."""

from collections.abc import Callable
from functools import partial
from inspect import isfunction, signature
from itertools import product
from math import log10
from typing import Any

import numpy as np

from ... import cases, diagnostics, exact, solve
from .marking import Formula, G, call, close, exercise, real, require
from .marking.arrays import on_arrays, require_same
from .ours import chapter04, chapter05, chapter06

# Six cells of a periodic channel, as (h, q, z): a slow flow, and a fast one that runs west.
SLOW = np.array(
    [[2, 2.1, 2.4, 2.5, 2.3, 1.9], [0.5, 0.9, 1, 0.7, 0.1, -0.2], [0, 0.1, 0.15, 0.35, 0.3, 0.1]]
)
FAST = np.array([SLOW[0] / 4, SLOW[1] - 5, SLOW[2, ::-1] / 5])


@exercise("6.1")
def van_leer(answer: Any) -> None:
    require(close(call(answer, 2.0, 2.0), 2), "Two equal differences must give that same slope.")
    for pair in ((1.0, -3.0), (-3.0, 0.5), (-1.0, 1.0), (0.0, 2.0), (-2.0, 0.0), (0.0, 0.0)):
        require(close(call(answer, *pair), 0), "At an extremum, or on a plateau, the slope is 0.")
    sizes = (1.0, 3.0, 0.4, 700.0, 2e-4)
    for sign, a, b in product((1, -1), sizes, sizes):
        require(
            close(call(answer, sign * a, sign * b), sign * 2 / (1 / a + 1 / b), 1e-6),
            "The harmonic mean of a and b is 2/(1/a + 1/b), and has their sign.",
        )
    for tiny in (8e-8, -8e-8):  # loosely, to allow for a 1e-10 that keeps a denominator from 0
        require(
            close(call(answer, tiny, tiny), tiny, 1e-3),
            "A faint wave needs its slope too. Compare with 0, and not with a threshold.",
        )


@exercise("6.2")
def parabola_edge(answer: Any) -> None:
    def weighted(west: float, middle: float, east: float) -> Callable[..., float]:
        return lambda w_W, w, w_E: (west * w_W + middle * w + east * w_E) / (west + middle + east)

    formula = Formula(answer, w_W=(-2, 3), w=(-1, 4), w_E=(-3, 2))
    require(not formula.equals(weighted(-1, 6, 3)), "The data are cell means, not point values.")
    require(not formula.equals(weighted(2, 5, -1)), "That is the west edge.")
    formula.must_equal(
        weighted(-1, 5, 2),
        "Centre cells of width 1 on -1, 0 and 1. Fit a + bx + cx² to the means, and put x = 1/2.",
    )


@exercise("6.3")
def ssprk3(answer: Any) -> None:
    require(
        close(call(answer, lambda w: w, 3.0), 3),
        "A steady state must stay: each stage's weights sum to 1.",
    )
    errors = [
        abs(real(call(answer, lambda w, dt=dt: w + dt * w * w, 1.0)) - 1 / (1 - dt))
        for dt in (0.004, 0.002)
    ]
    require(
        errors[0] > 15 * errors[1],
        "On w' = w², the error of one step does not fall like Δt⁴. Check the weights, and write "
        "them as fractions.",
    )
    # One three-stage method of order 3 is an average of Euler steps. Others differ from it
    # in a term that only a nonlinear step shows.
    steps: list[Callable[[Any], Any]] = [np.cos, lambda w: w * w / 2]
    starts: list[Any] = [0.3, -1.5, np.array([0.2, 1.0, 2.0])]
    for euler, w in product(steps, starts):
        require(
            close(call(answer, euler, w), w / 3 + 2 / 3 * euler(0.75 * w + euler(euler(w)) / 4)),
            "That has order 3, but is not SSPRK3, which takes only averages of three Euler steps.",
        )


@exercise("6.4")
def detector_constant(answer: Any) -> None:
    def miss(c_theta: float) -> float:
        s = solve(cases.stoker(), 200, order=2, c_theta=c_theta)
        return diagnostics.error(s.h, exact.stoker(s.x, s.t)[0], 1, relative=True)

    value = real(answer)
    require(
        value > 0 and close(log10(value), round(log10(value))),
        "Give C_θ itself, as a power of ten: 1, 10, 100, and so on.",
    )
    require((error := miss(value)) < 0.006, f"The error is still {error:.2%}. Raise C_θ.")
    require(miss(value / 10) >= 0.006, "A tenth of that is enough.")


@exercise("6.5", ours=chapter06.edges)
def limited_edges(answer: Any) -> None:
    ours = chapter06.edges

    def compare(w: Any, theta: Any, hint: str, **options: Any) -> None:
        require_same(answer, ours, w, theta, returns="west, east", hint=hint, **options)

    def unlimited(w: Any, theta: Any) -> Any:
        half = (np.roll(w, -1) - np.roll(w, 1)) / 4
        return w - half, w + half

    whole_slope = "An edge is half a cell from the centre, so it takes half of the slope."
    slips = {
        whole_slope: lambda w, theta: ours(w, 2 * theta),
        "That is the centred slope. Limit it with minmod.": unlimited,
    }
    ones, rising = np.ones(6), np.array([0.0, 1, 4, 6, 6.5, 9])
    smaller = "The slope is the difference that is smaller in size, with its own sign."
    for w in (rising, -rising):
        compare(w, ones, smaller, slips=slips, ghosts=1)
    for w in (np.array([1.0, 3, 2, 2, -1, 5]), np.array([0.0, 0, 0, 1, -2, -2])):
        compare(w, ones, "The slope is 0 unless both differences have one sign.", ghosts=1)
    compare(SLOW[1], ones, "The channel is periodic, so the end cells have slopes too.")
    compare(1e-9 * rising, ones, "A faint wave needs its slope too. Compare with 0.", atol=1e-20)
    compare(rising, 0.3 * ones, "Multiply each half slope by θ.")
    compare(
        SLOW[1],
        np.array([0.1, 0.9, 0, 0.5, 1, 0.3]),
        "theta[i] belongs to the east face of cell i. Its west face has theta[i - 1].",
    )


@exercise("6.6", ours=chapter06.ssprk2)
def ssprk2(answer: Any) -> None:
    steps: list[Callable[[Any], Any]] = [lambda w: w, lambda w: 1.1 * w, lambda w: w + np.cos(w)]
    hints = [
        "A steady state must stay: the weights of the average sum to 1.",
        "Take two Euler steps, the second from the result of the first. Average that with w.",
        "That has order 2, but is not SSPRK2, which averages w with two whole Euler steps.",
    ]
    for (euler, hint), w in product(zip(steps, hints, strict=True), (SLOW[1], SLOW)):
        result = on_arrays(answer, euler, w, returns="new w")
        require(close(result, chapter06.ssprk2(euler, w)), hint)


@exercise("6.7", ours=chapter06.detector)
def detector(answer: Any) -> None:
    ours = chapter06.detector

    def compare(flow: Any, dx: float, g: float, hint: str, **options: Any) -> None:
        require_same(answer, ours, *flow, dx, g, returns="θ", hint=hint, **options)

    slips: dict[str, Any] = {
        "That is θ at the west face. The east neighbour is np.roll(..., -1).": (
            lambda *given: np.roll(ours(*given), 1)
        ),
        "That is 1 - θ. A steady flow must give 0.": lambda *given: 1 - ours(*given),
        "Compare ε with the square of Δx.": lambda h, q, z, dx, g: ours(h, q, z, dx**0.5, g),
        "The head B includes the bed.": lambda h, q, z, dx, g: ours(h, q, 0 * z, dx, g),
    }
    formula = "B is q²/(2h²) + g(h + Z), and ε the root of (Δq)² + (ΔB)² at each face."
    compare(SLOW, 0.5, G, formula, slips=slips)
    compare(FAST, 2.0, G, formula)
    compare(SLOW, 0.5, 1.6, "Use the g that is passed in.")
    still = np.array([np.ones(6), np.zeros(6), np.zeros(6)])
    compare(still, 0.01, G, "On a steady flow ε = 0, and θ must be 0 too.")
    still[1] = 1e-9 * SLOW[1]
    compare(still, 1e-3, G, "A faint wave has a θ too. Use no threshold.", rtol=1e-4)


@exercise("6.8", ours=chapter06.second_order)
def second_order(answer: Any) -> None:
    def compare(flow: Any, dx: float, g: float, hint: str, **options: Any) -> None:
        ours, returns = chapter06.second_order, "dh_dt, dq_dt"
        require_same(answer, ours, *flow, dx, g, returns=returns, hint=hint, atol=1e-9, **options)

    if isfunction(answer) and (H := signature(answer).parameters.get("H")):
        require(
            H.default is not H.empty,
            "Take H out of the arguments: solve calls a scheme with h, q, z, dx and g alone.",
        )
    slips: dict[str, Any] = {
        "That is the first-order scheme. Hand the faces the edge values.": (
            partial(chapter04.hydrodynamic, H=chapter05.H)
        ),
        "Both signs are wrong. A cell gains what enters by its west face.": (
            lambda *given: -np.array(chapter06.second_order(*given))
        ),
        "Divide by dx.": lambda h, q, z, dx, g: (
            dx * np.array(chapter06.second_order(h, q, z, dx, g))
        ),
    }
    compare(
        SLOW * [[1], [1], [0]],
        0.5,
        G,
        "The bed is flat here, so look at θ, the edges and the flux. Left of a cell's east face "
        "is its own east edge, and right of it the next cell's west edge, for q as well as h.",
        slips=slips,
    )
    on_a_bed = (
        "A flat bed is right, so look at z and the push. The bed has edges too, and a face's bed "
        "is the higher of its two. push takes the cell's own two lifted depths, its mean q, and "
        "the east face's bed less the west face's."
    )
    compare(SLOW, 0.5, G, on_a_bed)
    compare(FAST, 2.0, G, on_a_bed)
    compare(SLOW, 0.1, 1.6, "Use the g that is passed in.")
