from dataclasses import replace

import networkx as nx
import openpyxl
import pytest

from evacplan.assets import SAMPLES
from evacplan.cli import main
from evacplan.formats import read, write
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node
from tests.support import CASES, case

TEXTS = ["=1+1", "@A1", "'=1", "{=A1}", "<r>x</r>", "a_x000D_b", "http://a", "1.10", "007", "3-4"]


@pytest.fixture(params=["", ".xlsx", ".graphml"])
def path(request, tmp_path):
    return tmp_path / f"annex{request.param}"


def test_every_field_and_awkward_text_reads_back_as_it_was(path):
    floors = (Floor("9", "Vaults", 4.125), Floor("void", "", 2.0), Floor("-1"), Floor("G", "Top"))
    nodes = [
        Node(
            "hall",
            'Große,\n"Halle" & <bar>',
            "room",
            "G",
            -0.1,
            1e-7,
            False,
            1250,
            1.125,
            "bar",
            30,
        ),
        Node(
            "b", floor="-1", x=0.1 + 0.2, y=5_400_000.125, outline=((-1.5, 0), (4, 0), (4, 1 / 3))
        ),
        Node("total", kind="exit", floor="9", occupants=0),
        *(Node(text, text, floor="G", use=text) for text in TEXTS),
    ]
    links = [
        Link("s", "hall", "b", "Back stair", "stair", protected=True, bends=((1, 2), (3, 4))),
        Link("wide", "b", "total", length_m=0, width_m=25.125, one_way=True),
        Link("shut", "hall", "total", kind="lift", capacity=0, flow_per_s=1.125),
        Link("estimated", "hall", "total", kind="door", width_m=0.8, width_assumed=True),
        Link("guessed", "hall", "total", kind="door", width_m=1, kind_assumed=True),
        *(Link(text, text, "hall", text, kind_assumed=True) for text in TEXTS),
    ]
    building = Building.of(nodes, links, name="annex", floors=floors)
    assert write(building, path) == ()
    assert read(path).building == building


def test_a_sample_keeps_its_figures_and_assumed_marks(path):
    def figures(building):
        ways = (measures.length_m, measures.capacity, measures.flow_per_s)
        return {i: [way(building, k) for way in ways] for i, k in building.links.items()}

    building = read(SAMPLES / "school.evac").building
    write(building, path)
    loaded = read(path)
    assert figures(loaded.building) == figures(building)
    assert not loaded.doubts


def test_positions_that_look_like_pixels_come_back_as_metres_unasked(path):
    nodes = [Node("a", x=0, y=0), Node("b", kind="exit", x=900, y=0)]
    building = Building.of(nodes, [Link("d", "a", "b")], name="annex")
    write(building, path)
    assert (read(path).building, read(path).notes) == (building, ())


def test_a_control_character_in_a_name_does_not_spoil_the_file(path):
    write(Building.of([Node("a", "x\x01y")], []), path)
    assert read(path).building.nodes["a"].name == "xy"


def test_a_workbook_holds_text_as_text_and_figures_as_numbers(tmp_path):
    write(Building.of([Node(text, occupants=5) for text in TEXTS], []), tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx")["nodes"]
    assert {(row[0].data_type, row[6].value) for row in sheet.iter_rows(min_row=2)} == {("s", 5)}


def test_graphml_survives_a_trip_through_networkx(tmp_path):
    path, building = tmp_path / "a.graphml", case("paper-example")
    write(building, path)
    nx.write_graphml(nx.read_graphml(path), path)
    assert replace(read(path).building, name=building.name) == building


def test_a_filled_template_reads_without_a_note_and_is_not_wiped(tmp_path, capsys):
    path = tmp_path / "blank.xlsx"
    assert main(["convert", "--template", "-o", str(path)]) == 0
    book = openpyxl.load_workbook(path)
    book["nodes"].append(["a", "Hall", "room"])
    book["nodes"].append(["b", "Yard", "exit"])
    book["links"].append(["d", "a", "b", "door", 7.62, 0.8128])
    book.save(path)
    for again in (["--template"], [str(path)]):
        assert main(["convert", *again, "-o", str(path)]) == 2
    loaded = read(path)
    assert (loaded.building.links["d"].width_m, loaded.notes) == (0.8128, ())


def test_convert_writes_each_format(path, capsys):
    assert main(["convert", str(CASES / "corners"), "-o", str(path)]) == 0
    assert read(path).building.links == case("corners").links
    assert capsys.readouterr().out == ""
