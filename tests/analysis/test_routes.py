import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import evacplan
from evacplan.analysis.overview import Overview
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node, Scenario
from tests.support import building_staircases, buildings, case, walk


def pairs(routes, node):
    return [(route.length_m, route.capacity) for route in routes.staircase(node)]


@pytest.mark.parametrize("method", ["buckets", "per-flow"])
@pytest.mark.parametrize(
    ("name", "room", "expected"),
    [
        ("paper-example", "1", [(4, 2), (5, 3), (6, 5), (8, 6)]),
        ("corners", "hall", [(15, 110), (19.25, 220), (39.25, 300)]),
        ("corners", "store", [(19, 20)]),
        ("corners", "vault", []),
        ("shared-corridor", "hall-a", [(31, 180)]),
        ("shared-corridor", "hall-b", [(31, 180)]),
        ("four-door-hall", "hall", [(12.5, 196)]),
        ("unequal-stairs", "r1.0a", [(17, 144), (53, 177)]),
    ],
)
def test_the_known_staircases(name, room, expected, method):
    assert pairs(evacplan.solve(case(name), method=method), room) == expected


def test_a_crowd_equal_to_a_capacity_fits_and_one_more_does_not():
    routes = evacplan.solve(case("corners"))
    assert routes.route("hall", crowd=110).links[0] == "twin-door"
    assert routes.route("hall", crowd=111).links[0] == "big-door"
    assert routes.route("hall", crowd=300).exit == "front"
    assert routes.route("hall", crowd=301) is None


@pytest.mark.parametrize("method", ["auto", "per-flow"])
@settings(max_examples=250)
@given(buildings(), st.data())
def test_every_route_matches_dijkstra_and_can_be_walked(method, building, data):
    closable = [*building.links, *(node.id for node in building.exits)]
    closed = data.draw(st.lists(st.sampled_from(closable), max_size=2))
    routes = evacplan.solve(building, close=closed, method=method)
    for node, expected in building_staircases(building, closed).items():
        assert pairs(routes, node) == [(cm / 100, flow) for cm, flow in expected]
        for route in routes.staircase(node):
            walk(building, node, route)
            assert not {*route.links, route.exit} & set(closed)
            assert routes.route(node, crowd=route.capacity) == route


@given(buildings(), st.sampled_from([None, 1, 60, 111, 301]))
def test_the_table_of_rooms_agrees_with_each_rooms_walked_route(building, crowd):
    routes = evacplan.solve(building)
    for row in Overview(routes).rooms(crowd):
        steps, route = routes.staircase(row.room.id), routes.route(row.room.id, crowd)
        assert row.status == ("carried" if route else "too many" if steps else "no way out")
        if steps:
            shown = route or steps[-1]
            assert (row.exit.id, row.bottleneck.id) == (shown.exit, shown.bottleneck)
            assert (row.length_m, row.capacity) == (shown.length_m, shown.capacity)
            assert row.detour_m == pytest.approx(shown.length_m - steps[0].length_m)


def test_a_lift_is_used_only_in_a_scenario_that_allows_it():
    building = Building.of(
        [Node("a", occupants=3), Node("out", kind="exit")],
        [Link("lift", "a", "out", kind="lift", length_m=4, capacity=8)],
        scenarios=(
            Scenario("Lifts", lifts=True),
            Scenario("Party", lifts=True, occupants=(("a", 9),)),
        ),
    )
    assert evacplan.solve(building).route("a") is None
    assert evacplan.solve(building, scenario="Lifts").route("a").links == ["lift"]
    assert evacplan.solve(building, scenario="Party").route("a") is None


def test_defaults_on_a_route_are_listed_as_assumed():
    building = Building.of(
        [Node("a"), Node("b"), Node("out", kind="exit")],
        [Link("p", "a", "b", kind="door", length_m=2), Link("q", "b", "out", capacity=500)],
    )
    route = evacplan.solve(building).route("a")
    assert (route.length_m, route.capacity) == (12, 160)
    assert (route.assumed_lengths, route.assumed_capacities) == (["q"], ["p"])


def test_an_unknown_node_gets_a_suggestion():
    with pytest.raises(evacplan.EvacplanError, match="Did you mean 'hall'"):
        evacplan.solve(case("corners")).route("hal")
