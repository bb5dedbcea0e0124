"""Small signs that keep their size at any zoom. Each is drawn centred on a pixel."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from evacplan.render.theme import Theme, pen

EXIT_PX = 22.0
SIGN_PX = 18.0
ROOM_PX = 16.0


@contextmanager
def saved(painter: QPainter) -> Iterator[None]:
    painter.save()
    try:
        yield
    finally:
        painter.restore()


@contextmanager
def _unit_square(painter: QPainter, at: QPointF, size: float) -> Iterator[None]:
    """Draw in a square from -10 to 10."""
    with saved(painter):
        painter.translate(at)
        painter.scale(size / 20, size / 20)
        yield


def polyline(*coordinates: float) -> QPolygonF:
    return QPolygonF(list(map(QPointF, coordinates[::2], coordinates[1::2])))


def square_around(at: QPointF, size: float) -> QRectF:
    return QRectF(at.x() - size / 2, at.y() - size / 2, size, size)


def exit_sign(painter: QPainter, at: QPointF, colour: str, size: float = EXIT_PX) -> None:
    """A figure running to a doorway."""
    with _unit_square(painter, at, size):
        painter.setPen(pen("white", 1))
        painter.setBrush(QColor(colour))
        painter.drawRoundedRect(QRectF(-10, -10, 20, 20), 3, 3)
        painter.setPen(pen("white", 1.7))
        painter.drawPolyline(polyline(-0.8, -2.8, -2.4, 1.4, 0.8, 3.4, 0.6, 7))
        painter.drawPolyline(polyline(-2.4, 1.4, -3.8, 4.4, -7, 4.8))
        painter.drawPolyline(polyline(-6, -0.8, -4.2, -3.2, -0.8, -2.8, 0.8, -0.4, 3.2, -0.2))
        painter.setPen(pen("white", 1.2))
        painter.drawPolyline(polyline(4, -7.2, 7.2, -7.2, 7.2, 7.2, 4, 7.2))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor("white"))
        painter.drawEllipse(QPointF(0.4, -5.9), 1.7, 1.7)


def floor_change_sign(
    painter: QPainter, at: QPointF, kind: str, theme: Theme, faded: bool = False
) -> None:
    """A stair, a lift or a ramp."""
    ink = theme.faded_wall if faded else theme.wall
    with _unit_square(painter, at, SIGN_PX):
        painter.setPen(pen(ink, 1.2, dashes=(2, 2) if faded else ()))
        painter.setBrush(QColor(theme.faded if faded else theme.lobby))
        painter.drawRoundedRect(QRectF(-10, -10, 20, 20), 3, 3)
        painter.setPen(pen(ink, 1.7))
        if kind == "stair":
            painter.drawPolyline(polyline(-6, 6, -6, 2, -2, 2, -2, -2, 2, -2, 2, -6, 6, -6))
        elif kind == "lift":
            painter.drawPolyline(polyline(-4, -2, 0, -6, 4, -2))
            painter.drawPolyline(polyline(-4, 2, 0, 6, 4, 2))
        else:
            painter.drawPolyline(polyline(-6, 5, 6, -4, 6, 5, -6, 5))


def arrowhead(
    painter: QPainter, at: QPointF, along: QPointF, size: float, colour: str, width: float
) -> None:
    length = math.hypot(along.x(), along.y())
    if length:
        ahead = along * (size / length)
        aside = QPointF(-ahead.y(), ahead.x())
        painter.setPen(pen(colour, width))
        painter.drawPolyline([at - ahead / 2 + aside, at + ahead / 2, at - ahead / 2 - aside])


def one_way_arrow(painter: QPainter, at: QPointF, along: QPointF, colour: str) -> None:
    length = math.hypot(along.x(), along.y())
    if length:
        ahead = along * (7 / length)
        arrowhead(painter, at + ahead * 0.7, along, 4, colour, 1.8)
        painter.drawLine(QLineF(at - ahead, at + ahead))


def closed_sign(painter: QPainter, at: QPointF, theme: Theme, size: float = 15) -> None:
    with _unit_square(painter, at, size):
        painter.setPen(pen(theme.paper, 1.5))
        painter.setBrush(QColor(theme.danger))
        painter.drawEllipse(QPointF(), 10, 10)
        painter.setPen(pen(theme.paper, 2.6))
        painter.drawLines([QLineF(-4, -4, 4, 4), QLineF(-4, 4, 4, -4)])


def start_dot(painter: QPainter, at: QPointF, colour: str, theme: Theme) -> None:
    painter.setPen(pen(theme.on_route, 2))
    painter.setBrush(QColor(colour))
    painter.drawEllipse(at, 8, 8)
    painter.setBrush(QColor(theme.on_route))
    painter.drawEllipse(at, 1.6, 1.6)


def bottleneck_mark(painter: QPainter, at: QPointF, colour: str, theme: Theme) -> None:
    with _unit_square(painter, at, 16):
        painter.setPen(pen(theme.paper, 1.8))
        painter.setBrush(QColor(colour))
        painter.drawPolygon(polyline(0, -10, 10, 0, 0, 10, -10, 0))
