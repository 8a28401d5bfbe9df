"""Checks for chapters 01 to 03: steady states, finite volumes, the hydrostatic scheme."""

from math import sqrt
from typing import Any

import numpy as np

from ... import cases, critical_depth, exact, physical_flux, rusanov, solve
from .marking import G, at, call, close, exercise, real, reals, require


@exercise("1.1")
def least_energy(answer: Any) -> None:
    h = np.linspace(0.1, 3, 100_001)
    for q, g in ((2.0, G), (0.7, 1.6)):
        value = at(answer, q=q, g=g)
        require(
            not close(value, critical_depth(q, g)), "That is the critical depth. Put it into E."
        )
        require(
            close(value, np.min(h + q * q / (2 * g * h * h)), 1e-6), "Evaluate E where dE/dh = 0."
        )


@exercise("1.2")
def subcritical_depth(answer: Any) -> None:
    for q, energy in ((1.0, 2.0), (4.42, 1.9), (0.18, 0.3), (-2.0, 5.0)):
        h = real(call(answer, q, energy))
        solves = h > 0 and close(h + q * q / (2 * G * h * h), energy, 1e-8)
        require(
            solves, f"For q = {q}, your depth does not have the energy {energy}. Iterate further."
        )
        require(h > critical_depth(q), "That is the supercritical root. Start from h = energy.")


@exercise("1.3")
def choking_depth(answer: Any) -> None:
    H0 = real(answer)
    low, high = (
        exact.steady_flow(cases.bump_bed, 1, max(0, H0 + d), [0, 25]) for d in (-0.011, 0.011)
    )
    require(high.regime == "subcritical", "The flow is still choked there. Raise H0.")
    require(low.regime != "subcritical", "A lower outlet keeps the flow subcritical too.")


@exercise("1.4")
def conjugate_depths(answer: Any) -> None:
    for froude in (1.5, 4.0):
        ratio, q = at(answer, Fr=froude), froude * sqrt(G)
        require(ratio > 1, "The water is deeper after the jump. Choose the root above 1.")
        balanced = close(physical_flux(1, q)[1], physical_flux(ratio, q)[1])
        require(balanced, "The momentum flux q²/h + gh²/2 must match across the jump; B does not.")


def require_consistent(flux: Any) -> None:
    """A numerical flux of two equal states must be the physical one."""
    for h, q, g in ((1.0, 0.5, G), (0.3, -2.0, G), (2.0, 1.0, 1.0)):
        consistent = close(call(flux, h, q, h, q, g), physical_flux(h, q, g))
        require(consistent, "Two equal states must give (q, q²/h + gh²/2), with the g passed in.")


@exercise("2.1")
def rusanov_flux(answer: Any) -> None:
    require_consistent(answer)
    require(
        call(answer, 2.0, 0.0, 1.0, 0.0, G)[0] > 0,
        "Water must flow from deep to shallow. Check the sign.",
    )
    for states in ((2.0, 1.0, 1.0, 0.5), (1.0, -3.0, 0.5, -2.0), (0.5, 0.1, 2.0, 1.0)):
        same = close(call(answer, *states, G), rusanov(*states, G))
        require(same, "The speed a is the larger |u| + √(gh) of the two sides, and it is halved.")


@exercise("2.2")
def time_step(answer: Any) -> None:
    h = np.array([1.0, 0.5, 2.0])
    for depth, q, hint in (
        (h, [0, 0, 0], "Even in still water, waves travel at √(gh). Use the fastest cell."),
        (h, [1, 3, 0], "The current carries the waves: add the velocity q/h."),
        (h, [-1, -3, 0], "A leftward flow is as fast as a rightward one: use |u|."),
        (h * [1, 1, 0], [1, 3, 0], "A dry cell has u = 0. Do not divide by its depth."),
    ):
        fastest = max(abs(b) / a + sqrt(G * a) for a, b in zip(depth, q, strict=True) if a)
        require(
            close(
                call(answer, depth.copy(), np.array(q, float), 0.1, 0.9) * fastest / 0.1, 0.9, 1e-5
            ),
            hint,
        )


@exercise("2.3")
def spurious_mass_flux(answer: Any) -> None:
    for h, dz in ((1.0, 0.2), (2.0, 0.5)):
        value, mass = at(answer, a=sqrt(G * h), dZ=dz), rusanov(h, 0, h - dz, 0)[0]
        require(value > 0, "On a lake, h_R - h_L = -ΔZ. Check the sign.")
        require(close(value, mass), "With q = 0, only the term -a (h_R - h_L)/2 is left.")


@exercise("2.4")
def spurious_current_order(answer: Any) -> None:
    coarse, fine = (
        np.abs(solve(cases.lake_submerged(), n, scheme="naive").q).max() for n in (400, 800)
    )
    require(
        abs(real(answer) - np.log2(coarse / fine)) < 0.25, "Double the cells: max |q| falls by 2^p."
    )


@exercise("3.1")
def film_source(answer: Any) -> None:
    for h, d, g in ((0.01, 0.05, G), (0.2, 0.3, 2.0)):
        value = at(answer, h=h, d=d, g=g)
        require(not close(value, g * h * d), "That is the true force. The scheme's is smaller.")
        require(
            close(value, g / 2 * h**2), "The uphill face has depth max(0, h - d) = 0, the other h."
        )


@exercise("3.2")
def cells_for_a_film(answer: Any) -> None:
    for slope, length, depth in ((0.15, 10.0, 0.0021), (-0.3, 7.0, 0.013), (0.01, 3.0, 0.5)):
        cells, drop = real(call(answer, slope, length, depth)), abs(slope) * length
        require(
            cells >= 1 and cells == int(cells),
            "Return a whole number, at least 1, for either sign of slope.",
        )
        require(
            drop / cells <= depth, "With so few cells a step is higher than the film. Round up."
        )
        require(cells == 1 or drop / (cells - 1) > depth, "Fewer cells would do.")


@exercise("3.3")
def mean_bed_fails(answer: Any) -> None:
    here, there = reals(answer, "z_here, z_next")
    require(here - (here + there) / 2 > 0, "The face is dry too. Put the cell above its neighbour.")


@exercise("3.4")
def cells_for_the_river(answer: Any) -> None:
    cells = round(real(answer))
    require(20 <= cells <= 1000, "The answer lies between 20 and 1,000.")
    miss = np.abs(
        solve(cases.subcritical(), cells, scheme="hydrostatic", steady=1e-6).q / 4.42 - 1
    ).max()
    require(
        miss < 0.005,
        f"The discharge is still off by {miss:.2%}. Scale by 1/cells, and add a tenth.",
    )
    require(miss > 0.004, f"That gives {miss:.2%}: many fewer cells would do.")
