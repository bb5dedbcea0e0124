import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from evacplan.editing.reshaping import moved
from evacplan.gui.panels import problems_list
from evacplan.gui.panels.problems_list import FIX, SEVERITY, TEXT
from evacplan.model.building import Building
from evacplan.model.floor_plan import FloorPlan
from evacplan.model.parts import Floor
from tests.analysis.test_problems import TWO_FLOORS, at, street, way
from tests.gui.planner import LEFT, NO_KEYS

CROSSED = street([at("a", 5, 4, "room"), at("b", 5, -4)], [way("a", "b")])


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(problems_list, "_LOOK_AFTER_MS", 0)


def listed(planner, building=None):
    panel = planner.page.problems
    if building is not None:
        planner.show(building)
        panel.toggle.trigger()
    planner.qtbot.waitUntil(lambda: panel.current, timeout=60_000)
    return panel


def press(panel, row, column):
    centre = panel.table.visualRect(panel.model.index(row, column)).center()
    QTest.mouseClick(panel.table.viewport(), LEFT, NO_KEYS, centre)


def test_a_fix_is_one_undo_step_and_the_count_follows(planner):
    panel = listed(planner, CROSSED)
    assert panel.toggle.iconText() == "Problems (2)"
    assert [panel.model.index(row, SEVERITY).data() for row in (0, 1)] == ["Error", "Warning"]
    press(panel, 1, FIX)
    assert listed(planner).toggle.iconText() == "Problems (0)"
    assert "No problems" in panel.summary.text()
    planner.workspace.document.history.undo()
    assert planner.workspace.building == CROSSED
    assert listed(planner).toggle.iconText() == "Problems (2)"


def test_a_click_or_enter_goes_there_and_only_the_fix_asks_for_the_field(planner):
    nodes = [at("a", 0, 5, floor="2"), at("b", 5, 5, floor="2")]
    panel = listed(planner, street(nodes, [way("a", "b", width_m=0.09)], floors=TWO_FLOORS))
    ws, fields = planner.workspace, []
    ws.inspecting.connect(fields.append)
    for go in (
        lambda: press(panel, 0, TEXT),
        lambda: QTest.keyClick(panel.table, Qt.Key.Key_Enter),
    ):
        ws.selection.clear()
        ws.view.show_floor("1")
        go()
        assert (ws.view.floor_id, ws.selection.link_ids, fields) == ("2", ("a-b",), [])
    QTest.keyClick(panel.table, Qt.Key.Key_Return, Qt.KeyboardModifier.ControlModifier)
    assert fields == ["width_m"]


def test_a_fix_is_refused_once_half_entered_input_has_changed_the_building(planner):
    panel, document = listed(planner, CROSSED), planner.workspace.document
    apart = moved(CROSSED, ["b"], (0, 6))
    planner.workspace.finishing.connect(lambda: document.edit("Move", apart))
    press(panel, 1, FIX)
    assert document.building == apart
    assert "has changed" in planner.window.status.text.text()


def test_the_list_waits_for_the_end_of_a_drag(planner):
    panel, document = listed(planner, CROSSED), planner.workspace.document
    document.preview(moved(CROSSED, ["b"], (0, 6)))
    for _ in range(3):
        planner.settle()
    assert panel.toggle.iconText() == "Problems (2)"
    document.edit("Move", document.building)
    assert listed(planner).toggle.iconText() == "Problems (1)"


def test_the_selected_place_becomes_the_missing_exit(planner):
    panel = listed(planner, Building.of([at("a", 0, 0, "room"), at("b", 5, 0)], [way("a", "b")]))
    press(panel, 0, FIX)
    assert "Select one place" in planner.window.status.text.text()
    planner.workspace.selection.set(["b"])
    press(panel, 0, FIX)
    assert [node.id for node in planner.workspace.building.exits] == ["b"]


def test_a_plan_without_a_scale_leads_to_its_floor(planner):
    panel = listed(planner, street(floors=(Floor("1"), Floor("2", plan=FloorPlan()))))
    assert "Floor 2 has no scale" in panel.model.index(0, TEXT).data()
    press(panel, 0, TEXT)
    assert planner.workspace.view.floor_id == "2"
