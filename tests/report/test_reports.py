import base64
import hashlib
import os
import subprocess
import sys
from xml.etree import ElementTree

import openpyxl
import pypdfium2
import pytest

import evacplan
from benchmarks.buildings import tower
from evacplan.assets import SAMPLES
from evacplan.cli import main
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node
from tests.report.reading import Html, pdf_pages, rooms_table
from tests.support import CASES

SCHOOL = SAMPLES / "school.evac"
NAMES = ["<b>Hall</b> & Co", "=1+1", "@SUM(A1)", "Room $1_$2", "_west", "<r>x</r>"]
NAMES += ["Świetlica Żółta", "Αίθουσα", "Актовый зал", "Long name " * 19 + "ends here."]


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("suffix", [".xlsx", ".html", ".csv"])
def test_the_table_of_rooms_has_the_solvers_numbers(report, suffix):
    school = evacplan.load(SCHOOL)
    routes = evacplan.solve(school)
    rows = {row["Room"]: row for row in rooms_table(report(SCHOOL, suffix, "--section", "rooms"))}
    assert len(rows) == len(school.rooms)
    for room in school.rooms:
        route, row, crowd = routes.route(room.id), rows[room.name], room.occupants or 1
        detour = route.length_m - routes.staircase(room.id)[0].length_m
        figures = [
            float(row[key]) for key in ("Crowd", "Length (m)", "Carries", "Margin", "Detour (m)")
        ]
        assert figures == pytest.approx(
            [crowd, route.length_m, route.capacity, route.capacity - crowd, detour]
        )
        assert row["Exit"] == school.nodes[route.exit].name


def test_a_pdf_leads_with_what_is_wrong_and_has_the_known_staircase(report):
    front, _, rooms, route, method = map(
        squeezed, pdf_pages(report(CASES / "corners", ".pdf", "--from", "hall", status=1))
    )
    assert front.index("1roomhasnowayout") < front.index("vault") < front.index("Thelongest")
    assert "hall150Hasarouteside19.2522070passage4.25" in rooms
    for step in ("111015.003side", "11122019.253side", "22130039.253front"):
        assert step in route
    assert "certifiesnothing" in method
    assert "Page5of5" in method


def test_the_fingerprint_is_that_of_the_file(report):
    path = report(SCHOOL, ".pdf", "--section", "summary", "--paper", "letter", "--author", "A & B")
    (front,) = pdf_pages(path)
    assert hashlib.sha256(SCHOOL.read_bytes()).hexdigest()[:16] in front
    assert "A & B" in front
    with pypdfium2.PdfDocument(path) as document:
        assert document[0].get_size() == (612, 792)


def test_a_long_table_repeats_its_header_and_loses_no_row(report):
    building = tower(floors=3)
    pages = pdf_pages(report(building, ".pdf", "--section", "rooms"))
    assert len(pages) > 2
    assert all("Bottleneck" in page for page in pages)
    assert set(" ".join(pages).split()) >= {room.id for room in building.rooms}


def test_maps_and_plots_are_vectors(report):
    with pypdfium2.PdfDocument(report(SCHOOL, ".pdf", "--from", "hall")) as document:
        kinds = {thing.type for page in document for thing in page.get_objects()}
    assert pypdfium2.raw.FPDF_PAGEOBJ_PATH in kinds
    assert pypdfium2.raw.FPDF_PAGEOBJ_IMAGE not in kinds


def test_assumed_figures_are_marked_in_every_format_and_stay_numbers(report):
    building = Building.of([Node("a"), Node("b", kind="exit")], [Link("k", "a", "b", kind="door")])
    assert rooms_table(report(building, ".html"))[0]["Carries"] == "160 (assumed)"
    row = rooms_table(path := report(building, ".xlsx", "--units", "us"))[0]
    assert (row["Length (ft)"], row["Assumed"]) == (32.8, "Length, Carries, Margin, Detour")
    book = openpyxl.load_workbook(path)
    assert book["All rooms"].freeze_panes == "A2"
    assumed = [row[-2:] for row in book["Assumed values"].values]
    assert assumed[1:] == [("Length", "32.8 ft"), ("Width", "32 in")]


def awkwardly_named():
    nodes, links = [], []
    for i, name in enumerate(NAMES):
        nodes.append(Node(f"r{i}", name, x=9 * i, y=0, occupants=5))
        nodes.append(Node(f"x{i}", name, kind="exit", x=9 * i, y=9))
        links.append(Link(f"d{i}", f"r{i}", f"x{i}", name, width_m=1))
    return Building.of(nodes, links, name=NAMES[0] + "\x07", floors=(Floor("1", NAMES[3]),))


@pytest.mark.parametrize("suffix", [".pdf", ".html", ".xlsx", ".csv"])
def test_names_come_out_as_typed(report, suffix):
    path = report(awkwardly_named(), suffix, "--all-rooms")
    if suffix == ".pdf":
        text = squeezed("".join(pdf_pages(path)))
        assert all(squeezed(f"From {name}") in text for name in NAMES)
        return
    guard = {"=1+1": "'", "@SUM(A1)": "'"} if suffix == ".csv" else {}
    assert [row["Room"] for row in rooms_table(path)] == [guard.get(n, "") + n for n in NAMES]
    if suffix == ".xlsx":
        cells = (cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row)
        assert all(cell.data_type != "f" for cell in cells)
    if suffix == ".html":
        page = Html(path)
        assert not page.tags & {"b", "r", "script", "link"}
        for source in (source for source in page.sources if not source.startswith("#")):
            svg = base64.b64decode(source.removeprefix("data:image/svg+xml;base64,"), validate=True)
            assert ElementTree.fromstring(svg).tag.endswith("svg")


def test_a_refused_report_leaves_the_old_file_whole(qapp, tmp_path, capsys):
    (old := tmp_path / "old.pdf").write_bytes(b"old")
    assert main(["report", str(SCHOOL), "-o", str(old), "--from", "hal"]) == 2
    assert main(["report", str(SCHOOL), "-o", str(tmp_path / "no" / "new.csv")]) == 2
    assert main(["report", str(CASES / "corners"), "-o", str(CASES / "corners" / "nodes.csv")]) == 2
    errors = capsys.readouterr().err
    assert all(words in errors for words in ("Did you mean 'hall'", "does not exist", "own files"))
    assert (list(tmp_path.iterdir()), old.read_bytes()) == ([old], b"old")


def test_the_command_needs_no_display(tmp_path):
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM")}
    command = [
        "report",
        str(SCHOOL),
        "-o",
        str(tmp_path / "r.pdf"),
        "--from",
        "hall",
        "--crowd",
        "100",
    ]
    done = subprocess.run(
        [sys.executable, "-m", "evacplan", *command], env=bare, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert "A crowd of 100 people" in "".join(pdf_pages(tmp_path / "r.pdf"))


def test_a_report_takes_a_goal_a_measure_and_the_table_of_exits(report):
    flags = ["--from", "hall", "--to", "front", "--measure", "segments"]
    path = report(
        CASES / "corners", ".html", *flags, "--section", "routes", "--section", "exits", status=1
    )
    page = Html(path)
    assert "Fewest segments to front" in page.text
    assert page.tables["Rooms by exits"][1][:4] == ["hall", "150", "side", "front"]


def test_a_report_has_the_load_and_the_checks(report):
    page = Html(
        report(
            CASES / "shared-corridor", ".html", "--section", "load", "--section", "checks", status=1
        )
    )
    assert page.tables["The fullest links"][1] == ["corridor", "Floor 1", "300", "220", "136"]
    assert page.tables["Capacity"][1][1:] == ["300", "220"]
