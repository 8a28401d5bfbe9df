"""The examples in the docs run, and print what the docs show."""

import doctest

import pytest
from support import ROOT


@pytest.mark.parametrize("page", ["reference.md", "authoring.md"])
def test_examples(page):
    result = doctest.testfile(str(ROOT / "docs" / page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed
