import csv
from dataclasses import replace

import pytest
from msgspec import structs

from evacplan.errors import OutputError
from evacplan.formats import read, write
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node, Scenario


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "annex"


def pair(*links, **rest):
    return Building.of([Node("a"), Node("b", kind="exit")], links, name="annex", **rest)


def test_every_field_reads_back_as_it_was(folder):
    floors = (Floor("9", "Vaults", 4.125), Floor("void", "", 2.0), Floor("-1"), Floor("G", "Top"))
    corners = ((-1.5, 0.0), (4.0, 0.0), (4.0, 1 / 3))
    nodes = [
        Node("007", 'Große, "Halle"', "room", "G", -0.1, 1e-7, False, 1250, 1.125, "bar", 30),
        Node("1.10", floor="-1", x=1 / 3, y=5_400_000.125, outline=corners),
        Node("total", kind="exit", floor="9", occupants=0),
    ]
    links = [
        Link("s", "007", "1.10", "Back stair", "stair", protected=True),
        Link("wide", "1.10", "total", length_m=0, width_m=25.125, one_way=True),
        Link("shut", "007", "total", kind="lift", capacity=0, flow_per_s=1.125),
    ]
    building = Building.of(nodes, links, name="annex", floors=floors)
    assert write(building, folder) == ()
    assert read(folder).building == building


@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "+1", "-2+3", "'=1", "'tis", "-"])
def test_text_never_becomes_a_formula_and_reads_back_as_typed(folder, text):
    nodes = [Node(text, text, floor=text, use=text), Node("b", kind="exit", floor=text)]
    building = Building.of(
        nodes, [Link(text, text, "b", text)], name="annex", floors=(Floor(text, text),)
    )
    write(building, folder)
    for table in folder.iterdir():
        cells = [cell for row in csv.reader(table.read_text("utf-8").splitlines()) for cell in row]
        assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)
    assert read(folder).building == building


def test_a_schematic_position_never_comes_back_as_a_length(folder):
    nodes = [Node(name, x=x, y=0, schematic=True) for name, x in (("a", 0), ("b", 3))]
    notes = write(Building.of(nodes, [Link("d", "a", "b")]), folder)
    building = read(folder).building
    assert measures.length_m(building, building.links["d"]) == (10, "assumed")
    assert "not to scale" in notes[0]


def test_twin_doors_drawn_from_opposite_ends_stay_two(folder):
    ends = [("a", "b"), ("b", "a"), ("a", "c"), ("c", "a")]
    links = [Link(str(number), *each) for number, each in enumerate(ends)]
    write(Building.of(map(Node, "abc"), links), folder)
    assert list(read(folder).building.links) == ["0", "1", "2", "3"]


def test_what_tables_cannot_hold_is_noted(folder):
    building = pair(scenarios=(Scenario("Gala"),), description="As built")
    building = replace(building, rules=structs.replace(building.rules, name="local"))
    notes = " ".join(write(building, folder))
    assert all(words in notes for words in ("'Gala'", "rule set", "description"))


def test_ids_that_would_merge_are_refused(folder):
    with pytest.raises(OutputError, match="'d'"):
        write(pair(Link("d", "a", "b"), Link("d ", "a", "b")), folder)
    assert not folder.exists()


def test_existing_tables_are_replaced_in_whatever_case_they_have(folder):
    folder.mkdir()
    (folder / "Nodes.CSV").write_text("old")
    write(pair(), folder)
    assert {path.name for path in folder.iterdir()} == {"Nodes.CSV", "links.csv"}
    assert read(folder).building == pair()


def test_a_file_is_not_overwritten_by_a_folder(folder):
    folder.write_text("mine")
    with pytest.raises(OutputError, match="not a folder"):
        write(pair(), folder)
