import json
import math
import os
import struct
import zlib
from io import StringIO
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from ezdxf.addons import r12writer
from PIL import Image, ImageOps

from evacplan.errors import InputError
from evacplan.formats import evac
from evacplan.formats.plans import images
from evacplan.formats.plans.dxf import read_dxf
from evacplan.formats.plans.images import read_image, stored_image
from evacplan.formats.plans.linework import stored_linework, vector_plan
from evacplan.formats.plans.pdf import page_count, read_page
from evacplan.formats.plans.source import Source, open_source
from evacplan.model.building import Building
from evacplan.model.parts import Floor
from tests.plan_files import (
    RED,
    WHITE,
    dxf_box,
    encrypted_pdf,
    marked_image,
    near,
    pdf,
    saved,
    written,
)


def image_plan(content):
    return read_image(Source("plan", "image", content)).plan


@pytest.fixture
def load_dxf(tmp_path):
    def load(document, **options):
        document.saveas(tmp_path / "plan.dxf", **options)
        return read_dxf(open_source(tmp_path / "plan.dxf"))

    return load


def lines_m(plan):
    return [line * plan.unit_m + plan.centre for line in stored_linework(plan.drawing).lines]


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photo_is_turned_upright(orientation, tmp_path):
    exif = Image.Exif()
    exif[0x0112] = orientation
    path = written(tmp_path / "photo.jpg", saved(marked_image(), "JPEG", exif=exif))
    with Image.open(path) as photo:
        wanted = ImageOps.exif_transpose(photo)
    plan = read_image(open_source(path)).plan
    assert (plan.width, plan.height, plan.scaled) == (*wanted.size, False)
    assert np.abs(np.array(stored_image(plan.drawing), int) - np.array(wanted)).mean() < 3


@pytest.mark.parametrize(
    ("mode", "colour", "shown"),
    [("RGBA", (0, 0, 0, 0), 255), ("LA", (0, 128), 127), ("I;16", 100 * 257, 100), ("1", 0, 0)],
)
def test_any_kind_of_png_is_laid_on_white(mode, colour, shown):
    plan = image_plan(saved(Image.new(mode, (8, 8), colour)))
    assert stored_image(plan.drawing).getpixel((4, 4)) == pytest.approx(shown, abs=1)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_a_large_scan_is_stored_smaller_but_keeps_its_own_size(kind, monkeypatch):
    monkeypatch.setattr(images, "MOST_STORED_PIXELS", 25_000)
    monkeypatch.setattr(images, "_BAND_PIXELS", 9_000)
    plan = image_plan(saved(marked_image(), kind))
    image = stored_image(plan.drawing)
    assert (plan.width, plan.height, image.size) == (400, 200, (200, 100))
    assert near(image.getpixel((95, 45)), RED)
    assert near(image.getpixel((95, 55)), WHITE)


def test_an_oversized_image_is_refused_from_its_header():
    png = saved(marked_image())
    header = b"IHDR" + struct.pack(">II", 50_000, 40_000) + png[24:29]
    with pytest.raises(InputError, match="too large: 50,000 × 40,000"):
        image_plan(png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_half_an_image_is_refused(kind):
    content = saved(Image.effect_noise((200, 200), 50), kind)
    with pytest.raises(InputError, match="damaged or incomplete"):
        image_plan(content[: len(content) // 2])


def test_the_chosen_page_of_a_pdf_is_read_in_points():
    source = Source(
        "set.pdf", "pdf", pdf(Image.new("RGB", (50, 50), WHITE), marked_image((144, 72)))
    )
    plan = read_page(source, 1).plan
    assert (page_count(source), plan.name, plan.width, plan.height) == (
        2,
        "set.pdf, page 2",
        144,
        72,
    )
    assert stored_image(plan.drawing).width == pytest.approx(600, abs=1)
    assert near(stored_image(plan.drawing).getpixel((100, 50)), RED)
    with pytest.raises(InputError, match="page 1: the page is blank"):
        read_page(source, 0)


def test_an_encrypted_pdf_is_told_from_a_damaged_one():
    with pytest.raises(InputError, match="encrypted"):
        page_count(Source("a.pdf", "pdf", encrypted_pdf()))
    with pytest.raises(InputError, match="damaged"):
        page_count(Source("a.pdf", "pdf", pdf(marked_image())[:300]))


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize(("units", "metres"), [(4, 0.001), (6, 1), (1, 0.0254), (2, 0.3048)])
def test_a_dxf_arrives_in_metres_at_its_own_coordinates(units, metres, form, load_dxf):
    box = dxf_box(30 / metres, 12 / metres, units, corner=(-50 / metres, -20 / metres))
    loaded = load_dxf(box, fmt=form)
    assert (loaded.plan.scaled, loaded.notes) == (True, ())
    wanted = [(-50, -20), (-20, -20), (-20, -8), (-50, -8), (-50, -20)]
    assert lines_m(loaded.plan)[0] == pytest.approx(np.array(wanted))


@pytest.mark.parametrize(("units", "cause"), [(0, "does not say"), (6, "unlikely")])
def test_a_dxf_with_no_units_or_unlikely_ones_has_no_scale(units, cause, load_dxf):
    loaded = load_dxf(dxf_box(30_000, 12_000, units))
    assert not loaded.plan.scaled
    assert cause in loaded.notes[0]


@pytest.mark.parametrize(
    ("ending", "encoding"), [(" \r\n", "cp1252"), ("\r", "utf-8"), ("\n", "utf-16")]
)
def test_a_dxf_saved_by_a_text_editor_is_still_read(ending, encoding):
    document, text = dxf_box(30, 12, 6), StringIO()
    document.modelspace().add_text("Büro", height=1).set_placement((5, 5))
    document.write(text)
    content = text.getvalue().replace("\n", ending).encode(encoding)
    plan = read_dxf(Source("plan.dxf", "dxf", content)).plan
    assert (plan.scaled, plan.size_m) == (True, (30, 12))


def test_a_dxf_without_a_header_is_not_taken_for_metres(tmp_path):
    with r12writer(tmp_path / "old.dxf") as writer:
        writer.add_line((0, 0), (30, 12))
    assert not read_dxf(open_source(tmp_path / "old.dxf")).plan.scaled


def test_nested_blocks_are_placed_and_hidden_layers_left_out(load_dxf):
    document = ezdxf.new(units=6)
    document.layers.add("off").off()
    leaf = document.blocks.new("leaf", base_point=(1, 0))
    leaf.add_line((1, 0), (2, 0))
    leaf.add_line((0, 0), (99, 99), dxfattribs={"layer": "off"})
    leaf.add_text("WC", height=0.25).set_placement((2, 0))
    document.blocks.new("door").add_blockref("leaf", (0, 1), dxfattribs={"xscale": 3, "yscale": 3})
    document.modelspace().add_blockref("door", (10, 20), dxfattribs={"rotation": 90})
    document.modelspace().add_blockref("door", (0, 0), dxfattribs={"layer": "off"})
    plan = load_dxf(document).plan
    assert np.array(lines_m(plan)) == pytest.approx(np.array([[(9, 20), (9, 23)]]))
    (caption,) = stored_linework(plan.drawing).captions
    placed = (caption.x + plan.x, caption.y + plan.y, caption.height, caption.turn_deg)
    assert (caption.text, placed) == ("WC", pytest.approx((9, 23, 0.75, 90)))


def test_a_curve_keeps_its_length(load_dxf):
    document = ezdxf.new(units=6)
    document.modelspace().add_circle((500_000, 6_000_000), 5)
    (line,) = lines_m(load_dxf(document).plan)
    assert np.hypot(*np.diff(line, axis=0).T).sum() == pytest.approx(10 * math.pi, rel=2e-3)


def test_a_dxf_does_not_bring_in_the_files_that_it_names(load_dxf, tmp_path):
    dxf_box(900, 900, 6).saveas(tmp_path / "other.dxf")
    document = dxf_box(30, 12, 6)
    document.add_xref_def(str(tmp_path / "other.dxf"), "other")
    document.modelspace().add_blockref("other", (0, 0))
    loaded = load_dxf(document)
    assert loaded.plan.size_m == (30, 12)
    assert "references to other files (1)" in loaded.notes[0]


def test_blocks_without_end_are_refused(load_dxf):
    document = dxf_box(30, 12, 6)
    block = document.blocks.new("tile")
    block.add_line((0, 0), (1, 1))
    document.modelspace().add_blockref("tile", (0, 0)).grid((5000, 5000), (1, 1))
    with pytest.raises(InputError, match="too detailed"):
        load_dxf(document)
    block.add_blockref("tile", (1, 1))
    with pytest.raises(InputError, match="contains itself"):
        load_dxf(document)


def test_a_real_dxf_has_the_extent_that_its_library_measures():
    path = Path(os.environ.get("EVACPLAN_REAL_FILES", "")) / "entrance.dxf"
    if not path.is_file():
        pytest.skip("EVACPLAN_REAL_FILES does not name a folder with entrance.dxf")
    from ezdxf import bbox

    box, plan = bbox.extents(ezdxf.readfile(path).modelspace()), read_dxf(open_source(path)).plan
    assert plan.scaled
    assert (*plan.corners[0], *plan.corners[2]) == pytest.approx(
        (*box.extmin.vec2, *box.extmax.vec2)
    )


def test_shapes_in_metres_make_a_scaled_plan():
    plan = vector_plan("Walls", [[(0, 0), (4, 0)]], [[[(2, 1), (10, 1), (10, 6)]]])
    assert (plan.scaled, plan.centre, plan.size_m) == (True, (5, 3), (10, 6))
    with pytest.raises(InputError, match="not a usable number"):
        vector_plan("Walls", [[(0, 0), (math.nan, 1)]])


def test_a_plan_under_many_floors_is_saved_once_and_read_back():
    plan, other = image_plan(saved(marked_image())), vector_plan("Walls", [[(0, 0), (4, 3)]])
    building = Building(
        floors=(Floor("1", plan=plan), Floor("2", plan=plan), Floor("3", plan=other))
    )
    content = evac.encode(building)
    assert len(json.loads(content)["drawings"]) == 2
    assert evac.decode(content, "a.evac") == building


@pytest.mark.parametrize(
    ("key", "value"), [("unit", 0), ("width", -1), ("opacity", 2), ("kind", "film"), ("x", 1e300)]
)
def test_a_stored_plan_with_an_impossible_figure_is_refused_by_name(key, value):
    file = {
        "format_version": 1,
        "floors": [{"id": "G", "plan": {key: value}}],
        "nodes": [],
        "links": [],
    }
    with pytest.raises(InputError, match=f"floor 'G', plan.{key}"):
        evac.decode(json.dumps(file).encode(), "a.evac")
