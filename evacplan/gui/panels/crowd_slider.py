"""A slider with a mark wherever the route changes."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSlider, QStyle, QStyleOptionSlider

from evacplan.render.theme import pen


class CrowdSlider(QSlider):
    """Page Up and Page Down jump from one route to the next."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.marks: list[int] = []
        self.setMinimum(1)
        self.setMinimumHeight(26)
        self.setAccessibleName("Crowd size slider")
        self.setToolTip("The marks show where the route changes. Page Up and Page Down jump there.")

    def set_marks(self, marks: list[int]) -> None:
        self.marks = marks
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_PageUp:
            self.setValue(
                min((m + 1 for m in self.marks if m >= self.value()), default=self.maximum())
            )
        elif event.key() == Qt.Key.Key_PageDown:
            self.setValue(max((m for m in self.marks if m < self.value()), default=self.minimum()))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # A click goes straight to its place, as in the plot, rather than a page towards it.
        x, (left, span) = event.position().x(), self._track()
        handle = left + QStyle.sliderPositionFromValue(1, self.maximum(), self.value(), span)
        if event.button() == Qt.MouseButton.LeftButton and abs(x - handle) > left:
            self.setValue(QStyle.sliderValueFromPosition(1, self.maximum(), round(x - left), span))
        super().mousePressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        left, span = self._track()
        with QPainter(self) as painter:
            painter.setPen(pen(self.palette().windowText().color(), 2, cap=Qt.PenCapStyle.FlatCap))
            for mark in self.marks:
                x = left + QStyle.sliderPositionFromValue(1, self.maximum(), mark, span)
                painter.drawLine(QPointF(x, 2), QPointF(x, self.height() - 2))
        super().paintEvent(event)

    def _track(self) -> tuple[int, int]:
        """Where the handle's middle starts, and how far it can travel."""
        option = QStyleOptionSlider()
        self.initStyleOption(option)
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, option, self)
        return handle // 2, self.width() - handle
