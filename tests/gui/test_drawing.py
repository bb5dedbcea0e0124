import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from tests.gui.drafter import CTRL, SHIFT
from tests.gui.planner import LEFT, hover


def right_click(drafter, point):
    pixel = drafter.pixel(point).toPoint()
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, pixel, QPoint(pixel))
    QApplication.sendEvent(drafter.map, event)


def paths(drafter):
    return sorted(drafter.building.path(link) for link in drafter.building.links.values())


def corridor(drafter, *points):
    drafter.tool("C")
    drafter.click(*points)
    drafter.press("Return")


def test_a_building_drawn_from_nothing_has_its_staircase_again_after_saving(drafter, tmp_path):
    planner = drafter.planner
    drafter.type_in(drafter.panel.floor.rows["height_m"].editor, "3,56")
    drafter.tool("R")
    drafter.drag((2, 12), (12, 20))
    drafter.type_in(drafter.panel.nodes.rows["occupants"].editor, "180")
    drafter.tool("C", "1500 mm")
    drafter.click((2, 10), (30, 10))
    drafter.press("Return")
    drafter.tool("D", "2")
    drafter.click((7, 12))
    drafter.tool("E", "3'-0\"")
    drafter.click((2, 10))
    drafter.tool("E", "1.8")
    drafter.click((30, 10))
    drafter.tool("S", "1.4")
    drafter.click((12, 10))
    planner.prompts.replies.append(lambda dialog: True)
    drafter.press("Ctrl+Shift+D", "Q")
    drafter.click((4, 18))
    planner.settle()

    # 20 steps of 178 by 279 mm are 6.62 m. A 36 in door carries 180, and 1.4 m of stair 183.
    known = [(6 + 5 + 6.62 + 10 + 2, 180), (6 + 5 + 6.62 + 18 + 2, 183)]
    answer = drafter.workspace.inquiry.answer
    assert (answer.node.name, answer.node.floor, answer.crowd) == ("Room 2", "2", 180)
    assert drafter.staircase(answer.node.id) == [pytest.approx(step) for step in known]
    assert not answer.route.assumed_lengths + answer.route.assumed_capacities
    assert len(drafter.building.exits) == 2

    planner.prompts.replies += [tmp_path / "drawn.evac"] * 2
    drafter.press("Ctrl+S", "Ctrl+N")
    assert not drafter.building.nodes
    drafter.press("Ctrl+O")
    assert drafter.staircase(answer.node.id) == [pytest.approx(step) for step in known]


def test_a_chain_is_one_undo_step_and_escape_leaves_no_trace(drafter):
    corridor(drafter, (2, 2), (10, 2), (10, 8))
    drawn = drafter.building
    assert (len(drawn.links), drafter.steps) == (2, 1)
    drafter.click((6, 2), (6, 9), (1, 9))
    assert len(drafter.building.links) == 5
    drafter.press("Escape")
    assert (drafter.building, drafter.steps) == (drawn, 1)
    drafter.press("Ctrl+Z")
    assert drafter.building == Building()


@pytest.mark.parametrize("ending", ["double-click", "right-click", "another tool"])
def test_each_way_of_ending_a_chain_keeps_it(drafter, ending):
    drafter.tool("C")
    drafter.click((2, 2), (10, 2))
    if ending == "double-click":
        QTest.mouseDClick(drafter.map, LEFT, pos=drafter.pixel((10, 2)).toPoint())
    elif ending == "right-click":
        right_click(drafter, (20, 20))
    else:
        drafter.press("V")
    assert (paths(drafter), drafter.steps) == ([[(2, 2), (10, 2)]], 1)
    assert not drafter.map.tool.busy


def test_a_dragged_corridor_reuses_a_near_node_and_splits_the_link_that_it_lands_on(drafter):
    nodes = [
        Node(i, kind="junction", x=x, y=y) for i, x, y in (("a", 0, 0), ("b", 40, 0), ("c", 10, 20))
    ]
    drafter.planner.show(Building.of(nodes, [Link("k", "a", "b", length_m=100, width_m=2)]))
    drafter.tool("C")
    drafter.drag((10.2, 20.1), (10.1, 0.3))
    assert paths(drafter) == [[(0, 0), (10, 0)], [(10, 0), (40, 0)], [(10, 20), (10, 0)]]
    assert [(k.length_m, k.width_m) for k in drafter.building.links.values()][:2] == [
        (25, 2),
        (75, 2),
    ]


def test_shift_holds_the_angle_and_ctrl_suspends_snapping(drafter):
    drafter.tool("C")
    drafter.click((2.1, 2.1))
    drafter.click((12, 3.4), keys=SHIFT)
    drafter.click((12.2, 8.2), keys=CTRL)
    drafter.press("Return")
    first, second, third = (node.point for node in drafter.building.nodes.values())
    assert (first, second) == ((2, 2), (12, 2))
    assert third == pytest.approx((12.2, 8.2), abs=0.04)


def test_rooms_come_as_points_and_shapes_with_names_of_their_own(drafter):
    drafter.click((30, 20))
    drafter.tool("P")
    drafter.click((0, 0), (20, 0), (20, 2), (2, 2), (2, 20), (0, 20), (0, 0))
    point, shape = drafter.building.rooms
    assert (point.name, point.outline, shape.name) == ("Room 1", (), "Room 2")
    assert measures.area_m2(shape) == (76, "measured")
    assert shape.x < 2


def test_an_outline_that_crosses_itself_is_refused(drafter):
    drafter.tool("P")
    drafter.click((0, 0), (10, 10), (10, 0), (0, 10))
    drafter.press("Return")
    assert not drafter.building.nodes
    assert "cross itself" in drafter.planner.window.status.text.text()


def test_a_door_is_measured_through_the_place_where_it_was_clicked(drafter):
    drafter.drag((0, 0), (8, 12))
    drafter.drag((8, 0), (16, 12))
    drafter.tool("D")
    drafter.click((8, 9), keys=CTRL)
    (door,) = drafter.building.links.values()
    assert {door.start, door.end} == {room.id for room in drafter.building.rooms}
    assert measures.length_m(drafter.building, door)[0] == pytest.approx(5 + 5, abs=0.05)


def test_a_drag_is_one_step_with_live_routes_and_escape_puts_it_back(drafter):
    drafter.drag((0, 0), (8, 8))
    drafter.tool("E")
    drafter.click((8, 4))
    room, steps = drafter.building.rooms[0], drafter.steps
    drafter.tool("V")
    drafter.drag((10, 4), (20, 4), release=False)
    assert drafter.staircase(room.id) == [(16, 160)]
    drafter.press("Escape")
    assert (drafter.staircase(room.id), drafter.steps) == ([(6, 160)], steps)
    drafter.drag((10, 4), (14, 4))
    drafter.press("Right", "Shift+Right")
    assert (drafter.staircase(room.id), drafter.steps) == ([(16, 160)], steps + 3)


def test_a_corner_can_be_dragged(drafter):
    drafter.drag((0, 0), (8, 8))
    drafter.tool("V")
    drafter.drag((8, 8), (8, 12))
    assert measures.area_m2(drafter.building.rooms[0])[0] == 80


def test_a_boxed_selection_is_copied_pasted_duplicated_and_deleted(drafter):
    drafter.drag((0, 0), (8, 8))
    drafter.tool("E")
    drafter.click((8, 4))
    drafter.tool("V")
    drafter.drag((-0.8, 12), (14, 1))
    drafter.press("Ctrl+C", "Ctrl+Shift+N", "Ctrl+V")
    assert drafter.node_at((4, 4)).name == "Room 2"
    drafter.press("Ctrl+D")
    assert [room.name for room in drafter.building.rooms] == ["Room 1", "Room 2", "Room 3"]
    assert drafter.staircase(drafter.building.rooms[2].id) == [(6, 160)]
    drafter.press("Del")
    assert (len(drafter.building.nodes), len(drafter.building.links)) == (4, 2)


def test_the_context_menu_reverses_a_link_and_a_dropped_junction_joins(drafter):
    corridor(drafter, (0, 0), (10, 0))
    corridor(drafter, (14, 0), (20, 0))
    drafter.tool("V")
    right_click(drafter, (3, 0))
    actions = drafter.planner.page.edit_actions
    assert actions.reverse in actions.context_menu.actions()
    actions.context_menu.hide()
    actions.reverse.trigger()
    drafter.drag((14, 0), (10.1, 0.1))
    assert paths(drafter) == [[(10, 0), (0, 0)], [(10, 0), (20, 0)]]
    assert len(drafter.building.nodes) == 3


def test_the_tape_measures_without_changing_anything(drafter):
    drafter.tool("M")
    drafter.click((0, 0), (3, 4))
    hover(drafter.map, drafter.pixel((3, 10)))
    assert (drafter.map.tool.reading, drafter.steps) == ("11 m", 0)


def test_drawing_in_a_diagram_gives_no_measured_length(drafter):
    spots = [Node("a", x=0, y=0, schematic=True), Node("b", x=30, y=20, schematic=True)]
    drafter.planner.show(Building.of(spots, []))
    corridor(drafter, (10, 0), (20, 0))
    (link,) = drafter.building.links.values()
    assert measures.length_m(drafter.building, link)[1] == "assumed"


def test_clicking_a_landing_edits_its_whole_stair(drafter):
    drafter.press("Ctrl+Shift+N", "Ctrl+Shift+N", "S")
    drafter.click((5, 5))
    drafter.tool("V")
    drafter.click((20, 20), (5, 5))
    drafter.type_in(drafter.panel.links.rows["width_m"].editor, "1.5")
    assert [link.width_m for link in drafter.building.links.values()] == [1.5, 1.5]


def test_an_exit_just_beyond_a_corridors_end_gets_a_door(drafter):
    corridor(drafter, (0, 0), (10, 0))
    drafter.tool("E")
    drafter.click((12, 0))
    assert drafter.staircase(drafter.node_at((0, 0)).id) == [(12, 160)]
