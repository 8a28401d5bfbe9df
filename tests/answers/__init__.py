"""Trial answers to every exercise: RIGHT ones, and WRONG ones with words of their hints."""

from importlib import import_module
from pkgutil import iter_modules

_MODULES = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]
RIGHT = {name: answers for module in _MODULES for name, answers in module.RIGHT.items()}
WRONG = {name: answers for module in _MODULES for name, answers in module.WRONG.items()}
