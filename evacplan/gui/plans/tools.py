"""The tools that borrow the map for one gesture: scaling a plan, and moving it."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPolygonF

from evacplan.editing.draft import rounded
from evacplan.editing.plans import adjust_plan
from evacplan.gui.canvas.map_view import ARROWS, MapView
from evacplan.gui.plans.scaling import scale_from
from evacplan.gui.tools.base import DRAG_PX, Tool
from evacplan.model.floor_plan import FloorPlan
from evacplan.model.values import Point
from evacplan.render.text import draw_centred, elided, text_width
from evacplan.render.theme import pen

_BANNER_PX = 13
_MARK_PX = 9


class PlanTool(Tool):
    """It hands the map back to the tool before it when done, or on Escape."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__(map_view)
        self._earlier = map_view.tool

    @property
    def plan(self) -> FloorPlan | None:
        """The shown floor's plan, as last committed, if it is free to be changed."""
        building, floor_id = self.workspace.document.committed, self.workspace.view.floor_id
        plan = building.floor(floor_id).plan if floor_id in building.levels else None
        return plan if plan and not plan.locked else None

    def begin(self) -> None:
        if self.plan:
            current = self.map.tool
            self._earlier = current._earlier if isinstance(current, PlanTool) else current
            self.map.set_tool(self)
            self.map.setFocus()

    def end(self) -> None:
        if self.map.tool is self:
            self.map.set_tool(self._earlier)

    def key(self, event: QKeyEvent) -> bool:
        if event.key() != Qt.Key.Key_Escape:
            return False
        self.cancel()
        self.end()
        return True

    def _point(self, event: QMouseEvent, start: Point | None) -> Point:
        """With Shift held, straight across or up from `start`."""
        x, y = self.map.viewport.to_plane(event.position())
        if start is None or not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            return (x, y)
        return (x, start[1]) if abs(x - start[0]) >= abs(y - start[1]) else (start[0], y)

    def _banner(self, painter: QPainter, text: str) -> None:
        theme = self.workspace.view.theme
        text = elided(text, self.map.width() - 44, _BANNER_PX)
        width = text_width(text, _BANNER_PX) + 28
        box = QRectF((self.map.width() - width) / 2, 10, width, 30)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.text))
        painter.drawRoundedRect(box, 6, 6)
        draw_centred(painter, box, text, _BANNER_PX, theme.paper)


class ScaleTool(PlanTool):
    name = "Set the scale"
    hint = "Click two points far apart. The wheel zooms, Shift keeps the line straight, Esc leaves."
    cursor = Qt.CursorShape.CrossCursor

    _start: Point | None = None
    _end: Point | None = None

    @property
    def busy(self) -> bool:
        return self._start is not None

    def forget(self) -> None:
        self._start = self._end = None

    def press(self, event: QMouseEvent) -> None:
        if self._start is None:
            self._start = self._point(event, None)
        self.move(event)

    def move(self, event: QMouseEvent) -> None:
        if self._start is not None:
            self._end = self._point(event, self._start)
            self.map.update()

    def release(self, event: QMouseEvent) -> None:
        """Either the second click or the end of a drag from the first point."""
        self.move(event)
        start, end = self._start, self._end
        if start and end and math.dist(start, end) * self.map.viewport.scale > 2 * DRAG_PX:
            if scale_from(self.map, start, end):
                self.end()
            self.forget()
            self.map.update()

    def paint(self, painter: QPainter) -> None:
        if self._start and self._end:
            theme = self.workspace.view.theme
            ends = [self.map.viewport.to_screen(point) for point in (self._start, self._end)]
            arms = (QPointF(_MARK_PX, 0), QPointF(0, _MARK_PX))
            lines = [QLineF(*ends), *(QLineF(end - arm, end + arm) for end in ends for arm in arms)]
            for colour, width in ((theme.paper, 4), (theme.selection, 2)):
                painter.setPen(pen(colour, width))
                painter.drawLines(lines)
            self._banner(painter, "Now click the second point.")
        else:
            lead = "" if self.plan and self.plan.scaled else "This plan has no scale yet. "
            self._banner(painter, f"{lead}Click two points whose distance you know.")


class MoveTool(PlanTool):
    name = "Move the plan"
    hint = "Drag the plan, or nudge it with the arrow keys. Shift keeps it straight, Esc leaves."
    cursor = Qt.CursorShape.SizeAllCursor

    _grabbed: Point | None = None

    @property
    def busy(self) -> bool:
        return self._grabbed is not None

    def forget(self) -> None:
        self._grabbed = None

    def finish(self) -> None:
        if self.busy:
            self.forget()
            self.workspace.edit("Move floor plan", lambda previewed: previewed)

    def press(self, event: QMouseEvent) -> None:
        self._grabbed = self._point(event, None)

    def move(self, event: QMouseEvent) -> None:
        if self._grabbed is not None:
            x, y = self._point(event, self._grabbed)
            self._preview(x - self._grabbed[0], y - self._grabbed[1])

    def release(self, event: QMouseEvent) -> None:
        dragged = self.busy and self.workspace.document.previewing
        self.finish()
        if dragged:
            self.end()

    def key(self, event: QKeyEvent) -> bool:
        if self.busy:
            return super().key(event)
        if event.key() in ARROWS:
            east, north = ARROWS[Qt.Key(event.key())]
            step_px = 10 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
            step_m = step_px / self.map.viewport.scale
            self.map.look(self.map.viewport)
            self._preview(east * step_m, north * step_m)
            self.workspace.edit("Move floor plan", lambda previewed: previewed)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.end()
        else:
            return super().key(event)
        return True

    def _preview(self, east_m: float, north_m: float) -> None:
        document = self.workspace.document
        if plan := self.plan:
            x, y = rounded((plan.x + east_m, plan.y + north_m))
            document.preview(
                adjust_plan(document.committed, self.workspace.view.floor_id, x=x, y=y)
            )

    def paint(self, painter: QPainter) -> None:
        ws = self.workspace
        if plan := ws.building.floor(ws.view.floor_id).plan:
            painter.setPen(pen(ws.view.theme.selection, 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawPolygon(QPolygonF([self.map.viewport.to_screen(c) for c in plan.corners]))
        self._banner(painter, "Drag the plan into place. What is drawn stays where it is.")
