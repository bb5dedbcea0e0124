"""Line icons, drawn in the palette's text colour at whatever size and scale is asked for."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer

from evacplan.assets import RESOURCES

_SIZES_PX = (16, 20, 24, 32, 40, 48)


def icon(name: str) -> QIcon:
    """The icon for the current palette. Callers fetch it again when the palette changes."""
    colour = QGuiApplication.palette().color(QPalette.ColorRole.WindowText)
    return tinted_icon(name, colour.name())


@cache
def tinted_icon(name: str, colour: str) -> QIcon:
    drawing = (RESOURCES / "icons" / f"{name}.svg").read_bytes()
    renderer = QSvgRenderer(drawing.replace(b"currentColor", colour.encode()))
    made = QIcon()
    for size in _SIZES_PX:
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        made.addPixmap(pixmap)
    return made
