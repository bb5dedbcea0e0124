"""The words and the key beside a plan, as rows that flow down columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from evacplan.render.legend import Entry
from evacplan.render.symbols import saved
from evacplan.render.text import draw_text, line_height, wrapped
from evacplan.report.posted.framing import ZOOM
from evacplan.report.posted.plan import SAFETY_GREEN, THEME

COLUMN_PX, GUTTER_PX = 300.0, 24.0
_TEXT_PX, _HEADING_PX = 14, 17
_BETWEEN_BLOCKS_PX = 12.0
_KEY_ROW_PX, _SWATCH_PX = 30.0, 40.0


@dataclass(frozen=True)
class Row:
    """`paint` draws from the row's own corner."""

    height: float
    paint: Callable[[QPainter], None]


Block = Sequence[Row]
Placed = list[tuple[QPointF, Row]]


def paragraph(
    text: str, colour: str = THEME.text, size_px: int = _TEXT_PX, bold: bool = False
) -> list[Row]:
    lines = wrapped(text, COLUMN_PX, size_px, bold)
    draw = partial(draw_text, at=QPointF(), size_px=size_px, colour=colour, bold=bold)
    return [
        Row(line_height(size_px) + 4 * (number == len(lines)), partial(draw, text=line))
        for number, line in enumerate(lines, 1)
    ]


def heading(text: str, colour: str = SAFETY_GREEN) -> list[Row]:
    return paragraph(text, colour, _HEADING_PX, bold=True)


def key_row(entry: Entry) -> Row:
    def paint(painter: QPainter) -> None:
        at = QPointF(_SWATCH_PX * ZOOM + 10, (_KEY_ROW_PX - line_height(_TEXT_PX)) / 2)
        draw_text(painter, at, entry.text, _TEXT_PX, THEME.text)
        if entry.draw:
            painter.scale(ZOOM, ZOOM)
            entry.draw(painter, QRectF(0, _KEY_ROW_PX / ZOOM / 2 - 7, _SWATCH_PX, 14))

    return Row(_KEY_ROW_PX, paint)


def flowed(blocks: Sequence[Block], height: float) -> Placed:
    """Rows in as many columns as they take. A block is split only if no column could hold it."""
    placed: Placed = []
    x = y = 0.0
    for block in blocks:
        whole = sum(row.height for row in block)
        opening = whole if whole <= height else sum(row.height for row in block[:3])
        for number, row in enumerate(block):
            if y and y + (row.height if number else opening) > height:
                x, y = x + COLUMN_PX + GUTTER_PX, 0.0
            placed.append((QPointF(x, y), row))
            y += row.height
        y += _BETWEEN_BLOCKS_PX
    return placed


def width_of(placed: Placed) -> float:
    return placed[-1][0].x() + COLUMN_PX


def paint_rows(painter: QPainter, corner: QPointF, placed: Placed) -> None:
    for at, row in placed:
        with saved(painter):
            painter.translate(corner + at)
            row.paint(painter)
