"""Fewest segments, a chosen goal, and rooms by exits."""

import json
import math
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import evacplan
from evacplan.analysis.exits import ExitChoices
from evacplan.analysis.overview import Overview
from evacplan.cli import main
from tests.support import CASES, building_staircases, buildings, case, walk


def test_the_known_staircase_by_segments():
    routes = evacplan.solve(case("corners"), measure="segments", method="unit")
    assert [(route.segments, route.capacity) for route in routes.staircase("hall")] == [(3, 300)]


@pytest.mark.parametrize("method", ["auto", "unit", "cascading", "per-flow"])
@settings(max_examples=60)
@given(buildings(), st.none() | st.integers(0, 1))
def test_fewest_segments_to_any_goal_match_dijkstra(method, building, goal):
    to = None if goal is None else list(building.nodes)[-goal]
    routes = evacplan.solve(building, measure="segments", to=to, method=method)
    for node_id, expected in building_staircases(building, cost=lambda link: 1, to=to).items():
        assert [(r.segments, r.capacity) for r in routes.staircase(node_id)] == expected
        for route in routes.staircase(node_id):
            walk(building, node_id, route, to)


@given(buildings())
def test_rooms_by_exits_match_a_search_for_each_exit(building):
    routes = evacplan.solve(building)
    rows = Overview(routes).rooms()
    choices = ExitChoices.of(routes, rows)
    oracles = [building_staircases(building, to=node.id) for node in choices.exits]
    for number, row in enumerate(rows):
        fitting = (
            (cm for cm, most in steps[row.room.id] if most >= row.crowd) for steps in oracles
        )
        expected = [next(lengths, math.inf) / 100 for lengths in fitting]
        assert choices.lengths_m[number].tolist() == expected
        ranked = [expected[column] for column in choices.ranked(number)]
        assert ranked == [length for length in sorted(expected)[:2] if length < math.inf]


@given(buildings())
def test_loads_are_the_crowds_of_the_routes_that_use_each_link(building):
    routes = evacplan.solve(building)
    overview, expected, found = Overview(routes), Counter(), Counter()
    for room in building.rooms:
        for link_id in route.links if (route := routes.route(room.id)) else ():
            expected[link_id] += max(1, room.occupants)
    for arc, load in enumerate(overview.arc_loads(overview.rooms())):
        found[routes.graph.links[routes.graph.arc_link[arc]].id] += load
    assert +found == expected


def test_the_commands_take_the_same_questions(capsys):
    def run(*arguments, status=0):
        assert main([arguments[0], str(CASES / "corners"), *arguments[1:]]) == status
        return capsys.readouterr()

    to_front = json.loads(run("route", "--from", "hall", "--to", "front", "--json").out)
    assert to_front["rooms"][0]["route"]["length_m"] == 39.25
    assert (
        "3 segments, 39.25 m to front"
        in run("route", "--from", "hall", "--measure", "segments").out
    )
    hall = json.loads(run("exits", "--json", status=1).out)["rooms"][0]
    assert (hall["best"], hall["second_best"]) == ("side", "front")
    assert "needs the measure 'segments'" in run("route", "--method", "unit", status=2).err
    assert "Did you mean 'front'" in run("route", "--to", "frnt", status=2).err
