"""Trial answers to the exercises of chapter 07, model-labelled."""

import numpy as np
import sympy as sp

from swlib import cases, diagnostics, exact

q, g, Z_max = sp.symbols("q g Z_max", positive=True)
h_c = sp.cbrt(q**2 / g)


def head(s):
    return diagnostics.head(s)[0]


def right_head(q, crest=0.2):
    return 1.5 * (9.81 * q) ** (2 / 3) + 9.81 * crest


def by_exact_flow(s):
    flow = exact.steady_flow(cases.bump_bed, s.problem.left.q, s.problem.right.h, [0, 25])
    return (diagnostics.head(s)[s.x < 8].mean() - flow.B) / flow.B


def with_one_outlet(s):
    return head(s) / exact.steady_flow(cases.bump_bed, s.q[0], 0.66, [0, 25]).B - 1


RIGHT = {
    "7.1": [(0.18, 0.39), [1.53, 0.997], np.array([0.18, 0.392]), {"H0": 0.39, "q0": 0.18}],
    "7.2": [
        g * (3 * h_c / 2 + Z_max),
        q**2 / (2 * h_c**2) + g * (h_c + Z_max),
        1.5 * (g * q) ** (2 / 3) + g * Z_max,
        1.5 * (9.81 * q) ** (2 / 3) + 9.81 * Z_max,
    ],
    "7.3": [
        lambda s: head(s) / right_head(s.q[0]) - 1,
        lambda s: diagnostics.head(s)[:1] / right_head(s.q.mean()) - 1,
        by_exact_flow,
    ],
    "7.4": [300, 200, 170.0, 58, np.int64(93)],
}

WRONG = {
    "7.1": [
        ((0.18, 0.33), "upstream"),
        ((4.42, 2.0), "subcritical"),
        ((1.53, 0.66), "no jump"),
        ((0.18, -1), "positive"),
        (0.39, "in that order"),
    ],
    "7.2": [
        (3 * h_c / 2 + Z_max, "height"),
        (g * (h_c + Z_max), "u²/2"),
        (3 * g * h_c / 2, "flat bed"),
        (g * (3 * h_c / 2 + 0.2), "crest"),
    ],
    "7.3": [
        (diagnostics.e_B, "B_exact"),
        (lambda s: head(s) / right_head(1.53) - 1, "q0 = 2.5"),
        (lambda s: head(s) / right_head(s.q[0], s.z.max()) - 1, "highest cell"),
        (with_one_outlet, "H0 = 0.25"),
        (lambda s: 1 - right_head(s.q[0]) / head(s), "B_exact"),
        (lambda s: abs(head(s) / right_head(s.q[0]) - 1), "sign"),
        (lambda s: 100 * (head(s) / right_head(s.q[0]) - 1), "percentage"),
    ],
    "7.4": [(75, "off by"), (150, "off by"), (400, "fewer"), (200.5, "whole"), (10**6, "fewer")],
}
