import threading
import time

import pytest
from PySide6.QtTest import QTest

from evacplan.gui import analyst
from evacplan.gui.failures import FailureReporter
from tests.gui.planner import LEFT
from tests.support import CASES, case


@pytest.fixture
def gate(monkeypatch):
    """Holds each solve on its worker until opened, or until it is cancelled if `heeds`."""
    held, solve = threading.Event(), analyst._solve
    held.threads, held.heeds = [], True

    def held_solve(*arguments):
        *rest, progress = arguments
        held.threads.append(threading.current_thread())
        while not held.is_set():
            time.sleep(0.002)
            if held.heeds:
                progress("Finding routes", 0.5)
        return solve(*rest, lambda *_: None)

    monkeypatch.setattr(analyst, "_solve", held_solve)
    yield held
    held.set()


def test_the_solve_runs_off_the_gui_thread_while_the_window_says_so(planner, gate, qtbot):
    planner.window.files.open(CASES / "corners")
    qtbot.waitUntil(planner.window.status.activity.cancel.isVisible)
    qtbot.waitUntil(lambda: bool(gate.threads))
    assert gate.threads[0] is not threading.main_thread()
    assert "first start" in planner.panel.details.text()
    gate.set()
    planner.settle()
    assert planner.highlighted == [["big-door", "threshold", "passage"]]


def test_a_stale_result_is_dropped(planner, gate, qtbot):
    gate.heeds, seen, ws = False, [], planner.workspace
    ws.analyst.changed.connect(lambda: ws.analyst.solved and seen.append(ws.analyst.solved))
    ws.document.open(case("corners"))
    qtbot.waitUntil(lambda: bool(gate.threads))
    ws.document.open(case("paper-example"))
    gate.set()
    planner.settle()
    assert len(gate.threads) == 2
    assert [solved.routes.building.name for solved in seen] == ["paper-example"]


def test_cancel_stops_the_solve_and_shows_no_answer(planner, gate, qtbot):
    planner.workspace.document.open(case("paper-example"))
    button = planner.window.status.activity.cancel
    qtbot.waitUntil(button.isVisible)
    QTest.mouseClick(button, LEFT)
    planner.settle()
    assert planner.highlighted == []
    assert "stopped" in planner.panel.details.text()


def test_closing_in_the_middle_of_a_solve_ends_its_thread(planner, gate, qtbot):
    planner.workspace.document.open(case("paper-example"))
    qtbot.waitUntil(lambda: bool(gate.threads))
    planner.window.close()
    assert not gate.threads[0].is_alive()


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_exception_is_shown_and_logged_and_the_program_lives_on(
    planner, monkeypatch, qtbot, tmp_path
):
    with FailureReporter(planner.prompts, tmp_path / "log"), monkeypatch.context() as patch:
        patch.setattr(analyst, "Overview", lambda routes: 1 / 0)
        planner.open(CASES / "corners")
        qtbot.waitUntil(lambda: bool(planner.prompts.shown))
    assert "ZeroDivisionError" in (tmp_path / "log").read_text()
    planner.open(CASES / "corners")
    assert planner.highlighted
