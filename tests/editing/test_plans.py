import pytest
from msgspec.structs import replace as with_fields

from evacplan.editing import plans
from evacplan.errors import InputError
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.floor_plan import FloorPlan
from evacplan.model.geometry import contains
from evacplan.model.parts import Floor, Link, Node

SHEET = FloorPlan("sheet", width=400, height=200, unit_m=0.1, drawing=b"1234")


def landing(floor, x, name="s", schematic=True):
    return Node(
        f"{name}{floor}", kind="junction", use="stair", floor=floor, x=x, y=4, schematic=schematic
    )


def test_scaling_carries_positions_outlines_and_bends():
    room = Node("room", x=1, y=1, schematic=True, outline=((0, 0), (2, 0), (2, 2), (0, 2)))
    out = Node("out", kind="exit", x=5, y=4, schematic=True)
    link = Link("way", "room", "out", bends=((5, 1),))
    before = Building.of([room, out], [link], floors=(Floor("1", plan=with_fields(SHEET, x=7.0)),))
    after = plans.set_scale(before, ["1"], 3, ["room", "out"])
    assert measures.length_m(after, after.links["way"]) == (21, "measured")
    assert measures.area_m2(after.nodes["room"]) == (36, "measured")
    assert after.nodes["out"].point == (1, 12)
    assert after.floors[0].plan.size_m == pytest.approx((120, 60))


def test_a_stair_to_a_scaled_floor_stays_upright_and_a_second_is_reported():
    nodes = [
        landing("1", 9, "s", False),
        landing("2", 9),
        landing("1", 15, "t", False),
        landing("2", 15, "t"),
    ]
    links = [Link("s", "s1", "s2", kind="stair"), Link("t", "t1", "t2", kind="stair")]
    before = Building.of(nodes, links, floors=(Floor("1"), Floor("2", plan=SHEET)))
    after = plans.set_scale(before, ["2"], 2, ["s2", "t2"])
    assert after.nodes["s2"].point == after.nodes["s1"].point == (9, 4)
    assert after.floors[1].plan.centre == (-9, -4)
    assert plans.links_pulled_aside(before, after) == [links[1]]


def test_landings_on_floors_not_yet_drawn_follow_the_scale():
    links = [Link("a", "s1", "s2", kind="stair"), Link("b", "s2", "s3", kind="stair")]
    floors = (Floor("1", plan=SHEET), Floor("2"), Floor("3"))
    before = Building.of([landing(floor.id, 9) for floor in floors], links, floors=floors)
    after = plans.set_scale(before, ["1"], 2, ["s1"])
    assert {(node.point, node.to_scale) for node in after.nodes.values()} == {((18, 8), True)}


@pytest.mark.parametrize("scaled", [False, True])
def test_a_new_plan_lies_over_the_floor_below(scaled):
    nodes = [Node("a", x=1000, y=500), Node("b", x=1030, y=510)]
    building = Building.of(nodes, [], floors=(Floor("1"), Floor("2")))
    plan = plans.add_plan(building, "2", with_fields(SHEET, scaled=scaled)).floors[1].plan
    assert all(contains(plan.corners, node.point) for node in nodes)
    assert plan.scaled == scaled


def test_a_diagram_that_was_there_before_the_plan_is_not_taken_for_a_tracing():
    diagram = Building.of([Node("a", x=0, y=0, schematic=True)], [])
    assert plans.traced_nodes(plans.add_plan(diagram, "1", SHEET), "1") == []
    tracing = plans.with_plan(diagram, "1", SHEET)
    assert plans.traced_nodes(plans.add_plan(tracing, "1", SHEET), "1") == [diagram.nodes["a"]]


def test_plans_may_not_outgrow_a_file_that_can_be_opened(monkeypatch):
    monkeypatch.setattr(plans, "MOST_DRAWING_BYTES", 6)
    building = Building(floors=(Floor("1", plan=SHEET), Floor("2")))
    assert plans.add_plan(building, "2", SHEET).floors[1].plan
    with pytest.raises(InputError, match="together"):
        plans.add_plan(building, "2", with_fields(SHEET, drawing=b"5678"))
