import ctypes
import re

import numpy as np
import pypdfium2 as pdfium
import pytest
from scipy import ndimage

from evacplan.formats import evac
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node

pytestmark = pytest.mark.usefixtures("qapp")

MM_A_POINT = 25.4 / 72
DOTS_A_MM = 5
GREEN, LIGHT_GREEN, BLUE = (0, 0x79, 0x4A), (0xA4, 0xE4, 0xB4), (0x0B, 0x56, 0xA8)


def corridor(*, name="Hall", east_m=20.0, far_room_m=None):
    """A hall of 100 people, 10 m from the west exit, which takes 200. The east exit takes 120."""
    nodes = [
        Node("hall", name, x=0.0, y=0.0, occupants=100),
        Node("west", "West door", kind="exit", x=-10.0, y=0.0),
        Node("east", "East door", kind="exit", x=east_m, y=0.0),
    ]
    links = [Link("w", "hall", "west", capacity=200), Link("e", "hall", "east", capacity=120)]
    if far_room_m:
        nodes.append(Node("far", "Far store", x=0.0, y=far_room_m))
    return Building.of(nodes, links)


@pytest.fixture
def post(run, tmp_path):
    """Give the status, the notes and the pages."""

    def make(building, *flags):
        source, output = tmp_path / "building.evac", tmp_path / "plans.pdf"
        source.write_bytes(evac.encode(building))
        output.unlink(missing_ok=True)
        status, _, notes = run("posted", source, "-o", output, *flags)
        pages = list(pdfium.PdfDocument(output.read_bytes())) if output.exists() else None
        return status, notes, pages

    return make


def words(page):
    return " ".join(page.get_textpage().get_text_bounded().split())


def patches_mm(page, colour):
    """The left, top, width and height of each patch of a colour, from the top down."""
    pixels = np.array(page.render(DOTS_A_MM * MM_A_POINT).to_pil().convert("RGB"), int)
    found = ndimage.find_objects(ndimage.label(np.abs(pixels - colour).sum(axis=2) < 30)[0])
    boxes = [(x.start, y.start, x.stop - x.start, y.stop - y.start) for y, x in found]
    return [np.array(box) / DOTS_A_MM for box in boxes]


def test_a_sheet_names_both_routes_and_claims_no_compliance(post):
    status, notes, (page,) = post(corridor())
    assert (status, notes) == (0, "")
    assert "Escape route 10 m to West door. Alternative route 20 m to East door." in words(page)
    assert "follows the conventions of ISO 23601" in words(page)
    assert "compl" not in words(page)


@pytest.mark.parametrize(
    ("paper", "turn", "short_mm", "heading"),
    [("A3", 0, 297, (1, 0)), ("A2", 90, 420, (0, 1)), ("Tabloid", 225, 279.4, (-0.7071, -0.7071))],
)
def test_a_ruler_on_the_sheet_finds_the_stated_scale_turn_and_sizes(
    post, paper, turn, short_mm, heading
):
    _, _, (page,) = post(corridor(), "--paper", paper, "--turn", turn)
    assert min(page.get_size()) * MM_A_POINT == pytest.approx(short_mm, abs=0.5)
    header, *rest = patches_mm(page, GREEN)
    assert header[3] >= 0.07 * short_mm
    signs = [box[:2] + box[2:] / 2 for box in rest if 7 <= min(box[2:]) <= max(box[2:]) < 9]
    dots = [b[:2] + b[2:] / 2 for b in patches_mm(page, BLUE) if 3 < min(b[2:]) < 4]
    assert len(signs) == 3
    mm_a_metre = 1000 / int(re.search(rf"Scale 1:(\d+) on {paper}", words(page))[1])
    assert any(
        all(
            any(
                np.allclose(sign - here, np.array(heading) * m * mm_a_metre, atol=0.7)
                for sign in signs
            )
            for m in (-10, 20)
        )
        for here in dots
    )
    text = page.get_textpage()
    for index in range(text.count_chars()):
        if text.get_text_range(index, 1).isupper():
            _, low, _, high = text.get_charbox(index)
            assert (high - low) * MM_A_POINT >= 2
            matrix = pdfium.raw.FS_MATRIX()
            pdfium.raw.FPDFText_GetMatrix(text, index, ctypes.byref(matrix))
            assert (matrix.b, matrix.c) == (0, 0)


def test_a_sheet_says_when_no_other_exit_carries_the_crowd(post):
    status, notes, (page,) = post(corridor(), "--crowd", 121)
    assert status == 0
    assert "Hall: no route to another exit" in notes
    assert "There is no route to another exit that carries 121 people." in words(page)


def test_rooms_without_a_route_get_a_sheet_that_cannot_pass_for_a_plan(post):
    status, notes, pages = post(corridor(far_room_m=5.0), "--crowd", 201)
    assert status == 1
    assert "Do not post page 1, Hall: No single route carries 201 people." in notes
    assert "Do not post page 2, Far store: Far store has no way out." in notes
    for page in pages:
        assert "DO NOT POST" in words(page)
        assert "ESCAPE PLAN" not in words(page)
        assert not [box for box in patches_mm(page, LIGHT_GREEN) if min(box[2:]) > 1]


def test_a_closed_exit_is_neither_route_and_the_sheet_says_so(post):
    _, _, (page,) = post(corridor(), "--close", "west", "--units", "us")
    assert "65.6 ft to East door. Alternative route There is no route" in words(page)
    assert "Blocked: West door." in words(page)


def test_a_floor_too_large_shows_in_part_with_an_overview(post):
    _, notes, (page,) = post(corridor(far_room_m=300.0), "--from", "hall")
    assert not notes
    assert "Scale 1:250 on A3" in words(page)
    assert "Whole floor" in words(page)
    assert "Far store" not in words(page)


def test_routes_too_long_for_the_scale_are_drawn_whole_and_reported(post):
    _, notes, (page,) = post(corridor(east_m=100.0))
    assert "Hall: the routes do not fit at 1:250" in notes
    assert "smaller than the usual 1:250" in words(page)
    assert words(page).count("East door") == 2
    assert not post(corridor(east_m=100.0), "--paper", "A2")[1]


def test_a_route_by_a_stair_says_where_it_ends_and_what_is_assumed(post):
    nodes = [
        Node("attic", floor="up", x=0.0, y=0.0),
        Node("top", kind="junction", floor="up", x=5.0, y=0.0),
        Node("foot", kind="junction", floor="low", x=5.0, y=0.0),
        Node("yard", "Yard", kind="exit", floor="low", x=9.0, y=0.0),
        Node("lane", "Lane", kind="exit", floor="low", x=5.0, y=8.0),
    ]
    links = [
        Link("a", "attic", "top"),
        Link("s", "top", "foot", "Back stair", kind="stair"),
        Link("y", "foot", "yard"),
        Link("l", "foot", "lane"),
    ]
    floors = (Floor("low", "Street"), Floor("up", "Loft"))
    _, notes, (page,) = post(Building.of(nodes, links, floors=floors))
    assert "attic: the alternative route leaves the floor the same way" in notes
    assert "by Back stair, going down. The route ends at Yard (Street)" in words(page)
    assert "On this floor it is the same as the escape route." in words(page)
    assert words(page).count("m (assumed) from here") == 2
    assert "rests on assumed figures" in words(page)


@pytest.mark.parametrize(
    "name", ["<b>Hall</b> & Co", "=1+1 @SUM(A1) Room $1_$2 _west", "Żółć Αίθουσα Зал", "W" * 200]
)
def test_names_and_instructions_come_out_as_typed(post, tmp_path, name):
    (tmp_path / "rules.txt").write_text(f"Ring 112\r\n\r\n{name}\r\n", encoding="utf-16")
    _, _, (page,) = post(corridor(name=name), "--instructions", tmp_path / "rules.txt")
    printed, typed = words(page).replace(" ", ""), name.replace(" ", "")
    assert f"Youarehere{typed}Escaperoute" in printed
    assert f"SafetyinstructionsRing112{typed}" in printed


@pytest.mark.parametrize(
    ("flags", "instructions", "cause"),
    [
        (["--from", "west"], b"Go", "'west' is an exit"),
        (["--from", "hal"], b"Go", "No node has the id 'hal'"),
        (["--turn", "nan"], b"Go", "'nan' is not a number"),
        ([], b"Walk, do not run.\n" * 400, "too little room for the plan on A3"),
        ([], b"PK\x03\x04\x00\x01", "not plain text"),
    ],
    ids=["exit", "unknown", "turn", "long", "binary"],
)
def test_bad_input_is_explained_and_writes_nothing(post, tmp_path, flags, instructions, cause):
    (tmp_path / "rules.txt").write_bytes(instructions)
    status, notes, pages = post(corridor(), "--instructions", tmp_path / "rules.txt", *flags)
    assert (status, pages) == (2, None)
    assert cause in notes
