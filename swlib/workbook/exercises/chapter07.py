"""The checks of chapter 07."""

from dataclasses import replace
from typing import Any

from ... import Solution, cases, critical_depth, diagnostics, exact, solve
from .marking import Formula, G, call, close, exercise, real, reals, require, whole

CREST = 0.2


def _choked_head(q: float, g: float = G, Z_max: float = CREST) -> float:
    return g * (1.5 * critical_depth(q, g) + Z_max)


def _settled(q0: float, start: float, cells: int, H0: float = 0.66) -> tuple[Solution, float]:
    """A transcritical run from the discharge `start`, and the excess of its head."""
    s = solve(replace(cases.bump(q0, H0), discharge=start), cells, steady=1e-10)
    return s, diagnostics.head(s)[0] / _choked_head(q0) - 1


@exercise("7.1")
def place_the_jump(answer: Any) -> None:
    q0, H0 = reals(answer, "q0, H0")
    require(q0 > 0 and H0 > 0, "Both q0 and H0 must be positive.")
    flow = exact.steady_flow(cases.bump_bed, q0, H0, [0, 25])
    require(flow.regime != "subcritical", "The flow is subcritical throughout. Lower H0.")
    require(flow.jump is not None, "There is no jump in the channel. Raise H0.")
    require(
        abs((flow.jump or 0) - 11) <= 0.1,
        f"The jump is at {flow.jump:.3f} m. A higher H0 moves it upstream.",
    )


@exercise("7.2")
def choked_head(answer: Any) -> None:
    formula = Formula(answer, q=(0.1, 6), g=(1, 20), Z_max=(0.05, 2))
    require(
        not formula.equals(lambda q, g, Z_max: _choked_head(q, g, Z_max) / g),
        "That is a height. B is g times it.",
    )
    require(
        not formula.equals(lambda q, g, Z_max: _choked_head(q, g, 0)),
        "That is the head over a flat bed. Add the part that the crest's height gives.",
    )
    require(
        not formula.equals(lambda q, g, Z_max: g * (critical_depth(q, g) + Z_max)),
        "That leaves out the u²/2 of the water on the crest.",
    )
    formula.must_equal(
        _choked_head, "Evaluate B on the crest, where Z is Z_max and h is the critical depth."
    )


@exercise("7.3")
def head_excess(answer: Any) -> None:
    # An outlet of 0.66 m would drown the crest of the last river.
    rivers = (
        (1.53, 1.53, 50, 0.66),
        (1.53, 0.0, 50, 0.66),
        (2.5, 2.5, 75, 0.66),
        (0.5, 0.0, 100, 0.25),
    )
    for q0, start, cells, H0 in rivers:
        s, excess = _settled(q0, start, cells, H0)
        value = real(call(answer, s))
        require(not close(value, 100 * excess, 0.01), "That is a percentage. Give a fraction.")
        require(not close(value, -excess, 0.01), "The sign is wrong: too low a head is negative.")
        over_cells = diagnostics.head(s)[0] / _choked_head(q0, Z_max=s.z.max()) - 1
        require(
            not close(value, over_cells, 1e-4),
            "That takes the highest cell for the crest. The true crest is at 0.2 m.",
        )
        require(
            abs(value - excess) < 1e-4,
            f"For this run, with q0 = {q0} and H0 = {H0}, it is {excess:.5f}. "
            "Return B/B_exact - 1, with the discharge taken from s and the crest at 0.2 m.",
        )


@exercise("7.4")
def cells_for_the_head(answer: Any) -> None:
    cells = whole(answer)
    require(20 <= cells < 400, "Take at least 20 cells, and fewer than 400.")
    excess = _settled(1.53, 1.53, cells)[1]
    require(abs(excess) < 0.001, f"B is still off by {excess:.3%}. Try another grid.")
