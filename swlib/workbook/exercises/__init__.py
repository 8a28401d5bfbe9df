"""Exercises that check themselves, by testing the properties that an answer must have."""

from importlib import import_module
from pkgutil import iter_modules

from .marking import check
from .pieces import checked, recall

for _module in iter_modules(__path__):  # a chapter's module registers its checks
    import_module(f"{__name__}.{_module.name}")

__all__ = ["check", "checked", "recall"]
