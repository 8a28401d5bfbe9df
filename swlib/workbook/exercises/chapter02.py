"""The checks of chapter 02."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import product
from math import sqrt
from typing import Any

import numpy as np

from ... import cases, physical_flux, rusanov, solve
from .marking import Formula, G, call, close, exercise, real, require
from .marking.arrays import DIVISION, require_same
from .marking.hints import Wrong
from .marking.loops import ADVICE
from .ours import chapter02 as ours

# (h, q): slow and fast each way, at rest, a film and a deep river
STATES = (1.0, 0.5), (0.5, -0.4), (0.4, 3.0), (0.3, -2.0), (2.0, 0.0), (0.005, 0.01), (20.0, 30.0)
MOON = 1.6  # another gravity
ROUGHLY = 1e-4  # an answer that is this close, but not exact, has padded a divisor
USE_G = "Use the argument g, not G or 9.81."
NO_THRESHOLD = (
    "Only a depth of exactly 0 is dry. A threshold, or a small number added to a divisor, gives "
    "the thin edge of a wave the wrong speed, and that can make a depth negative."
)


def columns(*rows: tuple[float, ...]) -> list[Any]:
    """Trials written one to a row, as an array for each argument."""
    return list(np.array(rows, float).T)


@contextmanager
def _advising(better: str, *, instead_of: str) -> Iterator[None]:
    """Replace general advice that would mislead in this exercise."""
    try:
        yield
    except Wrong as hint:
        raise Wrong(str(hint).replace(instead_of, better)) from None


def require_consistent(flux: Any) -> None:
    """A numerical flux of two equal states must be the physical one."""
    for g, hint in (
        (G, "It is not consistent: two equal states must give (q, q²/h + gh²/2)."),
        (MOON, USE_G),
    ):
        for h, q in STATES:
            result = call(flux, h, q, h, q, g)
            require(np.shape(result) == (2,), "Return two numbers: (mass flux, momentum flux).")
            right = physical_flux(h, q, g)
            require(not close(result, right[::-1]), "Return the mass flux first, then momentum's.")
            require(close(result, right), hint)


@exercise("2.1")
def rusanov_flux(answer: Any) -> None:
    require(answer is not rusanov, "That is the library's. Write your own.")
    require_consistent(answer)
    require(
        call(answer, 2.0, 0.0, 1.0, 0.0, G)[0] > 0,
        "Water must flow from deep to shallow. Check the diffusion and its sign.",
    )
    for g, hint in (
        (G, "The speed a is the larger |u| + √(gh) of the two sides, and it is halved."),
        (MOON, "Use the argument g in the speed too, not G or 9.81."),
    ):
        for left, right in product(STATES, repeat=2):
            require(close(call(answer, *left, *right, g), rusanov(*left, *right, g)), hint)


@exercise("2.2")
def time_step(answer: Any) -> None:
    trials: list[tuple[list[float], list[float], str]] = [
        ([1, 0.5, 2], [0, 0, 0], "Δt is cfl Δx over the greatest speed, which at rest is √(gh)."),
        ([1, 0.5, 2], [0, 0, 3], "The current carries the waves: add the velocity q/h."),
        ([1, 0.5, 2], [1, 3, 0], "Add |u| and √(gh) in each cell before you take the largest."),
        ([1, 0.5, 2], [-1, -3, 0], "A leftward flow is as fast as a rightward one: use |u|."),
        ([1, 0.5, 0], [1, 3, 0], "A dry cell has u = 0. Do not divide by its depth."),
        ([0, 0.02, 0, 0.01], [0, 0, 0, 0], "A dry cell has no waves, and must not set the step."),
        ([1, 0.002, 0], [0, 0.02, 0], "A thin film is not dry, and it can be the fastest cell."),
        ([1, 1e-4, 0], [0, 1e-3, 0], "A film of 0.1 mm is wet too. Leave its velocity as q/h."),
    ]
    for (h, q, hint), (dx, cfl) in product(trials, ((0.1, 0.9), (2.5, 0.4))):
        fastest = max(abs(b) / a + sqrt(G * a) for a, b in zip(h, q, strict=True) if a)
        dt = call(answer, np.array(h, float), np.array(q, float), dx, cfl)
        require(np.ndim(dt) == 0, "Return one time step for the whole channel.")
        require(close(dt, cfl * dx / fastest, 1e-3), hint)


@exercise("2.3")
def spurious_mass_flux(answer: Any) -> None:
    given = Formula(answer, a=(0.5, 10), dZ=(0.001, 1))
    require(not np.all(given.values < 0), "On a lake, h_R - h_L = -ΔZ. Check the sign.")
    given.must_equal(lambda a, dZ: a * dZ / 2, "With q = 0, only -a (h_R - h_L)/2 is left.")


@exercise("2.4")
def spurious_current_order(answer: Any) -> None:
    p = real(answer)
    coarse, fine = (
        np.abs(solve(cases.lake_submerged(), n, scheme="naive").q).max() for n in (400, 800)
    )
    right = np.log2(coarse / fine)
    require(abs(p + right) > 0.1, "That is the power of the number of cells. Δx is its inverse.")
    require(abs(p - right) < 0.25, "Double the cells: max |q| falls by the factor 2^p.")


@exercise("2.5", ours=ours.physical_flux)
def flux_of_a_state(answer: Any) -> None:
    same = partial(require_same, answer, ours.physical_flux, returns="mass, momentum")
    wet = columns(*STATES[:5], STATES[-1])
    slips = {
        "The pressure is g h²/2: halve it.": lambda h, q, g: (q, q**2 / h + g * h**2),
        "q is already h u, so h u² is q²/h.": lambda h, q, g: (q, h * q**2 + g * h**2 / 2),
    }
    formula = "The two fluxes are q and q u + g h²/2, with u = q/h."
    same(*wet, G, hint=formula, slips=slips, rtol=ROUGHLY)
    same(*wet, G, hint=NO_THRESHOLD)
    same(*wet, MOON, hint=USE_G)
    same(*columns((1, 2), (0, 0)), G, hint="Both fluxes of a dry cell are 0.")
    same(*columns((1e-4, 2e-4), (1e-15, -2e-15)), G, hint=NO_THRESHOLD, atol=0)


def _lopsided(h_l: Any, q_l: Any, h_r: Any, q_r: Any, g: float) -> Any:
    """A flux that tells its arguments apart, and is neither of the chapter's."""
    require(np.ndim(h_l) == 1, "Call `flux` on whole arrays: a flux need not take single numbers.")
    return (3 * q_l + q_r) / 4 + h_l - h_r, q_l * q_r / h_l + g * h_l * h_r / 2


@exercise("2.6", ours=ours.rates)
def rates_of_change(answer: Any) -> None:
    same = partial(require_same, answer, ours.rates, returns="dh_dt, dq_dt", ghosts=1)
    h, q = columns((1, 0.5), (2, -1), (1.5, 3), (0.5, 0), (1, 2), (3, 1))

    def right(*arguments: Any) -> Any:
        return np.array(ours.rates(*arguments))

    slips = {
        "The sign is wrong: a cell gains by its west face, and loses by its east face.": (
            lambda *a: -right(*a)
        ),
        "Divide by dx.": lambda h, q, flux, dx, g: right(h, q, flux, 1, g),
        "Each rate is one cell out of place. np.roll(mass, 1) holds the west faces' fluxes.": (
            lambda *a: np.roll(right(*a), -1, axis=1)
        ),
    }
    hint = (
        "Call the argument `flux`, with each cell on the left and its east neighbour, "
        "np.roll(h, -1) and np.roll(q, -1), on the right. Then take west less east, over dx."
    )
    same(h, q, _lopsided, 0.5, G, hint=hint, slips=slips)
    same(h, q, ours.hll, 0.2, MOON, hint="Use the arguments flux, dx and g, not the notebook's.")


def _on_a_slope(h: Any, q: Any, z: Any, dx: float, g: float) -> Any:
    """The naive scheme, which uses all five of its arguments."""
    require(
        np.shape(h) == np.shape(q) == np.shape(z),
        "Give h, q and z their ghost cells, all three, before you call the scheme.",
    )
    dh_dt, dq_dt = ours.rates(h, q, ours.hll, dx, g)
    return dh_dt, dq_dt - g * h * np.gradient(z, dx)


@exercise("2.7", ours=ours.march)
def time_loop(answer: Any) -> None:
    same = partial(require_same, answer, ours.march, _on_a_slope, returns="h, q")
    h, q, z = columns((2, 1, 0), (2, 0.5, 0.1), (1.5, 1, 0.3), (1, 2.5, 0.2), (1, 0, 0.1))
    one_step = (
        "This run is shorter than one full step, so it takes one step of dt = t_end - t. Pad with "
        'mode="edge", and add dt times the rates of the real cells.'
    )
    endless = "Advance t by dt inside the loop, and test t < t_end: with <= it never ends."
    with _advising(endless, instead_of=ADVICE):
        same(h, q, z, 1.0, 0.01, 0.5, G, hint=one_step)
    many_steps = (
        "One step is right, but several are not. Find dt afresh in each step, as cfl dx over the "
        "largest |u| + √(gh), renew the ghost cells, and shorten the last step to end at t_end."
    )
    same(h, q, z, 1.0, 0.4, 0.5, G, hint=many_steps)
    same(h, -q, z, 1.0, 0.4, 0.5, G, hint="A leftward flow is just as fast: use |u|.")
    same(h, q, z, 0.3, 0.4, 0.8, MOON, hint="Use the arguments dx, cfl and g, not fixed numbers.")
    same(h, q, z, 1.0, 0.4, 1.2, G, hint="Use cfl as it is given. The chapter will try 1.2.")
    same(h, q, z, 0.1, 2.0, 0.1, G, hint="Go on until t_end, however many steps that takes.")


@exercise("2.8", ours=ours.hll)
def hll_flux(answer: Any) -> None:
    same = partial(require_same, answer, ours.hll, returns="mass, momentum")
    equal = columns((1, 0.5, 1, 0.5), (2, -1, 2, -1))
    inconsistent = "It is not consistent: two equal states must give the physical flux."
    same(*equal, G, hint=inconsistent, rtol=ROUGHLY)
    same(*equal, G, hint=NO_THRESHOLD)
    slow = columns((2, 0, 1, 0), (1, 0.5, 2, -1), (1, 2, 1.2, -2), (1, -1, 0.8, 1), (20, 9, 9, 30))
    hint = (
        "s_L is the least u - c of the two sides, and s_R the greatest u + c, face by face. The "
        "last term is + s_L s_R (W_R - W_L), where W is h for the mass and q for the momentum."
    )
    same(*slow, G, hint=hint)
    same(*slow, MOON, hint=USE_G)
    fast = columns((0.4, 3, 0.3, 2), (0.3, -2, 0.4, -3), (0.4, 3, 2, 0), (0.2, -2, 0.3, 2))
    same(*fast, G, hint="Where both waves run the same way, 0 must count among the speeds.")
    dry = columns((1, 0.5, 0, 0), (0, 0, 1, 0.5), (0.1, -1, 0, 0))
    same(*dry, G, hint="A dry side has u = 0.")
    no_waves = (
        "Between two dry sides s_R - s_L is 0, and your function divides by 0. Make that divisor "
        "safe before you divide, as in np.where(s_r > s_l, s_r - s_l, np.inf)."
    )
    both_dry = columns((1, 0.5, 0, 0), (0, 0, 0, 0))
    with _advising(no_waves, instead_of=DIVISION):
        same(*both_dry, G, hint="Between two dry sides both fluxes are 0.")
    films = columns((1e-15, 2e-15, 0, 0), (1e-15, 0, 0, 0), (2e-4, -1e-4, 1e-4, -2e-4))
    same(*films, G, hint=NO_THRESHOLD, rtol=1e-6, atol=1e-40)
