"""From a report to numbered pages."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

from evacplan.progress import Progress, unwatched
from evacplan.render.symbols import saved
from evacplan.render.text import draw_text, elided, text_width
from evacplan.render.theme import PRINT, pen
from evacplan.report.content import Block, Pictures, Report, Section
from evacplan.report.pages import Page, Paper
from evacplan.report.strips import TITLE_PX, Strip, strips, text_strips

_MARGIN_PX = 50
_FOOT_PX = 62
_FOOT_TEXT_PX = 9
_LEAST_ON_A_PAGE_PX = 60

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
        each_px = self._spare_px(section, width)
        for block in section.blocks:
            room = each_px if _stretches(block) else self._height - self._y
            for strip in strips(block, width, room):
                self._add(strip)
        self._fill_last_page()

    def _spare_px(self, section: Section, width: float) -> float:
        """The height for each row of pictures that stretches, if the section is to be one page."""
        count = sum(map(_stretches, section.blocks))
        if not count:
            return 0.0
        rest = (s for b in section.blocks if not _stretches(b) for s in strips(b, width, 0))
        return (self._height - self._y - sum(s.gap + s.height for s in rest)) / count

    def _add(self, strip: Strip) -> None:
        page = self.pages[-1]
        if self._y + strip.gap + strip.height > self._height + 0.01 and page:
            self._watch()
            self._turn_page([strip])
        else:
            self._place(strip)

    def _turn_page(self, moved: list[Strip]) -> None:
        page = self.pages[-1]
        while len(page) > 1 and page[-1][1].leads:
            moved.insert(0, page.pop()[1])
        self.pages.append([])
        for strip in filter(None, [moved[0].header, *moved]):
            self._place(strip)

    def _fill_last_page(self) -> None:
        """A stray line or row takes some of what comes before it along."""
        while len(self.pages) > 1 and self._y < _LEAST_ON_A_PAGE_PX and len(self.pages[-2]) > 2:
            top, before = self.pages[-2][-1]
            if top < self._height / 2:
                return
            moved = [strip for _, strip in self.pages.pop()]
            if len(moved) > 1 and moved[1].header is moved[0]:
                del moved[0]
            self.pages[-1].pop()
            self._turn_page([before, *moved])

    def _place(self, strip: Strip) -> None:
        top = self._y + strip.gap if self.pages[-1] else 0.0
        self.pages[-1].append((top, strip))
        self._y = top + strip.height


def _stretches(block: Block) -> bool:
    return isinstance(block, Pictures) and block.least_px is not None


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
