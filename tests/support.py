"""What several test files share."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from swlib import diagnostics, paper, solve

ROOT = Path(__file__).resolve().parents[1]
CHAPTERS = sorted((ROOT / "notebooks").glob("*.ipynb"))
SOLUTIONS = sorted((ROOT / "notebooks" / "solutions").glob("*.ipynb"))

HDR = {name: paper.SCHEMES[name] for name in ("HDR1", "HDR2", "HDR3")}
BERNOULLI = {f"bernoulli{p}": {"scheme": "bernoulli", "order": p} for p in (1, 2)}
CASCADE = {f"cascade{p}": {"scheme": "cascade", "order": p} for p in (1, 2)}
CHOKING = BERNOULLI | CASCADE  # the schemes whose choked flows have the right head
MOVING = HDR | {"HDR2-mc": {"order": 2, "limiter": "mc"}, "deviation": {"scheme": "deviation"}}
MOVING |= CHOKING
BALANCED = MOVING | {f"HSR{p}": {"scheme": "hydrostatic", "order": p} for p in (1, 2, 3)}


def each(schemes):
    return pytest.mark.parametrize("options", schemes.values(), ids=schemes)


def l1(values, reference):
    return diagnostics.error(values, reference, p=1, relative=True)


def drift(solution):
    """The most that h or q moved from its start, in any snapshot."""
    first = solution.snapshots[0]
    return max(np.abs([s.h - first.h, s.q - first.q]).max() for s in solution.snapshots)


def mirrored(problem):
    """The same flow, from right to left."""

    def end(old):
        if not hasattr(old, "q"):
            return old
        return replace(old, q=(lambda t: -old.q(t)) if callable(old.q) else -old.q)

    def field(old, sign):
        if callable(old):
            return lambda x: sign * old(sum(problem.domain) - x)
        return None if old is None else sign * np.flip(old)

    signs = {"bed": 1, "depth": 1, "surface": 1, "discharge": -1, "manning": 1}
    fields = {name: field(getattr(problem, name), sign) for name, sign in signs.items()}
    return replace(problem, **fields, left=end(problem.right), right=end(problem.left))


both_ways = pytest.mark.parametrize("way", [1, -1], ids=["rightwards", "leftwards"])


def solve_going(way, problem, cells, **options):
    """Solve the problem or its mirror image, and return the result as if going rightwards."""
    s = solve(problem if way == 1 else mirrored(problem), cells, **options)
    return replace(s, problem=problem, z=s.z[::way], h=s.h[::way], q=way * s.q[::way])


def copy_project(target):
    """The files that an installation needs, with nothing compiled."""
    for name in ("swlib", "notebooks", "binder"):
        clutter = shutil.ignore_patterns("__pycache__", ".ipynb_checkpoints")
        shutil.copytree(ROOT / name, target / name, ignore=clutter)
    for name in ("pyproject.toml", "constraints.txt", "environment.yml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, target)
    return target


def numpy_hydrostatic(h, q, z, dx, g):
    """The first-order hydrostatic scheme with the HLL flux, as a student would write it."""
    top, u = np.maximum(z, np.roll(z, -1)), q / np.maximum(h, 1e-300)
    h_east, h_west = np.maximum(0, h + z - top), np.maximum(0, h + z - np.roll(top, 1))
    h_l, u_l, h_r, u_r = (
        h_east,
        u * (h_east > 0),
        np.roll(h_west, -1),
        np.roll(u * (h_west > 0), -1),
    )
    c_l, c_r = np.sqrt(g * h_l), np.sqrt(g * h_r)
    s_l = np.minimum(np.minimum(u_l - c_l, u_r - c_r), -1e-300)
    s_r = np.maximum(np.maximum(u_l + c_l, u_r + c_r), 0)

    def hll(w_l, w_r, f_l, f_r):
        return (s_r * f_l - s_l * f_r + s_l * s_r * (w_r - w_l)) / (s_r - s_l)

    q_l, q_r = h_l * u_l, h_r * u_r
    mass = hll(h_l, h_r, q_l, q_r)
    momentum = hll(q_l, q_r, q_l * u_l + g * h_l**2 / 2, q_r * u_r + g * h_r**2 / 2)
    push = g / 2 * (h_east**2 - h_west**2)
    return (np.roll(mass, 1) - mass) / dx, (np.roll(momentum, 1) - momentum + push) / dx
