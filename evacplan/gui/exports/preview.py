"""Pages as they will be printed, laid out and drawn on a worker thread."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QSpinBox, QWidget

from evacplan.gui.exports.exporter import PagesWork
from evacplan.gui.widgets import action, column, label, row, tool_button
from evacplan.gui.workspace import Workspace
from evacplan.report.pages import Page, page_image

_LAYOUT_LANE, _PAGE_LANE = "preview", "preview-page"
_WAIT_MS = 250
_BORDER_PX = 10


class _Sheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.image, self.words = QImage(), ""
        self.setMinimumSize(420, 380)
        self.setAccessibleName("Preview")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().mid())
            if self.image.isNull():
                centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(20, 0, -20, 0), centred, self.words)
            else:
                box = QRectF(QPointF(), self.image.deviceIndependentSize())
                box.moveCenter(QRectF(self.rect()).center())
                painter.drawImage(box.topLeft().toPoint(), self.image)


class Preview(QWidget):
    """`work` gives the job that lays out the pages for the choices as they then are."""

    def __init__(self, workspace: Workspace, work: Callable[[], PagesWork]) -> None:
        super().__init__()
        self._jobs, self._work = workspace.jobs, work
        self.pages: Sequence[Page] = ()
        self.sheet = _Sheet()
        self.number = QSpinBox(minimum=1, prefix="Page ")
        self.number.setAccessibleName("Page")
        self.total = label(wrap=False)
        back = action(self, "Previous page", "up", "PgUp", "Previous page", self.number.stepDown)
        on = action(self, "Next page", "down", "PgDown", "Next page", self.number.stepUp)
        turning = row(None, tool_button(back), tool_button(on), self.number, self.total, None)
        self.setLayout(column(self.sheet, turning, grow=self.sheet))
        self._later = QTimer(self, singleShot=True, interval=_WAIT_MS)
        self._later.timeout.connect(self._lay_out)
        self.number.valueChanged.connect(self._draw)

    def refresh(self) -> None:
        self.stop()
        self._say("Making the preview…")
        self._later.start()

    def stop(self) -> None:
        self._later.stop()
        self._jobs.drop(_LAYOUT_LANE)
        self._jobs.drop(_PAGE_LANE)

    def _say(self, words: str) -> None:
        self.pages, self.sheet.image, self.sheet.words = (), QImage(), words
        self.total.setText("")
        self.sheet.update()

    def _lay_out(self) -> None:
        self._jobs.start(_LAYOUT_LANE, "Preview", self._work(), self._take, self._say, quiet=True)

    def _take(self, pages: Sequence[Page]) -> None:
        self._say("" if pages else "Nothing is chosen.")
        self.pages = pages
        self.total.setText(f"of {len(pages):,}")
        self.number.setMaximum(max(1, len(pages)))
        self._draw()

    def _draw(self) -> None:
        if self.pages:
            page, ratio = self.pages[self.number.value() - 1], self.devicePixelRatioF()
            width, height = page.paper.size_px
            room = self.sheet.size().toSizeF()
            scale = min(
                (room.width() - 2 * _BORDER_PX) / width, (room.height() - 2 * _BORDER_PX) / height
            )
            self._jobs.start(
                _PAGE_LANE,
                "Preview",
                lambda _: page_image(page, scale * ratio),
                self._show,
                self._say,
                quiet=True,
            )

    def _show(self, image: QImage) -> None:
        image.setDevicePixelRatio(self.devicePixelRatioF())
        self.sheet.image = image
        self.sheet.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._draw()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.number.stepBy(-round(event.angleDelta().y() / 120))
