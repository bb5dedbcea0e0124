from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace as with_fields

from benchmarks.buildings import tower
from evacplan.analysis.comparison import compare
from evacplan.analysis.routes import solve
from evacplan.analysis.weak_points import find_weak_points
from evacplan.model.building import Building
from evacplan.model.parts import NORMAL, Floor, Link, Node, Scenario
from evacplan.progress import Cancelled
from tests.support import building_staircases, buildings


@st.composite
def storeyed(draw):
    """With two floors, people in some junctions, and a room that has only one door."""
    building = draw(buildings(most_nodes=7))
    nodes = [
        with_fields(
            node,
            floor=draw(st.sampled_from("12")),
            occupants=draw(st.sampled_from([None, 25]))
            if node.kind == "junction"
            else node.occupants,
        )
        for node in building.nodes.values()
    ]
    door = Link("door", "closet", draw(st.sampled_from(nodes)).id, length_m=1.0, capacity=20)
    nodes.append(Node("closet", occupants=draw(st.sampled_from([0, 3, 30]))))
    return Building.of(nodes, [*building.links.values(), door], floors=(Floor("1"), Floor("2")))


def outcomes(building, closed):
    """For each place: whether it has a way out, and the centimetres that its crowd walks."""
    stairs = building_staircases(building, closed)
    return {
        node.id: (
            bool(stairs[node.id]),
            next((cm for cm, most in stairs[node.id] if most >= (node.occupants or 1)), None),
        )
        for node in building.nodes.values()
        if node.kind == "room" or node.occupants
    }


def harm(building, already, closed):
    before, after = outcomes(building, already), outcomes(building, [*already, *closed])
    cut_off = [i for i in before if before[i][0] and not after[i][0]]
    carried = [i for i in before if before[i][1] is not None and after[i][0]]
    too_many = [i for i in carried if after[i][1] is None]
    added = {i: after[i][1] - before[i][1] for i in carried if i not in too_many}
    groups = (cut_off, too_many, [i for i, cm in added.items() if cm])
    counted = [(tuple(ids), sum(building.nodes[i].occupants for i in ids)) for ids in groups]
    return (*counted, max(added.values(), default=0) / 100)


@settings(max_examples=40, deadline=None)
@given(storeyed(), st.sampled_from([[], ["L0"]]))
def test_weak_points_equal_closing_each_link_and_solving_again(building, already):
    points = find_weak_points(solve(building, close=already))
    found = {}
    for point in points:
        harms = [(h.places, h.people) for h in (point.cut_off, point.too_many, point.diverted)]
        found[point.ways.links + point.ways.exits] = (*harms, point.added_m)
    assert len(found) == len(points)
    assert {(node.id,) for node in building.exits} <= found.keys()
    nothing = (((), 0),) * 3 + (0,)
    for closed in {*found, *((link_id,) for link_id in building.links)}:
        assert found.get(closed, nothing) == harm(building, already, closed)
    ranks = [(p.cut_off.people, p.too_many.people, p.added_m) for p in points]
    assert ranks == sorted(ranks, reverse=True)


def test_each_stair_is_closed_as_a_whole_and_own_doors_are_told_apart():
    building = tower(4, bays=5)
    points = find_weak_points(solve(building))
    stairs = [point.ways.links for point in points if point.kind == "stair"]
    assert list(map(len, stairs)) == [3, 3, 3]
    assert {i for links in stairs for i in links} == {
        link.id for link in building.links.values() if link.kind == "stair"
    }
    own = sorted(point.cut_off.places for point in points if point.own_door)
    assert own == sorted((room.id,) for room in building.rooms)


def test_the_search_for_weak_points_can_be_stopped():
    def stop(stage, share):
        if share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        find_weak_points(solve(tower(2, bays=3)), stop)


def lobby(**far):
    rooms = {"same": 1, "small": 10, "large": 80, "annexe": 2}
    nodes = [Node(name, occupants=persons) for name, persons in rooms.items()]
    nodes += [Node("lobby", kind="junction"), Node("main", kind="exit"), Node("side", kind="exit")]
    ways = {"same": "side", "small": "lobby", "large": "lobby", "annexe": "main", "lobby": "main"}
    links = [Link(f"{a}-{b}", a, b, length_m=5.0, capacity=100) for a, b in ways.items()]
    return Building.of(nodes, [*links, Link("far", "lobby", "side", capacity=50, **far)])


def test_a_comparison_has_the_worst_change_first():
    shut = Scenario("Shut", closed_exits=("main",))
    rooms = compare(lobby(length_m=30.0), NORMAL, shut).rooms
    assert [(r.after.room.id, r.after.status, r.added_m, r.verdict) for r in rooms] == [
        ("annexe", "no way out", None, "worse"),
        ("large", "too many", None, "worse"),
        ("small", "carried", 25, "worse"),
        ("same", "carried", 0, "same"),
    ]
    back = compare(lobby(length_m=30.0), shut, NORMAL).rooms
    assert [room.verdict for room in back] == ["better"] * 3 + ["same"]


def test_head_counts_are_the_scenarios_and_include_junctions():
    party = Scenario("Party", occupants=(("lobby", 40), ("large", 45)))
    building = replace(lobby(length_m=30.0), scenarios=(party,))
    main = next(p for p in find_weak_points(solve(building, scenario="Party")) if p.id == "main")
    assert (main.cut_off.people, main.too_many.people, main.diverted.people) == (2, 0, 95)
    assert "lobby" in [room.after.room.id for room in compare(building, NORMAL, party).rooms]


def test_a_detour_over_an_assumed_length_says_so():
    for far, assumed in (({}, True), ({"length_m": 30.0}, False)):
        main = next(point for point in find_weak_points(solve(lobby(**far))) if point.id == "main")
        assert main.added_m > 0
        assert main.length_assumed is assumed
