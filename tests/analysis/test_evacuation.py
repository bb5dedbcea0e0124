import json
import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace as with_fields

from benchmarks import verification
from benchmarks.verification import case, plans
from evacplan.cli import main
from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from tests.support import CASES, building_staircases, buildings


def doors(persons, *flows, lengths=None, **room):
    nodes = [
        Node("hall", occupants=persons, **room),
        *(Node(f"x{i}", kind="exit") for i in range(len(flows))),
    ]
    links = [
        Link(f"d{i}", "hall", f"x{i}", length_m=lengths[i] if lengths else 11.9, flow_per_s=flow)
        for i, flow in enumerate(flows)
    ]
    return Building.of(nodes, links)


def test_the_page_of_known_answers_holds_and_is_current():
    assert verification.cases_table() in verification.PAGE.read_text(encoding="utf-8")


@pytest.mark.parametrize("seed", [1, 2, 3, 8])
def test_a_venues_plan_and_bound_are_near_the_time_expanded_optimum(seed):
    found, optimum_s = verification.venue_figures(seed)
    assert found.lower_bound_s <= found.balanced.time_s <= 1.05 * optimum_s + 2
    assert 0.95 * optimum_s <= found.lower_bound_s <= optimum_s + 1


def test_the_nightclubs_nearest_exits():
    shares = {node.id: count for node, count, _ in case("nightclub").nearest.exits if count}
    assert shares == {"platform-exit": 347, "kitchen-exit": 42, "side-exit": 31}


def test_equally_near_exits_share_by_flow_after_the_delay():
    nearest = plans(doors(300, 1, 2, delay_s=30)).nearest
    assert [count for _, count, _ in nearest.exits] == [100, 200]
    assert nearest.time_s == pytest.approx(30 + 10 + 199 / 2, abs=0.01)
    queues = {
        use.link.id: (use.longest_queue, round(use.longest_wait_s, 3)) for use in nearest.links
    }
    assert queues == {"d0": (99, 99), "d1": (199, 99.5)}


def test_a_moment_has_everyone_somewhere():
    outcome = plans(doors(100, 1, delay_s=5, area_m2=20)).nearest
    assert outcome.at(4).not_started == {0: 100}
    moment = outcome.at(25.5)
    assert (moment.out, len(moment.walking_on), moment.queueing_for) == (11, 10, {(0, 0): 79})
    assert sorted(moment.walked) == pytest.approx(np.arange(0.05, 1, 0.1), abs=0.001)
    assert [(each.queue, each.room_for) for each in outcome.crowding] == [(99, 43)]


def test_a_room_is_split_or_sent_far_only_for_a_gain():
    assert len(plans(doors(100, 1, 1, lengths=(1.19, 59.5))).balanced.assignments) == 2
    building = doors(100, 1, 1, lengths=(1.19, 59.5))
    slow = [Node("far", occupants=1), Link("long", "far", "x0", length_m=500, flow_per_s=1)]
    building = Building.of([*building.nodes.values(), slow[0]], [*building.links.values(), slow[1]])
    found = plans(building)
    assert [each.links for each in found.balanced.assignments] == [["d0"], ["long"]]
    assert found.limits == []


def test_a_room_that_fits_whole_on_a_third_way_is_not_split():
    # The far hall sets the time at 300 s. Only the third door lets all 200 out by then.
    building = doors(200, 0.5, 0.5, 1.0, lengths=[1, 2, 50])
    nodes = [*building.nodes.values(), Node("far", occupants=301)]
    links = [*building.links.values(), Link("slow", "far", "x0", length_m=0, flow_per_s=1.0)]
    outcome = plans(Building.of(nodes, links)).balanced
    assert outcome.time_s == pytest.approx(300)
    assert [each.links for each in outcome.assignments if each.room == "hall"] == [["d2"]]


def test_ten_centimetres_save_what_planning_again_shows():
    building = case("nightclub").graph.building
    found = plans(building)
    assert {limit.link.id for limit in found.limits} == {"L8", "L15"}
    for limit in found.limits:
        wider = with_fields(limit.link, width_m=limit.link.width_m + 0.1)
        again = plans(replace(building, links={**building.links, wider.id: wider}))
        assert limit.saving_s == pytest.approx(found.balanced.time_s - again.balanced.time_s, abs=1)


@settings(max_examples=60)
@given(buildings(), st.integers(0, 60))
def test_everyone_is_accounted_for_and_no_link_exceeds_its_flow(building, delay_s):
    first = with_fields(building.nodes["n0"], delay_s=delay_s)
    building = replace(building, nodes={**building.nodes, "n0": first})
    found, steps = plans(building), building_staircases(building)
    people = Counter({room.id: room.occupants for room in building.rooms})
    stranded = Counter({node.id: count for node, count in found.stranded})
    assert stranded == +Counter({i: count for i, count in people.items() if not steps[i]})
    assert found.lower_bound_s <= found.balanced.time_s <= found.nearest.time_s
    for outcome in (found.nearest, found.balanced):
        taken, directions = Counter(), {}
        for each in outcome.assignments:
            taken[each.room] += each.persons
            assert building.nodes[each.nodes[-1]].kind == "exit"
            for link_id, way in zip(each.links, pairwise(each.nodes), strict=True):
                link = building.links[link_id]
                assert way == (link.start, link.end) or (
                    way == (link.end, link.start) and not link.one_way
                )
                assert directions.setdefault(link_id, way) == way
            if outcome is found.nearest:
                assert round(each.length_m * 100) == steps[each.room][0][0]
        assert taken + stranded == +people
        run, links = outcome._run, found._setting.link[outcome._run.step_arcs()]
        for number in set(links.tolist()):
            gaps_s = np.diff(np.sort(run.entered[links == number])) / 1e7
            assert (gaps_s >= 150 / found.graph.links[number].capacity - 1e-9).all()


@settings(max_examples=60)
@given(buildings(), st.integers(0, 99), st.sampled_from([0, 0.2, 1]))
def test_cutting_a_link_in_two_changes_no_time(building, number, share):
    # Lengths that never tie, so that the ways themselves stay the same.
    links = [
        with_fields(k, length_m=1 + 2 ** (i % 12) * 0.05 + i * 300)
        for i, k in enumerate(building.links.values())
    ]
    whole = Building.of(building.nodes.values(), links)
    link, cut_m = links[number % len(links)], round(links[number % len(links)].length_m * share, 2)
    halves = [
        with_fields(link, end="middle", length_m=cut_m),
        with_fields(link, id="rest", start="middle", length_m=round(link.length_m - cut_m, 2)),
    ]
    cut = Building.of(
        [*building.nodes.values(), Node("middle", kind="junction")], [*links, *halves]
    )
    assert plans(cut).nearest.times_out_s.tolist() == plans(whole).nearest.times_out_s.tolist()
    assert plans(cut).balanced.time_s == pytest.approx(plans(whole).balanced.time_s, rel=0.01)


@pytest.mark.parametrize(
    ("building", "message"),
    [
        (doors(10**9, 1), "1,000,000,000 of them in hall"),
        (doors(5000, 0.001), "Check the flow of Corridor d0"),
        (doors(5, 1, delay_s=10**9), "The delay of hall"),
        (doors(5, 1, lengths=[10**9]), "Check its length"),
    ],
)
def test_absurd_figures_are_refused_by_name(building, message):
    with pytest.raises(InputError, match=message):
        plans(building)


def test_a_flow_of_zero_strands_people_and_says_why():
    found = plans(doors(5, 0))
    assert [(node.id, count) for node, count in found.stranded] == [("hall", 5)]
    assert "Nobody passes Corridor d0" in found.timing.notes[0]


def test_the_command_shows_the_stranded_first_and_has_the_keys(capsys):
    assert main(["plan", str(CASES / "corners")]) == 1
    assert capsys.readouterr().out.startswith("2 people cannot get out: vault (2).")
    assert main(["plan", str(CASES / "nightclub"), "--json", "--close", "side-exit"]) == 0
    plan = json.loads(capsys.readouterr().out)
    assert sum(plan["exits"].values()) == sum(a["persons"] for a in plan["assignments"]) == 420
    assert (plan["stranded"], "side-exit" in plan["exits"]) == ({}, False)
    assert plan["lower_bound_s"] <= plan["time_s"]
    assert (
        main(["plan", str(CASES / "nightclub"), "--strategy", "nearest", "--available", "400"]) == 1
    )
    assert re.search(r"4[12] s too slow", capsys.readouterr().out)


def test_a_plan_says_where_it_exceeds_the_rule_sets_capacity():
    over = case("shared-corridor").balanced.over_capacity
    assert [(link.id, load, most) for link, load, most in over] == [("corridor", 300, 220)]
    assert {(load, most) for _, load, most in case("nine-storey").nearest.over_capacity} == {
        (150, 146)
    }
