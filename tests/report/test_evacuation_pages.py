import re

import pypdfium2 as pdfium
import pytest

from evacplan import formats
from evacplan.cli import main
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node

pytestmark = pytest.mark.usefixtures("qapp")


def halls(*, more=(), occupants=(100, 1), west_flow=1.0):
    """Each way passes one person a second. West carries 100 and is 10 s away; east is 20 s."""
    nodes = [
        Node("hall", "Hall", x=0.0, y=0.0, occupants=occupants[0]),
        Node("office", "Office", x=0.0, y=5.0, occupants=occupants[1]),
        Node("store", "Store", x=0.0, y=-5.0),
        Node("west", "West", kind="exit", x=-11.9, y=0.0),
        Node("east", "East", kind="exit", x=23.8, y=0.0),
    ]
    links = [
        Link("w", "hall", "west", name="West passage", capacity=100, flow_per_s=west_flow),
        Link("e", "hall", "east", capacity=150, flow_per_s=1.0),
        Link("o", "office", "hall", capacity=50),
        Link("s", "store", "hall", capacity=50),
    ]
    return Building.of([*nodes, *more], links)


def texts(path):
    pages = pdfium.PdfDocument(path.read_bytes())
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in pages]


@pytest.fixture
def post(tmp_path, capsys):
    def make(building, *flags, status=0):
        formats.write(building, source := tmp_path / "building.evac")
        output = tmp_path / "plans.pdf"
        assert main(["posted", str(source), "-o", str(output), *flags]) == status
        return texts(output) if output.exists() else [], capsys.readouterr().err

    return make


def test_the_report_has_who_is_stranded_then_both_times_their_margins_and_the_limits(report):
    building = halls(more=[Node("vault", "Vault", x=9.0, y=9.0, occupants=3)])
    path = report(building, ".pdf", "--section", "evacuation", "--available", "100", status=1)
    text = " ".join(texts(path))
    expected = (
        "3 people cannot get out: Vault (3)",
        "101 people: 65 s; no plan is quicker",
        "By the nearest exits: 110 s",
        "10 s too slow",
        "35 s to spare",
        "People out over time",
        "Queues take no space",
        "Who goes where",
    )
    places = [text.index(words) for words in expected]
    assert places == sorted(places)


def test_a_report_of_an_empty_building_gives_no_time(report):
    (text,) = texts(report(halls(occupants=(0, 0)), ".pdf", "--section", "evacuation"))
    assert "Nobody is in the building" in text


def test_sheets_whose_routes_together_overload_a_link_suggest_the_balanced_plan(post):
    _, notes = post(halls(), "--from", "hall")
    assert "overload West passage (101 against 100). Try the balanced plan" in notes
    assert "overload" not in post(halls(occupants=(99, 1)), "--from", "hall")[1]


def test_a_divided_room_shows_each_way_and_an_empty_one_keeps_its_shortest(post):
    (hall, _, store), notes = post(halls(), "--strategy", "balanced")
    shares = {goal: int(n) for n, goal in re.findall(r"(\d+) people: [\d.]+ m to (\w+)", hall)}
    assert sum(shares.values()) == 100
    assert 54 <= shares["West"] <= 56
    assert "take another of the escape routes" in hall
    assert "16.9 m to West" in store
    assert "overload" not in notes


def test_the_balanced_plan_takes_no_other_crowd(post):
    pages, notes = post(halls(), "--strategy", "balanced", "--crowd", "5", status=2)
    assert not pages
    assert "leave out --crowd" in notes


def test_a_room_that_the_plan_cannot_empty_must_not_be_posted(post):
    flags = ("--strategy", "balanced", "--from", "hall", "--close", "e")
    (page,), _ = post(halls(west_flow=0.0), *flags, status=1)
    assert "DO NOT POST" in page
    assert "Nobody passes West passage" in page
