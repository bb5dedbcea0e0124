"""A report's blocks as strips: the pieces that are never cut in two by the end of a page."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from evacplan.analysis.tables import Column, Table
from evacplan.render.symbols import saved
from evacplan.render.text import draw_text, elided, text_width, wrapped
from evacplan.render.theme import PRINT, pen
from evacplan.report.content import Block, Facts, Heading, Items, Paragraph, Pictures

TITLE_PX = 20
_BODY_PX, _TABLE_PX = 12, 10
_LEADING = 1.42
_PAD_PX = 6
_MOST_CELL_LINES = 30
_NARROWEST_COLUMN_PX = 62
_TONES = {
    "plain": (_BODY_PX, PRINT.text, False),
    "lead": (14, PRINT.text, True),
    "bad": (14, PRINT.danger, True),
    "good": (14, PRINT.exit, True),
    "caution": (_BODY_PX, PRINT.warning, False),
    "quiet": (11, PRINT.muted, False),
}


@dataclass(frozen=True, slots=True)
class Strip:
    """One that `leads` stays with the next. `header` goes above it if it starts a page."""

    height: float
    paint: Callable[[QPainter], None]
    gap: float = 0.0
    leads: bool = False
    header: "Strip | None" = None


def text_strips(
    text: str, width: float, size_px: int, colour: str, bold: bool, gap: float, left: float = 0.0
) -> Iterator[Strip]:
    """Neither the first line nor the last is left alone on a page."""
    lines = wrapped(text, width - left, size_px, bold)
    for number, line in enumerate(lines):
        paint = partial(
            draw_text, at=QPointF(left, 0), text=line, size_px=size_px, colour=colour, bold=bold
        )
        leads = len(lines) > 1 and number in (0, len(lines) - 2)
        yield Strip(size_px * _LEADING, paint, 0 if number else gap, leads)


def strips(block: Block, width: float, room: float) -> Iterator[Strip]:
    """`room` is the height left on the page, for a picture that is to fill it."""
    match block:
        case Heading():
            lines = text_strips(block.text, width, 14, PRINT.text, True, gap=14)
            yield from (replace(line, leads=True) for line in lines)
        case Paragraph():
            yield from text_strips(block.text, width, *_TONES[block.tone], gap=5)
        case Items():
            for number, text in enumerate(block.texts, 1):
                yield from _hanging(f"{number}." if block.numbered else "•", text, width, 22, 2)
        case Facts():
            for number, (name, text) in enumerate(block.pairs):
                yield from _hanging(name, text, width, 96, 2 if number else 12)
        case Table():
            yield from _table(block, width)
        case Pictures():
            yield _pictures(block, width, room)


def _hanging(mark: str, text: str, width: float, indent: float, gap: float) -> Iterator[Strip]:
    first, *rest = text_strips(text, width, _BODY_PX, PRINT.text, False, gap, indent)

    def paint(painter: QPainter) -> None:
        draw_text(painter, QPointF(), mark, _BODY_PX, PRINT.muted)
        first.paint(painter)

    yield replace(first, paint=paint)
    yield from rest


def _pictures(block: Pictures, width: float, room: float) -> Strip:
    gap, count = 8, len(block.pictures)
    shares = block.shares or [1.0] * count
    widths = [(width - gap * (count - 1)) * share / sum(shares) for share in shares]
    placed = list(zip(block.pictures, widths, strict=True))
    top = 18 if any(caption for caption, _ in block.pictures) else 0
    left_over = room - top - gap
    if block.least_px is None:
        tallest = max(picture.height_for(each) for (_, picture), each in placed)
        height = max(160, min(tallest, block.most_px or left_over))
    else:
        height = max(block.least_px, min(left_over, block.most_px or left_over))

    def paint(painter: QPainter) -> None:
        for number, ((caption, picture), each) in enumerate(placed):
            with saved(painter):
                painter.translate(sum(widths[:number]) + number * gap, 0)
                draw_text(painter, QPointF(), elided(caption, each, 11, True), 11, PRINT.text, True)
                painter.translate(0, top)
                picture.paint(painter, each, height)

    return Strip(height + top, paint, gap)


def _widths(columns: Sequence[Column], rows: Sequence[Sequence[str]], width: float) -> list[float]:
    """Narrow columns get what they need, and the widest share the rest."""
    needs = []
    for index, column in enumerate(columns):
        longest = sorted({row[index] for row in rows}, key=len)[-40:]
        words = (text_width(word, _TABLE_PX, True) for word in column.header.split())
        needs.append(max(*words, *(text_width(t, _TABLE_PX) for t in longest), 0) + 2 * _PAD_PX + 1)
    left, widths = width, needs.copy()
    for done, index in enumerate(sorted(range(len(needs)), key=needs.__getitem__)):
        widths[index] = min(needs[index], left / (len(needs) - done))
        left -= widths[index]
    return [each + left / len(widths) for each in widths]


def _table(table: Table, width: float) -> Iterator[Strip]:
    """One with too many columns for the page comes in parts, each with the first column."""
    columns, rows = table.as_read()
    most = int(width // _NARROWEST_COLUMN_PX)
    for first in range(1, max(len(columns), 2), most - 1):
        kept = [0, *range(first, min(first + most - 1, len(columns)))]
        part = [[row[index] for index in kept] for row in rows]
        yield from _table_part([columns[index] for index in kept], part, table.bad, width)


def _table_part(
    columns: Sequence[Column], rows: Sequence[Sequence[str]], bad: frozenset[int], width: float
) -> Iterator[Strip]:
    widths = _widths(columns, rows, width)
    line_px = _TABLE_PX * _LEADING

    def row_strip(cells: Sequence[str], colour: str, fill: str | None, bold: bool = False) -> Strip:
        lines = [
            _cut(wrapped(cell, each - 2 * _PAD_PX, _TABLE_PX, bold))
            for cell, each in zip(cells, widths, strict=True)
        ]
        height = max(map(len, lines)) * line_px + 5

        def paint(painter: QPainter) -> None:
            if fill:
                painter.fillRect(QRectF(0, 0, width, height), QColor(fill))
            painter.setPen(pen(PRINT.faded_wall, 0.4))
            painter.drawLine(QLineF(0, height, width, height))
            left = 0.0
            for column, each, texts in zip(columns, widths, lines, strict=True):
                for number, text in enumerate(filter(None, texts)):
                    x = left + _PAD_PX
                    if column.places is not None:
                        x = left + each - _PAD_PX - text_width(text, _TABLE_PX, bold)
                    draw_text(
                        painter, QPointF(x, 3 + number * line_px), text, _TABLE_PX, colour, bold
                    )
                left += each

        return Strip(height, paint)

    header = row_strip([column.header for column in columns], PRINT.text, PRINT.lobby, bold=True)
    yield replace(header, gap=6, leads=bool(rows))
    for number, cells in enumerate(rows):
        style = (PRINT.danger, "#fdf0ef") if number in bad else (PRINT.text, None)
        yield replace(row_strip(cells, *style), header=header)


def _cut(lines: list[str]) -> list[str]:
    """No row may be taller than a page."""
    return lines if len(lines) <= _MOST_CELL_LINES else [*lines[:_MOST_CELL_LINES], "…"]
