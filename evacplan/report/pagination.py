"""From a report to numbered pages."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

from evacplan.progress import Progress, unwatched
from evacplan.render.symbols import saved
from evacplan.render.text import draw_text, elided, text_width
from evacplan.render.theme import PRINT, pen
from evacplan.report.content import Report, Section
from evacplan.report.pages import Page, Paper
from evacplan.report.strips import TITLE_PX, Strip, strips, text_strips

_MARGIN_PX = 50
_FOOT_PX = 62
_FOOT_TEXT_PX = 9

_Placed = list[tuple[float, Strip]]


def paginate(report: Report, progress: Progress = unwatched) -> list[Page]:
    sheets: list[tuple[Paper, _Placed]] = []
    for done, section in enumerate(report.sections):
        paper = Paper(report.paper, section.landscape)
        watch = partial(progress, "Laying out the pages", done / len(report.sections))
        sheets += [(paper, placed) for placed in _Flow(section, paper, watch).pages]
    sheets = sheets or [(Paper(report.paper), [])]
    return [
        Page(paper, partial(_paint, report, paper, placed, f"Page {number} of {len(sheets)}"))
        for number, (paper, placed) in enumerate(sheets, 1)
    ]


class _Flow:
    """One section's strips, each with its distance from the top of its page."""

    def __init__(self, section: Section, paper: Paper, watch: Callable[[], None]) -> None:
        width, height = paper.size_px
        width, self._height = width - 2 * _MARGIN_PX, height - _MARGIN_PX - _FOOT_PX
        self._watch, self._y = watch, 0.0
        self.pages: list[_Placed] = [[]]
        watch()
        for line in text_strips(section.title, width, TITLE_PX, PRINT.text, True, 0):
            self._add(line)
        for block in section.blocks:
            for strip in strips(block, width, self._height - self._y):
                self._add(strip)

    def _add(self, strip: Strip) -> None:
        page = self.pages[-1]
        if self._y + strip.gap + strip.height > self._height + 0.01 and page:
            self._watch()
            leaders: list[Strip] = []
            while len(page) > 1 and page[-1][1].leads:
                leaders.insert(0, page.pop()[1])
            self.pages.append([])
            self._y = 0.0
            for earlier in leaders or filter(None, [strip.header]):
                self._place(earlier)
        self._place(strip)

    def _place(self, strip: Strip) -> None:
        top = self._y + strip.gap if self.pages[-1] else 0.0
        self.pages[-1].append((top, strip))
        self._y = top + strip.height


def _paint(report: Report, paper: Paper, placed: _Placed, number: str, painter: QPainter) -> None:
    for top, strip in placed:
        with saved(painter):
            painter.translate(_MARGIN_PX, _MARGIN_PX + top)
            strip.paint(painter)
    width, height = paper.size_px
    right, y, size = width - _MARGIN_PX, height - _FOOT_PX + 14, _FOOT_TEXT_PX
    painter.setPen(pen(PRINT.faded_wall, 0.5))
    painter.drawLine(QLineF(_MARGIN_PX, y, right, y))
    for line, text in enumerate((report.title, report.stamp)):
        shown = elided(text, right - _MARGIN_PX - 90, size)
        draw_text(painter, QPointF(_MARGIN_PX, y + 4 + 12 * line), shown, size, PRINT.muted)
    draw_text(painter, QPointF(right - text_width(number, size), y + 4), number, size, PRINT.muted)
