"""Imports run one way, from each row of the table in docs/method.md to those under it."""

import ast
import re

from support import ROOT


def test_each_folder_imports_only_from_those_under_it():
    table = (ROOT / "docs/method.md").read_text("utf-8").partition("| Place in `swlib`")[2]
    rows = [line.split("|")[1] for line in table.partition("\n\n")[0].splitlines()[2:]]
    rank = {name: k for k, row in enumerate(rows) for name in re.findall(r"`(\w+)", row)}
    for file in (ROOT / "swlib").glob("*/**/*.py"):
        if file == ROOT / "swlib/workbook/cli.py":  # where a released script looks for the command
            continue
        folders = file.relative_to(ROOT / "swlib").parts[:-1]
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level > len(folders):
                # `from .. import solve` takes a public name, which may come from `cases/` down.
                source = node.module.split(".")[0] if node.module else "cases"
                assert rank[source] >= rank[folders[0]], f"{file} imports {source}"
