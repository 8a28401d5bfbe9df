"""Trying out a student's own flux or H, before it is compiled into the solver."""

import inspect
from typing import Any

import numpy as np

_FORMS = {
    "flux": ("flux(h_l, q_l, h_r, q_r, g)", "two numbers, (mass flux, momentum flux)", (2,)),
    "H": ("H(h_l, h_r, q, dz, g)", "one number", ()),
}


def own_formula(name: str, function: Any) -> Any:
    """What a student gave as `flux` or `H`, as a plain function, once it has passed a trial."""
    call, returns, shape = _FORMS[name]
    function = getattr(function, "py_func", function)
    if not inspect.isfunction(function):
        raise TypeError(f"{name} must be a plain Python function {call}, not {function!r}.")
    try:
        sample = function(1.0, 0.5, 0.8, 0.25, 9.81)
        if np.shape(sample) != shape or np.asarray(sample).dtype.kind not in "fi":
            raise TypeError(f"it returned {sample!r}")
    except Exception as error:
        raise TypeError(
            f"{name}={function.__name__} failed on a trial: {error}. It is called as {call} "
            f"with five floats, and must return {returns}."
        ) from error
    return function
