"""A picture that can be painted at any size, and its bytes as SVG or PNG."""

from collections.abc import Callable
from typing import Protocol

from PySide6.QtCore import QBuffer, QIODevice, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgGenerator

from evacplan.errors import OutputError


class Picture(Protocol):
    """Sizes are in pixels of 1/96 inch."""

    def height_for(self, width: float) -> float:
        """The height that suits this width."""

    def paint(self, painter: QPainter, width: float, height: float) -> None: ...

    def svg(self, width: float, height: float) -> bytes: ...


def painted_svg(
    paint: Callable[[QPainter, float, float], None], width: float, height: float
) -> bytes:
    buffer = QBuffer()
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(QSize(round(width), round(height)))
    generator.setViewBox(QRectF(0, 0, width, height))
    with QPainter(generator) as painter:
        paint(painter, width, height)
    # Qt names only the font that it used, which the reader may not have.
    family = f'font-family="{QFont().family()}'.encode()
    return bytes(buffer.data().data()).replace(family, family + b", Arial, sans-serif")


def as_image(picture: Picture, width: float, height: float, scale: float = 2.0) -> QImage:
    image = QImage(round(width * scale), round(height * scale), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(scale, scale)
        picture.paint(painter, width, height)
    return image


def as_png(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise OutputError(f"The picture could not be made: {writer.errorString()}.")
    return bytes(buffer.data().data())
