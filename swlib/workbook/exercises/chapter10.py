"""The checks of chapter 10."""

from typing import Any

import numpy as np

from ... import H, critical_depth, exact
from ...formulas.bernoulli import bernoulli_state
from ...formulas.reconstructions import hydrodynamic_depth
from .marking import Formula, G, call, close, exercise, label, real, require, spelling
from .marking.arrays import on_arrays, require_same
from .marking.hints import Wrong
from .ours import chapter10 as ours

OTHER_G = "That is right on Earth only. Take gravity from the argument g."
KEEPERS = {
    "paper": ["the paper", "papers", "the papers", "paper's scheme", "hydrodynamic", "HDR", "HDR1"],
    "bernoulli": ["Bernoulli 1", "Bernoulli scheme", "the Bernoulli scheme"],
    "both": [],
    "neither": ["none", "no", ""],
}


def _equal_states(h: float, h_top: float, rise: float) -> str:
    """Which schemes lift the depth h to its neighbour's, when both carry q = 1."""
    paper = close(hydrodynamic_depth(h, h_top, 1, rise, H(h, h_top, 1, rise), G), h_top)
    bernoulli = close(bernoulli_state(h, 1, rise, G), (h_top, 1))
    return ("neither", "paper", "bernoulli", "both")[paper + 2 * bernoulli]


def _weir_discharge(energy: float) -> float:
    return float(np.sqrt(G * (2 * energy / 3) ** 3))


@exercise("10.1")
def highest_rise(answer: Any) -> None:
    formula = Formula(answer, Fr=(0.05, 4))
    require(
        not formula.equals(lambda Fr: 1 + Fr**2 / 2),
        "That rise leaves no energy at all. The flow chokes sooner, at k = 1.",
    )
    require(
        not formula.equals(lambda Fr: 1.5 * Fr ** (2 / 3) - 1 - Fr**2 / 2),
        "The sign is wrong: the rise is the cell's energy less what must be left.",
    )
    require(
        not formula.equals(lambda Fr: (1 + Fr**2 / 2 - 1.5 * Fr ** (2 / 3)) * (Fr < 1)),
        "That is right for Fr < 1. A supercritical cell has energy to spare too.",
    )
    formula.must_equal(
        lambda Fr: 1 + Fr**2 / 2 - 1.5 * Fr ** (2 / 3),
        "The energy left must be 3/2 of the critical depth. Write E/h and h_c/h in terms of Fr.",
    )


@exercise("10.2")
def five_pairs(answer: Any) -> None:
    (deep, deep_top), (thin, thin_top) = (
        exact.depth(1, np.array([1.2, 1.0]), side) for side in ("subcritical", "supercritical")
    )
    branch = "(H-2) asks only for one head. The Bernoulli lift stays on the cell's own branch."
    pairs = {
        "a": ((thin, thin_top, 0.2), "Does either lift need the flow to be subcritical?"),
        "b": ((deep, thin_top, 0.2), branch),
        "c": ((thin, deep_top, 0.2), branch),
        "d": ((deep, thin, 0.0), "What does each lift do when there is no step?"),
        "e": ((deep, deep - 0.2, 0.2), "The water moves. Do these two cells have the same head?"),
    }
    if isinstance(answer, list | tuple) and len(answer) == len(pairs):
        answer = dict(zip(pairs, answer, strict=True))
    given = {spelling(key): answer[key] for key in answer} if isinstance(answer, dict) else {}
    require(set(given) == set(pairs), "Keep the keys a, b, c, d and e.")
    for key, (pair, hint) in pairs.items():
        require(
            label(given[key], KEEPERS) == _equal_states(*pair), f"Look again at ({key}). {hint}"
        )


@exercise("10.3")
def gauged_discharge(answer: Any) -> None:
    # Each pool is built from its discharge. The weirs run from 0.11 of its depth to 0.997.
    rivers = (1.0, 0.5), (0.02, 0.1), (30.0, 4.0), (0.005, 2.0), (2.0, 0.12)
    trickles = (0.00213745, 0.0013), (0.000123456, 0.5)
    for q, height in rivers + trickles:
        energy = height + 1.5 * critical_depth(q)
        h = float(exact.depth(q, energy))
        value = real(call(answer, h, height))
        if close(value, q, 1e-5):
            continue
        require(
            not close(value, _weir_discharge(h - height), 1e-7),
            "That neglects the pool's velocity. Its energy is h + q²/(2gh²), which depends on q.",
        )
        require(
            value * value < G * h**3,
            "With that discharge the pool is not subcritical. Is it the other root? "
            "Only the energy above the weir counts.",
        )
        require(
            not close(value, q, 0.01),
            f"That is close to {q:g}, but not to six digits. Iterate until the change of q "
            "is a tiny fraction of q, and do not round it.",
        )
        raise Wrong(f"The discharge is {q:g}. Solve (5) for q, with E* = h + q²/(2gh²) - height.")
    for h, height in ((0.4, 0.5), (1.0, 3.0), (0.5, 0.5)):
        value = call(answer, h, height)
        require(
            isinstance(value, float) and abs(value) < 1e-6,
            "A pool that does not stand above the weir passes nothing: return 0.",
        )


@exercise("10.4")
def staircase_head(answer: Any) -> None:
    head, least_energy = real(answer), 1.5 * critical_depth(1.0)
    top = np.interp(10.25, [10, 14], [0.5, 0])  # the highest cell's mean, as its bed is straight
    right = G * (top + least_energy)
    require(abs(head - right / G) > 0.01, "That is a height. B is g times it.")
    require(
        abs(head - G * (0.5 + least_energy)) > 0.01,
        "That is the head over the true crest. What is the highest bed that the scheme sees?",
    )
    require(
        abs(head - right) <= 0.005,
        'Use (1) with the highest value of `surveyed`, or run it with scheme="bernoulli" '
        "and read the head in the first cell. Keep two decimals.",
    )


@exercise("10.5", ours=ours.two_depths)
def two_depths(answer: Any) -> None:
    def same(energy: list[float], q: list[float], g: float, hint: str) -> None:
        trial = np.array(energy), np.array(q), g
        require_same(answer, ours.two_depths, *trial, returns="deep, thin", hint=hint, rtol=1e-8)

    rivers = [0.9, 1.2, 0.71, 30.0, 0.002], [1.0, 0.3, 1.0, 8.0, 1e-4]
    same(*rivers, G, "Compare each factor with (3) and (4). K is made from the deep root.")
    same([0.9, 2.0], [-1.0, -0.2], G, "The depths do not depend on the sign of q.")
    still = (
        "Still water has the depths E* and 0. Compute K from q, as in (4): E* - deep is the same "
        "on paper, but in slow water round-off is all that is left of it."
    )
    same([0.9, 1e-12], [0.0, 0.0], G, still)
    same([2.0, 5.0], [1.0, -2.0], 1.62, OTHER_G)

    capped = "Where k > 1, use k = 1, which makes the deep root 2/3 of the energy."
    energy, q = np.array([0.9, 0.7, 0.3, 1e-12]), np.array([1.0, 1.0, -2.0, 5.0])
    require(np.isfinite(call(answer, energy, q, G)).all(), capped)
    deep, _ = on_arrays(answer, energy, q, G, returns="deep, thin")
    require(close(deep, ours.two_depths(energy, q, G)[0], 1e-7), capped)


@exercise("10.6", ours=ours.bernoulli_lift)
def bernoulli_lift(answer: Any) -> None:
    def same(cells: list[tuple[float, float, float]], hint: str, g: float = G) -> None:
        trial = *np.transpose(cells), g
        close_enough: dict[str, Any] = {"returns": "h_star, q_star", "rtol": 1e-8, "atol": 1e-11}
        require_same(answer, ours.bernoulli_lift, *trial, hint=hint, **close_enough)

    slow = [(1.0, 1.0, 0.2), (2.0, 4.0, 0.0), (0.5, 1.0, 0.001), (0.002, 1e-4, 1e-4)]
    fast = [(0.2, 1.0, 0.3), (0.5, 4.0, 0.0), (0.44, 1.0, 0.001), (0.001, 5e-4, 0.002)]
    choked = [(1.0, 1.0, 0.36), (1.0, 1.0, 0.9), (0.2, 1.0, 1.2), (1.0, 1.0, 1.0505)]
    same(slow, "A subcritical cell keeps q, and takes the deep root for E* = h + u²/(2g) - rise.")
    same(fast, "A supercritical cell, with q² > gh³, keeps q and takes the thin root.")
    same(choked, "These steps choke the flow, so both h and q are those of the weir state (5).")
    for cells in (slow, fast, choked):
        leftwards = [(h, -q, rise) for h, q, rise in cells]
        same(leftwards, "A flow to the left mirrors one to the right. Mind the sign of q.")
    same([(1.0, 0.0, 0.3), (0.2, 0.0, 0.0)], "Still water keeps its surface.")
    same([(1.0, 0.5, 0.1), (0.2, 1.0, 1.0), (1.0, 1.0, 0.5), (0.6, 1.0, 0.0)], OTHER_G, 1.62)

    film = "Where the water cannot reach the top, use E* = 1e-12, and go on as usual."
    walls = np.transpose([(1.0, 1.0, 2.0), (0.2, -1.0, 3.0), (0.5, 0.0, 0.7), (0.5, 0.0, 0.5)])
    require(np.isfinite(call(answer, *walls, G)).all(), film)
    h, q = on_arrays(answer, *walls, G, returns="h_star, q_star")
    require(np.all(h > 0), f"The push will divide by h_star, so that must be above 0. {film}")
    require(np.all(h < 1e-9) and np.all(np.abs(q) < 1e-3 * h), film)


@exercise("10.7", ours=ours.bernoulli_push)
def bernoulli_push(answer: Any) -> None:
    import sympy as sp  # slow to load, and not every chapter needs it

    def same(rises: list[float], g: float, hint: str) -> None:
        h, q = np.array([1.0, 0.2, 1.5, 0.8]), np.array([1.0, 1.0, -2.0, 0.0])
        trial = h, q, *ours.bernoulli_lift(h, q, np.array(rises), g), g
        slips = {
            "The sign is wrong: P is the lifted value less the cell's.": lambda *trial: (
                -ours.bernoulli_push(*trial)
            )
        }
        require_same(answer, ours.bernoulli_push, *trial, returns="P", hint=hint, slips=slips)

    same([0.2, 0.3, 0.1, 0.5], G, "Add the change of pressure and the term q*(u* - u).")
    same([0.8, 2.0, 1.2, 1.0], G, "These steps choke the flow. Use (6), in which only q* passes.")
    same([0.2, 0.3, 0.1, 0.5], 1.62, OTHER_G)

    arithmetic = "The proof will give your function SymPy's symbols. Use only + - * / and **."
    symbols = sp.symbols("h q h_star q_star g", positive=True)
    try:
        push = sp.nsimplify(call(answer, *symbols), rational=True)
    except (TypeError, ValueError, AttributeError):
        raise Wrong(arithmetic) from None
    require(
        isinstance(push, sp.Expr) and sp.simplify(push - ours.bernoulli_push(*symbols)) == 0,
        f"{arithmetic} Add no small number to a depth.",
    )


@exercise("10.8", ours=ours.bernoulli)
def bernoulli(answer: Any) -> None:
    def same(h: list[float], q: list[float], z: list[float], hint: str, g: float = G) -> None:
        trial = *(np.pad(values, 4, "edge") for values in (h, q, z)), 0.4, g
        close_enough: dict[str, Any] = {"ghosts": 4, "rtol": 1e-7, "atol": 1e-7}
        require_same(
            answer, ours.bernoulli, *trial, returns="dh_dt, dq_dt", hint=hint, **close_enough
        )

    h, q, z = [1.0, 1.3, 0.9, 1.1], [0.5, 0.8, 0.6, -0.4], [0.0, 0.2, 0.3, 0.1]
    same(h, q, [0.0] * 4, "This bed is flat, so look at the fluxes: their sides, signs and dx.")
    same(
        [1 - bed for bed in z],
        [0.0] * 4,
        z,
        "A lake must stay at rest. Each rise is at least 0, and the source is P_east - P_west, "
        "over dx. An east face has the cell's east state and the next cell's west state.",
    )
    same(h, q, z, "Lift each cell by its own rise to each face, with bernoulli_lift.")
    same(
        [1.0, 0.2, 0.15, 0.9, 0.1, 0.7],
        [1.0, 1.0, 0.9, -1.2, -0.3, 0.4],
        [0.0, 0.6, 0.3, -0.5, 0.2, -0.2],
        "Some of these steps choke the flow. Give the flux and the push the lifted discharges.",
    )
    same(h, q, z, OTHER_G, 1.62)
