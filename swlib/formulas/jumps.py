"""A hydraulic jump inside a cell (chapter 12).

The cell's mean is a mixture of a fast state and a slow one. A state is a pair (h, q), and every
discharge here is positive along the fast stream.
"""

from math import sqrt

from . import formula
from .bernoulli import bernoulli_state
from .equations import physical_flux

State = tuple[float, float]

OVERHANG = 0.2  # how far, in cells, a jump may stand outside the cell that holds it
CREEP = 0.25  # the greatest speed of such a jump, over that of the slow water's waves


@formula
def split(mean: State, fast: State, slow: State) -> tuple[float, float]:
    """The share of the cell that is fast, and the discharge that this mixture does not explain."""
    share = (slow[0] - mean[0]) / (slow[0] - fast[0])
    return share, mean[1] - (share * fast[1] + (1 - share) * slow[1])


@formula
def is_mixture(mean: State, fast: State, slow: State, g: float) -> bool:
    """Could a jump between these two states be in the cell, and be standing or nearly so?

    A jump moves at Δq/Δh. A quick bore is better left to the flux.
    """
    height = slow[0] - fast[0]
    if not height > 0:
        return False
    share, rest = split(mean, fast, slow)
    creeping = max(abs(rest), abs(slow[1] - fast[1])) <= CREEP * sqrt(g * slow[0]) * height
    return creeping and -OVERHANG <= share <= 1 + OVERHANG


@formula
def carried_momentum(state: State, rise: float, g: float) -> float:
    """The momentum flux M of this water, on a bed that is higher by `rise`, or lower."""
    h, q = bernoulli_state(state[0], state[1], rise, g)
    return physical_flux(h, q, g)[1]


@formula
def rises_to_jump(share: float, step_in: float, step_out: float) -> tuple[float, float]:
    """How far the bed under the jump is above those of the cells before and after its own.

    The bed steps up by `step_in` into the jump's cell, and by `step_out` out of it.
    """
    rise = 0.5 * step_in + 0.5 * share * (step_in + step_out)
    return rise, rise - (step_in + step_out)
