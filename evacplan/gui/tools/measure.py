"""The tape measure. It changes nothing."""

from PySide6.QtGui import QMouseEvent, QPainter

from evacplan.gui.tools.sketching import SketchingTool
from evacplan.model.geometry import path_length
from evacplan.model.values import Point


class MeasureTool(SketchingTool):
    """A finished measurement stays on the map until the next begins."""

    name = "Measure"
    icon = "measure"
    shortcut = "M"
    hint = "Drag, or click point after point, to measure. Enter ends it, Escape clears it."

    _points: list[Point]
    _pointed: Point | None
    _open: bool

    def forget(self) -> None:
        super().forget()
        self._points, self._pointed, self._open = [], None, False

    @property
    def busy(self) -> bool:
        return bool(self._points)

    @property
    def reading(self) -> str:
        return self.length(path_length(self._path))

    @property
    def _path(self) -> list[Point]:
        return [*self._points, *filter(None, [self._pointed if self._open else None])]

    def press(self, event: QMouseEvent) -> None:
        if not self._open:
            self.forget()
        self.move(event)
        self._points += filter(None, [self._pointed])
        self._open, self.pressed_at = True, event.position()

    def move(self, event: QMouseEvent) -> None:
        self._pointed = self.snap.point(event, self._points[-1] if self._open else None)
        self.map.update()

    def release(self, event: QMouseEvent) -> None:
        if self.is_drag(event):
            self._points = self._path
            self.finish()
        self.pressed_at = None

    def double_click(self, event: QMouseEvent) -> None:
        self.finish()

    def finish(self) -> None:
        self._open = False

    def paint(self, painter: QPainter) -> None:
        path = self._path
        self.paint_line(painter, path)
        for point in path or filter(None, [self._pointed]):
            self.paint_spot(painter, point)
        if len(path) > 1:
            self.paint_reading(painter, path[-1], self.reading)
