import pytest

import evacplan
from evacplan import formats
from evacplan.analysis.answer import Answer
from evacplan.analysis.directions import directions
from evacplan.analysis.sentences import sentences
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node
from evacplan.model.units import Units
from tests.support import case


def said(building, node, crowd=None, units=Units.METRIC):
    words = sentences(Answer.of(evacplan.solve(building), node, crowd), units)
    return " ".join([words.headline, *words.details, *words.assumptions])


def test_a_detour_names_its_cost_and_its_cause():
    text = said(case("corners"), "hall", 150)
    assert text.startswith("19.25 m to side, carries 220.")
    assert "4.25 m longer than the shortest way, where twin-door carries only 110." in text


def test_an_answer_says_at_what_crowd_the_route_changes():
    assert "From 111 people, it is 19.25 m to side." in said(case("corners"), "hall", 110)
    assert "From" not in said(case("corners"), "hall", 300)


def test_too_large_a_crowd_is_told_the_most_and_what_limits_it():
    text = said(case("corners"), "hall", 301)
    assert "No single route carries 301 people." in text
    assert "is 300, to front, limited by threshold" in text


def test_a_room_with_no_way_out_says_so():
    assert said(case("corners"), "vault") == "vault has no way out. drop runs one way, inwards."


def test_directions_say_which_of_several_doors_to_take():
    routes = evacplan.solve(case("corners"))
    steps = directions(routes.graph, routes.route("hall", 150), Units.METRIC)
    assert [step.links for step in steps] == [["big-door"], ["threshold", "passage"]]
    assert "big-door" in steps[0].text


def test_a_capacity_that_rests_on_a_guessed_kind_stays_assumed_when_saved(tmp_path):
    (tmp_path / "ways.csv").write_text("from,to,kind,length,width\nr,j,stiar,10,1.2\nj,e,,1,2\n")
    building = formats.read(tmp_path / "ways.csv", formats.ImportOptions(exits=("e",))).building
    formats.write(building, tmp_path / "saved.evac")
    text = said(evacplan.load(tmp_path / "saved.evac"), "r")
    # 1.2 m of stair at 0.3 in a person.
    assert "carries 157 (assumed)" in text
    assert "Assumed: the kind of Stair r-j, Corridor j-e." in text


def test_a_table_cut_off_in_its_last_row_is_refused(tmp_path):
    (tmp_path / "ways.csv").write_text("from,to,length,capacity\nr,j,10,100\nj,e,1")
    with pytest.raises(evacplan.EvacplanError, match=r"row 3: .* truncated"):
        evacplan.load(tmp_path / "ways.csv")


def test_solving_a_path_says_to_load_it_first():
    with pytest.raises(evacplan.EvacplanError, match="load"):
        evacplan.solve("school.evac")


def test_assumed_figures_are_marked_in_either_units():
    building = Building.of([Node("a"), Node("b", kind="exit")], [Link("k", "a", "b", kind="door")])
    assert said(building, "a", units=Units.US).startswith(
        "32.8 ft (assumed) to b, carries 160 (assumed)."
    )


def test_straight_corridors_and_flights_merge_and_turns_are_named():
    spots = {"room": (0, -4), "a": (0, 0), "b": (5, 0), "c": (12, 0), "d": (12, 3)}
    nodes = [Node(i, kind="junction", floor="3", x=x, y=y) for i, (x, y) in spots.items()]
    nodes += [Node("e", kind="junction", floor="2", x=12, y=3), Node("out", kind="exit", x=12, y=3)]
    links = [
        Link("D1", "room", "a", kind="door"),
        Link("k1", "a", "b"),
        Link("k2", "c", "b"),
        Link("k3", "c", "d"),
        Link("s1", "d", "e", kind="stair", length_m=8),
        Link("s2", "e", "out", kind="stair", length_m=8),
    ]
    routes = evacplan.solve(Building.of(nodes, links, floors=tuple(map(Floor, "123"))))
    assert [d.text for d in directions(routes.graph, routes.route("room"), Units.METRIC)] == [
        "Go 4 m, through Door D1.",
        "Turn right and go 12 m along the corridor.",
        "Turn left and go 3 m along the corridor.",
        "Take the stair down to out (Floor 1), 16 m.",
    ]
