"""Users' text on a painter: always plain, measured once, and wrapped to fit."""

import re
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@cache
def font(size_px: int, bold: bool = False) -> QFont:
    made = QFont()
    made.setPixelSize(size_px)
    made.setBold(bold)
    # Unhinted text is as wide on paper and at any screen scale as where it was measured.
    made.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    # A ligature would keep a search of a PDF from finding "floor".
    made.setFeature(QFont.Tag("liga"), 0)
    return made


def one_line(text: str) -> str:
    return text if text.isprintable() else " ".join(_CONTROLS.sub(" ", text).split())


@lru_cache(maxsize=50_000)
def text_width(text: str, size_px: int, bold: bool = False) -> float:
    return QFontMetricsF(font(size_px, bold)).horizontalAdvance(text)


def line_height(size_px: int) -> float:
    return size_px * 1.25


def elided(text: str, width: float, size_px: int, bold: bool = False) -> str:
    text = one_line(text)
    if text_width(text, size_px, bold) <= width:
        return text
    return text[: _fitting(text, width - size_px, size_px, bold)].rstrip() + "…"


def wrapped(text: str, width: float, size_px: int, bold: bool = False) -> list[str]:
    """The text in lines no wider than `width`. A word is broken only if it has to be."""
    lines, rest = [], one_line(text)
    while text_width(rest, size_px, bold) > width and len(rest) > 1:
        most = _fitting(rest, width, size_px, bold)
        space = rest.rfind(" ", 1, most + 1)
        lines.append(rest[: space if space > 0 else most])
        rest = rest[len(lines[-1]) :].lstrip(" ")
    return [*lines, rest] if rest or not lines else lines


def _fitting(text: str, width: float, size_px: int, bold: bool) -> int:
    """How many of the first characters fit: at least one."""
    low, high = 1, min(len(text), int(width) + 1)
    while low < high:
        middle = (low + high + 1) // 2
        if text_width(text[:middle], size_px, bold) <= width:
            low = middle
        else:
            high = middle - 1
    return low


def draw_text(
    painter: QPainter, at: QPointF, text: str, size_px: int, colour: str, bold: bool = False
) -> None:
    """One line, with the top left corner of its box at `at`."""
    painter.setFont(font(size_px, bold))
    painter.setPen(QColor(colour))
    painter.drawText(QPointF(at.x(), at.y() + size_px * 0.97), text)


def draw_centred(
    painter: QPainter, box: QRectF, text: str, size_px: int, colour: str, bold: bool = False
) -> None:
    offset = QPointF(text_width(text, size_px, bold) / 2, line_height(size_px) / 2)
    draw_text(painter, box.center() - offset, text, size_px, colour, bold)
