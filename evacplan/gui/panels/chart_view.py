"""The staircase plot on screen. Only the cursor is drawn again when the crowd moves."""

from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from evacplan.gui.workspace import Workspace
from evacplan.render.chart import StaircaseChart, crowd_axis_end

_DPI = 96
_REBUILD_AFTER_MS = 30
_SNAP_PX = 4


class ChartView(QWidget):
    """Click or drag to set the crowd; point at a step to preview its route."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._canvas = FigureCanvasAgg(Figure())
        self._background: Any = None
        self._drawn_for: object = None
        self.chart: StaircaseChart | None = None
        # A whole plot takes longer than a frame, so the map goes first and the plot follows.
        self._rebuild = QTimer(self, singleShot=True, interval=_REBUILD_AFTER_MS)
        self._rebuild.timeout.connect(self._build)
        self.setMouseTracking(True)
        self.setCursor(Qt.CursorShape.SizeHorCursor)
        self.setAccessibleName("Plot of the route against the crowd")
        for signal in (
            workspace.inquiry.changed,
            workspace.inquiry.previewed,
            workspace.view.restyled,
        ):
            signal.connect(self._refresh)

    @property
    def settled(self) -> bool:
        return self._drawn_for == self._subject()

    def pixel(self, crowd: float, height: float = 0.0) -> QPointF:
        assert self.chart is not None
        x, y = self.chart.axes.transData.transform((crowd, height)) / self.devicePixelRatioF()
        return QPointF(x, self.height() - y)

    def _subject(self) -> object:
        """All that the still part of the plot depends on."""
        answer, view = self._workspace.inquiry.answer, self._workspace.view
        ghost = self._workspace.inquiry.ghost
        if answer is None or not (answer.has_steps or ghost):
            return None
        nodes = answer.routes.building.nodes
        steps = [(route, nodes[route.exit].label) for route in (*answer.staircase, *ghost)]
        size = (self.size(), self.devicePixelRatioF())
        end = crowd_axis_end(answer, ghost)
        return (steps, len(ghost), answer.routes.measure, end, view.units, view.theme, size)

    def _refresh(self) -> None:
        """The wait begins with the next frame, however long that is in coming."""
        self._rebuild.stop()
        self.update()

    def _build(self) -> None:
        answer, view = self._workspace.inquiry.answer, self._workspace.view
        self._drawn_for, self.chart = self._subject(), None
        if answer is not None and self._drawn_for is not None:
            figure = self._canvas.figure
            figure.set_dpi(_DPI * self.devicePixelRatioF())
            figure.set_size_inches(self.width() / _DPI, self.height() / _DPI)
            ghost = self._workspace.inquiry.ghost
            self.chart = StaircaseChart(
                figure, answer, view.units, view.theme, animated=True, ghost=ghost
            )
            self._canvas.draw()
            self._background = self._canvas.copy_from_bbox(figure.bbox)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        inquiry = self._workspace.inquiry
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._workspace.view.theme.paper))
            if not self.settled and not self._rebuild.isActive():
                self._rebuild.start()
            if self.chart is None or inquiry.answer is None:
                return
            if self.settled:
                self._canvas.restore_region(self._background)
                self.chart.move(inquiry.answer.crowd, inquiry.preview)
                for artist in self.chart.moving:
                    self.chart.axes.draw_artist(artist)
            pixels = self._canvas.buffer_rgba()
            image = QImage(pixels, pixels.shape[1], pixels.shape[0], QImage.Format.Format_RGBA8888)
            image.setDevicePixelRatio(self.devicePixelRatioF())
            painter.drawImage(0, 0, image)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        inquiry = self._workspace.inquiry
        if self.chart is None or not self.settled:
            return
        x, left, right = event.position().x(), self.pixel(0).x(), self.pixel(self.chart.end).x()
        crowd = min(max(round((x - left) / (right - left) * self.chart.end), 1), self.chart.end)
        # The very end of a step is worth hitting exactly, and is often less than a pixel wide.
        nearest = min(self.chart.steps.changes, key=lambda most: abs(most - crowd), default=None)
        if nearest is not None and abs(self.pixel(nearest).x() - x) <= _SNAP_PX:
            crowd = int(nearest)
        if event.buttons() & Qt.MouseButton.LeftButton:
            inquiry.set_preview(None)
            inquiry.set_crowd(crowd)
        else:
            inquiry.set_preview(self.chart.step_at(crowd) if left <= x <= right else None)

    def leaveEvent(self, event: QEvent) -> None:
        self._workspace.inquiry.set_preview(None)
