"""One sheet: header, plan, panel and small print, on the paper whichever way round suits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from evacplan.errors import InputError
from evacplan.render.symbols import saved
from evacplan.render.text import draw_centred, draw_text, elided, line_height, text_width, wrapped
from evacplan.report.pages import Page, Paper
from evacplan.report.posted import framing, panel, plan, words
from evacplan.report.posted.framing import Frame
from evacplan.report.posted.options import PostedOptions
from evacplan.report.posted.panel import COLUMN_PX, GUTTER_PX, Block, Row, heading, paragraph
from evacplan.report.posted.plan import SAFETY_BLUE, SAFETY_GREEN, THEME
from evacplan.report.posted.ways import Ways
from evacplan.report.study import Study

_MARGIN_PX, _GAP_PX = 36.0, 12.0
_HEADER_SHARE = 0.075
_LEAST_PLAN_SHARE = 0.5
_SMALL_PX, _SCALE_PX = 12, 14
_OVERVIEW = QRectF(0, 0, COLUMN_PX, 140)


@dataclass(frozen=True)
class _Layout:
    paper: Paper
    header: QRectF
    plan: QRectF
    panel_corner: QPointF
    rows: panel.Placed
    footer_corner: QPointF
    footer: list[str]


class Sheet:
    """`floor` is the box around the spot's floor, as `framing.floor_box` gives it."""

    def __init__(self, study: Study, ways: Ways, options: PostedOptions, floor: QRectF) -> None:
        self.ways, self._study, self.options, self._floor = ways, study, options, floor
        scene = study.scene(ways.spot.floor, origin=ways.spot.id, head_counts=False)
        self._scene = replace(scene, theme=THEME)
        self._shapes = scene.layers[0].shapes
        self._blocks = self._panel_blocks()
        papers = (Paper(options.paper, landscape) for landscape in (True, False))
        tried = [found for found in map(self._arranged, papers) if found]
        if not tried:
            raise InputError(
                f"The safety instructions and names leave too little room for the plan on "
                f"{options.paper}. Shorten them, or choose larger paper."
            )
        self._layout, self.frame = min(tried, key=lambda found: _rank(found[1]))

    @property
    def page(self) -> Page:
        return Page(self._layout.paper, self._paint)

    @property
    def shows_alternative(self) -> bool:
        return self.ways.parts_on(self._shapes.link_by_id)

    def _panel_blocks(self) -> list[Block]:
        study, ways = self._study, self.ways
        blocks = [heading(plan.HERE, SAFETY_BLUE) + paragraph(ways.spot.label, bold=True)]
        key = [*heading("Legend"), *map(panel.key_row, plan.key_entries(self._scene, ways))]
        if not ways.main:
            return [
                *blocks,
                heading("No escape route", THEME.danger) + paragraph(ways.trouble),
                key,
            ]
        told = [row for text in words.main_words(study, ways) for row in paragraph(text)]
        only_way = ways.alternative is None and not ways.several_exits
        other = paragraph(words.alternative_words(study, ways), bold=only_way)
        blocks += [heading(plan.MAIN) + told, heading(plan.ALTERNATIVE) + other]
        lines = filter(str.strip, self.options.instructions.splitlines())
        if instructions := [row for line in lines for row in paragraph(line)]:
            blocks.append(heading("Safety instructions") + instructions)
        return [*blocks, key]

    def _arranged(self, paper: Paper) -> tuple[_Layout, Frame] | None:
        turn_deg, floor = self.options.turn_deg, self._floor
        layout = self._laid_out(paper, self._blocks)
        if layout is None:
            return None
        if frame := framing.whole_frame(floor, layout.plan.size(), turn_deg, self._shapes.to_scale):
            return layout, frame
        overview = [*heading("Whole floor"), Row(_OVERVIEW.height(), self._paint_overview)]
        routes = framing.routes_box(self._shapes, self.ways, turn_deg)
        frame = framing.part_frame(floor, routes, layout.plan.size(), turn_deg)
        if frame.whole:
            return layout, frame
        layout = self._laid_out(paper, [*self._blocks, overview])
        if layout is None:
            return None
        return layout, framing.part_frame(floor, routes, layout.plan.size(), turn_deg)

    def _laid_out(self, paper: Paper, blocks: Sequence[Block]) -> _Layout | None:
        width, height = paper.size_px
        inner = QRectF(0, 0, width, height).adjusted(*[_MARGIN_PX] * 2, *[-_MARGIN_PX] * 2)
        header = QRectF(inner.x(), inner.y(), inner.width(), min(width, height) * _HEADER_SHARE)
        small_print = words.small_print(self._study, self.ways, self.options)
        footer = wrapped(small_print, inner.width(), _SMALL_PX)
        footer_px = line_height(_SCALE_PX) + len(footer) * line_height(_SMALL_PX)
        body = inner.adjusted(0, header.height() + _GAP_PX, 0, -footer_px - _GAP_PX / 2)
        if paper.landscape:
            rows = panel.flowed(blocks, body.height())
            area = body.adjusted(0, 0, -panel.width_of(rows) - GUTTER_PX, 0)
            corner = area.topRight() + QPointF(GUTTER_PX, 0)
        else:
            panel_px = max(sum(row.height for row in block) for block in blocks)
            while panel.width_of(rows := panel.flowed(blocks, panel_px)) > body.width():
                panel_px += _GAP_PX
            area = body.adjusted(0, 0, 0, -panel_px - 2 * _GAP_PX)
            corner = area.bottomLeft() + QPointF(0, _GAP_PX)
        if min(area.width() / body.width(), area.height() / body.height()) < _LEAST_PLAN_SHARE:
            return None
        footer_corner = QPointF(inner.left(), inner.bottom() - footer_px)
        return _Layout(paper, header, area, corner, rows, footer_corner, footer)

    def _paint(self, painter: QPainter) -> None:
        layout = self._layout
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_header(painter, layout.header)
        with saved(painter):
            painter.translate(layout.plan.topLeft())
            plan.paint_plan(painter, self._scene, self.frame.viewport, self.ways)
        panel.paint_rows(painter, layout.panel_corner, layout.rows)
        scale = words.scale_words(self.frame, layout.paper.name)
        draw_text(painter, layout.footer_corner, scale, _SCALE_PX, THEME.text, bold=True)
        for number, line in enumerate(layout.footer):
            down = QPointF(0, line_height(_SCALE_PX) + number * line_height(_SMALL_PX))
            draw_text(painter, layout.footer_corner + down, line, _SMALL_PX, THEME.muted)

    def _paint_header(self, painter: QPainter, band: QRectF) -> None:
        title = "ESCAPE PLAN" if self.ways.main else "DO NOT POST"
        painter.fillRect(band, QColor(SAFETY_GREEN if self.ways.main else THEME.danger))
        title_px, name_px, inset = (round(band.height() * share) for share in (0.56, 0.25, 0.3))
        box = QRectF(band.x() + inset, band.y(), text_width(title, title_px, True), band.height())
        draw_centred(painter, box, title, title_px, THEME.paper, bold=True)
        room = band.right() - box.right() - 3 * inset
        for row, name in enumerate((self._study.title, self._shapes.floor.label)):
            text = elided(name, room, name_px, bold=bool(row))
            x = band.right() - inset - text_width(text, name_px, bool(row))
            at = QPointF(x, band.center().y() + (row - 1) * line_height(name_px))
            draw_text(painter, at, text, name_px, THEME.paper, bold=bool(row))

    def _paint_overview(self, painter: QPainter) -> None:
        shown = self.frame.viewport
        plan.paint_overview(painter, _OVERVIEW, self._scene, self._floor, shown, self.ways)


def _rank(frame: Frame) -> tuple[int, bool, float]:
    """The usual scale matters most, then seeing the whole floor, then seeing it large."""
    shortfall = max(frame.ratio or 0, framing.SMALLEST_RATIO)
    return (shortfall, not frame.whole, -frame.viewport.scale)
