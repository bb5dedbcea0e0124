"""A plan made of lines, which stay sharp at any zoom and on paper."""

import math
import threading
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath

from evacplan.formats.plans.linework import Caption, Points, stored_linework
from evacplan.render.text import font, one_line, text_width
from evacplan.render.theme import Theme, pen, translucent

_CELLS_A_SIDE = 24
_FONT_PX = 100
_CAPITAL_PX = 72
_SMALLEST_CAPITAL_PX = 3.5
_LINES_AN_INCH = 150
_BYTES_A_POINT = 64


class LinesUnderlay:
    """Lines are gathered into one path a cell, so that a frame skips those out of sight."""

    def __init__(self, drawing: bytes) -> None:
        work = stored_linework(drawing)
        cells = _by_cell(work.lines)
        self._lines = [_path(lines) for lines in cells]
        self._line_boxes = _boxes(np.concatenate(lines) for lines in cells)
        self._areas = [_path(rings, closed=True) for rings in work.areas]
        self._area_boxes = _boxes(np.concatenate(rings) for rings in work.areas)
        self._captions = work.captions
        self._caption_boxes = _boxes(caption.span for caption in work.captions)
        self.size_bytes = _BYTES_A_POINT * sum(p.elementCount() for p in self._lines + self._areas)
        # Painting fills caches inside a path.
        self._painting = threading.Lock()

    def paint(self, painter: QPainter, sheet: QRectF, area: QRectF, theme: Theme) -> None:
        scale = math.sqrt(abs(painter.deviceTransform().determinant()))
        dot_px = max(1.0, painter.device().logicalDpiX() / _LINES_AN_INCH)
        reach = 2 * dot_px / scale
        area = area.adjusted(-reach, -reach, reach, reach)
        ink = pen(theme.wall, dot_px, cosmetic=True)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        with self._painting:
            painter.setPen(ink)
            painter.setBrush(translucent(theme.wall, 0.55))
            for index in _within(self._area_boxes, area):
                painter.drawPath(self._areas[index])
            for index in _within(self._line_boxes, area):
                painter.strokePath(self._lines[index], ink)
        painter.setPen(QColor(theme.wall))
        painter.setFont(font(_FONT_PX))
        for index in _within(self._caption_boxes, area):
            if self._captions[index].height * scale >= _SMALLEST_CAPITAL_PX * dot_px:
                _write(painter, self._captions[index])


def _write(painter: QPainter, caption: Caption) -> None:
    text, size = one_line(caption.text), caption.height / _CAPITAL_PX
    painter.save()
    painter.translate(caption.x, caption.y)
    painter.rotate(caption.turn_deg)
    painter.scale(size, -size)
    painter.drawText(QPointF(-caption.anchor * text_width(text, _FONT_PX), 0), text)
    painter.restore()


def _by_cell(lines: Sequence[Points]) -> list[list[Points]]:
    cells: dict[tuple[int, int], list[Points]] = defaultdict(list)
    if lines:
        starts = np.array([line[0] for line in lines])
        side = np.ptp(starts, axis=0).max() / _CELLS_A_SIDE or 1.0
        for (column, row), line in zip((starts // side).tolist(), lines, strict=True):
            cells[column, row].append(line)
    return list(cells.values())


def _path(lines: Iterable[Points], *, closed: bool = False) -> QPainterPath:
    path = QPainterPath()
    for line in lines:
        first, *rest = line.tolist()
        path.moveTo(*first)
        for x, y in rest:
            path.lineTo(x, y)
        if closed:
            path.closeSubpath()
    return path


def _boxes(parts: Iterable[Points]) -> Points:
    return np.array([(*part.min(axis=0), *part.max(axis=0)) for part in parts]).reshape(-1, 4)


def _within(boxes: Points, area: QRectF) -> list[int]:
    low, high = (area.left(), area.top()), (area.right(), area.bottom())
    seen = (boxes[:, :2] <= high).all(axis=1) & (boxes[:, 2:] >= low).all(axis=1)
    return [int(index) for index in np.flatnonzero(seen)]
