"""A floor's plan, under everything else. Any thread may paint it."""

import threading
from collections import OrderedDict
from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPixmap, QPolygonF, QTransform

from evacplan.errors import InputError
from evacplan.model.floor_plan import FloorPlan
from evacplan.render.text import draw_centred
from evacplan.render.theme import Theme, pen
from evacplan.render.underlay_image import ImageUnderlay
from evacplan.render.underlay_lines import LinesUnderlay

_MOST_KEPT_BYTES = 500_000_000
_MOST_KEPT = 32


@dataclass(frozen=True)
class _Missing:
    """A dashed frame with a few words in it."""

    words: str
    size_bytes = 0

    def paint(self, painter: QPainter, sheet: QRectF, area: QRectF, theme: Theme) -> None:
        painter.setOpacity(1.0)
        painter.setPen(pen(theme.muted, 1, cosmetic=True, dashes=(4, 4)))
        painter.drawRect(sheet)
        painter.scale(sheet.width() / 600, -sheet.width() / 600)
        draw_centred(painter, QRectF(), self.words, 14, theme.muted)


_LOADING, _DAMAGED = (
    _Missing("Loading the floor plan…"),
    _Missing("This floor plan cannot be shown"),
)
_Underlay = ImageUnderlay | LinesUnderlay | _Missing
_Key = tuple[str, bytes, bool]

_kept: OrderedDict[_Key, _Underlay] = OrderedDict()
_keeping, _decoding = threading.Lock(), threading.Lock()


def plan_bounds(plan: FloorPlan) -> QRectF:
    """The box around the plan, in the floor's metres."""
    return QPolygonF([QPointF(*corner) for corner in plan.corners]).boundingRect()


def paint_underlay(painter: QPainter, plan: FloorPlan, area: QRectF, theme: Theme) -> None:
    """Paint the part of the plan within `area`. The painter draws in the floor's metres.

    A pixmap is for the screen, which cannot wait: it gets a placeholder until `prepare` has run.
    For any other device the plan is decoded here if need be.
    """
    to_floor = QTransform().translate(plan.x, plan.y).rotate(plan.turn_deg)
    to_floor.scale(plan.unit_m, plan.unit_m)
    on_screen = isinstance(painter.device(), QPixmap)
    underlay = _look_up(plan, theme) or (_LOADING if on_screen else _decoded(plan, theme))
    sheet = QRectF(-plan.width / 2, -plan.height / 2, plan.width, plan.height)
    painter.save()
    try:
        painter.setTransform(to_floor, combine=True)
        painter.setOpacity(painter.opacity() * plan.opacity)
        underlay.paint(painter, sheet, to_floor.inverted()[0].mapRect(area), theme)
    finally:
        painter.restore()


def prepare(plan: FloorPlan, theme: Theme) -> None:
    """Decode the plan, which can take seconds: call this on a worker."""
    _decoded(plan, theme)


def keep_only(plans: Iterable[FloorPlan]) -> None:
    """Let go of the decoded pixels and lines of every other plan."""
    drawings = {plan.drawing for plan in plans}
    with _keeping:
        for key in [key for key in _kept if key[1] not in drawings]:
            del _kept[key]


def is_prepared(plan: FloorPlan, theme: Theme) -> bool:
    return _look_up(plan, theme) is not None


def is_damaged(plan: FloorPlan, theme: Theme) -> bool:
    """Known only once it has been prepared."""
    return _look_up(plan, theme) is _DAMAGED


def _key(plan: FloorPlan, theme: Theme) -> _Key:
    return (plan.kind, plan.drawing, plan.kind == "image" and QColor(theme.paper).lightness() < 128)


def _look_up(plan: FloorPlan, theme: Theme) -> _Underlay | None:
    key = _key(plan, theme)
    with _keeping:
        if key in _kept:
            _kept.move_to_end(key)
        return _kept.get(key)


def _decoded(plan: FloorPlan, theme: Theme) -> _Underlay:
    key = kind, drawing, dark = _key(plan, theme)
    with _decoding:
        if underlay := _look_up(plan, theme):
            return underlay
        try:
            underlay = ImageUnderlay(drawing, dark) if kind == "image" else LinesUnderlay(drawing)
        except (InputError, MemoryError):
            underlay = _DAMAGED
        with _keeping:
            _kept[key] = underlay
            while len(_kept) > 2 and (
                len(_kept) > _MOST_KEPT
                or sum(kept.size_bytes for kept in _kept.values()) > _MOST_KEPT_BYTES
            ):
                _kept.popitem(last=False)
        return underlay
