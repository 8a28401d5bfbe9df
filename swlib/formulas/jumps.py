"""A hydraulic jump inside a cell (chapter 12).

The cell's mean is a mixture of a fast state and a slow one. A state is a pair (h, q), and every
discharge here is positive along the fast stream.
"""

from math import sqrt

from . import formula
from .bernoulli import bernoulli_state
from .equations import physical_flux, velocity

State = tuple[float, float]

OVERHANG = 0.2  # how far, in cells, a jump may stand outside the cell that holds it
MOST_REST = 0.25  # of the discharge that a wave of the jump's height would carry
LEAST_TRAVEL = 0.002  # a jump that moves less than this, in cells a stage, is not about to leave
FRONT = 0.08  # from cell to cell in a bore, h changes by more than this part of h, and u of c


@formula
def split(mean: State, fast: State, slow: State) -> tuple[float, float]:
    """The share of the cell that is fast, and the discharge that this mixture does not explain."""
    share = (slow[0] - mean[0]) / (slow[0] - fast[0])
    return share, mean[1] - (share * fast[1] + (1 - share) * slow[1])


@formula
def is_mixture(mean: State, fast: State, slow: State, g: float) -> bool:
    """Could a jump between these two states be in the cell?"""
    height = slow[0] - fast[0]
    if not height > 0:
        return False
    share, rest = split(mean, fast, slow)
    return (
        abs(rest) <= MOST_REST * sqrt(g * slow[0]) * height and -OVERHANG <= share <= 1 + OVERHANG
    )


@formula
def jump_speed(fast: State, slow: State) -> float:
    """Δq/Δh, by the conservation of mass."""
    return (slow[1] - fast[1]) / (slow[0] - fast[0])


@formula
def split_weight(slow: State, g: float) -> float:
    """How much of the split a cell takes: all of it, until the slow water runs backwards.

    Once that water is supercritical, no jump is found. The weight has fallen to 0 by then, since
    a split that switched on and off would send out waves. It does not read the fast water, which
    a flux's diffusion changes as soon as the weight is below 1.
    """
    return min(1 + slow[1] / (slow[0] * sqrt(g * slow[0])), 1.0)


@formula
def time_beyond(room: float, travel: float) -> float:
    """The part of a stage that a jump spends beyond a face.

    The face is `room` cells away, and the jump moves `travel` cells towards it in the stage.
    """
    room = max(room, LEAST_TRAVEL)
    return 1 - room / travel if travel > room else 0.0


@formula
def is_steep(h_l: float, h_r: float) -> bool:
    """Do two neighbours' depths differ as they do in a bore?"""
    return abs(h_r - h_l) > FRONT * min(h_l, h_r)


@formula
def is_slow_bore(left: State, right: State, g: float) -> bool:
    """Does the water close in on a steep front between these, which moves slower than its waves?"""
    c, closing = sqrt(g * min(left[0], right[0])), velocity(*left) - velocity(*right)
    return closing > FRONT * c and abs(jump_speed(left, right)) < c


@formula
def blend(edge: State, mean: State, weight: float) -> State:
    """The edge if the weight is 1, and the cell's mean if it is 0."""
    return weight * edge[0] + (1 - weight) * mean[0], weight * edge[1] + (1 - weight) * mean[1]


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
