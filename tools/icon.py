"""Make the Windows icon from the drawing: `python -m tools.icon`."""

from PIL import ImageQt
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from evacplan.assets import RESOURCES

SIZES_PX = (16, 24, 32, 48, 64, 256)


def main() -> None:
    drawing = RESOURCES / "icons" / "evacplan.svg"
    image = QImage(max(SIZES_PX), max(SIZES_PX), QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(drawing)).render(painter)
    ImageQt.fromqimage(image).save(drawing.with_suffix(".ico"), sizes=[(s, s) for s in SIZES_PX])


if __name__ == "__main__":
    main()
