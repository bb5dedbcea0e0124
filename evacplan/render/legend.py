"""The key to a map, and its scale bar."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QLinearGradient, QPainter

from evacplan.render import symbols
from evacplan.render.floor import door_leaves
from evacplan.render.route import Trail
from evacplan.render.scene import Scene, Tints
from evacplan.render.text import draw_text, elided, line_height, text_width
from evacplan.render.theme import Theme, pen, translucent
from evacplan.render.viewport import Viewport

ROW_PX = 22.0
_TEXT_PX = 11
_SWATCH_PX = 22.0
_GAP_PX = 14.0


@dataclass(frozen=True)
class Entry:
    """`draw` paints a sample inside a box."""

    text: str
    draw: Callable[[QPainter, QRectF], None] | None = None
    swatch_px: float = _SWATCH_PX

    @property
    def width(self) -> float:
        return (self.swatch_px + 5 if self.draw else 0) + text_width(self.text, _TEXT_PX)


def route_entry(
    text: str, colour: str, theme: Theme, dashed: bool = False, thin: bool = False
) -> Entry:
    def draw(painter: QPainter, box: QRectF) -> None:
        y, width = box.center().y(), 2.2 if thin else 4 if dashed else 8
        painter.setPen(pen(colour, width, dashes=(1.2, 1.8) if dashed else ()))
        painter.drawLine(QLineF(box.left() + 4, y, box.right() - 4, y))
        if not dashed:
            ink = colour if thin else theme.on_route
            symbols.arrowhead(painter, box.center(), QPointF(1, 0), 2.8, ink, 1.6)

    return Entry(text, draw)


def map_entries(scene: Scene, trails: Sequence[Trail]) -> list[Entry]:
    """An entry for each kind of thing on the floors shown, and for the routes over them."""
    theme = scene.theme
    links = [shape for layer in scene.layers[:20] for shape in layer.shapes.links[:2000]]
    kinds = {shape.link.kind for shape in links}

    def door(painter: QPainter, box: QRectF) -> None:
        painter.translate(box.center().x(), box.bottom())
        painter.scale(1, -1)
        painter.setPen(pen(theme.wall, 1))
        painter.drawPath(door_leaves(12, double=False))

    def sign(kind: str) -> Callable[[QPainter, QRectF], None]:
        return lambda p, box: symbols.floor_change_sign(p, box.center(), kind, theme)

    entries = [
        Entry("Exit", lambda p, box: symbols.exit_sign(p, box.center(), theme.exit, 18)),
        Entry("Corridor", _swatch(theme.corridor, theme.wall)),
    ]
    entries += [Entry("Door", door)] if "door" in kinds else []
    entries += [Entry(kind.capitalize(), sign(kind)) for kind in ("stair", "lift") if kind in kinds]
    if any(shape.link.one_way for shape in links):
        arrow = symbols.one_way_arrow
        entries += [Entry("One way", lambda p, b: arrow(p, b.center(), QPointF(1, 0), theme.text))]
    if scene.scenario.closed_exits or any(scene.is_closed(shape) for shape in links):
        entries += [Entry("Blocked", lambda p, box: symbols.closed_sign(p, box.center(), theme))]
    captions = {t.caption: route_entry(t.caption, t.colour, theme, t.dashed) for t in trails}
    entries += captions.values()
    flags = {flag.colour: flag.text.partition(":")[0] for t in trails for flag in t.flags}
    entries += [_flag_entry(text, colour, theme) for colour, text in flags.items()]
    if scene.crowd:
        entries += [Entry("Too narrow", _swatch(theme.faded, theme.faded_wall, dashed=True))]
    return entries + (_tint_entries(scene.tints, theme) if scene.tints else [])


def _flag_entry(text: str, colour: str, theme: Theme) -> Entry:
    return Entry(text, lambda p, box: symbols.bottleneck_mark(p, box.center(), colour, theme), 16)


def _swatch(fill: str, edge: str, dashed: bool = False) -> Callable[[QPainter, QRectF], None]:
    def draw(painter: QPainter, box: QRectF) -> None:
        painter.setPen(pen(edge, 1))
        painter.setBrush(QColor(fill))
        painter.drawRect(box.adjusted(0, 2, 0, -2))
        if dashed:
            painter.setPen(pen(edge, 1, dashes=(3, 4)))
            painter.drawLine(
                QLineF(box.left() + 2, box.center().y(), box.right(), box.center().y())
            )

    return draw


def _tint_entries(tints: Tints, theme: Theme) -> list[Entry]:
    def ramp(painter: QPainter, box: QRectF) -> None:
        gradient = QLinearGradient(box.topLeft(), box.topRight())
        for index, colour in enumerate(theme.distance_ramp):
            gradient.setColorAt(index / (len(theme.distance_ramp) - 1), QColor(colour))
        painter.setPen(pen(theme.faded_wall, 1))
        painter.setBrush(gradient)
        painter.drawRect(box.adjusted(0, 2, 0, -2))

    def hatch(painter: QPainter, box: QRectF) -> None:
        painter.setPen(pen(theme.wall, 1))
        painter.setBrush(QBrush(QColor(theme.danger), Qt.BrushStyle.BDiagPattern))
        painter.drawRect(box.adjusted(0, 2, 0, -2))

    if tints.ramp and tints.ramp[0] == tints.ramp[1]:
        only = _swatch(theme.distance_ramp[0], theme.faded_wall)
        entries = [Entry(f"{tints.title}: {tints.ramp[0]}", only)]
    elif tints.ramp:
        entries = [Entry(f"{tints.title}: {tints.ramp[0]} to {tints.ramp[1]}", ramp, 70)]
    else:
        entries = [Entry(f"{tints.title}:")]
    entries += [Entry(elided(text, 150, _TEXT_PX), _swatch(c, theme.wall)) for c, text in tints.key]
    return entries + ([Entry("No route", hatch)] if tints.hatched else [])


def _rows(entries: Sequence[Entry], width: float) -> list[list[Entry]]:
    rows: list[list[Entry]] = [[]]
    used = 0.0
    for entry in entries:
        if rows[-1] and used + entry.width > width:
            rows.append([])
            used = 0.0
        rows[-1].append(entry)
        used += entry.width + _GAP_PX
    return rows


def legend_height(entries: Sequence[Entry], width: float) -> float:
    return len(_rows(entries, width)) * ROW_PX


def paint_legend(painter: QPainter, entries: Sequence[Entry], box: QRectF, theme: Theme) -> None:
    for number, row in enumerate(_rows(entries, box.width())):
        x, middle = box.left(), box.top() + (number + 0.5) * ROW_PX
        for entry in row:
            if entry.draw:
                with symbols.saved(painter):
                    painter.setBrush(Qt.BrushStyle.NoBrush)
                    entry.draw(painter, QRectF(x, middle - 7, entry.swatch_px, 14))
            left = x + entry.width - text_width(entry.text, _TEXT_PX)
            at = QPointF(left, middle - line_height(_TEXT_PX) / 2)
            draw_text(painter, at, entry.text, _TEXT_PX, theme.muted)
            x += entry.width + _GAP_PX


def round_below(value: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is no more than the value."""
    power = 10.0 ** math.floor(math.log10(value))
    return max((step * power for step in (2, 5) if step * power <= value), default=power)


def scale_bar_box(viewport: Viewport) -> QRectF:
    return QRectF(8, viewport.height - 26, 165, 20)


def paint_scale_bar(painter: QPainter, scene: Scene, viewport: Viewport) -> None:
    """A bar of a round length or, where no bar would be true, words that say so."""
    theme, box = scene.theme, scale_bar_box(viewport)
    if scene.stacked or not scene.layers[0].shapes.to_scale:
        bar_px, text = 0.0, "Not to scale"
    else:
        pixels_a_unit = viewport.scale / scene.units.length_value(1)
        length = round_below(110 / pixels_a_unit)
        bar_px, text = length * pixels_a_unit, f"{length:g} {scene.units.length_unit}"
    box.setWidth(bar_px + text_width(text, _TEXT_PX) + 16)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(translucent(theme.paper, 0.85))
    painter.drawRoundedRect(box, 3, 3)
    x, y = box.left() + 4, box.bottom() - 6
    if bar_px:
        painter.setPen(pen(theme.text, 1.4, cap=Qt.PenCapStyle.SquareCap))
        painter.drawPolyline(symbols.polyline(x, y - 6, x, y, x + bar_px, y, x + bar_px, y - 6))
    draw_text(painter, QPointF(x + bar_px + 6, box.top() + 3), text, _TEXT_PX, theme.text)
