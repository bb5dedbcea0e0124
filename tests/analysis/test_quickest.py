import json
import random
from fractions import Fraction

import pytest

import evacplan
from evacplan.analysis.answer import Answer
from evacplan.analysis.overview import Overview
from evacplan.analysis.room_table import rooms_table
from evacplan.analysis.sentences import sentences
from evacplan.cli import main
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.units import Units
from tests.support import CASES, case, walk

SPEEDS = {"corridor": Fraction("1.19"), "door": Fraction("1.19"), "stair": Fraction("0.95")}
CROWDS = (1, 2, 3, 7, 20, 55, 160, 900, 50_000)


def multigraph(seed):
    pick = random.Random(seed)
    kinds = ["room", *pick.choices(["room", "junction"], k=4), "exit", "exit"]
    nodes = [Node(f"n{i}", kind=kind) for i, kind in enumerate(kinds)]
    links = [
        Link(
            f"L{i}",
            *(node.id for node in pick.choices(nodes, k=2)),
            kind=pick.choice([*SPEEDS, *SPEEDS, "lift"]),
            length_m=pick.choice([0.0, 1.0, 3.0, 7.25, 20.0, 40.0]),
            capacity=pick.choice([0, 20, 60, 110, 220, 300]),
            flow_per_s=pick.choice([0.0, 0.25, 0.5, 0.5, 0.75, 1.0, 1.5, 3.0]),
            one_way=pick.random() < 0.25,
        )
        for i in range(pick.randint(8, 20))
    ]
    return Building.of(nodes, links)


def simple_paths(building, here, to, closed, seen=()):
    at_exit = building.nodes[here].kind == "exit"
    if here == to or (at_exit and to is None):
        yield []
    elif not at_exit:
        for link in building.links.values():
            if link.kind == "lift" or link.id == closed or 0 in (link.capacity, link.flow_per_s):
                continue
            for a, b in [(link.start, link.end), (link.end, link.start)][: 2 - link.one_way]:
                if a == here and b not in (*seen, here):
                    for rest in simple_paths(building, b, to, closed, (*seen, here)):
                        yield [link, *rest]


def figures(links):
    walking = sum(Fraction(link.length_m) / SPEEDS[link.kind] for link in links)
    return float(walking), min((link.flow_per_s for link in links), default=float("inf"))


@pytest.mark.parametrize(("to", "closed"), [(None, None), ("n3", None), ("n6", "L0")])
def test_no_simple_path_is_quicker_for_any_crowd(to, closed):
    changes = 0
    for building in map(multigraph, range(80)):
        routes = evacplan.solve(building, measure="time", to=to, close=closed or ())
        for node in building.nodes:
            ways = set(map(figures, simple_paths(building, node, to, closed)))
            steps = routes.staircase(node)
            ends = [step.up_to + more for step in steps[:-1] for more in (0, 1)]
            changes += len(steps[1:])
            for crowd in (*CROWDS, *ends):
                route = routes.route(node, crowd)
                assert (route is None) == (not ways)
                if route is None:
                    continue
                walk(building, node, route, to)
                own = figures([building.links[link_id] for link_id in route.links])
                least = min(walking + (crowd - 1) / flow for walking, flow in ways)
                assert (route.walking_s, route.flow_per_s) == pytest.approx(own, abs=1e-3)
                assert route.time_s == pytest.approx(least, abs=1e-3)
                assert route.time_s == route.walking_s + route.queueing_s
                assert Answer(routes, building.nodes[node], crowd, steps).route == route
            assert all(routes.route(node, step.crowd) == step for step in steps)
    assert changes >= 20, "the sample must have routes that change with the crowd"


def hall(*doors, occupants=100):
    links = [Link(f"d{i}", "hall", "out", kind="door", **door) for i, door in enumerate(doors)]
    return Building.of([Node("hall", occupants=occupants), Node("out", kind="exit")], links)


def door(walking_s, flow_per_s, capacity=500):
    return {"length_m": 1.19 * walking_s, "flow_per_s": flow_per_s, "capacity": capacity}


def words(building):
    return sentences(Answer.of(evacplan.solve(building, measure="time"), "hall"), Units.METRIC)


def test_a_step_that_is_quickest_for_no_crowd_is_left_out():
    routes = evacplan.solve(hall(door(10, 1), door(29, 1.1), door(30, 3)), measure="time")
    assert [step.links for step in routes.staircase("hall")] == [["d0"], ["d2"]]


def test_the_answer_parts_walking_from_queueing_and_warns_of_too_little_capacity():
    said = words(hall(door(10, 1), door(20, 2, capacity=99)))
    assert said.headline == "69.5 s to out: 20.0 s walking, 49.5 s queueing."
    assert said.details[1].startswith("It is 39.5 s quicker")
    assert said.ok
    assert "carries only 99" in said.cautions[0]
    assert not words(hall(door(10, 1, capacity=100))).cautions


def test_a_default_width_marks_the_queueing_but_not_the_walking():
    building = hall({"length_m": 11.9}, occupants=3)
    assert words(building).headline == (
        "13.0 s (assumed) to out: 10.0 s walking, 3.0 s (assumed) queueing."
    )
    routes = evacplan.solve(building, measure="time")
    _, rows = rooms_table(routes, Overview(routes).rooms(), Units.METRIC).as_data()
    assert rows[0][-1] == "Time, Queueing, Flow, Carries"


def test_a_link_without_flow_is_named_as_the_reason_for_no_way_out():
    said = words(hall(door(10, 0)))
    assert not said.ok
    assert said.details[0].endswith("passes nobody.")


def test_an_absurd_crowd_or_an_unfit_method_is_refused():
    with pytest.raises(evacplan.EvacplanError, match="too large to time"):
        evacplan.solve(case("corners"), measure="time").route("hall", float("inf"))
    with pytest.raises(evacplan.EvacplanError, match="cannot hold times"):
        evacplan.solve(case("corners"), measure="time", method="buckets")


def test_the_command_times_routes_by_the_chosen_figures(tmp_path, capsys):
    (tmp_path / "nodes.csv").write_text("id,kind,occupants\nhall,room,131\nout,exit,0\n")
    (tmp_path / "links.csv").write_text("from,to,kind,length,width\nhall,out,door,11.9,1.3\n")

    def run(*flags, building=tmp_path, status=0):
        assert main(["route", str(building), "--measure", "time", *flags]) == status
        return capsys.readouterr().out

    def route(*flags):
        return json.loads(run("--json", *flags))["rooms"][0]["route"]

    assert route()["time_s"] == pytest.approx(10 + 130 / 1.3)
    assert route()["quickest_up_to"] is None
    assert route("--movement", "imo")["queueing_s"] == pytest.approx(130 / (1.3 * 1.3))
    assert "a room's delay is not included" in run("--from", "hall")
    assert "Over capacity" in run("--crowd", "5000")
    assert "No way out" in run(building=CASES / "corners", status=1)
