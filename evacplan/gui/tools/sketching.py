"""What the drawing tools share: snapping, telling a click from a drag, and their marks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter

from evacplan.editing.draft import Draft, draws_to_scale
from evacplan.editing.drawing import Anchor
from evacplan.errors import InputError
from evacplan.gui.tools.base import DRAG_PX, Tool
from evacplan.gui.tools.snapping import Snapper
from evacplan.model.building import Building
from evacplan.model.parts import Link, LinkKind, Node
from evacplan.model.values import Point
from evacplan.render.text import draw_centred, text_width
from evacplan.render.theme import pen, translucent

if TYPE_CHECKING:
    from evacplan.gui.canvas.map_view import MapView

_TEXT_PX = 12


class SketchingTool(Tool):
    """`draws` is the kind of link that the tool makes, whose width the Edit panel then offers."""

    cursor = Qt.CursorShape.CrossCursor
    draws: LinkKind | None = None

    def __init__(self, map_view: MapView) -> None:
        super().__init__(map_view)
        self.snap = Snapper(map_view)
        self.pressed_at: QPointF | None = None
        self.forget()

    def forget(self) -> None:
        self.pressed_at = None

    @property
    def floor_id(self) -> str:
        return self.workspace.view.floor_id

    @property
    def width_m(self) -> float | None:
        return self.workspace.widths_m.get(self.draws) if self.draws else None

    def is_drag(self, event: QMouseEvent) -> bool:
        start = self.pressed_at
        return start is not None and (event.position() - start).manhattanLength() >= DRAG_PX

    def commit(self, text: str, building: Building) -> bool:
        """End the gesture with one undo step. A refusal is said in the status bar."""
        self.forget()
        try:
            return self.workspace.document.edit(text, building)
        except InputError as error:
            self.workspace.document.abandon()
            self.workspace.said.emit(str(error))
            return False

    def add(self, text: str, make: Callable[[Draft], Sequence[Node | Link | None]]) -> None:
        """Commit what `make` adds to the building, and select the parts that it returns."""
        draft = Draft(self.workspace.building)
        try:
            parts = make(draft)
        except InputError as error:
            self.workspace.said.emit(str(error))
            return
        if self.commit(text, draft.finished()):
            self.workspace.selection.choose(filter(None, parts))

    def length(self, metres: float) -> str:
        return self.workspace.view.units.length(metres) if self.to_scale else "No scale"

    @property
    def to_scale(self) -> bool:
        return draws_to_scale(self.workspace.building, self.floor_id)

    def paint_line(self, painter: QPainter, points: Sequence[Point], *, fill: bool = False) -> None:
        colour = self.map.scene.theme.selection
        pixels = [self.map.viewport.to_screen(point) for point in points]
        if fill:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(translucent(colour, 0.12))
            painter.drawPolygon(pixels)
        painter.setPen(pen(colour, 2, dashes=(3, 2)))
        painter.drawPolyline(pixels)

    def paint_spot(self, painter: QPainter, spot: Anchor | Point) -> None:
        """A dot, in a ring if it joins something."""
        colour = self.map.scene.theme.selection
        at = self.map.viewport.to_screen(spot.point if isinstance(spot, Anchor) else spot)
        painter.setPen(pen(colour, 2))
        if isinstance(spot, Anchor) and (spot.node or spot.link):
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(at, 9, 9)
        painter.setBrush(QColor(colour))
        painter.drawEllipse(at, 2.5, 2.5)

    def paint_reading(self, painter: QPainter, point: Point, text: str) -> None:
        theme, at = self.map.scene.theme, self.map.viewport.to_screen(point)
        box = QRectF(at.x() + 14, at.y() - 32, text_width(text, _TEXT_PX, True) + 14, 22)
        box.moveRight(min(box.right(), self.map.width() - 2))
        box.moveTop(max(box.top(), 2))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.text))
        painter.drawRoundedRect(box, 4, 4)
        draw_centred(painter, box, text, _TEXT_PX, theme.paper, True)
