"""The checks of chapter 12."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ... import critical_depth, exact, physical_flux
from ...formulas.ends import conjugate_depth
from .chapter02 import MOON, USE_G, columns
from .marking import Formula, G, exercise, real, require
from .marking.arrays import require_same
from .ours import chapter12 as ours


def _require_provable(answer: Any, right: Callable[..., Any], functions: int, numbers: int) -> None:
    """The proof calls the answer on unknown functions and symbols, in that order."""
    import sympy as sp  # slow to load, and not every chapter needs it

    arguments = *sp.symbols(f"M:{functions}", cls=sp.Function), *sp.symbols(f"x:{numbers}")
    try:
        given, wanted = (sp.Matrix(np.ravel(f(*arguments))) for f in (answer, right))
        same = sp.simplify(sp.nsimplify(given, rational=True) - wanted).is_zero_matrix
    except Exception:
        same = False
    require(
        same,
        "Your numbers are right, but the proof will give this function SymPy symbols, and on those "
        "it fails or is not exact. Write just the formula, with + - * and /: no loop, no if, no "
        "NumPy function, and no small number added to a divisor.",
        inputs=False,
    )


@exercise("12.1", ours=ours.split_cell)
def split_cell(answer: Any) -> None:
    same = partial(require_same, answer, ours.split_cell, returns="share, rest")

    def share(*cell: Any) -> Any:
        return ours.split_cell(*cell)[0]

    standing = columns((0.4, 1, 0.2, 1, 1, 1), (0.9, 2, 0.3, 2, 1.2, 2), (1, 1, 0.2, 1, 1, 1))
    slips = {
        "That is the slow share. A cell as deep as the slow water has the share 0.": (
            lambda *cell: (1 - share(*cell), 0 * cell[0])
        )
    }
    hint = (
        "Solve h = f h_fast + (1 - f) h_slow for f. The rest is q less both terms of the mixture."
    )
    same(*standing, hint=hint, slips=slips)
    moving = columns((0.4, 1.3, 0.2, 1, 1, 1.1), (0.9, -2, 0.3, -2.2, 1.2, -1.9))
    slips = {
        "The sign of the rest is wrong: it is the cell's q less the mixture's.": (
            lambda *cell: (share(*cell), -ours.split_cell(*cell)[1])
        )
    }
    hint = "The mixture's discharge weighs q_fast by the share, and q_slow by 1 - share."
    same(*moving, hint=hint, slips=slips)
    outside = columns((0.1, 1, 0.2, 1, 1, 1.1), (1.1, 1, 0.2, 1, 1, 1.1))
    same(*outside, hint="Do not clip the share. Outside 0 to 1, it says that the jump has left.")
    _require_provable(answer, ours.split_cell, 0, 6)


@exercise("12.2", ours=ours.jump_force)
def jump_force(answer: Any) -> None:
    def M_fast(rise: Any) -> Any:
        return 3 - 0.7 * rise - rise**2

    def M_slow(rise: Any) -> Any:
        return 2.5 - 4 * rise + rise**2

    same = partial(require_same, answer, ours.jump_force, M_fast, M_slow, returns="the force")
    slips = {
        "The sign is wrong. Each bracket is M downstream less M upstream.": (
            lambda *given: -ours.jump_force(*given)
        ),
        "The share is measured from the west face, where the bed is at -step_west/2.": (
            lambda fast, slow, share, *steps: ours.jump_force(fast, slow, 1 - share, *steps)
        ),
        "That is the imbalance at the jump. The force also has M_fast(0) and M_slow(0).": (
            lambda fast, slow, *cell: ours.jump_force(fast, slow, *cell) + fast(0) - slow(0)
        ),
        "The slow water runs from the jump to the edge: its bracket is M_slow(0) - M_slow(rise).": (
            lambda fast, slow, *cell: ours.jump_force(fast, lambda rise: -slow(rise), *cell)
        ),
    }
    even = columns((0.2, -0.1, -0.1), (0.9, -0.2, -0.2), (0.5, 0.1, 0.1), (0.3, 0, 0))
    same(*even, hint="Find the rise by (3), and then add the two brackets of (4).", slips=slips)
    uneven = columns((0, -0.1, -0.3), (1, -0.1, -0.3), (0.4, 0.2, -0.1))
    same(*uneven, hint="The rise is -step_west/2 at the share 0, and step_east/2 at the share 1.")
    beyond = columns((-0.15, -0.1, -0.2), (1.1, -0.1, -0.2))
    same(*beyond, hint="Do not clip the share: a jump may stand just outside its cell.")
    _require_provable(answer, ours.jump_force, 2, 3)


@exercise("12.3", ours=ours.jet_push)
def jet_push(answer: Any) -> None:
    def push(q: Any, energy: Any, branch: str) -> Any:
        depth = np.vectorize(exact.depth)(q, energy, branch)
        return q**2 / depth + G * depth**2 / 2 - 1.5 * G * critical_depth(q) ** 2

    same = partial(require_same, answer, ours.jet_push, returns="the push", rtol=1e-7)
    falls = columns((1, 1.5), (1, 5), (0.2, 0.7), (4, 3))
    slips: dict[str, Callable[..., Any]] = {
        "The jet is fast: take the thin depth, which is the second of the two.": (
            lambda q, drop, g: push(q, 1.5 * critical_depth(q) + drop, "subcritical")
        ),
        "The energy on the brink is 3/2 of the critical depth: the water is moving there.": (
            lambda q, drop, g: push(q, critical_depth(q) + drop, "supercritical")
        ),
        "Subtract the momentum flux on the brink.": (
            lambda q, drop, g: ours.jet_push(q, drop, g) + 1.5 * g * critical_depth(q) ** 2
        ),
    }
    same(*falls, G, hint="Find h_c, then the jet's depth, and then M of each.", slips=slips)
    same(*falls, MOON, hint=USE_G)


@exercise("12.4")
def least_tailwater(answer: Any) -> None:
    depth, h_c = real(answer), critical_depth(2.0)
    jet = float(exact.depth(2.0, 3 + 1.5 * h_c, "supercritical"))
    require(abs(depth - jet) > 0.02, "That is the jet's depth. Give the depth behind its jump.")
    require(
        abs(depth - conjugate_depth(2 / 3 * h_c, 2.0, G)) > 0.02,
        "That is for the Bernoulli scheme's jet, which has lost the head of its fall.",
    )
    more = physical_flux(max(depth, h_c), 2.0)[1] < physical_flux(jet, 2.0)[1]
    require(
        abs(depth - conjugate_depth(jet, 2.0, G)) <= 0.02,
        "That tailwater has less momentum flux than the jet, which sweeps the jump away."
        if more
        else "That holds the jump against the wall, but a shallower tailwater would too.",
    )


@exercise("12.5")
def missing_pressure(answer: Any) -> None:
    given = Formula(answer, f=(0.05, 0.95), h_f=(0.1, 0.5), h_s=(0.8, 2), g=(1, 20))
    require(
        not given.equals(lambda f, h_f, h_s, g: -g * f * (1 - f) * (h_s - h_f) ** 2 / 2),
        "Check the sign: it is the mean of the pressures less the pressure of the mean.",
    )
    given.must_equal(
        lambda f, h_f, h_s, g: g * f * (1 - f) * (h_s - h_f) ** 2 / 2,
        "Weigh g h²/2 by f and 1 - f, and subtract g h²/2 of the mean depth. It is 0 at f = 0.",
    )
