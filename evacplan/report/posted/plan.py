"""The plan on a sheet, its key, and the overview of a floor that shows only in part."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from evacplan.analysis.wording import people
from evacplan.render import symbols
from evacplan.render.floor import paint_floors
from evacplan.render.labels import paint_labels, place_labels
from evacplan.render.legend import Entry, map_entries, paint_scale_bar
from evacplan.render.route import Callout, Trail, paint_arrowed, trail_lines
from evacplan.render.scene import Scene
from evacplan.render.symbols import saved
from evacplan.render.theme import PRINT, pen, translucent
from evacplan.render.viewport import Viewport
from evacplan.report.posted.framing import ZOOM, fitted
from evacplan.report.posted.ways import Ways

SAFETY_GREEN, LIGHT_GREEN, SAFETY_BLUE = "#00794a", "#a4e4b4", "#0b56a8"
THEME = replace(
    PRINT,
    room="#ffffff",
    traced_room="#ffffff",
    lobby="#f1f2f4",
    corridor="#f1f2f4",
    wall="#20252d",
    muted="#454d59",
    route_room="#e2edfb",
    on_route=SAFETY_GREEN,
    exit=SAFETY_GREEN,
)
MAIN, ALTERNATIVE, HERE = "Escape route", "Alternative route", "You are here"
_MAIN_PX, _ALTERNATIVE_PX = 12.0, 3.2


def paint_plan(painter: QPainter, scene: Scene, viewport: Viewport, ways: Ways) -> None:
    trails = [Trail(route, SAFETY_GREEN) for route in ways.main]
    if ways.alternative and ways.parts_on(scene.layers[0].shapes.link_by_id):
        trails.append(Trail(ways.alternative, THEME.muted, dashed=True))
    here = viewport.to_screen(ways.spot.point)
    painter.scale(ZOOM, ZOOM)
    with saved(painter):
        painter.setClipRect(viewport.rect, Qt.ClipOperation.IntersectClip)
        paint_floors(painter, scene, viewport, viewport.rect)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        # The alternative lies beneath, and shows from where it parts from the main route.
        for trail in reversed(trails):
            _paint_route(painter, trail_lines(scene, viewport, trail.route), trail.dashed)
        _paint_exits(painter, scene, viewport)
        pins = [Callout(here, HERE, SAFETY_BLUE), *_head_counts(scene, viewport, ways)]
        labels = place_labels(scene, viewport, trails, pins=pins)
        paint_labels(painter, labels, THEME)
        _paint_here(painter, here)
        paint_scale_bar(painter, scene, viewport)
    _paint_border(painter, viewport.rect)


def _head_counts(scene: Scene, viewport: Viewport, ways: Ways) -> list[Callout]:
    """Where the ways of a divided room have parted, if they do on this floor."""
    shapes, pins = scene.layers[0].shapes, []
    for route, persons in zip(ways.main, ways.persons, strict=False):
        own = [shapes.link_by_id[i] for i in ways.own_links(route) if i in shapes.link_by_id]
        if own and len(ways.main) > 1:
            at = viewport.to_screen(own[0].spot(shapes.floor.id))
            pins.append(Callout(at, people(persons), SAFETY_GREEN))
    return pins


def key_entries(scene: Scene, ways: Ways) -> list[Entry]:
    def sample(text: str, dashed: bool) -> Entry:
        def draw(painter: QPainter, box: QRectF) -> None:
            left, right, y = box.left() + 5, box.right() - 5, box.center().y()
            _paint_route(painter, [QLineF(left, y, right, y)], dashed)

        return Entry(text, draw)

    entries = [Entry(HERE, lambda painter, box: _paint_here(painter, box.center()))]
    entries += [sample(MAIN, dashed=False)] if ways.main else []
    if ways.parts_on(scene.layers[0].shapes.link_by_id):
        entries += [sample(ALTERNATIVE, dashed=True)]
    entries += [Entry("Exit", lambda p, box: symbols.exit_sign(p, box.center(), THEME.exit))]
    return entries + [entry for entry in map_entries(scene, ()) if entry.text != "Exit"]


def paint_overview(
    painter: QPainter, box: QRectF, scene: Scene, floor: QRectF, shown: Viewport, ways: Ways
) -> None:
    """The floor in outline, with the part that the plan shows picked out."""
    shapes, small = scene.layers[0].shapes, fitted(floor, box.size(), shown.turn_deg, 8)
    painter.translate(box.topLeft())
    _paint_border(painter, small.rect)
    painter.setClipRect(small.rect, Qt.ClipOperation.IntersectClip)
    with saved(painter):
        painter.setTransform(small.transform, combine=True)
        painter.setPen(pen(THEME.faded_wall, 0.7 / small.scale))
        painter.drawLines([line for link in shapes.links if link.has_band for line in link.lines])
        painter.setBrush(QColor(THEME.corridor))
        for shape in shapes.nodes:
            if shape.node.outline:
                painter.drawPolygon(shape.polygon)
    part = (shown.transform.inverted()[0] * small.transform).map(QPolygonF(shown.rect))
    painter.setPen(pen(SAFETY_BLUE, 1.5))
    painter.setBrush(translucent(SAFETY_BLUE, 0.12))
    painter.drawRect(part.boundingRect() & small.rect.adjusted(2, 2, -2, -2))
    painter.setBrush(QColor(SAFETY_BLUE))
    painter.drawEllipse(small.to_screen(ways.spot.point), 3, 3)


def _paint_route(painter: QPainter, lines: Sequence[QLineF], dashed: bool) -> None:
    colour, width = (SAFETY_GREEN, _ALTERNATIVE_PX) if dashed else (LIGHT_GREEN, _MAIN_PX)
    paint_arrowed(painter, lines, colour, width, THEME, dashed)


def _paint_exits(painter: QPainter, scene: Scene, viewport: Viewport) -> None:
    """Once more: over the routes, and at full size however crowded the floor is."""
    for exit_id in scene.layers[0].shapes.exit_ids:
        if exit_id not in scene.scenario.closed_exits:
            at = viewport.to_screen(scene.building.nodes[exit_id].point)
            symbols.exit_sign(painter, at, THEME.exit)


def _paint_here(painter: QPainter, at: QPointF) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    for radius, colour in ((10.5, SAFETY_BLUE), (7.5, THEME.paper), (5, SAFETY_BLUE)):
        painter.setBrush(QColor(colour))
        painter.drawEllipse(at, radius, radius)


def _paint_border(painter: QPainter, box: QRectF) -> None:
    painter.setPen(pen(THEME.faded_wall, 0.8))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box)
