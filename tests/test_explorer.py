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
        assert figure(explorer, "e_B") < 1e-11 and figure(explorer, "depth") == end
    assert surges[0] < surges[1] <= surges[2]


def test_cells_and_scheme_change_the_error(explorer):
    explorer.set(scheme="hydrostatic")
    coarse = figure(explorer, "depth")
    assert figure(explorer, "e_B") == pytest.approx(0.179, rel=0.1)  # the paper's figure
    explorer.set(cells=150)
    assert figure(explorer, "depth") == pytest.approx(coarse / 2, rel=0.2)
    explorer.set(scheme="deviation")
    assert figure(explorer, "e_B") < 1e-11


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


@pytest.fixture
def any_picture_is_cheap(monkeypatch):
    monkeypatch.setattr("swlib.workbook.explorer.CHEAP", float("inf"))


def recorded(control, work=str):
    """An explorer with one control, and the values that it has drawn."""
    drawn = []

    def draw(ax, value):
        drawn.append(value)
        ax.plot([0, value])
        return work(value)

    return Explorer(draw, "", value=control), drawn


def send(explorer, widget, **state):
    """Change a widget as the browser does, and wait for the picture."""
    widget.set_state(state)
    if worker := explorer._worker:
        worker.join(60)
    return explorer.readout


@pytest.mark.usefixtures("any_picture_is_cheap")
@pytest.mark.parametrize(
    ("make", "values"),
    [
        (lambda: scrubber(6), [5, 4, 3, 2]),
        (lambda: slider("", 0.1, 0, 1, 0.1), [0.1, 0.2, 0.3, 0.4]),
    ],
)
def test_the_next_step_is_painted_ahead(make, values):
    explorer, drawn = recorded(control := make())
    for value in values[1:3]:
        assert send(explorer, control, value=value) == str(value)
    assert drawn == values
    painted_ahead = explorer.picture
    explorer.set(value=values[2])
    assert explorer.picture == painted_ahead


@pytest.mark.usefixtures("any_picture_is_cheap")
def test_a_fault_ahead_shows_only_when_it_is_reached():
    explorer, drawn = recorded(control := slider("", 2, 0, 2), lambda n: str(1 / n))
    assert send(explorer, control, value=1) == "1.0" and drawn == [2, 1, 0]
    assert "ZeroDivisionError" in send(explorer, control, value=0)


@pytest.mark.usefixtures("any_picture_is_cheap")
def test_no_run_is_started_on_a_guess():
    def run(cells):
        return str(swlib.solve(swlib.cases.stoker(), cells, progress=progress).steps)

    explorer, drawn = recorded(control := slider("", 10, 10, 20), run)
    send(explorer, control, value=11)
    assert drawn == [10, 11]


def test_play_starts_over_from_the_end_and_resumes_from_the_scrubber():
    explorer, _ = recorded(scrubber(3))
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
