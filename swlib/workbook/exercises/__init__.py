"""Exercises that check themselves, by testing the properties that an answer must have."""

from . import foundations, laboratories, reconstruction  # noqa: F401 (they register the checks)
from .marking import check

__all__ = ["check"]
