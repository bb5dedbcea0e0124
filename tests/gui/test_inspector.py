import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from evacplan.model.building import Building
from evacplan.model.parts import Link, Node, Scenario
from evacplan.model.units import Units
from tests.gui.planner import LEFT


@pytest.fixture
def drafter(drafter):
    nodes = [Node("hall", x=0, y=0, occupants=50), Node("=j", kind="junction", x=3, y=4)]
    nodes.append(Node("out", kind="exit", x=23, y=4))
    links = [Link("d", "hall", "=j", kind="door", width_m=0.8128), Link("k", "=j", "out")]
    drafter.planner.show(Building.of(nodes, links, scenarios=(Scenario("Fire", ("k",)),)))
    drafter.tool("V")
    return drafter


@pytest.mark.parametrize(("text", "width_m"), [("900 mm", 0.9), ("0,9", 0.9), ("3'-8\"", 1.1176)])
def test_one_width_goes_to_all_selected_links_in_one_step(drafter, text, width_m):
    drafter.workspace.selection.set(link_ids=["d", "k"])
    row = drafter.panel.links.rows["width_m"]
    assert (row.editor.placeholderText(), row.origin.text()) == ("(several)", "some assumed")
    drafter.type_in(row.editor, text)
    assert [link.width_m for link in drafter.building.links.values()] == [width_m] * 2
    assert (drafter.steps, drafter.workspace.widths_m["door"]) == (1, width_m)


def test_an_estimated_width_is_assumed_until_it_is_typed(drafter):
    door = Link("d", "hall", "=j", kind="door", width_m=0.8, width_assumed=True)
    drafter.planner.show(Building.of(drafter.building.nodes.values(), [door]))
    drafter.tool("V")
    drafter.workspace.selection.set(link_ids=["d"])
    row = drafter.panel.links.rows["width_m"]
    assert (row.editor.placeholderText(), row.origin.text()) == ("0.8 m", "assumed")
    drafter.type_in(row.editor, "0.8")
    assert (drafter.building.links["d"].width_m, row.origin.text()) == (0.8, "typed")


@pytest.mark.parametrize("text", ["900", "-1", "wide", "1,250", "nan"])
def test_a_doubtful_width_is_refused_and_stays_in_its_box(drafter, text):
    drafter.workspace.selection.set(link_ids=["d"])
    drafter.type_in(drafter.panel.links.rows["width_m"].editor, text)
    assert (drafter.steps, drafter.panel.links.rows["width_m"].editor.text()) == (0, text)
    assert drafter.panel.links.error.text().startswith("Width: ")


def test_a_typed_length_can_go_back_to_measured(drafter):
    drafter.workspace.selection.set(link_ids=["d"])
    row = drafter.panel.links.rows["length_m"]
    assert (row.editor.placeholderText(), row.origin.text()) == ("5 m", "measured")
    drafter.type_in(row.editor, "8")
    assert (row.origin.text(), drafter.staircase("hall")) == ("typed", [(28, 160)])
    QTest.mouseClick(row.reset, LEFT)
    assert (row.origin.text(), drafter.staircase("hall")) == ("measured", [(25, 160)])


def test_bare_figures_are_feet_and_inches_in_us_units(drafter):
    drafter.workspace.view.set_units(Units.US)
    drafter.workspace.selection.set(link_ids=["d"])
    rows = drafter.panel.links.rows
    assert rows["width_m"].editor.text() == "32 in"
    drafter.type_in(rows["width_m"].editor, "36")
    drafter.type_in(rows["length_m"].editor, "100")
    assert drafter.staircase("hall") == [(50.48, 180)]


def test_a_new_id_is_followed_by_scenarios_and_a_taken_one_is_refused(drafter):
    drafter.workspace.selection.set(link_ids=["k"])
    entry = drafter.panel.links.rows["id"].editor
    drafter.type_in(entry, "d")
    assert "taken" in drafter.panel.links.error.text()
    drafter.type_in(entry, "passage")
    assert drafter.building.scenarios[0].closed_links == ("passage",)
    assert drafter.workspace.selection.link_ids == ("passage",)


def test_the_table_and_the_map_share_their_selection(drafter):
    drafter.press("Ctrl+4")
    table = drafter.planner.page.link_table
    drafter.click((8, 4))
    assert {index.row() for index in table.selectedIndexes()} == {1}
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.parts.index(0, 1)).center())
    assert drafter.workspace.selection.link_ids == ("d",)
    drafter.press("D", "o", "Return")
    assert drafter.building.links["d"].name.lower() == "do"


def test_cells_make_a_round_trip_through_a_spreadsheet(drafter):
    drafter.press("Ctrl+4")
    drafter.planner.page.link_table.setFocus()
    drafter.press("Ctrl+A", "Ctrl+C")
    clipboard = QGuiApplication.clipboard()
    head, door, corridor = (line.split("\t") for line in clipboard.text().splitlines())
    width = head.index("Width (m)")
    assert (door[head.index("To")], corridor[width]) == ("'=j", "1.118 (assumed)")
    drafter.press("Ctrl+V")
    assert drafter.steps == 0

    door[width] = "2"
    extra = ["back", "", "hall", "out", "door", "3", "40"]
    clipboard.setText("\r\n".join(map("\t".join, (head, door, corridor, extra))))
    drafter.press("Ctrl+V")
    assert drafter.staircase("hall") == [(25, 220), (40, 590)]
    assert (drafter.building.links["d"].length_m, drafter.steps) == (None, 1)


def test_a_paste_with_faults_names_them_all_and_changes_nothing(drafter):
    drafter.press("Ctrl+3")
    table = drafter.planner.page.node_table
    table.setFocus()
    table.setCurrentIndex(table.parts.index(0, 3))
    QGuiApplication.clipboard().setText("many\n7\n2.5\n")
    drafter.press("Ctrl+V")
    (message,) = drafter.planner.prompts.shown
    assert "Row 1 of what was pasted. Occupants: 'many'" in message
    assert "Row 3" in message
    assert drafter.steps == 0
