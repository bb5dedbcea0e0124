import math
import random
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from benchmarks.buildings import tower
from evacplan.analysis.overview import Overview
from evacplan.analysis.problems import MOST_OF_A_KIND, Severity, find_problems, nearness
from evacplan.analysis.routes import solve
from evacplan.assets import SAMPLES
from evacplan.editing import mending
from evacplan.errors import InputError
from evacplan.formats import evac
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node
from evacplan.model.units import Units
from evacplan.progress import Cancelled

TWO_FLOORS = (Floor("1", height_m=3.0), Floor("2"))


def at(node_id, x, y, kind="junction", **rest):
    return Node(node_id, kind=kind, x=float(x), y=float(y), **rest)


def way(start, end, **rest):
    return Link(f"{start}-{end}", start, end, **{"width_m": 1.2, **rest})


def street(nodes=(), links=(), **rest):
    """A 20 m corridor along y = 0 from `west` to the exit, and whatever else is given."""
    return Building.of(
        [at("west", 0, 0), at("out", 20, 0, "exit"), *nodes], [way("west", "out"), *links], **rest
    )


def problems(building, *rest):
    return find_problems(Overview(solve(building)), *rest).problems


def kinds(building):
    return [problem.kind for problem in problems(building)]


def fixed(building, kind):
    (problem,) = (problem for problem in problems(building) if problem.kind == kind)
    return problem.fix.change(building)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.evac")), ids=lambda path: path.stem)
def test_the_samples_raise_no_alarm(path):
    assert problems(evac.read(path)) == []


def test_an_empty_building_and_a_generated_tower_raise_no_alarm():
    assert kinds(Building()) == kinds(tower(2, wings=2)) == []


def test_no_exit_is_one_problem_and_an_empty_place_can_become_one():
    nodes = [at("a", 0, 0, "room", occupants=3), at("b", 4, 0, "room"), at("j", 9, 0)]
    building = Building.of(nodes, [way("a", "b"), way("b", "j")])
    (problem,) = problems(building)
    assert solve(problem.fix.change_at(building, "j")).route("a").length_m == 9
    with pytest.raises(InputError, match="a has occupants"):
        mending.made_exit(building, "a")


def test_stranded_people_and_crowds_too_large_come_before_warnings_and_notes():
    building = street(
        [at("hall", 0, 5, "room", occupants=161), at("cell", 9, 9, "room"), at("x", 9, 20, "exit")],
        [way("hall", "west", kind="door", width_m=None)],
    )
    assert kinds(building) == ["no way out", "too many", "loose exit", "assumed width"]
    assert "160 (assumed)" in problems(building)[1].text


def test_joining_a_crossing_opens_the_way_along_both_links():
    building = street([at("a", 5, 4, "room"), at("b", 5, -4)], [way("a", "b", length_m=16.0)])
    assert kinds(building) == ["no way out", "crossing"]
    mended = fixed(building, "crossing")
    assert solve(mended).route("a").length_m == 8 + 15
    assert kinds(mended) == []


def test_links_cross_where_their_bends_take_them():
    nodes = [at("a", 5, 4), at("b", 5, -4)]
    assert kinds(street(nodes, [way("a", "b", bends=((-3.0, 4.0), (-3.0, -4.0)))])) == []
    assert kinds(street(nodes, [way("a", "b", bends=((8.0, 0.0),))])) == ["crossing"]


@pytest.mark.parametrize("rest", [{"schematic": True}, {"floor": "2"}])
def test_a_diagram_or_another_floor_neither_crosses_nor_stacks(rest):
    nodes = [at("a", 5, 4, **rest), at("b", 5, -4, **rest), at("c", 0, 0, **rest)]
    assert kinds(street(nodes, [way("a", "b", length_m=8.0)], floors=TWO_FLOORS)) == []


def test_links_may_cross_inside_a_room():
    hall = at("hall", 5, 2, "room", outline=((3, -3), (7, -3), (7, 3), (3, 3)))
    building = street([hall, at("x", 5, -6, "exit")], [way("hall", "x", kind="door")])
    assert kinds(building) == []


@pytest.mark.parametrize(
    ("end", "kind", "length_m"),
    [
        ((5, 0.4), "gap", 19),
        ((5, 0), "gap", 19),
        ((5, -0.3), "crossing", 19),
        ((0.1, 0.3), "gap", math.hypot(5, 4) + 20),
        ((19.8, 0.2), "gap", math.hypot(15, 4)),
        ((0.01, 0.01), "stacked", math.hypot(5, 4) + 20),
    ],
)
def test_a_corridor_that_just_misses_is_one_problem_that_its_fix_ends(end, kind, length_m):
    building = street([at("a", 5, 4, "room"), at("b", *end)], [way("a", "b")])
    assert kinds(building) == ["no way out", kind]
    mended = fixed(building, kind)
    assert solve(mended).route("a").length_m == pytest.approx(length_m, abs=0.005)
    assert kinds(mended) == []


def test_two_ends_that_face_each_other_are_one_gap():
    nodes = [at("a", 0, 9, "room"), at("b", 0, 5.3), at("c", 0, 5)]
    building = street(nodes, [way("a", "b"), way("c", "west")])
    assert solve(fixed(building, "gap")).route("a").length_m == 29


def test_a_distant_end_a_short_stub_and_a_typed_threshold_are_no_problem():
    nodes = [at("a", 5, 4), at("b", 5, 0.6), at("stub", 0, 0.3), at("sill", 5, 4)]
    links = [way("a", "b"), way("west", "stub"), way("a", "sill", length_m=0.0)]
    assert kinds(street(nodes, links)) == []


def test_no_fix_is_offered_that_would_block_a_corridor_or_put_a_room_outside():
    building = street([at("x", 9, 0, "exit"), at("a", 20, 0, "room")], [way("a", "out")])
    found = {problem.kind: problem.fix for problem in problems(building)}
    assert found == {"stacked": None, "gap": None, "loose exit": None}


@pytest.mark.parametrize(
    ("figures", "severities"),
    [
        ({"width_m": 0.4}, [Severity.ERROR]),
        ({"width_m": 0.59}, [Severity.WARNING]),
        ({"width_m": 0.6}, []),
        ({"width_m": 0.1, "capacity": 0}, []),
        ({"width_m": None, "capacity": 5}, []),
    ],
)
def test_a_typed_width_is_judged_unless_the_link_is_closed(figures, severities):
    building = street([at("a", 0, 5)], [way("a", "west", **figures)])
    assert [problem.severity for problem in problems(building)] == severities


def test_assumed_figures_are_grouped_and_accepting_them_changes_no_route():
    nodes = [at("a", 0, 5, "room", floor="2"), at("b", 0, 9, "room", floor="2")]
    nodes += [at("top", 0, 0, floor="2"), Node("c")]
    links = [
        way("b", "a", kind="door", width_m=None),
        way("a", "top", kind="door", width_m=None),
        way("top", "west", kind="stair"),
        way("c", "west"),
    ]
    building = street(nodes, links, floors=(Floor("1"), Floor("2")))
    assert kinds(building) == ["assumed width", "assumed length", "assumed floor height"]
    assert problems(building, Units.US)[0].text.startswith(
        "The width is assumed to be 32 in for 2 doors"
    )
    mended = fixed(fixed(building, "assumed width"), "assumed floor height")
    assert kinds(mended) == ["assumed length"]
    assert [floor.height_m for floor in mended.floors] == [3.5, None]
    before, after = solve(building).route("b"), solve(mended).route("b")
    assert (after.length_m, after.capacity) == (before.length_m, before.capacity)


def test_an_assumed_kind_is_not_called_an_assumed_width():
    building = street([at("a", 0, 5)], [way("a", "west", kind_assumed=True)])
    assert kinds(building) == ["assumed kind"]
    assert kinds(fixed(building, "assumed kind")) == []


def test_an_estimated_width_is_assumed_until_it_is_accepted():
    building = street([at("a", 0, 5)], [way("a", "west", width_m=0.9, width_assumed=True)])
    assert solve(building).route("a").assumed_capacities == ["a-west"]
    route = solve(fixed(building, "assumed clear width")).route("a")
    assert (route.capacity, route.assumed_capacities) == (int(900 / 5.08), [])


def test_landings_and_links_between_floors_must_lead_somewhere_by_a_stair():
    nodes = [at("low", 0, 5, use="stair"), at("high", 0, 5, use="stair", floor="2")]
    (alone,) = problems(street(nodes[:1], [way("low", "west")]))
    assert alone.text == "Stair landing low leads to no other floor."
    building = street(nodes, [way("low", "west"), way("low", "high")], floors=TWO_FLOORS)
    (left,) = problems(fixed(building, "between floors"))
    assert left.text == "Stair landing high is joined to nothing on its floor."


def test_a_thousand_of_one_problem_do_not_hide_another():
    rooms = [at(f"r{n}", 5, 5, "room") for n in range(1000)]
    findings = find_problems(Overview(solve(street(rooms))))
    assert [p.kind for p in findings.problems] == ["no way out"] * MOST_OF_A_KIND + ["stacked"]
    assert not findings.complete


def test_the_search_can_be_cancelled():
    def cancel(*_):
        raise Cancelled

    with pytest.raises(Cancelled):
        problems(street(), Units.METRIC, cancel)


def test_crossings_are_those_that_exact_arithmetic_finds(monkeypatch):
    monkeypatch.setattr(nearness, "_PAIRS_A_BATCH", 37)
    rng = random.Random(4)
    lines = [[(rng.randrange(10**5), rng.randrange(10**5)) for _ in "ab"] for _ in range(24)]
    nodes = [
        at(f"{end}{n}", *line[i]) for n, line in enumerate(lines) for i, end in enumerate("ab")
    ]
    building = Building.of(nodes, [way(f"a{n}", f"b{n}") for n in range(len(lines))])

    def cross(one, other):
        (p, q), (r, s) = np.array(one), np.array(other)
        (a, c), (b, d), (e, f) = (map(int, step) for step in (q - p, r - s, r - p))
        shares = (Fraction(e * d - b * f, a * d - b * c), Fraction(a * f - e * c, a * d - b * c))
        return all(0 < share < 1 for share in shares)

    pairs = combinations(range(len(lines)), 2)
    expected = {(f"a{m}-b{m}", f"a{n}-b{n}") for m, n in pairs if cross(lines[m], lines[n])}
    assert len(expected) > 20
    assert {p.link_ids for p in problems(building) if p.kind == "crossing"} == expected
