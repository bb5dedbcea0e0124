"""A plan made of pixels, at a ladder of sizes so that no frame handles more than it shows."""

import math

from PIL import Image, ImageChops, ImageStat
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter, QTransform

from evacplan.formats.plans.images import stored_image
from evacplan.render.theme import Theme

_SMALLEST_SIDE_PX = 256
_BAND_ROWS = 256
_FINEST_DPI = 300
_MOST_SHRINKING = 1.7
_LUMA = (0.299, 0.587, 0.114)
# Each channel becomes itself + 255 - 2 × luma.
_LUMA_INVERSION = tuple(
    term
    for channel in range(3)
    for term in (*((other == channel) - 2 * _LUMA[other] for other in range(3)), 255)
)


def as_qimage(image: Image.Image) -> QImage:
    """Of grey or RGB pixels. It is filled by bands, so that other threads get their turn."""
    form = QImage.Format.Format_Grayscale8 if image.mode == "L" else QImage.Format.Format_RGB888
    made = QImage(image.width, image.height, form)
    if made.isNull():
        raise MemoryError
    stride, memory = made.bytesPerLine(), memoryview(made.bits())
    for top in range(0, image.height, _BAND_ROWS):
        band = image.crop((0, top, image.width, min(top + _BAND_ROWS, image.height)))
        memory[top * stride : (top + band.height) * stride] = band.tobytes(
            "raw", image.mode, stride
        )
    return made


class ImageUnderlay:
    """For a `dark` theme, light paper is made dark and its ink light."""

    def __init__(self, drawing: bytes, dark: bool) -> None:
        image = stored_image(drawing)
        if dark and ImageStat.Stat(image.reduce(8).convert("L")).mean[0] > 127:
            image = _lightness_inverted(image)
        self._levels = [as_qimage(image)]
        while max(image.size) > _SMALLEST_SIDE_PX:
            image = image.reduce(2)
            self._levels.append(as_qimage(image))
        self.size_bytes = sum(level.sizeInBytes() for level in self._levels)

    def paint(self, painter: QPainter, sheet: QRectF, area: QRectF, theme: Theme) -> None:
        full = self._levels[0]
        shown = math.sqrt(abs(painter.deviceTransform().determinant())) * sheet.width()
        shown *= min(1.0, _FINEST_DPI / painter.device().logicalDpiX())
        halvings = math.ceil(math.log2(full.width() / _MOST_SHRINKING / max(shown, 1.0)))
        number = min(max(halvings, 0), len(self._levels) - 1)
        level, step = self._levels[number], 2**number
        to_sheet = (
            QTransform()
            .translate(sheet.left(), sheet.bottom())
            .scale(step * sheet.width() / full.width(), -step * sheet.height() / full.height())
        )
        wanted = to_sheet.inverted()[0].mapRect(area & sheet).toAlignedRect()
        part = wanted.adjusted(-2, -2, 2, 2) & level.rect()
        if not part.isEmpty():
            painter.setTransform(to_sheet, combine=True)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            pixels = level.copy(part).convertToFormat(QImage.Format.Format_RGB32)
            painter.drawImage(part.topLeft(), pixels)


def _lightness_inverted(image: Image.Image) -> Image.Image:
    """Hues are kept: a green exit sign must not turn magenta."""
    if image.mode == "L":
        return ImageChops.invert(image)
    return image.convert("RGB", _LUMA_INVERSION)
