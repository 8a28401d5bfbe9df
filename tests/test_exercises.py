"""Blank and typically wrong answers fail. nbval runs the solutions, which pass."""

import re

import nbformat
import numpy as np
import pytest
import sympy as sp
from support import CHAPTERS, SOLUTIONS

import swlib
from swlib.workbook.exercises.marking import CHECKS, verdict
from swlib.workbook.proofs import ProofError, prove_equal, prove_nonnegative

S = sp.sympify
q, g, Fr = sp.symbols("q g Fr")

WRONG = {  # a typical mistake, and words of the hint that it should get
    "1.1": ((q**2 / g) ** (1 / S(3)), "critical depth"),
    "1.2": (lambda q, E: float(swlib.exact.depth(q, E, "supercritical")), "supercritical root"),
    "1.3": (0.71, "still choked"),
    "1.4": ((-sp.sqrt(1 + 8 * Fr**2) - 1) / 2, "root above 1"),
    "2.1": (lambda a, b, c, d, g: swlib.rusanov(c, d, a, b, g), "sign"),
    "2.2": (lambda h, q, dx, cfl: cfl * dx / np.max(q / h + np.sqrt(9.81 * h)), "leftward"),
    "2.3": (S("-a*dZ/2"), "sign"),
    "2.4": (2, "Double the cells"),
    "3.1": (S("g*h*d"), "true force"),
    "3.2": (lambda slope, length, depth: int(abs(slope) * length / depth), "Round up"),
    "3.3": ((0, 1), "above its neighbour"),
    "3.4": (100, "still off"),
    "4.1": (S("(u_R**2 - u_L**2)/(2*g)"), "sign"),
    "4.2": (lambda h_l, h_r, q: h_l - h_r, "Include"),
    "4.3": (lambda a, b, c, d, g: swlib.physical_flux((a + c) / 2, (b + d) / 2, g), "diffusion"),
    "4.4": ({"a": "H-2", "b": "H-1", "c": "H-1"}, "(c)"),
    "5.1": (S("dh/2"), "s goes from"),
    "5.2": (lambda E, D: D / (np.sqrt(E * E + D) + E), "E < 0"),
    "5.3": (lambda a, b, q, dz, g: -dz / (2 * (1 - swlib.froude_squared(a, b, q, g))), "huge"),
    "5.4": (0.75, "Divide by"),
    "6.1": (lambda a, b: 2 * a * b / (a + b), "extremum"),
    "6.2": (S("(-w_W + 6*w + 3*w_E)/8"), "cell means"),
    "6.3": (lambda e, w: w / 3 + e(w) / 2 + e(e(e(w))) / 6, "weights"),
    "6.4": (100, "Raise"),
    "7.1": ((0.18, 0.33), "upstream"),
    "7.2": (S("3*(q**2/g)**(1/3)/2 + Z_max"), "height"),
    "7.3": (swlib.diagnostics.e_B, "B_critical"),
    "7.4": (75, "Refine"),
    "8.1": (S("2*sqrt(g*h_0)/3"), "velocity"),
    "8.2": ((1, 1, 1, 0.1), "fast film"),
    "8.3": (lambda h, q, h_old, q_old: h >= 0, "velocity above"),
    "9.1": (2.26, "current carries"),
    "9.2": (lambda h_l, h_r, q, dz: h_r - h_l + dz, "moving"),
    "9.3": (1e-4, "amplitude 0"),
    "9.4": (lambda x: np.exp(-((x - 12) ** 2)), "chokes"),
}


@pytest.mark.parametrize("name", CHECKS)
def test_a_wrong_answer_gets_its_hint(name):
    answer, words = WRONG[name]
    assert verdict(name, answer).startswith("✗") and words in verdict(name, answer)


@pytest.mark.parametrize("name", CHECKS)
def test_blanks_and_nonsense_do_not_pass_or_raise(name):
    assert "still blank" in verdict(name, ...)
    for nonsense in ("two", float("nan"), lambda *_: 1 / 0, lambda *_: float("nan")):
        assert verdict(name, nonsense).startswith("✗")


@pytest.mark.parametrize(("notebooks", "mark"), [(CHAPTERS, "○"), (SOLUTIONS, "✓")])
def test_every_exercise_is_set_blank_and_solved(notebooks, mark):
    cells = [cell for path in notebooks for cell in nbformat.read(path, 4).cells]
    printed = "".join(out.get("text", "") for cell in cells for out in cell.get("outputs", []))
    assert re.findall(r"(.) Exercise (\d\.\d)", printed) == [
        (mark, name) for name in sorted(CHECKS)
    ]


def test_false_claims_are_not_proved():
    x = sp.Symbol("x", real=True)
    prove_equal(sp.sqrt(x**2), abs(x))
    for left, right in ((sp.sqrt(x**2), x), (0.1 + x, x + 0.1), (sp.oo, sp.oo)):
        with pytest.raises(ProofError):
            prove_equal(left, right)
    with pytest.raises(ProofError):
        prove_nonnegative(x**2 - 1)
