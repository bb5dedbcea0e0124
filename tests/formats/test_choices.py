import warnings

import pytest

import evacplan
from evacplan.cli import main
from evacplan.errors import InputError
from evacplan.formats import ImportOptions, limits, read
from evacplan.formats.summary import summary
from evacplan.model import measures
from tests.support import DATA

NODES = "id,kind\na,room\nb,exit\n"


@pytest.fixture
def load(tmp_path):
    def load(links, nodes=NODES, **options):
        (tmp_path / "links.csv").write_text(links)
        (tmp_path / "nodes.csv").write_text(nodes)
        return read(tmp_path, ImportOptions(**options))

    return load


def length(loaded):
    return measures.length_m(loaded.building, loaded.building.links["a-b"])


def placed(a, b, header="x,y"):
    return f"id,kind,{header}\na,room,{a}\nb,exit,{b}\n"


@pytest.mark.parametrize(
    ("links", "options"),
    [
        (
            "Plan\nVon,Nach,Weg [cm]\na,b,125\n",
            {"columns": {"from": "von", "to": "#2", "length": "Weg [cm]"}},
        ),
        (
            "a,b,1.25\n",
            {"header_rows": {"links": 0}, "columns": {"from": "#1", "to": "#2", "length": "#3"}},
        ),
        ("from,to,length,weg_mm\na,b,9,1250\n", {"columns": {"links.length": "weg_mm"}}),
        ("from,to,length (yd)\na,b,1250\n", {"units": {"length": "mm"}}),
        ('from,to,length\na,b,"1,250"\n', {"decimal": ","}),
        ('from,to,length (mm)\na,b,"1,250"\n', {"decimal": "."}),
        ("from;to;length (mm)\na;b;1.250\n", {"decimal": ","}),
    ],
)
def test_a_choice_settles_what_the_file_does_not(load, links, options):
    assert length(load(links, **options)) == (1.25, "typed")


@pytest.mark.parametrize(
    ("options", "pattern"),
    [
        ({"columns": {"lenght": "x"}}, "no field 'lenght'. Did you mean 'length'"),
        ({"columns": {"id": "from"}}, "'nodes.id' or 'links.id'"),
        ({"columns": {"width": "wdth"}}, "no column 'wdth'"),
        ({"units": {"width": "yd"}}, "'yd' is not a unit of width"),
        ({"units": {"width": "mm"}}, "a unit is given for the width, but no column"),
        ({"sheets": {"links": "Doors"}}, "no sheet 'Doors'"),
    ],
)
def test_a_choice_that_fits_nothing_is_refused(load, options, pattern):
    with pytest.raises(InputError, match=pattern):
        load("from,to\na,b\n", **options)


@pytest.mark.parametrize(
    "nodes", [placed("8.54,47.37", "8.5401,47.37"), placed("0,0", "7620,0")], ids=["degrees", "mm"]
)
def test_positions_that_cannot_be_metres_are_asked_about(load, nodes):
    with pytest.raises(InputError, match=r"column 'x': .*say their unit") as refusal:
        load("from,to\na,b\n", nodes)
    assert refusal.value.choices == {"positions"}
    assert length(load("from,to\na,b\n", nodes, positions="schematic")) == (10, "assumed")


def test_positions_that_contradict_the_typed_lengths_are_only_drawn(load):
    loaded = load("from,to,length\na,b,3\n", placed("0,0", "40,0"))
    assert loaded.building.nodes["b"].schematic
    assert "positions" in loaded.doubts


def test_positions_that_may_be_pixels_are_named(load):
    loaded = load("from,to\na,b\n", placed("100,100", "340,100"))
    assert any("typically 240 m long. If they are pixels" in note for note in loaded.notes)


@pytest.mark.parametrize("header", ["x (px),y (px)", "x_pixels,y_pixels", "lon,lat"])
def test_a_header_of_pixels_or_degrees_gives_no_lengths(load, header):
    assert length(load("from,to\na,b\n", placed("8,47", "9,47", header))) == (10, "assumed")


def test_positions_are_measured_in_the_unit_that_is_chosen(load):
    assert length(load("from,to\na,b\n", placed("0,0", "7620,0"), positions="mm"))[0] == 7.62
    # At 60° north a degree of longitude is 55.8 km.
    loaded = load("from,to\na,b\n", placed("10,60", "10.001,60"), positions="degrees")
    assert length(loaded) == (pytest.approx(55.8, abs=0.05), "measured")


def test_every_row_that_names_a_missing_node_is_listed_when_skipped(load):
    links = "from,to,width\n" + "a,z,tbc\n" * 9 + "a,b,\n"
    loaded = load(links, skip_missing=True)
    assert list(loaded.building.links) == ["a-b"]
    assert "rows 2, 3, 4, 5, 6, 7, 8, 9, 10: skipped, as there is no node 'z'" in loaded.notes[0]
    assert summary(loaded).endswith("Assumed: 1 length, 1 capacity, 1 link kind. Skipped: 9 rows.")


def test_an_exit_can_be_unmarked(load):
    building = load("from,to\na,b\n", exits=("a",), not_exits=("b",)).building
    assert [node.kind for node in building.nodes.values()] == ["exit", "junction"]


def test_a_table_past_a_limit_is_refused(load):
    with pytest.raises(InputError, match="rows; the limit is 1,000,000"):
        load("from,to\n" + "a,b\n" * limits.MOST_ROWS)
    with pytest.raises(InputError, match="columns; the limit is 1,000"):
        load("from,to" + ",x" * limits.MOST_COLUMNS + "\n")


def test_a_refusal_names_the_flags_that_lift_it_and_they_do(tmp_path, capsys):
    (tmp_path / "nodes.csv").write_text(NODES)
    (tmp_path / "links.csv").write_text('from,to,length,width\na,b,"1,250",900\na,z,1,900\n')
    assert main(["route", str(tmp_path)]) == 2
    assert "--column-unit FIELD=UNIT, --decimal point|comma, --skip" in capsys.readouterr().err
    flags = ["--column-unit", "width=mm", "--decimal", "comma", "--skip-missing", "--json"]
    assert main(["route", str(tmp_path), *flags]) == 0
    out, notes = capsys.readouterr()
    assert out.startswith("{")
    assert '"length_m": 1.25' in out
    assert "note: Read 1 room, 0 junctions, 1 exit and 1 link" in notes


def test_load_takes_choices_and_does_not_warn_of_a_clean_file(tmp_path):
    (tmp_path / "nodes.csv").write_text(NODES)
    (tmp_path / "links.csv").write_text("from,to,kind,Breite\na,b,door,900\n")
    with warnings.catch_warnings(action="error"):
        evacplan.load(DATA / "awkward" / "clean")
        building = evacplan.load(tmp_path, columns={"width": "Breite"}, units={"width": "mm"})
    assert building.links["a-b"].width_m == 0.9
