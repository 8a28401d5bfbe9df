"""A function as the text of a file: the statements that define it and all that it uses."""

import ast
import inspect
import sys
from contextlib import suppress
from itertools import accumulate
from textwrap import dedent
from types import ModuleType
from typing import Any

import numpy as np

from ...compiling.users import global_names
from .source import with_helpers
from .verdicts import is_shipped


class Unwritable(Exception):
    """Some value has no text, and the message says which."""


def define(name: str, value: Any, found: dict[str, tuple[Any, str]]) -> None:
    """Add `name` to `found`, with its value and its statement, after the names that it needs.

    The statement is empty for a function that came from my_solver.py.
    """
    if name in found and (is_shipped(value) or not is_shipped(found[name][0])):
        return  # of two functions with one name, the student's wins over ours
    found[name] = value, ""  # for a function that calls itself
    text = _statement(name, value, found)
    del found[name]
    found[name] = value, text


def _statement(name: str, value: Any, found: dict[str, tuple[Any, str]]) -> str:
    if isinstance(value, ModuleType):
        return f"import {value.__name__} as {name}".replace(f"{name} as {name}", name)
    # This looks beneath np.vectorize, numba.njit and other decorators.
    function = inspect.unwrap(getattr(value, "pyfunc", getattr(value, "py_func", value)))
    module, own_name = getattr(function, "__module__", None), getattr(function, "__name__", "")
    if module == "my_solver":  # `recall` may have lent it pieces of ours, which the file lacks
        for helper in with_helpers(function):
            for used in global_names(helper):
                if is_shipped(lent := helper.__globals__.get(used)):
                    define(used, lent, found)
        return "" if name == own_name else f"{name} = {own_name}"
    if module != "__main__" and not is_shipped(function):
        # The shortest path is the public one. NumPy's ufuncs may not know their module.
        for place in accumulate((module or "numpy").split("."), "{}.{}".format):
            if getattr(sys.modules.get(place), own_name, ...) is value:
                alias = "" if name == own_name else f" as {name}"
                return f"from {place} import {own_name}{alias}"
    if inspect.isfunction(function):
        return _function(name, value, function, found)
    with suppress(ValueError, SyntaxError):
        text = repr(value.item() if isinstance(value, np.generic) else value)
        ast.literal_eval(text)
        return f"{name} = {text}"
    raise Unwritable(f"{name} is not a plain function, module or number")


def _function(name: str, value: Any, function: Any, found: dict[str, tuple[Any, str]]) -> str:
    try:
        text = dedent(inspect.getsource(function)).rstrip()
        (node,) = ast.parse(text).body
    except (OSError, SyntaxError, ValueError):
        raise Unwritable(f"the code of {name} cannot be read") from None
    if function.__closure__ or function.__code__.co_qualname != function.__code__.co_name:
        raise Unwritable(f"{name} is defined inside another function")
    if isinstance(node, ast.FunctionDef) and (value is function or node.decorator_list):
        own_name, heading = node.name, [*node.decorator_list, node.args, node.returns or node.args]
    elif (lambda_name := bound_name(node)) and function.__globals__.get(lambda_name) is value:
        own_name, heading = lambda_name, [node.value]  # type: ignore[attr-defined]
    else:
        raise Unwritable(f"{name} was not made by a def of its own")
    if own_name != name:
        define(own_name, value, found)
        return f"{name} = {own_name}"
    in_heading = (n.id for part in heading for n in ast.walk(part) if isinstance(n, ast.Name))
    for used in (*in_heading, *global_names(function)):
        if used in function.__globals__:
            define(used, function.__globals__[used], found)
    return text


def bound_name(node: ast.stmt) -> str | None:
    """The name that a `def`, or an assignment to one name, sets."""
    match node:
        case ast.FunctionDef(name) | ast.Assign([ast.Name(name)]):
            return name
    return None
