import pytest
from PySide6.QtTest import QTest

import evacplan
from evacplan.analysis.checks.findings import Finding
from tests.gui.planner import LEFT
from tests.support import CASES


@pytest.fixture
def panel(planner):
    planner.open(CASES / "shared-corridor")
    planner.page.panels.setCurrentWidget(planner.page.checks)
    return planner.page.checks


def failures(planner, panel):
    planner.qtbot.waitUntil(lambda: panel.result.value is not None, timeout=60_000)
    return [row for row in panel.rows if isinstance(row, Finding) and row.rule == "capacity"]


def test_a_finding_shows_its_cut_and_one_click_widens_it(planner, panel):
    (finding,) = failures(planner, panel)
    view = planner.workspace.view
    assert view.overlay.notes["corridor"] == "300 > 220"
    item = panel.list.item(panel.rows.index(finding))
    QTest.mouseClick(panel.list.viewport(), LEFT, pos=panel.list.visualItemRect(item).center())
    assert (list(view.overlay.links), list(view.overlay.nodes)) == (
        ["corridor"],
        ["hall-a", "hall-b"],
    )
    QTest.mouseClick(panel.widen, LEFT)
    assert failures(planner, panel) == []
    planner.workspace.document.history.undo()
    assert failures(planner, panel) == [finding]
    planner.page.panels.setCurrentWidget(planner.panel)
    assert view.overlay is None
    assert "Overloaded when shared" in planner.panel.assumptions.text()


def test_the_chosen_rules_are_saved_with_the_building(planner, panel, tmp_path):
    failures(planner, panel)
    panel.rules.sprinklers.click()
    panel.rules.voice_alarm.click()
    assert failures(planner, panel)[0].limit == 293
    planner.prompts.replies.append(tmp_path / "saved.evac")
    planner.window.files.save()
    assert evacplan.solve(evacplan.load(tmp_path / "saved.evac")).route("hall-a").capacity == 240


def test_the_checks_say_that_they_wait_for_a_corridor_to_be_finished(drafter, qtbot):
    page = drafter.planner.page
    drafter.press("C")
    drafter.click((0, 0), (4, 0))
    page.panels.setCurrentWidget(page.checks)
    drafter.planner.settle()
    assert "waits until you finish" in page.checks.headline.text()
    drafter.map.setFocus()
    drafter.press("Return")
    qtbot.waitUntil(lambda: page.checks.result.value is not None)
    assert page.checks.headline.text() == page.checks.result.value[0].headline
