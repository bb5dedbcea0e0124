"""The pictures of the guide to drawing: part of the school, traced with the real tools."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest

import evacplan
from evacplan.assets import SAMPLES
from evacplan.editing.fields import NODE_FIELDS, with_value
from evacplan.editing.plans import adjust_plan
from evacplan.gui.tools.corridor import CorridorTool
from evacplan.gui.tools.doors import DoorTool, ExitTool
from evacplan.gui.tools.rooms import RoomTool
from evacplan.render.text import draw_centred
from evacplan.render.theme import pen
from evacplan.render.viewport import Viewport
from tools.driver import Driver

_SHEET = Viewport(2000, 1400, centre=(42, 22), scale=20)


def _draw_plan(path: Path) -> None:
    school = evacplan.load(SAMPLES / "school.evac")
    image = QImage(int(_SHEET.width), int(_SHEET.height), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for node in school.nodes_on[school.floors[0].id]:
            if node.outline:
                painter.setPen(pen("black", 6, cap=Qt.PenCapStyle.SquareCap))
                painter.drawPolygon([_SHEET.to_screen(corner) for corner in node.outline])
                at = _SHEET.to_screen(node.point) + QPointF(0, -44)
                if (node.occupants or 0) >= 10:
                    draw_centred(painter, QRectF(at, at), node.name.upper(), 14, "black")
    image.save(str(path))


def trace(driver: Driver, take: Callable[[str], None]) -> None:
    ws, page = driver.workspace, driver.window.page
    left = Qt.MouseButton.LeftButton

    def click(*points: tuple[float, float]) -> None:
        for point in points:
            QTest.mouseClick(page.map, left, pos=page.map.viewport.to_screen(point).toPoint())

    driver.window.files.new()
    with tempfile.TemporaryDirectory() as folder:
        _draw_plan(path := Path(folder) / "ground floor.png")
        page.plan.load(path)
        driver.settle(0.5)
    take("plan-loaded")

    x, y = _SHEET.centre
    placed = {"unit_m": 1 / _SHEET.scale, "x": x, "y": y, "scaled": True}
    ws.edit("Set the scale", lambda b: adjust_plan(b, floor_id=ws.view.floor_id, **placed))
    page.toolbox.choose(RoomTool)
    page.map.look(Viewport(page.map.width(), page.map.height(), (24, 32), 14))
    school = evacplan.load(SAMPLES / "school.evac")
    for room in (school.nodes[i] for i in ("gym", "workshop")):
        xs, ys = zip(*room.outline, strict=True)
        for press, corner in ((QTest.mousePress, min), (QTest.mouseRelease, max)):
            press(
                page.map, left, pos=page.map.viewport.to_screen((corner(xs), corner(ys))).toPoint()
            )
        for field in (f for f in NODE_FIELDS if f.attribute in ("name", "occupants")):
            ws.document.edit(
                "Type", with_value(ws.building, ws.selection.nodes, field, field.value(room))
            )
    ws.widths_m.update(corridor=2.4, door=0.9)
    page.toolbox.choose(CorridorTool)
    click((44, 36.8), (19.2, 36.8), (19.2, 47))
    page.toolbox.choose(DoorTool)
    click((35.5, 38), (18, 42))
    page.toolbox.choose(ExitTool)
    click((19.2, 47))
    page.toolbox.choose(DoorTool)
    take("tracing")
