"""The checks of chapter 03."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ... import cases, solve
from .chapter02 import MOON, NO_THRESHOLD, ROUGHLY, USE_G, columns
from .marking import Formula, G, call, exercise, real, reals, require, whole
from .marking.arrays import require_same
from .ours import chapter03 as ours


def require_provable(answer: Any, right: Callable[..., Any], names: str) -> None:
    """A proof will call the answer on symbols, and turn its decimals into fractions."""
    import sympy as sp  # slow to load, and not every chapter needs it

    def H(h_l: Any, h_r: Any, q: Any, dz: Any, g: Any) -> Any:
        return sp.Function("H")(h_l, h_r, q, dz, g)

    symbols = [H if name == "H" else sp.Symbol(name, real=True) for name in names.split(", ")]
    try:
        given = sp.nsimplify(answer(*symbols), rational=True)
        exact = sp.simplify(given - right(*symbols)) == 0
    except Exception:
        exact = False
    require(
        exact,
        "Your numbers are right, but the proof will give this function SymPy symbols, and on those "
        "it fails or is not exact. Write just the formula, with + - * / and **: no loop, no if, no "
        "NumPy or math function, and no small number added to a divisor.",
        inputs=False,
    )


def require_rates(answer: Any, right: Callable[..., Any], *arguments: Any, hint: str) -> None:
    """`require_same` for a scheme (h, q, z, dx, g, ...), with hints for the usual slips."""
    dx = arguments[3]
    rates = np.array(right(*arguments))
    slips = {
        "The sign is wrong: a cell gains by its west face, and loses by its east face.": (
            lambda *_: -rates
        ),
        "Divide by dx.": lambda *_: rates * dx,
    }
    require_same(
        answer, right, *arguments, returns="dh_dt, dq_dt", hint=hint, slips=slips, ghosts=1
    )


@exercise("3.1")
def film_source(answer: Any) -> None:
    given = Formula(answer, h=(0.01, 0.2), d=(0.21, 1), g=(1, 20))
    require(
        not given.equals(lambda h, d, g: g * h * d),
        "That is the true force. The scheme's is smaller.",
    )
    require(
        not given.equals(lambda h, d, g: -g * h**2 / 2),
        "Check the sign: the west face is the uphill one, and the force points downhill.",
    )
    given.must_equal(
        lambda h, d, g: g * h**2 / 2, "The uphill face has depth max(0, h - d) = 0, the other h."
    )


@exercise("3.2")
def cells_for_a_film(answer: Any) -> None:
    usual = (0.15, 10.0, 0.0021), (-0.3, 7.0, 0.013), (0.01, 3.0, 0.5), (0.7, 900.0, 0.0011)
    just_fitting = (0.5, 8.0, 0.25), (-0.25, 2.0, 0.5)  # exact in binary, so round-off has no say
    for slope, length, depth in (*usual, *just_fitting, (0.5, 8.001, 0.25)):
        cells, drop = whole(call(answer, slope, length, depth)), abs(slope) * length
        require(cells >= 1, "Return at least 1, for either sign of the slope. Round up.")
        require(
            drop / cells <= depth, "With so few cells a step is higher than the film. Round up."
        )
        require(
            cells == 1 or drop / (cells - 1) > depth,
            "Fewer cells would do. A step may be exactly as high as the film is deep.",
        )


@exercise("3.3")
def mean_bed_fails(answer: Any) -> None:
    here, there = reals(answer, "z_here, z_next")
    require(here > there, "The face is dry too. Put the cell above its neighbour.")


@exercise("3.4")
def cells_for_the_river(answer: Any) -> None:
    cells = round(real(answer))
    require(20 <= cells <= 1000, "The answer lies between 20 and 1,000.")
    s = solve(cases.subcritical(), cells, scheme="hydrostatic", steady=1e-6)
    miss = np.abs(s.q / 4.42 - 1).max()
    require(
        miss < 0.005,
        f"The discharge is still off by {miss:.3%}. Twice the cells give half the error.",
    )
    require(miss > 0.004, f"That gives {miss:.3%}: fewer cells would do.")


@exercise("3.5", ours=ours.hydrostatic_lift)
def lift_at_rest(answer: Any) -> None:
    same = partial(require_same, answer, ours.hydrostatic_lift, returns="h_lifted, q_lifted")
    wet = columns((1, 2, 0.25), (2, -1, 0.5), (0.5, 3, 0), (20, 0, 3))
    slips = {
        "Keep the velocity, not the discharge: q shrinks with the depth.": (
            lambda h, q, rise: (h - rise, q)
        ),
        "Return the lifted discharge, not the velocity.": lambda h, q, rise: (h - rise, q / h),
    }
    rule = "The depth loses `rise`, and the velocity q/h stays."
    same(*wet, hint=rule, slips=slips, rtol=ROUGHLY)
    same(*wet, hint=NO_THRESHOLD)
    same(*columns((1, 2, 1.5), (1, -2, 1)), hint="A step above the surface leaves h = q = 0.")
    same(*columns((0, 0, 0), (0, 0, 0.5), (1, 1, 0)), hint="A dry cell is lifted to h = q = 0.")
    same(*columns((1e-4, 2e-4, 0), (1e-15, -2e-15, 0)), hint=NO_THRESHOLD, atol=0)


@exercise("3.6", ours=ours.hydrostatic_push)
def push_at_rest(answer: Any) -> None:
    same = partial(require_same, answer, ours.hydrostatic_push, returns="the push")
    depths = columns((1, 0.75), (0.5, 2), (1, 1), (0, 0.3), (0.3, 0), (0, 0))
    slips = {
        "The sign is wrong: it is the east pressure less the west one.": (
            lambda west, east, g: g * (west**2 - east**2) / 2
        ),
        "The pressure is g h²/2: halve it.": lambda west, east, g: g * (east**2 - west**2),
    }
    same(*depths, G, hint="Take the difference of the two pressures g h²/2.", slips=slips)
    same(*depths, MOON, hint=USE_G)
    require_provable(answer, ours.hydrostatic_push, "h_west, h_east, g")


FLAT = columns((2, 1, 0), (2, 0.5, 0), (1.5, -1, 0), (1, 2, 0), (0.4, 3, 0), (1, 0, 0))
LAKE = columns((1, 0, 0), (0.8, 0, 0.2), (0.5, 0, 0.5), (0.9, 0, 0.1), (0.7, 0, 0.3), (1, 0, 0))
ROUGH = columns(
    (1, 1, 0), (0.9, 0.5, 0.2), (0.7, -1, 0.3), (1, 2, -0.1), (0.4, 2, 0.1), (1, -0.5, 0)
)
ON_A_FLAT_BED = (
    "It is wrong even on a flat bed, where it should equal chapter 02's rates with HLL. Is each "
    "cell paired with its east neighbour, and is the west face's flux np.roll(..., 1)?"
)


@exercise("3.7", ours=ours.hydrostatic)
def hydrostatic_scheme(answer: Any) -> None:
    same = partial(require_rates, answer, ours.hydrostatic)
    same(*FLAT, 0.5, G, hint=ON_A_FLAT_BED)
    moves = (
        "A lake at rest moves. The flux takes a cell's east state and its neighbour's west state. "
        "The push takes the cell's own two depths, and is added before you divide by dx."
    )
    same(*LAKE, 0.5, G, hint=moves)
    moving = "Lift onto the higher bed of each face, and give the flux the lifted discharges too."
    same(*ROUGH, 0.5, G, hint=moving)
    same(*ROUGH, 0.2, MOON, hint="Use the arguments dx and g, not the notebook's.")
    shore = columns((1, 0, 0), (0.5, 1, 0.4), (0, 0, 1), (0, 0, 0.2), (0.1, -0.2, 0.6), (0, 0, 0))
    same(*shore, 0.5, G, hint="It is wrong beside a dry cell. Your pieces need no help there.")
