import pytest

import evacplan
from evacplan.editing import floors
from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node


def block(offset_m=0):
    """Two floors, whose 8 m stair is one way down and 1.2 m wide."""
    nodes = [
        Node("foot", kind="junction", x=0, y=0),
        Node("out", kind="exit", x=0, y=-2),
        Node("head", kind="junction", floor="2", x=offset_m, y=0),
        Node("beside", kind="junction", floor="2", x=0, y=0 if offset_m else 1),
        Node("office", "Office 201", floor="2", x=offset_m, y=5),
    ]
    links = [
        Link("door", "foot", "out", kind="door", width_m=2),
        Link("stair", "head", "foot", kind="stair", length_m=8, width_m=1.2, one_way=True),
        Link("way", "office", "head", width_m=2),
        Link("landing", "beside", "head", width_m=2),
    ]
    return Building.of(nodes, links, floors=(Floor("1"), Floor("2")))


def lengths(building):
    routes = evacplan.solve(building)
    return {room.name: routes.route(room.id).length_m for room in building.rooms}


def test_a_tower_is_one_floor_duplicated():
    tower = floors.with_copies(block(), "2", 18, {})
    assert [floor.label for floor in tower.floors] == [f"Floor {n}" for n in range(1, 21)]
    assert lengths(tower) == {f"Office {n}01": 5 + 8 * (n - 1) + 2 for n in range(2, 21)}


def test_copies_in_the_middle_carry_the_stair_on_and_have_no_exits():
    tower = floors.with_copies(block(), "1", 2, {})
    assert (lengths(tower), len(tower.exits)) == ({"Office 201": 5 + 3 * 8 + 2}, 1)


def test_a_stair_that_meets_a_floor_at_two_nodes_stays_one_stair():
    tower = floors.with_copies(floors.with_copies(block(offset_m=3), "2", 1, {}), "2", 1, {})
    assert sum(link.kind == "stair" for link in tower.links.values()) == 3
    assert sorted(lengths(tower).values()) == [15, 15 + 11, 15 + 22]


def test_stairs_follow_a_moved_floor_and_close_over_a_deleted_one():
    tower = floors.with_copies(block(), "2", 2, {})
    moved = floors.with_floor_moved(tower, "2", 2)
    assert lengths(moved) == {"Office 301": 15, "Office 401": 23, "Office 201": 31}
    assert lengths(floors.without_floor(tower, "3")) == {"Office 201": 15, "Office 401": 23}


def test_the_last_floor_cannot_be_deleted():
    with pytest.raises(InputError, match="at least one floor"):
        floors.without_floor(Building(), "1")
