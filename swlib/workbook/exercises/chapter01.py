"""The checks of chapter 01."""

from functools import partial
from math import sqrt
from typing import Any

import numpy as np

from ... import cases, critical_depth, exact
from .marking import Formula, G, call, close, exercise, real, require
from .marking.arrays import require_same
from .marking.hints import Wrong
from .marking.source import attributes
from .ours import chapter01 as ours


@exercise("1.1")
def least_energy(answer: Any) -> None:
    def energy(q: float, g: float) -> float:
        h = critical_depth(q, g)
        return h + q * q / (2 * g * h * h)

    given = Formula(answer, q=(0.05, 6), g=(1, 20))
    require(
        not given.equals(lambda q, g: critical_depth(q, g)),
        "That is the critical depth. Put it into E.",
    )
    require(
        not given.equals(lambda q, g: g * energy(q, g)), "That is a head. E is a height: B/g - Z."
    )
    require(
        not given.equals(lambda q, g: q * q / (2 * g)),
        "Python reads x**1/3 as (x**1)/3. Put the exponent in brackets.",
    )
    given.must_equal(energy, "Evaluate E where dE/dh = 0.")


@exercise("1.2")
def subcritical_depth(answer: Any) -> None:
    names = getattr(getattr(answer, "__code__", None), "co_names", ())
    borrowed = answer is exact.depth or {"exact", "depth"} <= set(names)
    require(not borrowed, "Find the root yourself, without `exact.depth`.")
    # The two roots merge at the least energy, so every iteration is at its slowest there.
    spares = 1 + np.geomspace(1e-2, 1e-4, 12)
    nearly_choked = [(q, s * 1.5 * critical_depth(q)) for s in spares for q in (1.0, 0.1, -4.42)]
    usual = (1.0, 2.0), (4.42, 1.9), (0.18, 0.3), (-2.0, 5.0), (-1.0, 0.8)
    for q, energy in (*usual, (0.01, 0.05), (40.0, 30.0), *nearly_choked):
        h, right = call(answer, q, energy), float(exact.depth(q, energy))
        require(
            q > 0 or not (isinstance(h, float) and np.isnan(h)),
            "A negative q has no real power 2/3. Square it first.",
        )
        h = real(h)
        require(
            not close(h, exact.depth(q, energy, "supercritical"), 1e-3),
            "That is the supercritical root. Start from h = energy.",
        )
        require(
            close(h, right, 0.05),
            "That depth does not have this energy. The root lies between h_c and the energy.",
        )
        require(
            abs(h - right) < 5e-8 * max(right, 1),
            "That is near the root, but not to eight digits. Iterate further, with g = 9.81.",
        )


@exercise("1.3")
def choking_depth(answer: Any) -> None:
    H0, energy = real(answer), 1.5 * critical_depth(1.0) + 0.2
    right = round(float(exact.depth(1.0, energy)), 2)
    require(0 < H0 < 10, "Give a depth in metres.")
    require(abs(H0 - energy) > 0.005, "That is the energy at the outlet. Which depth has it?")
    require(round(H0, 2) >= right, "The flow is still choked there. Raise H0.")
    require(round(H0, 2) <= right, "A lower outlet keeps the flow subcritical too.")


@exercise("1.4")
def conjugate_depths(answer: Any) -> None:
    def ratio(Fr: float) -> float:
        return (sqrt(1 + 8 * Fr**2) - 1) / 2

    given = Formula(answer, Fr=(1.05, 12))
    require(not given.equals(lambda Fr: 1 / ratio(Fr)), "That is h_1/h_2. Turn it over.")
    require(not np.all(given.values < 1), "The water is deeper after it. Choose the root above 1.")
    given.must_equal(
        ratio,
        "The momentum flux matches across the jump; B does not. Put q² = Fr² g h_1³ into the first "
        "of (6), and solve for h_2/h_1. As a test, Fr = 1 must give 1.",
    )


@exercise("1.5", ours=ours.bernoulli_head)
def bernoulli_head(answer: Any) -> None:
    import sympy as sp

    states = np.array([[2.0, 0.3, 0.05, 1.0], [4.42, -1.0, 0.2, 0.0], [0.2, 0.0, -1.5, 0.7]])
    for g in (G, 1.6):
        require_same(
            answer,
            ours.bernoulli_head,
            *states,
            g,
            returns="B",
            hint="Compare each term with (2). The first is u²/2, with u = q/h.",
            slips={
                "That is B/g, a height. Multiply by g.": lambda h, q, z, g: (
                    q**2 / (2 * g * h**2) + h + z
                ),
                "The bed is missing: the surface is at h + z.": lambda h, q, z, g: (
                    ours.bernoulli_head(h, q, 0, g)
                ),
                "Use the argument g, not 9.81.": lambda h, q, z, g: ours.bernoulli_head(h, q, z, G),
            },
        )
    symbols = (*sp.symbols("h q", positive=True), sp.Symbol("Z", real=True))
    symbols += (sp.Symbol("g", positive=True),)
    try:
        difference = sp.nsimplify(call(answer, *symbols)) - ours.bernoulli_head(*symbols)
    except (TypeError, AttributeError, ValueError):
        difference = sp.nan
    require(
        sp.simplify(difference) == 0,
        "The numbers are right. But the proof will give your function SymPy symbols, so write it "
        "as one formula, with only + - * / and **.",
    )


@exercise("1.6", ours=ours.river_depth)
def river_depth(answer: Any) -> None:
    if attributes(answer) & {"depth", "steady_flow"}:
        raise Wrong("Find the roots yourself, without `exact`.")

    def right(z: Any, q0: float, H0: float, g: float, branch: str = "subcritical") -> Any:
        return exact.depth(q0, H0 + q0**2 / (2 * g * H0**2) + z[-1] - z, branch, g)

    bump = cases.bump_bed(np.linspace(0, 25, 26))
    ledge = np.array([-0.3, 0.0, 0.15, -0.6, 0.1])
    slips: dict[str, Any] = {
        "That is a level surface. Bernoulli's law also has the term in q.": lambda z, q0, H0, g: (
            H0 + z[-1] - z
        ),
        "Those are the supercritical roots. Start from h = energy.": partial(
            right, branch="supercritical"
        ),
        "The bed at the outlet is z[-1], which need not be 0 or z[0].": lambda z, *rest: right(
            np.r_[z, 0], *rest
        )[:-1],
        "The outlet is the last entry, z[-1], not the first.": lambda z, *rest: right(
            z[::-1], *rest
        )[::-1],
        "Take the head at the outlet alone, with z[-1].": lambda z, q0, H0, g: H0 + 0 * z,
        "That is the surface, h + z. Return the depth.": lambda z, *rest: right(z, *rest) + z,
        "The energy is a height: divide B by g.": lambda z, q0, H0, g: exact.depth(
            q0, ours.bernoulli_head(H0, q0, z[-1], g) - z, "subcritical", g
        ),
    }
    for z, q0, H0, g in (
        (bump, 4.42, 2.0, G),
        (bump, 1.53, 1.05, G),  # the Froude number reaches 0.77
        (bump, 0.0, 0.5, G),
        (ledge, 1.0, 1.2, G),
        (ledge, 1.0, 1.7, 1.6),
    ):
        hint = (
            "Check the energy, B/g - z, and Newton's step, and make enough steps for six digits. "
            "Is `return` outside the loop? After h = energy, h -= ... changes the energy too."
            if g == G
            else "Use the argument g everywhere, not 9.81."
        )
        require_same(answer, right, z, q0, H0, g, returns="h", hint=hint, slips=slips, rtol=5e-6)
