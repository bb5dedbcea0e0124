import datetime
import zipfile

import openpyxl
import pytest

from evacplan.errors import InputError
from evacplan.formats import ImportOptions, limits, read
from evacplan.progress import Cancelled
from tests.formats.test_known_answers import DATA, staircase

HALL = [(7.62, 160), (45.72, 300)]
NODES = [
    ["id", "kind", "occupants"],
    [101, "room", 200],
    ["lobby", "junction", 0],
    ["near", "exit"],
    ["far", "exit"],
]
LINKS = [
    ["from", "to", "kind", "length", "width (mm)"],
    [101, "near", "door", 7.62, 812.8],
    ["101", "lobby", "door", "15,24", "72 in"],
    ["lobby", "far", "corridor", 30.48, 1524],
]


@pytest.fixture
def book(tmp_path):
    def book(name="annex.xlsx", change=lambda made: None, **sheets):
        made = openpyxl.Workbook()
        for title, rows in sheets.items():
            sheet = made.create_sheet(title)
            for row in rows:
                sheet.append(row)
        change(made)
        made.save(tmp_path / name)
        return tmp_path / name

    return book


def ods(path, **sheets):
    def cell(value):
        if value == "#REF!":
            kind = 'office:value-type="string" office:string-value="" calcext:value-type="error"'
        elif isinstance(value, str):
            kind = 'office:value-type="string"'
        else:
            kind = f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {kind}><text:p>{value}</text:p></table:table-cell>"

    def table(name, rows):
        lines = (f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        padding = (
            '<table:table-row table:number-rows-repeated="1048000">'
            '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
        )
        return f'<table:table table:name="{name}">{"".join(lines)}{padding}</table:table>'

    tables = "".join(table(name, rows) for name, rows in sheets.items())
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content><office:body><office:spreadsheet>{tables}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def test_two_sheets_are_told_apart_by_their_headers(book):
    loaded = read(book(Cover=[["Annex survey"]], B=[["Doors"], [], *LINKS], A=NODES))
    assert staircase(loaded.building, "101") == HALL
    assert dict(loaded.skipped) == {"sheet": 1, "row": 1}


def test_xls_and_ods_give_the_same_routes(tmp_path):
    for path in (DATA / "workbooks" / "hall.xls", ods(tmp_path / "a.ods", a=NODES, b=LINKS)):
        assert staircase(read(path).building, "101") == HALL


def test_two_workbooks_are_a_pair_and_one_may_hold_links_alone(book, tmp_path):
    links = book("edges.xlsx", a=LINKS)
    alone = read(links, ImportOptions(exits=("near", "far"))).building
    book("Nodes.xlsx", a=NODES)
    assert staircase(alone, "101") == staircase(read(tmp_path).building, "101") == HALL


def test_of_two_likely_sheets_neither_is_guessed(book):
    path = book(nodes=NODES, old=LINKS[:2], new=LINKS)
    with pytest.raises(InputError, match="'old', 'new' could each hold the links"):
        read(path)
    loaded = read(path, ImportOptions(sheets={"links": "New"}))
    assert staircase(loaded.building, "101") == HALL
    assert any("sheet 'old': it was skipped" in note for note in loaded.notes)


def test_a_stored_number_is_never_read_as_thousands(book):
    rows = [["from", "to", "length", "width", "capacity"], ["a", "b", 1.125, "0,9", 160 - 1e-13]]
    (link,) = read(book(a=rows)).building.links.values()
    assert (link.length_m, link.width_m, link.capacity) == (1.125, 0.9, 160)


def test_a_number_finds_the_only_id_that_it_can_be(book):
    loaded = read(book(nodes=[["id"], ["007"], ["1.10"]], links=[["from", "to"], [7, 1.1]]))
    assert list(loaded.building.links) == ["007-1.10"]
    assert any("'7' as '007'" in note for note in loaded.notes)


def test_what_a_spreadsheet_has_spoilt_is_refused_all_at_once(book):
    nodes = [["id"], ["1.1"], ["1.10"], [datetime.date(2024, 3, 4)], ["b"]]
    links = [
        [],
        [None, "from", "to", "length", "width"],
        [None, 1.1, "b", datetime.date(2024, 5, 1), "#REF!"],
        [None, "1.10", "b", "=3+4", 1],
    ]
    with pytest.raises(InputError) as refusal:
        read(book(nodes=nodes, links=links))
    for words in (
        "sheet 'nodes': row 4, column 'id': the spreadsheet has turned this into a date",
        "row 3, column 'from': the number 1.1 could be any of '1.1', '1.10'",
        "row 3, column 'length': the spreadsheet has turned this into a date",
        "row 3, column 'width': its formula has failed with #REF!",
        "row 4, column 'length': its formula has no saved result",
    ):
        assert words in str(refusal.value)


def test_a_failed_formula_in_ods_is_not_an_empty_cell(tmp_path):
    with pytest.raises(InputError, match="row 2, column 'width': its formula has failed"):
        read(ods(tmp_path / "a.ods", a=[["from", "to", "width"], ["a", "b", "#REF!"]]))


def test_a_merged_floor_is_each_rows_but_merged_occupants_are_refused(book):
    nodes = [["id", "floor", "occupants"], ["a", 1, 5], ["b", 2, 9], ["c"]]
    sheets = {"nodes": nodes, "links": [["from", "to"], ["a", "b"]]}
    path = book(change=lambda made: made["nodes"].merge_cells("B3:B4"), **sheets)
    assert read(path).building.nodes["c"].floor == "2"
    with pytest.raises(InputError, match="row 3, column 'occupants': it is merged"):
        read(book(change=lambda made: made["nodes"].merge_cells("C3:C4"), **sheets))


def test_a_stray_cell_in_the_far_corner_is_refused_and_does_not_crash(book):
    with pytest.raises(InputError, match="stray cells"):
        read(book(a=LINKS, change=lambda made: made["a"].cell(1_048_576, 16_384, "x")))


def test_a_workbook_that_is_cut_short_or_unpacks_too_far_is_refused(book, monkeypatch):
    path = book(a=LINKS)
    monkeypatch.setattr(limits, "LARGEST_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks to"):
        read(path)
    path.write_bytes(path.read_bytes()[:2000])
    with pytest.raises(InputError, match="damaged or cut short"):
        read(path)


def test_reading_a_workbook_can_be_cancelled(book):
    def cancel(stage, done):
        if "workbook" in stage:
            raise Cancelled

    with pytest.raises(Cancelled):
        read(book(a=LINKS), progress=cancel)
