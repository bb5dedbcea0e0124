"""Laid-out pages, and putting them on paper, in a PDF or in a preview."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, Qt
from PySide6.QtGui import QImage, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from evacplan.errors import OutputError
from evacplan.progress import Progress, unwatched
from evacplan.render.symbols import saved
from evacplan.version import __version__

PX_AN_INCH = 96
_PDF_DPI = 384


@dataclass(frozen=True)
class Paper:
    """`name` is one of Qt's page sizes, such as A4, Letter, A3 or Tabloid."""

    name: str
    landscape: bool = False

    @property
    def layout(self) -> QPageLayout:
        turned = QPageLayout.Orientation.Landscape
        way = turned if self.landscape else QPageLayout.Orientation.Portrait
        return QPageLayout(QPageSize(QPageSize.PageSizeId[self.name]), way, QMarginsF())

    @property
    def size_px(self) -> tuple[float, float]:
        inches = self.layout.fullRect(QPageLayout.Unit.Inch)
        return (inches.width() * PX_AN_INCH, inches.height() * PX_AN_INCH)


@dataclass(frozen=True)
class Page:
    """`paint` draws from the sheet's corner in pixels of 1/96 inch, on any thread."""

    paper: Paper
    paint: Callable[[QPainter], None]


def print_pages(pages: Sequence[Page], device: QPagedPaintDevice, progress: Progress) -> None:
    """The device keeps its own size of paper if it cannot take a page's, and the page is fitted."""
    painter = QPainter()
    try:
        for number, page in enumerate(pages):
            progress("Drawing the pages", number / len(pages))
            if isinstance(device, QPdfWriter):
                device.setPageLayout(page.paper.layout)
            else:
                device.setPageOrientation(page.paper.layout.orientation())
            if not (device.newPage() if number else painter.begin(device)):
                raise OutputError("The pages could not be sent to the printer or the file.")
            width, height = page.paper.size_px
            scale = min(device.width() / width, device.height() / height)
            with saved(painter):
                painter.scale(scale, scale)
                page.paint(painter)
    finally:
        if painter.isActive():
            painter.end()


def pdf_bytes(
    pages: Sequence[Page], title: str, author: str = "", progress: Progress = unwatched
) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(_PDF_DPI)
    writer.setTitle(title)
    writer.setCreator(f"evacplan {__version__}" + (f" for {author}" if author else ""))
    print_pages(pages, writer, progress)
    return bytes(buffer.data().data())


def page_image(page: Page, scale: float) -> QImage:
    width, height = page.paper.size_px
    image = QImage(round(width * scale), round(height * scale), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(scale, scale)
        page.paint(painter)
    return image
