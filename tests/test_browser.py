"""The workbook as a student meets it: `swlib lab`, in Chromium."""

import os
import re

import nbformat
import pytest
from lab import CHROMIUM, jupyterlab
from playwright.sync_api import expect
from support import CHAPTERS, ROOT, SOLUTIONS

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("SWLIB_REQUIRE_BROWSER"),
    reason="no chromium on PATH: install it, or set SWLIB_CHROMIUM to its path",
)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab")) as running:
        yield running


def test_the_address_that_is_printed_opens_chapter_00(lab):
    lab.page.goto(f"{lab.address}/?token={lab.token}")
    expect(lab.page.locator(".jp-Notebook h1")).to_contain_text("Start here")


def test_the_bump_lab_answers_its_controls(lab):
    lab.open(CHAPTERS[7].name)
    lab.run_all()
    expect(lab.readout).to_contain_text("Subcritical")
    expect(lab.page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)

    lab.slider("time").press("Home")
    expect(lab.readout).to_contain_text("t = 0.0 s")
    for _ in range(4):  # in the first surge, every control matters
        lab.slider("time").press("ArrowRight")
    expect(lab.readout).to_contain_text("t = 2.2 s")
    for label in ("q0", "H0", "order", "cells"):
        picture, readout = lab.picture.screenshot(), lab.readout.inner_text()
        address = lab.picture.get_attribute("src")
        lab.slider(label).press("PageUp" if label != "order" else "ArrowRight")
        expect(lab.readout).not_to_have_text(readout)
        expect(lab.picture).not_to_have_attribute("src", address)
        assert lab.picture.screenshot() != picture

    lab.page.get_by_role("button", name="hydraulic jump").click()
    expect(lab.readout).to_contain_text("with a hydraulic jump")
    lab.slider("time").press("End")
    expect(lab.readout).to_contain_text("t = 500.0 s")
    lab.page.locator(".widget-play button").first.click()  # from the end, it starts over
    expect(lab.readout).not_to_contain_text("t = 500.0 s")
    expect(lab.readout).to_contain_text("t = 500.0 s")
    lab.page.locator(".widget-play button").nth(1).click()  # stop, and rewind
    expect(lab.readout).to_contain_text("t = 0.0 s")
    errors = lab.page.locator('[data-mime-type$="stderr"], [data-mime-type$="error"]')
    expect(errors).to_have_count(0)


@pytest.mark.parametrize("path", CHAPTERS + SOLUTIONS, ids=lambda p: f"{p.parent.name}-{p.stem}")
def test_every_formula_renders(lab, path):
    prose = "\n".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown")
    formulas = re.findall(r"\$\$.+?\$\$|\$.+?\$", prose, flags=re.DOTALL)
    lab.open(path.relative_to(ROOT / "notebooks").as_posix())
    text = lab.page.locator(".jp-MarkdownOutput")
    expect(text.locator("mjx-container")).to_have_count(len(formulas))
    # MathJax marks a syntax error with merror, and shows an unknown command in red.
    expect(lab.page.locator('mjx-merror, mjx-container [style*="color: red"]')).to_have_count(0)
    assert "$" not in "".join(text.all_inner_texts())
    assert "model not found" not in lab.page.locator(".jp-Notebook").inner_text()
