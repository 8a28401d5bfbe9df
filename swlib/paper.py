"""The error tables of Berthon and Michel-Dansac (2024), as data. The figures are theirs."""

import csv
from importlib.resources import files

from .problem.arguments import choice

SCHEMES = {
    "HSR1": {"scheme": "hydrostatic", "order": 1},
    "HDR1": {"scheme": "hydrodynamic", "order": 1},
    "HDR2": {"scheme": "hydrodynamic", "order": 2},
    "HDR3": {"scheme": "hydrodynamic", "order": 3},
}
"""The paper's four schemes, as keywords for `solve`."""


def errors(case: str, quantity: str, scheme: str) -> dict[int, float]:
    """The published errors by number of cells, as in errors("smooth", "h", "HDR2")[160].

    `case` is a name in `swlib.cases`. `quantity` is "h" or "q" (L2 errors) for the smooth
    test and the lakes, and "e_q" or "e_B" for the three flows over the bump.
    """
    lines = files("swlib").joinpath("paper.csv").read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader(line.lower() for line in lines if not line.startswith("#")))
    for column, value in (("case", case), ("quantity", quantity)):
        wanted = choice(column, value, dict.fromkeys(row[column] for row in rows))
        rows = [row for row in rows if row[column] == wanted]
    scheme = choice("scheme", scheme, [name.lower() for name in SCHEMES])
    return {int(row["cells"]): float(row[scheme]) for row in rows}
