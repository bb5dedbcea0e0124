import base64
import zlib
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
import pytest
from msgspec.structs import replace as with_fields
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter, QPdfWriter

from evacplan.errors import InputError
from evacplan.formats.plans.images import image_plan, stored_image
from evacplan.formats.plans.linework import vector_plan
from evacplan.formats.plans.source import Source
from evacplan.model.floor_plan import FloorPlan
from evacplan.render.theme import DARK, LIGHT, PRINT
from evacplan.render.underlay import is_damaged, paint_underlay, plan_bounds
from evacplan.render.underlay_svg import read_svg
from evacplan.render.viewport import Viewport
from tests.plan_files import RED, WHITE, marked_image, near, saved, written

pytestmark = pytest.mark.usefixtures("qapp")


def marked_plan(**changes):
    """40 m by 20 m about the origin."""
    plan = image_plan("plan", marked_image((2000, 1000)), (400, 200))
    return with_fields(plan, unit_m=0.1, opacity=1.0, **changes)


def colour_at(plan, point, theme=LIGHT, scale=10):
    viewport, image = Viewport(21, 21, point, scale), QImage(21, 21, QImage.Format.Format_RGB32)
    image.fill(QColor(theme.paper))
    with QPainter(image) as painter:
        painter.setTransform(viewport.transform)
        area = viewport.transform.inverted()[0].mapRect(viewport.rect)
        paint_underlay(painter, plan, area, theme)
    return image.pixelColor(10, 10).getRgb()[:3]


def svg(body):
    head = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink"'
    return Source("plan.svg", "svg", f'{head} viewBox="0 0 100 4">{body}</svg>'.encode())


@pytest.mark.parametrize("scale", [2, 10, 500])
def test_the_top_left_of_an_image_is_north_west_at_any_zoom(scale):
    plan, step = marked_plan(), max(0.05, 3 / scale)
    assert near(colour_at(plan, (-step, step), scale=scale), RED)
    assert near(colour_at(plan, (step, step), scale=scale), WHITE)
    assert near(colour_at(plan, (-step, -step), scale=scale), WHITE)


def test_a_plan_turns_anticlockwise_about_its_middle():
    plan = marked_plan(x=100.0, turn_deg=90.0)
    assert near(colour_at(plan, (95, -15)), RED)
    assert plan_bounds(plan).getRect() == pytest.approx((90, -20, 20, 40))


def test_the_dark_theme_darkens_the_paper_and_keeps_hues():
    assert max(colour_at(marked_plan(), (5, 5), DARK)) < 40
    assert near(colour_at(marked_plan(), (-5, 5), DARK), (255, 123, 123))


def test_a_hole_in_a_wall_is_not_filled():
    outer, hole = [(0, 0), (9, 0), (9, 9), (0, 9)], [(2, 2), (7, 2), (7, 7), (2, 7)]
    plan, paper = vector_plan("Walls", areas=[[outer, hole]]), QColor(LIGHT.paper).getRgb()[:3]
    assert colour_at(plan, (4, 4)) == paper
    assert not near(colour_at(plan, (1, 1)), paper)


@pytest.mark.parametrize("kind", ["image", "lines"])
@pytest.mark.parametrize("drawing", [b"", b"\x89PNG junk", zlib.compress(b"\x93\x01\x02\x03")])
def test_a_damaged_drawing_leaves_a_placeholder(kind, drawing):
    plan = FloorPlan(kind=kind, width=40, height=20, drawing=drawing)
    assert colour_at(plan, (5, 5)) == QColor(LIGHT.paper).getRgb()[:3]
    assert is_damaged(plan, LIGHT)


@pytest.mark.parametrize(("kind", "object_type"), [("lines", 2), ("image", 3)])
def test_a_worker_prints_lines_as_paths_and_pixels_as_an_image(kind, object_type, tmp_path):
    plan = marked_plan() if kind == "image" else vector_plan("Walls", [[(-9, -9), (9, 9)]])

    def write():
        writer = QPdfWriter(str(tmp_path / "map.pdf"))
        with QPainter(writer) as painter:
            painter.setTransform(Viewport(writer.width(), writer.height(), scale=200).transform)
            paint_underlay(painter, plan, QRectF(-20, -20, 40, 40), PRINT)

    with ThreadPoolExecutor(1) as worker:
        worker.submit(write).result()
    with pypdfium2.PdfDocument(tmp_path / "map.pdf") as document:
        assert {found.type for found in document[0].get_objects()} == {object_type}


def test_an_svg_shows_its_own_parts_and_no_other_file(tmp_path):
    red = saved(marked_image().crop((0, 0, 9, 9)))
    outside = written(tmp_path / "red.png", red)
    nested = base64.b64encode(svg(f'<image x:href="{outside}" width="99" height="4"/>').content)
    links = [f"data:image/png;base64,{base64.b64encode(red).decode()}", outside, outside.as_uri()]
    links.append(f"data:image/png;base64,{nested.decode()}")
    body = (
        '<defs><rect id="r" width="4" height="4" fill="#dc0000"/></defs><use x:href="#r" x="90"/>'
    )
    body += "".join(
        f'<image x:href="{link}" x="{10 * n}" width="4" height="4"/>'
        for n, link in enumerate(links)
    )
    loaded = read_svg(svg(body))
    image = stored_image(loaded.plan.drawing)
    shown = [near(image.getpixel((x * image.width // 100, 99)), RED) for x in (2, 12, 22, 32, 92)]
    assert shown == [True, False, False, False, True]
    assert "(3)" in loaded.notes[0]


@pytest.mark.parametrize(("body", "cause"), [("<g>", "damaged"), ("", "nothing in it")])
def test_a_broken_or_empty_svg_is_refused(body, cause):
    with pytest.raises(InputError, match=cause):
        read_svg(svg(body))
