"""The checks of chapter 04."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from ... import BlowUp, H, cases, diagnostics, exact, froude_squared, hll, physical_flux, rusanov
from .chapter02 import MOON, STATES, USE_G, columns, require_consistent
from .chapter03 import FLAT, LAKE, ON_A_FLAT_BED, ROUGH, require_provable, require_rates
from .marking import Formula, G, call, close, exercise, label, require, run, spelling
from .marking.arrays import require_same
from .ours import chapter04 as ours

PAIRS = ((1.0, 0.8, 1.0), (0.2, 0.3, -1.0), (2.0, 2.5, 0.0), (0.3, 0.25, 2.0))  # h_l, h_r, q


def steady_step(h_l: float, h_r: float, q: float) -> float:
    """The ΔZ that gives two depths the same B."""
    return h_l - h_r + q * q / (2 * G) * (1 / h_l**2 - 1 / h_r**2)


def _broken_property(candidate: Callable[..., float]) -> str:
    if not all(abs(candidate(*pair, dz, G)) < 1e-5 for pair in PAIRS for dz in (1e-12, 0.0)):
        return "H-1"
    if not all(
        close(candidate(a, b, q, steady_step(a, b, q), G), (b - a) / 2) for a, b, q in PAIRS
    ):
        return "H-2"
    return "none"


def _home_made(h_l: float, q_l: float, h_r: float, q_r: float, g: float) -> tuple[float, float]:
    """The chapter's example of a flux."""
    mass, momentum = physical_flux((h_l + h_r) / 2, (q_l + q_r) / 2, g)
    return mass - 4 * (h_r - h_l), momentum - 4 * (q_r - q_l)


def _diffusion(flux: Any) -> str:
    """How strongly a flux answers a small difference in h, and in q, on the chapter's river."""
    river, ratios = np.array([2.0, 4.42]), []
    for k, other in enumerate(river + 1e-3 * np.eye(2)):
        own, usual = (
            call(f, *other, *river, G)[k] - call(f, *river, *other, G)[k] for f in (flux, rusanov)
        )
        ratios.append(own / usual)
    return "Its diffusion is {:z.2f} times Rusanov's in h, and {:z.2f} times in q.".format(*ratios)


@exercise("4.1")
def kinetic_correction(answer: Any) -> None:
    given = Formula(answer, u_L=(-5, 6), u_R=(-4, 7), g=(1, 20))
    require(
        not given.equals(lambda u_L, u_R, g: (u_R**2 - u_L**2) / (2 * g)),
        "The sign is wrong: faster water is lower.",
    )
    require(
        not given.equals(lambda u_L, u_R, g: abs(u_L**2 - u_R**2) / (2 * g)),
        "The correction has a sign: it is negative where the water speeds up.",
    )
    given.must_equal(
        lambda u_L, u_R, g: (u_L**2 - u_R**2) / (2 * g),
        "Divide B_L = B_R by g, and solve for h_R - (h_L - ΔZ).",
    )


@exercise("4.2")
def step_between(answer: Any) -> None:
    require(
        close(call(answer, 2.0, 2.5, 0.0), -0.5), "In still water the surface is level: ΔZ = -Δh."
    )
    for pair in (*PAIRS, (0.7, 0.7, 1.0), (1.0, 0.1, 1.0), (0.004, 0.003, 0.01), (9.0, 12.0, 40.0)):
        step, right = call(answer, *pair), steady_step(*pair)
        require(
            right == 0 or not close(step, -right, 1e-6),
            "The sign is wrong here. 1 - Fr² is negative in a supercritical flow.",
        )
        require(
            close(step, right, 1e-6),
            "B differs on the two sides. Include q²/(2h²), or use the Fr² of a pair of depths.",
        )


@exercise("4.3")
def own_flux(answer: Any) -> None:
    require_consistent(answer)
    faces = [(*left, *right, G) for left, right in product(STATES, repeat=2)]
    fluxes = [call(answer, *face) for face in faces]
    for name, known in (("HLL", hll), ("Rusanov's flux", rusanov), ("`home_made`", _home_made)):
        copied = close(fluxes, [known(*face) for face in faces])
        require(not copied, f"That is {name}. Invent another.", inputs=False)

    unsettled = "Consistent, but the river {}. It needs diffusion, and not too much. "
    unsettled += _diffusion(answer)
    try:
        s = run(replace(cases.subcritical(), t_end=2000), 75, flux=answer, steady=1e-12)
    except BlowUp as error:
        s = error.last
        require(False, unsettled.format(f"blows up at t = {s.t:.3g} s"))
    require(diagnostics.e_B(s) < 1e-9, unsettled.format("does not settle"))
    right = exact.steady_flow(s.z, 4.42, 2.0, s.x)
    require(
        np.allclose([s.h, s.q], [right.h, right.q], rtol=1e-6),
        "The river settles, but on the wrong flow. Diffuse both h and q.",
    )


@exercise("4.4")
def three_candidates(answer: Any) -> None:
    candidates: dict[str, Callable[..., float]] = {
        "a": lambda h_l, h_r, q, dz, g: 0.0,
        "b": lambda h_l, h_r, q, dz, g: (h_r - h_l) / 2,
        "c": lambda h_l, h_r, q, dz, g: -dz / (2 * (1 - froude_squared(h_l, h_r, q, g))),
    }
    nothing = ["neither", "nothing", "no", "no property", "0", ""]
    spellings = {"H-1": ["1"], "H-2": ["2"], "none": nothing}
    if isinstance(answer, list | tuple) and len(answer) == len(candidates):
        answer = dict(zip(candidates, answer, strict=True))
    given = {spelling(key): answer[key] for key in answer} if isinstance(answer, dict) else {}
    require(set(given) == set(candidates), "Keep the keys a, b and c.")
    for key, candidate in candidates.items():
        require(
            label(given[key], spellings) == _broken_property(candidate),
            f"Look again at ({key}): first let ΔZ → 0, then put ΔZ = -Δh (1 - Fr²).",
        )


def _no_H(h_l: Any, h_r: Any, q: Any, dz: Any, g: float) -> Any:
    return 0 * dz


def _some_H(h_l: Any, h_r: Any, q: Any, dz: Any, g: float) -> Any:
    """Not the paper's H, but it obeys (H-1) and tells its arguments apart."""
    require(
        np.ndim(dz) == 1, "Work on whole arrays, not in a loop: H need not take single numbers."
    )
    return dz * (2 * h_l - h_r / 3 + q / 5 + 1 / g)


def _papers_H(h_l: Any, h_r: Any, q: Any, dz: Any, g: float) -> Any:
    return np.vectorize(H)(h_l, h_r, q, dz, g)


# Two depths, q and ΔZ
STEPS = columns((1, 0.8, 1, 0.1), (0.3, 0.4, -2, 0.2), (2, 2.5, 0, 0.5), (1, 1.5, 3, -0.25))


@exercise("4.5", ours=ours.lift)
def lift_of_a_river(answer: Any) -> None:
    same = partial(require_same, answer, ours.lift, returns="the lifted depth")
    same(*STEPS, _no_H, G, hint="This trial's H is 0, which must leave h - dz. Use the argument H.")
    too_high = columns((1, 1, 0, 1.5), (0.2, 1, 0.01, 0.5))
    same(*too_high, _no_H, G, hint="Leave out the max for now. Exercise 4.7 will add it.")
    slips = {
        "The correction is 2 Fr² H: the 2 is missing.": lambda h, top, q, dz, H, g: (
            h - dz + (ours.lift(h, top, q, dz, H, g) - h + dz) / 2
        ),
        "Use the Fr² of the pair of depths, not the cell's own.": lambda h, top, q, dz, H, g: (
            h - dz + 2 * q**2 / (g * h**3) * H(h, top, q, dz, g)
        ),
    }
    hint = "Add 2 Fr² H(h, h_top, q, dz, g), where Fr² = q² (h + h_top)/(2 g h² h_top²)."
    same(*STEPS, _some_H, G, hint=hint, slips=slips)
    same(*STEPS, _some_H, MOON, hint=USE_G)
    require_provable(answer, ours.lift, "h, h_top, q, dz, H, g")


@exercise("4.6", ours=ours.push)
def push_on_a_river(answer: Any) -> None:
    same = partial(require_same, answer, ours.push, returns="the push")
    slips = {
        "The sign is wrong: a bed that rises to the east pushes the water west.": (
            lambda *arguments: -ours.push(*arguments)
        ),
        "Use the harmonic mean of the depths, not the ordinary one.": (
            lambda west, east, q, dz, H, g: -g * (west + east) / 2 * dz
        ),
    }
    first = "This trial's H is 0, which must leave -g dz times 2 h_west h_east/(h_west + h_east)."
    same(*STEPS, _no_H, G, hint=first, slips=slips)
    second = "The second term is 4 g H(h_west, h_east, q, dz, g)³/(h_west + h_east)."
    same(*STEPS, _some_H, G, hint=second)
    same(*STEPS, _some_H, MOON, hint=USE_G)
    require_provable(answer, ours.push, "h_west, h_east, q, dz, H, g")


@exercise("4.7", ours=ours.face_depths)
def depths_at_a_face(answer: Any) -> None:
    same = partial(require_same, answer, ours.face_depths, returns="h_minus, h_plus")
    up = (1, 1, 0, 0.8, 0.5, 0.1), (0.3, -2, -0.2, 0.4, -1, 0)
    down = (0.8, 0.5, 0.1, 1, 1, 0), (0.4, -1, 0, 0.3, -2, -0.2)
    both = columns(*up, *down, (1, 1, 0.3, 2, -1, 0.3))
    same(*both, _no_H, G, hint="Lift each side by its own dz: the higher bed less its own bed.")
    hint = (
        "h_top is the depth of the cell whose bed is higher, which need not be the greater depth. "
        "Each side is lifted with its own discharge, and with the argument H."
    )
    same(*both, _some_H, G, hint=hint)
    same(*both, _papers_H, MOON, hint=USE_G)
    cliffs = columns((0.2, 0, 0, 1, 0, 0.5), (1, 0, 0.5, 0.2, 0, 0))
    same(*cliffs, _papers_H, G, hint="A lifted depth is never negative: take the max with 0.")


@exercise("4.8", ours=ours.hydrodynamic)
def hydrodynamic_scheme(answer: Any) -> None:
    same = partial(require_rates, answer, ours.hydrodynamic)
    same(*FLAT, 0.5, G, _papers_H, hint=ON_A_FLAT_BED)
    moves = (
        "A lake at rest moves. The push takes the cell's own two depths: h_plus of its west face, "
        "then h_minus of its east face. Its dz is the east face's bed less the west face's. Add it "
        "before you divide by dx."
    )
    same(*LAKE, 0.5, G, _papers_H, hint=moves)
    moving = (
        "Lifted states keep their cells' discharges. The push takes the cell's own q, and its own "
        "two depths: h_plus of its west face, then h_minus of its east face."
    )
    same(*ROUGH, 0.5, G, _papers_H, hint=moving)
    same(*ROUGH, 0.2, MOON, _some_H, hint="Use the arguments dx, g and H, not the notebook's.")
