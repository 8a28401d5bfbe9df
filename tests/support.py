"""What several test files share."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from swlib import diagnostics, paper

ROOT = Path(__file__).resolve().parents[1]
CHAPTERS = sorted((ROOT / "notebooks").glob("*.ipynb"))
SOLUTIONS = sorted((ROOT / "notebooks" / "solutions").glob("*.ipynb"))

HDR = {name: paper.SCHEMES[name] for name in ("HDR1", "HDR2", "HDR3")}
MOVING = HDR | {"HDR2-mc": {"order": 2, "limiter": "mc"}, "deviation": {"scheme": "deviation"}}
BALANCED = MOVING | {f"HSR{p}": {"scheme": "hydrostatic", "order": p} for p in (1, 2, 3)}


def each(schemes):
    return pytest.mark.parametrize("options", schemes.values(), ids=schemes)


def l1(values, reference):
    return diagnostics.error(values, reference, p=1, relative=True)


def drift(solution):
    """The most that h or q moved from its start, in any snapshot."""
    first = solution.snapshots[0]
    return max(np.abs([s.h - first.h, s.q - first.q]).max() for s in solution.snapshots)


def copy_project(target):
    """The files that an installation needs, with nothing compiled."""
    for name in ("swlib", "notebooks", "binder"):
        clutter = shutil.ignore_patterns("__pycache__", ".ipynb_checkpoints")
        shutil.copytree(ROOT / name, target / name, ignore=clutter)
    for name in ("pyproject.toml", "constraints.txt", "environment.yml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, target)
    return target
