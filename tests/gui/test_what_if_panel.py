import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.buildings import tower
from evacplan import formats
from evacplan.editing.reshaping import deleted, with_id
from evacplan.gui.exports.report_dialog import usual_options
from evacplan.gui.whatif.changing import ADD, KEEP
from evacplan.model.parts import NORMAL, Scenario
from tests.what_if import FRONT_SHUT, hall


@pytest.fixture
def panel(planner):
    planner.show(hall(FRONT_SHUT))
    return planner.page.what_if


def right_click(planner, node_id, entry):
    pixel = planner.pixel_of(node_id).toPoint()
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, pixel, planner.map.mapToGlobal(pixel))
    QApplication.sendEvent(planner.map, event)
    menu = planner.page.edit_actions.context_menu
    menu.hide()
    next(action for action in menu.actions() if action.text() == entry).trigger()
    planner.settle()


def choose(planner, caption):
    chooser = planner.page.what_if.chooser
    chooser.setCurrentText(caption)
    chooser.activated.emit(chooser.currentIndex())
    planner.settle()


def typing(name):
    return lambda dialog: dialog.setTextValue(name)


def in_force(planner):
    planner.settle()
    scenario = planner.workspace.analyst.solved.routes.graph.scenario
    assert planner.map.scene.scenario == usual_options(planner.workspace).scenario == scenario
    return scenario


def test_a_block_is_a_trial_with_the_normal_staircase_as_a_ghost(planner, panel):
    right_click(planner, "front", "Block Front")
    assert planner.highlighted == [["b", "c"]]
    assert panel.chooser.currentText() == "Trial (not kept)"
    assert planner.panel.banner.text.text() == "Trial. Blocked: Front"
    assert not planner.workspace.document.modified
    axes = planner.chart().chart.axes
    ghost = next(line for line in axes.lines if line.get_gid() == "ghost")
    assert ghost.get_xydata().tolist() == [[0, 10], [100, 10]]
    assert axes.get_xlim()[1] > 100
    assert axes.get_legend().get_texts()[0].get_text() == "Normal"

    right_click(planner, "foyer", "Block Foyer")
    assert planner.panel.headline.text() == "Hall has no way out."
    assert planner.chart().isVisible()
    planner.qtbot.waitUntil(lambda: "as drawn" in planner.page.problems.summary.text())
    assert planner.page.problems.model.problems == []

    planner.panel.banner.clear.click()
    assert in_force(planner) == NORMAL
    assert not planner.panel.banner.isVisible()


def test_the_key_blocks_and_unblocks_a_whole_stair(planner):
    planner.show(building := tower(3, bays=3))
    planner.workspace.selection.set(["c1.0.0"])
    flights = {k.id for k in building.links_at["c1.0.0"] if k.kind == "stair"}
    for closed in (flights, set()):
        QTest.keyClick(planner.map, Qt.Key.Key_X, Qt.KeyboardModifier.ShiftModifier)
        assert set(in_force(planner).closed_links) == closed


def test_a_kept_scenario_is_changed_in_undo_steps(planner, panel):
    ws, view = planner.workspace, panel.scenario
    right_click(planner, "back", "Block Back")
    planner.prompts.replies += [typing("front SHUT"), typing("Fire"), typing("Blaze")]
    view.keep.click()
    assert planner.prompts.shown == ["The name 'front SHUT' is taken."]
    ws.selection.set(["hall", "foyer"])
    QTest.keyClicks(view.occupants, "70\r")
    view.lifts.click()
    view.rename.click()
    full = Scenario("Blaze", (), ("back",), (("hall", 70), ("foyer", 70)), True)
    assert in_force(planner) == ws.building.scenarios[1] == full
    for _ in range(3):
        ws.document.history.undo()
    assert in_force(planner) == Scenario("Fire", closed_exits=("back",))
    view.delete.click()
    assert (in_force(planner), ws.building.scenarios) == (NORMAL, (FRONT_SHUT,))


def test_a_trial_follows_new_ids_and_deletions(planner, panel):
    ws = planner.workspace
    right_click(planner, "foyer", "Block Foyer")
    ws.edit("Id", lambda building: with_id(building, building.links["b"], "passage"))
    assert in_force(planner).closed_links == ("passage", "c")
    ws.edit("Delete", lambda building: deleted(building, ["back"], []))
    assert in_force(planner).closed_links == ("passage",)
    ws.edit("Delete", lambda building: deleted(building, ["foyer"], []))
    assert in_force(planner) == NORMAL


def test_a_trial_is_not_lost_without_a_question(planner, panel):
    right_click(planner, "back", "Block Back")
    choose(planner, "Normal")
    assert in_force(planner) == NORMAL
    planner.prompts.replies.append(ADD)
    right_click(planner, "store", "Block Store")
    assert in_force(planner) == Scenario("Trial", ("d",), ("back",))
    planner.prompts.replies += [None, KEEP, typing("Kept"), None]
    assert not planner.window.files.new()
    assert not planner.window.close()
    assert planner.workspace.building.scenarios[1] == Scenario("Kept", ("d",), ("back",))


def test_the_window_opens_under_the_scenario_asked_for(planner, tmp_path):
    formats.write(building := hall(FRONT_SHUT), tmp_path / "hall.evac")
    planner.window.begin(tmp_path / "hall.evac", None, building.scenario("Front shut", ["d"]))
    assert in_force(planner) == Scenario("Trial", ("d",), ("front",))


def test_two_scenarios_are_compared_room_by_room(planner, panel):
    panel.scenario.compare.click()
    planner.settle()
    columns, rows = panel.comparison.table.results.table.as_read()
    first = dict(zip((column.title for column in columns), rows[0], strict=True))
    assert (first["Room"], first["Added"], first["Exit after"]) == ("Hall", "30.00", "Back")


def test_a_weak_point_is_shown_on_the_map_and_can_be_blocked(planner, panel):
    view, weak = planner.workspace.view, panel.weak_points
    planner.page.panels.setCurrentWidget(panel)
    weak.search.click()
    planner.settle()
    assert [point.label for point in weak.listed] == ["Front", "Front door", "Back", "Back door"]
    weak.hide_own.click()
    weak.table.selectRow(0)
    assert weak.words.text() == "Blocking Store door cuts off 1 person in 1 room."
    assert (view.overlay.links, view.overlay.nodes) == ({"d": "danger"}, {"store": "danger"})
    planner.page.panels.setCurrentWidget(planner.panel)
    assert view.overlay is None
    planner.page.panels.setCurrentWidget(panel)
    weak.table.selectRow(1)
    weak.block.click()
    assert in_force(planner).closed_exits == ("front",)
    assert (view.overlay, weak.listed) == (None, [])
