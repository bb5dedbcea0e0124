import pytest
from PySide6.QtCore import Qt

from evacplan.gui.imports.exits_dialog import confirm_exits
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from tests.gui.planner import click

HALL = Building.of(
    [
        Node("hall", "Hall", x=5, y=3, outline=((0, 0), (10, 0), (10, 6), (0, 6))),
        Node("J1", kind="junction", x=0.2, y=3, use="doorway"),
        Node("J2", kind="junction", x=9.8, y=3, use="doorway"),
        Node("D1-out", "Exit D1", "exit", x=-0.8, y=3, use="outside door"),
        Node("D2-out", kind="junction", x=10.8, y=3, use="outside door"),
    ],
    [
        Link("W1", "hall", "J1", width_m=6),
        Link("W2", "hall", "J2", width_m=6),
        Link("D1", "J1", "D1-out", "Door D1", "door", width_m=1.2),
        Link("D2", "J2", "D2-out", "Door D2", "door"),
    ],
)


def test_ticks_and_clicks_on_the_map_choose_the_exits(planner):
    def choose(dialog):
        dialog.show()
        assert "from Hall" in dialog.list.item(0).text()
        assert dialog.list.item(1).checkState() == Qt.CheckState.Unchecked
        dialog.list.item(0).setCheckState(Qt.CheckState.Unchecked)
        assert "No exit is ticked" in dialog.outcome.text()
        click(dialog.map, dialog.map.viewport.to_screen((10.8, 3)))
        assert dialog.outcome.text() == "1 exit. Every room has a way out."
        assert not dialog.grab().isNull()

    planner.prompts.replies.append(choose)
    building = confirm_exits(planner.workspace, HALL)
    assert [(node.id, node.name) for node in building.exits] == [("D2-out", "Exit D2")]
    assert building.nodes["D1-out"].kind == "junction"


@pytest.mark.parametrize(("accept", "result"), [(True, HALL), (False, None)])
def test_accepting_keeps_the_proposal_and_cancel_gives_nothing(planner, accept, result):
    planner.prompts.replies.append(lambda dialog: accept)
    assert confirm_exits(planner.workspace, HALL) == result


def test_a_walk_across_a_room_is_not_drawn_as_a_corridor(planner):
    planner.show(HALL)
    on_walk, beside = (planner.map.viewport.to_screen(p) for p in ((8, 3), (8, 0.6)))
    outside, far = (planner.map.viewport.to_screen(p) for p in ((10.5, 5), (10.5, 6.2)))
    assert planner.colour_at(on_walk) == planner.colour_at(beside)
    assert planner.colour_at(outside) == planner.colour_at(far)
