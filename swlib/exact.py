"""Exact solutions, as functions of position. None of them calls the solver."""

from dataclasses import dataclass
from math import sqrt

import numpy as np
from numpy.typing import ArrayLike

from .formulas import GRAVITY
from .formulas.equations import critical_depth
from .solver.arguments import Array, choice, finite_array, number, whole
from .solver.boundaries import Periodic
from .solver.problem import MOST_CELLS, Field, Problem, evaluate


def depth(q: float, energy: ArrayLike, branch: str = "subcritical", g: float = GRAVITY) -> Array:
    """The depth at which h + q²/(2gh²) = energy, on the subcritical or supercritical branch.

    The specific energy is B/g - Z. Below 3/2 of the critical depth there is no solution.
    """
    q, g, E = number("q", q), number("g", g, above=0), finite_array("energy", energy)
    branch = choice("branch", branch, ("subcritical", "supercritical"))
    least = 1.5 * critical_depth(q, g)
    if np.any(E < least * (1 - 1e-9)):
        raise ValueError(f"energy must be at least {least:g} to carry q = {q:g}: the flow chokes.")
    if least == 0:
        return E * (branch == "subcritical")
    # Viète's solution of the cubic. The other root follows without cancellation.
    angle = 2 / 3 * np.arcsin(np.minimum(least / E, 1) ** 1.5)
    deep = E * (1 + 2 * np.cos(angle)) / 3
    if branch == "subcritical":
        return deep
    kinetic = q * q / (2 * g * deep * deep)
    return (kinetic + np.sqrt(kinetic * (kinetic + 4 * deep))) / 2


@dataclass(frozen=True, eq=False, kw_only=True)
class SteadyFlow:
    """A steady flow at the points x.

    `regime` is "rest", "subcritical", "transcritical" or "jump". `B` is Bernoulli's constant
    upstream, and `jump` the position of the hydraulic jump, if there is one.
    """

    x: Array
    z: Array
    h: Array
    q: Array
    regime: str
    B: float
    jump: float | None = None


def steady_flow(
    bed: Field,
    q0: float,
    H0: float,
    x: ArrayLike,
    *,
    domain: tuple[float, float] | None = None,
    g: float = GRAVITY,
) -> SteadyFlow:
    """The steady flow of discharge q0 towards an outlet that holds the depth H0.

    The water enters subcritically, and the outlet is on the left if q0 < 0. `bed` is a function
    or its values at x. `domain` is the channel, by default from the least x to the greatest.
    A bed that would choke the flow twice is refused.
    """
    q0, H0, g = number("q0", q0), number("H0", H0, least=0), number("g", g, above=0)
    points = np.atleast_1d(finite_array("x", x))
    if domain is None:
        domain = points.min(), points.max()
    if callable(bed):
        nodes, z = np.linspace(*domain, 5001), evaluate("bed", bed, points)
        levels = evaluate("bed", bed, nodes)
        top = int(levels.argmax())
        near_crest = np.linspace(nodes[max(top - 1, 0)], nodes[min(top + 1, len(nodes) - 1)], 2001)
        nodes = np.union1d(nodes, near_crest)
        levels = evaluate("bed", bed, nodes)
    else:
        z = finite_array("bed", bed)
        if z.shape not in ((), points.shape) or np.any(np.diff(points) <= 0):
            raise ValueError("bed must be a function, or one value for each of the increasing x.")
        nodes, z = points, np.full(points.shape, z)
        levels = z
    way = -1 if q0 < 0 else 1  # from here on, positions increase downstream
    nodes, levels = way * nodes[::way], levels[::way]

    def flow(h: Array, regime: str, head: float, jump: float | None = None) -> SteadyFlow:
        q = np.full(points.shape, q0)
        return SteadyFlow(x=points, z=z, h=h, q=q, regime=regime, B=float(g * head), jump=jump)

    h_c = critical_depth(q0, g)
    if h_c == 0:
        return flow(np.maximum(0, H0 + levels[-1] - z), "rest", H0 + levels[-1])

    def on_branch(head: float, level: Array, branch: str) -> Array:
        return depth(q0, np.maximum(head - level, 1.5 * h_c), branch, g)

    outlet = max(H0, h_c)  # a lower outlet is a free overfall
    tail_head = outlet + q0 * q0 / (2 * g * outlet * outlet) + levels[-1]
    crest_head = 1.5 * h_c + max(levels.max(), z.max())
    if tail_head >= crest_head:
        return flow(on_branch(tail_head, z, "subcritical"), "subcritical", tail_head)

    crest = int(levels.argmax())
    upstream = way * points <= nodes[crest]
    h = np.where(
        upstream, on_branch(crest_head, z, "subcritical"), on_branch(crest_head, z, "supercritical")
    )
    # The jump stands where the fast stream's momentum flux has fallen to the tailwater's.
    lee = levels[crest:]
    fast, slow = (
        on_branch(crest_head, lee, "supercritical"),
        on_branch(tail_head, lee, "subcritical"),
    )
    excess = q0 * q0 * (1 / fast - 1 / slow) + g * (fast * fast - slow * slow) / 2
    tail_fits = tail_head - lee >= 1.5 * h_c
    if H0 <= h_c or not (beyond := np.flatnonzero((excess < 0) & tail_fits)).size:
        return flow(h, "transcritical", crest_head)
    k = beyond[0]
    if not tail_fits[k:].all():
        raise ValueError("bed chokes this flow at a second crest. Raise H0, or lower that crest.")
    jump = float(np.interp(0, excess[[k, k - 1]], nodes[crest:][[k, k - 1]]))
    h = np.where(way * points > jump, on_branch(tail_head, z, "subcritical"), h)
    return flow(h, "jump", crest_head, way * jump)


def stoker(
    x: ArrayLike,
    t: float,
    h_l: float = 0.005,
    h_r: float = 0.001,
    dam: float = 5.0,
    g: float = GRAVITY,
) -> tuple[Array, Array]:
    """(h, q) at time t after a dam breaks on a flat bed, with h_l > h_r (Stoker 1957)."""
    h_r, g, t = number("h_r", h_r, least=0), number("g", g, above=0), number("t", t, least=0)
    h_l = number("h_l", h_l, above=h_r)
    offset = finite_array("x", x) - number("dam", dam)
    if t == 0:
        return np.where(offset < 0, h_l, h_r), np.zeros_like(offset)
    from scipy.optimize import brentq  # slow to import, and needed only here

    c_l = sqrt(g * h_l)

    def mismatch(h: float) -> float:  # the velocity behind the rarefaction, less the shock's
        return 2 * (c_l - sqrt(g * h)) - (h - h_r) * sqrt(g / 2 * (1 / h + 1 / h_r))

    h_m = brentq(mismatch, h_r, h_l, xtol=1e-16 * h_r) if h_r else 0.0
    u_m = 2 * (c_l - sqrt(g * h_m))
    front = h_m * u_m / (h_m - h_r) if h_r else u_m
    c = np.clip((2 * c_l - offset / t) / 3, sqrt(g * h_m), c_l)
    behind = offset / t < front
    return np.where(behind, c * c / g, h_r), np.where(behind, c * c / g * 2 * (c_l - c), 0.0)


def ritter(
    x: ArrayLike, t: float, h_l: float = 0.005, dam: float = 5.0, g: float = GRAVITY
) -> tuple[Array, Array]:
    """(h, q) at time t after a dam breaks onto a dry, flat bed (Ritter 1892)."""
    return stoker(x, t, h_l, 0.0, dam, g)


def thacker(x: ArrayLike, t: float, g: float = GRAVITY) -> tuple[Array, Array]:
    """(h, q) of the lens that rocks in the bowl Z = ((x - 2)² - 1)/2 (Thacker 1981)."""
    frequency = sqrt(number("g", g, above=0))
    phase = frequency * number("t", t)
    h = np.maximum(0, 0.5 * (1 - (finite_array("x", x) - 2 + 0.5 * np.cos(phase)) ** 2))
    return h, h * 0.5 * frequency * np.sin(phase)


def spectral(problem: Problem, cells: int, points: int = 8192) -> tuple[Array, Array]:
    """Cell means of (h, q) at t_end for a smooth, wet, periodic problem given by functions.

    Not exact but very close: Fourier collocation on `points` points, with classical RK4.
    """
    cells, points = whole("cells", cells, 1, MOST_CELLS), whole("points", points, 8, MOST_CELLS)
    (a, b), g = problem.domain, problem.g
    x = np.linspace(a, b, points, endpoint=False)

    def sample(name: str) -> Array:
        given = getattr(problem, name)
        return evaluate(name, given, x) if callable(given) else np.full(points, given)

    z = sample("bed")
    w = np.array(
        [sample("surface") - z if problem.depth is None else sample("depth"), sample("discharge")]
    )
    if not isinstance(problem.left, Periodic) or w[0].min() <= 0:
        raise ValueError("problem must have Periodic() ends and no dry ground.")
    k = 2 * np.pi * np.fft.fftfreq(points, (b - a) / points)

    def d_dx(f: Array) -> Array:
        return np.fft.irfft(1j * np.abs(k[: points // 2 + 1]) * np.fft.rfft(f), points)

    def rate(w: Array) -> Array:
        h, q = w
        return -np.array([d_dx(q), d_dx(q * q / h) + g * h * d_dx(h + z)])

    speed = np.max(np.abs(w[1] / w[0]) + np.sqrt(g * w[0]))
    steps = 1 + int(2 * problem.t_end * speed * points / (b - a))
    dt = problem.t_end / steps
    for _ in range(steps):
        k1 = rate(w)
        k2 = rate(w + dt / 2 * k1)
        k3 = rate(w + dt / 2 * k2)
        w = w + dt / 6 * (k1 + 2 * k2 + 2 * k3 + rate(w + dt * k3))

    # Average each mode over a cell, then fold the modes onto the coarse grid.
    dx = (b - a) / cells
    modes = np.fft.fft(w) / points * np.sinc(k * dx / (2 * np.pi)) * np.exp(0.5j * k * dx)
    folded = np.zeros((cells, 2), complex)
    np.add.at(folded, np.rint(k * (b - a) / (2 * np.pi)).astype(int) % cells, modes.T)
    h, q = cells * np.fft.ifft(folded.T).real
    return h, q
