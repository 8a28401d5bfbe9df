"""The explorers, driven from Python as the sliders drive them."""

import re
import threading

import pytest

import swlib
from swlib.workbook import Explorer, bump_explorer, progress, scrubber, slider


@pytest.fixture
def explorer():
    return bump_explorer()


def figure(explorer, name):
    return float(re.search(rf"\b{name} (?:= )?([-+.e\d]+)", explorer.readout)[1])


def test_q0_and_H0_choose_the_regime(explorer):
    for name, value, words in (
        ("H0", 1.4, "Transcritical: "),
        ("H0", 1.7, "hydraulic jump"),
        ("q0", 1.0, "Subcritical"),
        ("H0", 0.1, "crest starts dry. H0 is below the critical depth"),
        ("q0", 0.0, "At rest"),
    ):
        before = explorer.picture
        explorer.controls[name].value = value
        assert words in explorer.readout and explorer.picture != before


def test_order_sharpens_the_surge_and_keeps_the_end(explorer):
    end = figure(explorer, "depth")
    surges = []
    for order in (1, 2, 3):
        explorer.set(order=order, frame=6)
        surges.append(figure(explorer, "e_q"))
        explorer.set(frame=60)
        assert figure(explorer, "e_B") < 1e-10 and figure(explorer, "depth") == end
    assert surges[0] < surges[1] <= surges[2]


def test_cells_and_scheme_change_the_error(explorer):
    explorer.set(scheme="hydrostatic")
    coarse = figure(explorer, "depth")
    assert figure(explorer, "e_B") == pytest.approx(0.179, rel=0.1)  # the paper's figure
    explorer.set(cells=150)
    assert figure(explorer, "depth") == pytest.approx(coarse / 2, rel=0.2)
    explorer.set(scheme="deviation")
    assert figure(explorer, "e_B") < 1e-10


def test_the_scrubber_starts_at_rest(explorer):
    explorer.set(frame=0)
    assert figure(explorer, "t") == figure(explorer, "e_q") == 0


def test_steady_but_wrong_is_pointed_out(explorer):
    explorer.set(q0=0.5, H0=0.25, cells=100)
    assert "Steady but wrong" in explorer.readout


@pytest.mark.parametrize("scheme", ["naive", "hydrostatic", "hydrodynamic", "deviation"])
def test_the_corners_of_the_sliders(explorer, scheme):
    for q0 in (0, 0.01, 6):
        for H0 in (0.05, 3):
            explorer.set(q0=q0, H0=H0, cells=20, order=3, scheme=scheme)
            assert "nan" not in explorer.readout
            assert scheme == "naive" or "Likely cause" not in explorer.readout


def test_a_picture_does_not_depend_on_what_came_before(explorer):
    first = explorer.picture
    explorer.set(q0=0.18, H0=0.33, scheme="hydrostatic")
    explorer.set(q0=4.42, H0=2.0, scheme="hydrodynamic")
    assert explorer.picture == first


def test_bad_values_are_refused(explorer):
    for values, message in (({"q0": 7}, "q0 must be from"), ({"Q0": 1}, "Q0 is not a control")):
        with pytest.raises(ValueError, match=message):
            explorer.set(**values)


def test_dragging_abandons_stale_runs_and_reports_errors():
    started, finished = [], []
    running, dragged = threading.Event(), threading.Event()

    def draw(ax, n):
        started.append(n)
        if n == 1:
            running.set()
            dragged.wait(60)
            swlib.solve(swlib.cases.subcritical(), 100, progress=progress)
        finished.append(n)
        return str(1 / (9 - n))

    explorer = Explorer(draw, "", n=slider("n", 0, 0, 9))
    from_the_browser = explorer.controls["n"].set_state
    from_the_browser({"value": 1})
    assert running.wait(60)
    worker = explorer._worker
    for value in range(2, 10):
        from_the_browser({"value": value})
    dragged.set()
    worker.join(60)
    assert started == [0, 1, 9] and finished == [0, 9]
    assert "ZeroDivisionError" in explorer.readout


def film(frames):
    """An explorer with a scrubber alone, and the frames that it has drawn."""
    drawn = []

    def draw(ax, frame):
        drawn.append(frame)
        ax.plot([0, frame])
        return str(frame)

    return Explorer(draw, "", frame=scrubber(frames)), drawn


def send(explorer, widget, **state):
    """Change a widget as the browser does, and wait for the picture."""
    widget.set_state(state)
    if worker := explorer._worker:
        worker.join(60)
    return explorer.readout


def test_a_scrubber_paints_its_next_frame_ahead():
    explorer, drawn = film(6)
    for frame in (4, 3):
        assert send(explorer, explorer.controls["frame"], value=frame) == str(frame)
    assert drawn == [5, 4, 3, 2]
    painted_ahead = explorer.picture
    explorer.set(frame=3)
    assert explorer.picture == painted_ahead


def test_play_starts_over_from_the_end_and_resumes_from_the_scrubber():
    explorer, _ = film(3)
    control, play = explorer._box.children[1].children[0].children

    def tick():
        return send(explorer, play, value=play.value + 1)

    send(explorer, play, playing=True)
    assert [tick() for _ in range(4)] == ["0", "1", "2", "2"] and not play.playing
    for _ in range(2):
        assert send(explorer, play, value=0) == "0"  # the stop button
        send(explorer, control, value=1)
    send(explorer, play, playing=True)
    assert tick() == "2"
