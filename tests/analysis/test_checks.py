from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace as with_fields

import evacplan
from evacplan.analysis.answer import Answer
from evacplan.analysis.checks import check
from evacplan.analysis.sentences import sentences
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node
from evacplan.model.rules import default_rules
from evacplan.model.units import FOOT_M, INCH_M, Units
from tests.support import building_staircases, buildings, case


def rules(name="ibc", **facts):
    return with_fields(default_rules(name), **facts)


def verdict(building, rule, name="ibc", **facts):
    checks = check(evacplan.solve(replace(building, rules=rules(name, **facts))))
    return next(each for each in checks.verdicts if each.rule == rule)


def figures(*arguments, **facts):
    return [(f.value, f.limit) for f in verdict(*arguments, **facts).failures]


def hall(persons, *widths_m, length_m=5.0, **room):
    """A room with a door of each width, each to its own exit."""
    exits = [Node(f"x{i}", kind="exit") for i in range(len(widths_m))]
    doors = [
        Link(f"d{i}", "hall", f"x{i}", kind="door", length_m=length_m, width_m=width_m)
        for i, width_m in enumerate(widths_m)
    ]
    return Building.of([Node("hall", occupants=persons, **room), *exits], doors)


def branch(persons, length_m, width_m=1.2):
    """A room 1 m behind a corridor that leads to a choice of two exits."""
    places = [
        Node("room", occupants=persons),
        Node("tip", kind="junction"),
        Node("fork", kind="junction"),
    ]
    links = [
        Link("door", "room", "tip", kind="door", length_m=1, width_m=2),
        Link("branch", "tip", "fork", length_m=length_m, width_m=width_m),
        *(Link(f"to-{x}", "fork", x, kind="door", length_m=7, width_m=2) for x in "ab"),
    ]
    return Building.of([*places, Node("a", kind="exit"), Node("b", kind="exit")], links)


def with_links(building, links):
    return replace(building, links={**building.links, **{link.id: link for link in links}})


def test_two_halls_overload_their_corridor_and_have_one_way_out():
    building = case("shared-corridor")
    (finding,) = verdict(building, "capacity").failures
    assert (finding.links, finding.value, finding.limit) == (["corridor"], 300, 220)
    assert finding.nodes == ["hall-a", "hall-b"]
    assert [(link.id, link.width_m) for link in finding.widening] == [("corridor", 1.524)]
    assert figures(building, "exit-count")[0] == (1, 2)
    (caution,) = sentences(Answer.of(evacplan.solve(building), "hall-a"), Units.METRIC).cautions
    assert "corridor carries 220, but with the rest of this floor 300 take it" in caution


def test_each_of_nine_storeys_meets_its_stairs_by_itself():
    assert figures(case("nine-storey"), "capacity") == [(300, 292)] * 8
    assert (
        verdict(case("nine-storey"), "capacity", sprinklers=True, voice_alarm=True).status == "pass"
    )


@pytest.mark.parametrize(
    ("kind", "inches", "plain", "reduced"),
    [
        ("door", 32, 160, 213),
        ("door", 36, 180, 240),
        ("stair", 44, 146, 220),
        ("corridor", 44, 220, 293),
    ],
)
def test_the_codes_widths_a_person(kind, inches, plain, reduced):
    both = {"sprinklers": True, "voice_alarm": True}
    for facts in ({}, {"sprinklers": True}, {"voice_alarm": True}, {**both, "group": "H"}):
        assert rules(**facts).persons(kind, inches * INCH_M) == plain
    assert rules(**both).persons(kind, inches * INCH_M) == reduced


def test_the_english_steps_are_not_interpolated():
    widths = {749: 0, 750: 60, 849: 60, 850: 110, 1049: 110, 1050: 220, 1099: 220, 1105: 221}
    assert {mm: rules("adb").persons("door", mm / 1000) for mm in widths} == widths
    assert [rules("adb").persons("stair", w, 6) for w in (0.99, 1.0, 1.2)] == [0, 350, 465]


@pytest.mark.parametrize(("top", "expected"), [(65, []), (66, [(466, 465)])])
def test_english_stairs_take_all_storeys_together(top, expected):
    nodes = [Node("out", kind="exit", floor="0"), Node("s0", kind="junction", floor="0")]
    links = [Link("door", "s0", "out", kind="door", length_m=1, width_m=1.2)]
    for n in range(1, 7):
        nodes += [Node(f"s{n}", kind="junction", floor=str(n))]
        nodes += [Node(f"r{n}", floor=str(n), occupants=top if n == 6 else 80)]
        links += [Link(f"d{n}", f"r{n}", f"s{n}", kind="door", length_m=5, width_m=1.05)]
        links += [Link(f"f{n}", f"s{n}", f"s{n - 1}", kind="stair", length_m=8, width_m=1.2)]
    tower = Building.of(nodes, links, floors=tuple(map(Floor, "0123456")))
    assert figures(tower, "capacity", "adb") == expected
    for finding in verdict(tower, "capacity", "adb").failures:
        assert figures(with_links(tower, finding.widening), "capacity", "adb") == []


@pytest.mark.parametrize(
    ("rule", "facts", "passing", "failing", "expected"),
    [
        ("capacity", {}, hall(360, 0.9144, 0.9144), hall(361, 0.9144, 0.9144), (361, 360)),
        ("exit-loss", {}, hall(360, 3, 0.9144), hall(361, 3, 0.9144), (180, 181)),
        (
            "exit-loss",
            {"name": "adb"},
            hall(170, 2, 0.85, 0.75),
            hall(171, 2, 0.85, 0.75),
            (170, 171),
        ),
        ("exit-count", {}, hall(49, 1), hall(50, 1), (1, 2)),
        ("exit-count", {"group": "S-1"}, hall(29, 1), hall(30, 1), (1, 2)),
        ("exit-count", {}, hall(500, 2, 2), hall(501, 2, 2), (2, 3)),
        ("exit-count", {}, hall(1000, 2, 2, 2), hall(1001, 2, 2, 2), (3, 4)),
        ("exit-count", {"name": "adb"}, hall(60, 1), hall(61, 1), (1, 2)),
        ("exit-count", {"name": "adb"}, hall(600, 2, 2), hall(601, 2, 2), (2, 3)),
        ("exit-count", {}, branch(49, 3), branch(50, 3), (1, 2)),
        ("common-path", {}, branch(30, 29.48), branch(30, 29.49), (30.49, 100 * FOOT_M)),
        ("common-path", {}, branch(30, 25), branch(31, 25), (26, 75 * FOOT_M)),
        ("common-path", {"sprinklers": True}, branch(31, 29.48), branch(31, 29.49), (30.49, 30.48)),
        ("common-path", {"name": "adb"}, branch(5, 17), branch(5, 17.01), (18.01, 18)),
        ("dead-end", {}, branch(50, 6.09), branch(50, 6.1), (6.1, 20 * FOOT_M)),
        ("dead-end", {}, branch(49, 9), branch(50, 9), (9, 20 * FOOT_M)),
        ("dead-end", {}, branch(50, 9.99, 4), branch(50, 10, 4), (10, 20 * FOOT_M)),
        ("dead-end", {"sprinklers": True}, branch(50, 15.24), branch(50, 15.25), (15.25, 15.24)),
        ("min-width", {}, branch(50, 3, 1.1176), branch(50, 3, 1.117), (1.117, 44 * INCH_M)),
        ("min-width", {}, branch(49, 3, 0.9144), branch(49, 3, 0.914), (0.914, 36 * INCH_M)),
        ("min-width", {"name": "adb"}, branch(5, 3, 0.75), branch(5, 3, 0.749), (0.749, 0.75)),
    ],
)
def test_each_side_of_a_limit(rule, facts, passing, failing, expected):
    assert figures(passing, rule, **facts) == []
    assert figures(failing, rule, **facts) == [pytest.approx(expected)]


@pytest.mark.parametrize(
    ("facts", "limit_m"),
    [
        ({}, 200 * FOOT_M),
        ({"sprinklers": True}, 300 * FOOT_M),
        ({"group": "A", "sprinklers": True}, 250 * FOOT_M),
        ({"group": "S-2"}, 300 * FOOT_M),
        ({"group": "U", "sprinklers": True}, 400 * FOOT_M),
        ({"name": "adb"}, 45),
        ({"name": "adb", "group": "seating"}, 32),
        ({"name": "adb", "group": "institutional"}, 18),
    ],
)
def test_each_side_of_a_travel_limit(facts, limit_m):
    assert figures(hall(9, 1, 1, length_m=limit_m), "travel-distance", **facts) == []
    too_far = hall(9, 1, 1, length_m=limit_m + 0.01)
    assert figures(too_far, "travel-distance", **facts) == [
        pytest.approx((limit_m + 0.01, limit_m))
    ]


def test_travel_runs_from_the_farthest_corner_round_walls_to_the_first_protected_link():
    # From (60, 40) to the inner corner (30, 0) is 50 m, and from there to the door at (0, 0) 30 m.
    outline = ((0, -1), (60, -1), (60, 40), (30, 40), (30, 0.0), (0, 0.0))
    nodes = [Node("r", x=10, y=-0.001, outline=outline), Node("j", kind="junction", x=-2, y=-0.001)]
    links = [Link("d", "r", "j", kind="door"), Link("p", "j", "x", length_m=500, protected=True)]
    stub = [Node("stub", kind="junction"), Node("x", kind="exit")]
    links.append(Link("nowhere", "r", "stub", length_m=1, protected=True))
    (finding,) = verdict(Building.of(nodes + stub, links), "travel-distance").failures
    assert (finding.value, finding.links) == (50 + 30 + 2, ["d"])
    assert finding.lead_in[:2] == ((60, 40), (30, 0))


def test_missing_and_assumed_data_never_give_a_plain_pass():
    assert verdict(hall(None, 1), "capacity").status == "not checked"
    assert verdict(hall(5, 1), "travel-distance", group="H").status == "not checked"
    assert verdict(case("corners"), "min-width").status == "not checked"
    assert verdict(hall(5, None), "capacity").status == "assumed"
    assert verdict(hall(5, 1), "travel-distance").status == "assumed"
    assert verdict(hall(5, 1), "capacity").status == "pass"
    assert [f.nodes for f in verdict(case("corners"), "reachable").failures] == [["vault"]]


@pytest.mark.parametrize(
    ("name", "use", "area_m2", "persons"),
    [
        ("ibc", "Classroom", 400 * FOOT_M**2, 20),
        ("ibc", "office", 151 * FOOT_M**2, 2),
        ("adb", "business", 60, 10),
    ],
)
def test_occupants_follow_from_area_and_use(name, use, area_m2, persons):
    building = replace(hall(None, 1, use=use, area_m2=area_m2), rules=rules(name))
    assert measures.occupants(building, building.nodes["hall"]) == (persons, "derived")


@given(buildings(), st.sampled_from(["ibc", "adb"]), st.booleans())
def test_the_proposed_widening_mends_the_failure(building, name, by_width):
    if by_width:
        widths = (
            with_fields(k, capacity=None, width_m=0.7 + k.capacity / 400)
            for k in building.links.values()
        )
        building = with_links(building, widths)
    for finding in verdict(building, "capacity", name).failures:
        assert finding.value > finding.limit
        assert figures(with_links(building, finding.widening), "capacity", name) == []


@given(buildings())
def test_one_way_out_means_that_one_loss_cuts_the_room_off(building):
    def can_leave(room_id, gone):
        links = {i: k for i, k in building.links.items() if gone not in (i, k.start, k.end)}
        return bool(building_staircases(replace(building, links=links))[room_id])

    findings = verdict(building, "exit-count").failures
    for room in (r for r in building.rooms if 49 < r.occupants <= 500 and can_leave(r.id, None)):
        losses = [
            *building.links,
            *(n.id for n in building.nodes.values() if n is not room and n.kind != "exit"),
        ]
        alone = any(
            f.value == 1
            and f.nodes[0] == room.id
            and f"{room.occupants} people in {room.id} " in f.message
            for f in findings
        )
        assert alone == any(not can_leave(room.id, gone) for gone in losses)


def test_a_stray_protected_link_a_slit_and_an_unknown_use_are_each_named():
    stray = branch(5, 150)
    stray = with_links(stray, [with_fields(stray.links["door"], protected=True)])
    assert "unprotected again for 150 m" in verdict(stray, "travel-distance").doubts[-1]
    assert "d1 (0.3 m)" in verdict(hall(100, 0.9, 0.3), "exit-count").doubts[0]
    theatre = Node("theatre", use="Lecture theatre", area_m2=900)
    building = replace(hall(5, 1), nodes={**hall(5, 1).nodes, "theatre": theatre})
    assert "does not know the use 'Lecture theatre'" in verdict(building, "capacity").doubts[1]
