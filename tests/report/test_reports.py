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
from evacplan.render.chart_picture import ChartPicture
from evacplan.report.content import Paragraph, Report, Section
from evacplan.report.pages import pdf_bytes
from evacplan.report.pagination import paginate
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


def test_the_fingerprint_is_that_of_the_file_however_written_and_whatever_the_flags(
    report, tmp_path
):
    (spaced := tmp_path / "spaced.evac").write_bytes(SCHOOL.read_bytes() + b"\n\n")
    (table := tmp_path / "links.csv").write_text("from,to,length,capacity\na,b,5,9\n")
    for path, flags in ((spaced, ["--rules", "adb"]), (table, ["--exit", "b"])):
        text = Html(report(path, ".html", "--section", "summary", *flags)).text
        assert (
            f"{hashlib.sha256(path.read_bytes()).hexdigest()[:16]}, of the file {path.name}" in text
        )


@pytest.mark.parametrize("name", ["", "links.csv", "nodes.csv"])
def test_the_fingerprint_of_two_tables_is_said_to_be_of_no_file(report, name):
    page = Html(report(CASES / "corners" / name, ".html", "--section", "summary", status=1))
    assert "of no file" in page.text


def test_flags_that_change_nothing_are_noted(report, capsys):
    report(SCHOOL, ".csv", "--to", "main-exit", "--measure", "segments")
    notes = capsys.readouterr().err
    assert "--to changes nothing" in notes
    assert "--measure changes nothing" in notes


def test_the_summary_names_overloaded_links_before_anything_that_is_well(report):
    page = Html(report(CASES / "shared-corridor", ".html", "--section", "summary"))
    assert page.text.index("1 link is overloaded") < page.text.index("Every room, taken alone")
    assert page.tables["Overloaded links"][1:] == [["corridor", "Floor 1", "300", "220", "136"]]


def test_weak_points_lead_with_their_first_row_and_repeat_nothing(report):
    page = Html(report(SAMPLES / "office-tower.evac", ".html", "--section", "weak-points"))
    rows = [tuple(row[:2]) for row in page.tables["Weak points"][1:]]
    assert page.text.index(f"Blocking {rows[0][0]}") == page.text.index("Blocking")
    assert len(set(rows)) == len(rows)
    assert not {"West stair", "North stair", "East stair"} & {name for name, _ in rows}


def test_a_plot_has_no_empty_glyph_for_a_pdf_to_trip_on():
    svg = ChartPicture(lambda figure: figure.text(0, 0, "a b")).svg(99, 99)
    assert (svg.count(b"<use "), svg.count(b"<path id=")) == (2, 2)


def test_no_page_holds_just_a_stray_line(qapp, tmp_path):
    for count in range(40, 48):
        blocks = [Paragraph(f"Line {number}") for number in range(count)]
        document = Report("T", "", "", "A4", [Section("S", blocks)])
        (path := tmp_path / "lines.pdf").write_bytes(pdf_bytes(paginate(document), "T"))
        lines = [squeezed(page).count("Line") for page in pdf_pages(path)]
        assert sum(lines) == count
        assert lines[-1] >= 3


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
