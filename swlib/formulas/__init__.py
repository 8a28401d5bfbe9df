"""Point-wise formulas, to be read beside the paper.

Each is a plain Python function of floats. The same text is compiled into the solver.
"""

from ..compiling import engine

formula, inlined = engine.formula, engine.inlined  # marks for the compiler, which change nothing

GRAVITY = 9.81


@formula
def select(condition: bool, if_true: float, if_false: float) -> float:
    """A choice between two values already computed, which compiles to no branch."""
    return if_true if condition else if_false


@formula
def keep_if(condition: bool, old: float, new: float) -> float:
    """`select`, for a value that goes back where `old` came from."""
    # Without the sum this becomes a masked store, which is slow on AMD's processors.
    return select(condition, old, new) + 0.0
