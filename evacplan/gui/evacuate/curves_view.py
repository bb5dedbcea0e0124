"""The curves on screen. They are kept as pixels, and the cursor is drawn over them."""

from collections.abc import Sequence

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PySide6.QtCore import QLineF, QRectF, Qt, Signal
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from evacplan.analysis.evacuation.outcome import Outcome
from evacplan.gui.workspace import Workspace
from evacplan.render.curves import draw_curves
from evacplan.render.theme import pen

_DPI = 96
_KEY_SHARE = 0.18


class CurvesView(QWidget):
    """`sought` comes with the time that is clicked or dragged to."""

    sought = Signal(float)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._outcomes: Sequence[Outcome] = ()
        self._time_s: float | None = None
        self._drawn_for: object = None
        self._frame, self._end_s = QRectF(), 1.0
        self.image = QImage()
        self.setMinimumHeight(120)
        self.setMaximumHeight(260)
        self.setCursor(Qt.CursorShape.SizeHorCursor)
        self.setAccessibleName("Plot of people out against time")

    def show_outcomes(self, outcomes: Sequence[Outcome]) -> None:
        self._outcomes = outcomes
        self.update()

    def show_time(self, time_s: float | None) -> None:
        self._time_s = time_s
        self.update()

    def x_of(self, time_s: float) -> float:
        return self._frame.left() + self._frame.width() * time_s / self._end_s

    def _draw(self) -> None:
        ws, ratio = self._workspace, self.devicePixelRatioF()
        subject = (self._outcomes, ws.view.theme, ws.available_s, self.size(), ratio)
        if subject == self._drawn_for:
            return
        figure = Figure((self.width() / _DPI, self.height() / _DPI), _DPI * ratio)
        canvas = FigureCanvasAgg(figure)
        axes = draw_curves(figure, self._outcomes, ws.view.theme, ws.available_s)
        canvas.draw()
        pixels = canvas.buffer_rgba()
        height, width = pixels.shape[:2]
        self.image = QImage(pixels, width, height, QImage.Format.Format_RGBA8888).copy()
        self.image.setDevicePixelRatio(ratio)
        x, y, across, up = (each / ratio for each in axes.get_window_extent().bounds)
        self._frame, self._end_s = QRectF(x, self.height() - y - up, across, up), axes.get_xlim()[1]
        self._drawn_for = subject

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._outcomes:
            return
        self._draw()
        with QPainter(self) as painter:
            painter.drawImage(0, 0, self.image)
            if self._time_s is not None:
                x, frame = self.x_of(self._time_s), self._frame
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(pen(self._workspace.view.theme.text, 1.2))
                top = frame.top() + _KEY_SHARE * frame.height()
                painter.drawLine(QLineF(x, top, x, frame.bottom()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton and self._frame.isValid():
            share = (event.position().x() - self._frame.left()) / self._frame.width()
            self.sought.emit(share * self._end_s)
