"""Which part of a floor a sheet shows, and at what scale."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPolygonF

from evacplan.model.units import INCH_M
from evacplan.model.values import Point
from evacplan.render.shapes import FloorShapes
from evacplan.render.viewport import Viewport
from evacplan.report.pages import PX_AN_INCH
from evacplan.report.posted.ways import Ways

ZOOM = 1.3
"""The screen's map, enlarged by this, has exit signs of over 7 mm and capitals of over 2 mm."""

SMALLEST_RATIO = 250
_RATIOS = (20, 25, 50, 75, 100, 125, 150, 175, 200, SMALLEST_RATIO)
_MARGIN_PX = 42


@dataclass(frozen=True)
class Frame:
    """The scale is 1 to `ratio`; a diagram has none. `whole` says that all the floor shows."""

    viewport: Viewport
    ratio: int | None
    whole: bool

    @property
    def too_small(self) -> bool:
        return self.ratio is not None and self.ratio > SMALLEST_RATIO


def turned_box(points: Sequence[Point], turn_deg: float) -> QRectF:
    """The box around the points as they lie on the sheet, in metres."""
    polygon = QPolygonF([QPointF(*point) for point in points])
    return _turning(turn_deg).transform.map(polygon).boundingRect()


def floor_box(shapes: FloorShapes, turn_deg: float) -> QRectF:
    corners = (point for shape in shapes.nodes for point in (shape.point, *shape.node.outline))
    bends = (point for shape in shapes.links if shape.has_band for point in shape.path)
    return turned_box([*corners, *bends], turn_deg)


def routes_box(shapes: FloorShapes, ways: Ways, turn_deg: float) -> QRectF:
    links = (shapes.link_by_id.get(link_id) for route in ways.routes for link_id in route.links)
    nodes = (shapes.node_by_id.get(node_id) for route in ways.routes for node_id in route.nodes)
    points = [ways.spot.point, *ways.spot.outline, *(shape.point for shape in nodes if shape)]
    points += [point for shape in links if shape and shape.has_band for point in shape.path]
    return turned_box(points, turn_deg)


def whole_frame(floor: QRectF, size: QSizeF, turn_deg: float, to_scale: bool) -> Frame | None:
    """All of the floor, unless that takes too small a scale."""
    if not to_scale:
        return Frame(fitted(floor, size / ZOOM, turn_deg, _MARGIN_PX * 2), None, whole=True)
    ratio = next((ratio for ratio in _RATIOS if _fits(floor, size, ratio)), None)
    return None if ratio is None else _frame(floor, floor, size, turn_deg, ratio)


def part_frame(floor: QRectF, routes: QRectF, size: QSizeF, turn_deg: float) -> Frame:
    """The routes with as much of the floor as will go. A route is never cut to keep the scale."""
    ratio = next(ratio for ratio in _small_ratios() if _fits(routes, size, ratio))
    return _frame(floor, routes, size, turn_deg, ratio)


def fitted(box: QRectF, size: QSizeF, turn_deg: float, margin_px: float) -> Viewport:
    upright = Viewport(size.width(), size.height()).fitted(box, margin_px)
    return replace(upright, centre=_turning(turn_deg).to_plane(box.center()), turn_deg=turn_deg)


def _turning(turn_deg: float) -> Viewport:
    return Viewport(0, 0, scale=1, turn_deg=turn_deg)


def _small_ratios() -> Iterator[int]:
    steps = (300, 350, 400, 500, 600, 750, 1000, 1250, 1500, 2000, 2500)
    return chain([SMALLEST_RATIO], (step * 10**power for power in count() for step in steps))


def _pixels_a_metre(ratio: int) -> float:
    return PX_AN_INCH / INCH_M / ratio / ZOOM


def _room_m(size: QSizeF, ratio: int) -> QSizeF:
    return (size / ZOOM - QSizeF(2 * _MARGIN_PX, 2 * _MARGIN_PX)) / _pixels_a_metre(ratio)


def _fits(box: QRectF, size: QSizeF, ratio: int) -> bool:
    room = _room_m(size, ratio)
    return box.width() <= room.width() and box.height() <= room.height()


def _frame(floor: QRectF, needed: QRectF, size: QSizeF, turn_deg: float, ratio: int) -> Frame:
    room, wanted = _room_m(size, ratio), needed.center()
    middle = QPointF(
        _kept_within(wanted.x(), room.width(), floor.left(), floor.right()),
        _kept_within(wanted.y(), room.height(), floor.top(), floor.bottom()),
    )
    centre, scale = _turning(turn_deg).to_plane(middle), _pixels_a_metre(ratio)
    viewport = Viewport(size.width() / ZOOM, size.height() / ZOOM, centre, scale, turn_deg)
    return Frame(viewport, ratio, _fits(floor, size, ratio))


def _kept_within(middle: float, span: float, low: float, high: float) -> float:
    """Slide a span so that none of it is spent beyond the floor."""
    if span >= high - low:
        return (low + high) / 2
    return min(max(middle, low + span / 2), high - span / 2)
