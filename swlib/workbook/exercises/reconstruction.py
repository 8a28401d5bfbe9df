"""Checks for chapters 04 to 06: the hydrodynamic reconstruction, H, and high order."""

from collections.abc import Callable
from math import log10, sqrt
from typing import Any

from ... import BlowUp, H, cases, diagnostics, exact, froude_squared, hll, rusanov, solve
from .foundations import require_consistent
from .marking import G, at, call, close, exercise, real, require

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


@exercise("4.1")
def kinetic_correction(answer: Any) -> None:
    for h_l, h_r, q in PAIRS:
        value = at(answer, u_L=q / h_l, u_R=q / h_r, g=G)
        needed = h_r - (h_l - steady_step(h_l, h_r, q))
        require(q == 0 or not close(value, -needed), "The sign is wrong: faster water is lower.")
        require(close(value, needed), "Divide B_L = B_R by g, and solve for h_R - (h_L - ΔZ).")


@exercise("4.2")
def step_between(answer: Any) -> None:
    require(
        close(call(answer, 2.0, 2.5, 0.0), -0.5), "In still water the surface is level: ΔZ = -Δh."
    )
    for pair in PAIRS:
        require(
            close(call(answer, *pair), steady_step(*pair)),
            "B differs on the two sides. Include q²/(2h²).",
        )


@exercise("4.3")
def own_flux(answer: Any) -> None:
    require_consistent(answer)
    states = (2.0, 1.0, 1.0, 0.5, G)
    require(
        not any(close(answer(*states), f(*states)) for f in (hll, rusanov)),
        "That one is built in. Vary it.",
    )
    try:
        settled = diagnostics.e_B(solve(cases.subcritical(), 75, flux=answer)) < 1e-9
    except BlowUp:
        settled = False
    require(
        settled, "Consistent, but the river does not settle. It needs diffusion, and not too much."
    )


@exercise("4.4")
def three_candidates(answer: Any) -> None:
    candidates: dict[str, Callable[..., float]] = {
        "a": lambda h_l, h_r, q, dz, g: 0.0,
        "b": lambda h_l, h_r, q, dz, g: (h_r - h_l) / 2,
        "c": lambda h_l, h_r, q, dz, g: -dz / (2 * (1 - froude_squared(h_l, h_r, q, g))),
    }
    require(
        isinstance(answer, dict) and set(answer) == set(candidates), "Keep the keys a, b and c."
    )
    for key, candidate in candidates.items():
        right = str(answer[key]).lower() == _broken_property(candidate).lower()
        require(right, f"Look again at ({key}): first let ΔZ → 0, then put ΔZ = -Δh (1 - Fr²).")


@exercise("5.1")
def jump_of_H(answer: Any) -> None:
    for h_r, dz in ((1.5, 0.01), (3.0, 0.4)):
        q = 1 / sqrt(froude_squared(1, h_r, 1))
        jump = H(1, h_r, q * (1 + 1e-10), dz) - H(1, h_r, q * (1 - 1e-10), dz)
        require(
            close(at(answer, dh=h_r - 1, dZ=dz), jump, 1e-6),
            "At F = 0, E = Δh, and s goes from 1 to -1.",
        )


@exercise("5.2")
def without_cancellation(answer: Any) -> None:
    require(close(call(answer, 3.0, 16.0), 2.0), "For E = 3 and D = 16 the value is 5 - 3.")
    require(
        close(call(answer, 1e9, 1.0) * 2e9, 1), "A large E > 0 cancels. Multiply by √(E² + D) + E."
    )
    require(
        close(call(answer, -1e9, 1.0), 2e9),
        "For E < 0 the new form cancels. Keep the old one there.",
    )


@exercise("5.3")
def own_H(answer: Any) -> None:
    broken = _broken_property(lambda *arguments: call(answer, *arguments))
    require(broken != "H-1", "(H-1) fails: H must vanish as ΔZ → 0.")
    require(broken != "H-2", "(H-2) fails: H must be Δh/2 when ΔZ = -Δh (1 - Fr²).")
    critical = 1 / sqrt(froude_squared(1, 1.5, 1))
    largest = max(abs(call(answer, 1.0, 1.5, critical * (1 + e), 0.01, G)) for e in (-1e-9, 1e-9))
    require(largest < 5, "H is huge near Fr² = 1. Limit it: (H-2) never needs more than |Δh|/2.")
    require(
        not close(answer(1.0, 1.5, 1.0, 0.01, G), H(1, 1.5, 1, 0.01)),
        "That is the paper's H. Find another.",
    )
    solve(cases.smooth(), 8, H=answer)  # raises a readable error unless it compiles


@exercise("5.4")
def growth_of_H(answer: Any) -> None:
    slope = log10(H(1, 1 + 1e-11, 1, 0.1) / H(1, 1 + 1e-12, 1, 0.1)) - 1
    require(abs(real(answer) - slope - 1) > 0.03, "That is the exponent of H. Divide by Δh.")
    require(
        abs(real(answer) - slope) < 0.03,
        "Take the slope of log |H/Δh| against log Δh, near Δh = 1e-10.",
    )


@exercise("6.1")
def van_leer(answer: Any) -> None:
    require(close(call(answer, 2.0, 2.0), 2), "Two equal differences must give that same slope.")
    for extremum in ((1.0, -3.0), (-1.0, 1.0), (0.0, 0.0)):
        require(call(answer, *extremum) == 0, "At an extremum, or on a plateau, the slope is 0.")
    for a, b in ((1.0, 3.0), (-5.0, -0.5)):
        require(
            close(call(answer, a, b) * (1 / a + 1 / b), 2), "The harmonic mean is 2/(1/a + 1/b)."
        )


@exercise("6.2")
def parabola_edge(answer: Any) -> None:
    for means, edge, hint in (
        ((1, 1, 1), 1, "A constant must come back unchanged: the weights sum to 1."),
        ((-1, 0, 1), 1 / 2, "A straight line must be exact, at the east edge x = 1/2."),
        (
            (13 / 12, 1 / 12, 13 / 12),
            1 / 4,
            "x² is not exact. The data are cell means, not point values.",
        ),
    ):
        require(close(at(answer, w_W=means[0], w=means[1], w_E=means[2]), edge), hint)


@exercise("6.3")
def ssprk3(answer: Any) -> None:
    require(
        close(call(answer, lambda w: w, 3.0), 3),
        "A steady state must stay: each stage's weights sum to 1.",
    )
    errors = [
        abs(call(answer, lambda w, dt=dt: w + dt * w * w, 1.0) - 1 / (1 - dt))
        for dt in (0.004, 0.002)
    ]
    require(
        15 < errors[0] / errors[1] < 17,
        "On w' = w², one step is not accurate to Δt⁴. Check the weights.",
    )


@exercise("6.4")
def detector_constant(answer: Any) -> None:
    def miss(c_theta: float) -> float:
        s = solve(cases.stoker(), 200, order=2, c_theta=c_theta)
        return diagnostics.error(s.h, exact.stoker(s.x, s.t)[0], 1, relative=True)

    value = real(answer)
    require(value > 0 and miss(value) < 0.006, "The error is still above 0.6%. Raise C_θ.")
    require(miss(value / 10) >= 0.006, "A tenth of that is enough.")
