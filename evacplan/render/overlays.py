"""Results drawn over the floors in place of a route: a finding, the load, people on the move."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from evacplan.model.values import Point
from evacplan.render.emphasis import paint_emphasis
from evacplan.render.legend import Entry, route_entry
from evacplan.render.scene import Scene
from evacplan.render.text import draw_centred, elided, text_width
from evacplan.render.theme import Theme, pen
from evacplan.render.viewport import Viewport

_NOTE_PX = 10
_MOST_NOTES = 120


class Overlay(Protocol):
    def paint(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        """Under the labels."""

    def annotate(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        """Over the labels."""

    def entries(self, theme: Theme) -> list[Entry]:
        """For the legend."""


@dataclass(frozen=True)
class Marks:
    """Colours are names of a theme's fields, such as "danger". The first notes get room first.

    `lead_in` is a floor and points on it: the part of a walk that is no link.
    """

    links: Mapping[str, str] = field(default_factory=dict)
    nodes: Mapping[str, str] = field(default_factory=dict)
    notes: Mapping[str, str] = field(default_factory=dict)
    key: Sequence[tuple[str, str]] = ()
    lead_in: tuple[str, Sequence[Point]] | None = None

    def paint(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        theme, nodes = scene.theme, scene.building.nodes
        for colour in dict.fromkeys(self.nodes.values()):
            marked = [nodes[i] for i, own in self.nodes.items() if own == colour and i in nodes]
            paint_emphasis(painter, scene, viewport, marked, getattr(theme, colour))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for layer in scene.layers:
            transform, floor_id = layer.transform(viewport), layer.shapes.floor.id
            for shape in (s for s in layer.shapes.links if s.link.id in self.links):
                colour = self.links[shape.link.id]
                painter.setPen(pen(getattr(theme, colour), 6 if colour == "danger" else 3.5))
                if shape.has_band:
                    painter.drawPolyline([transform.map(QPointF(*point)) for point in shape.path])
                else:
                    painter.drawEllipse(transform.map(QPointF(*shape.spot(floor_id))), 12, 12)
            if self.lead_in and self.lead_in[0] == floor_id:
                points = [transform.map(QPointF(*point)) for point in self.lead_in[1]]
                painter.setPen(pen(theme.danger, 3, dashes=(1, 2)))
                painter.drawPolyline(points)
                painter.setPen(pen(theme.danger, 10))
                painter.drawPoint(points[0])

    def annotate(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        notes = (
            (layer.transform(viewport).map(QPointF(*shape.spot(floor_id))), text, link_id)
            for link_id, text in self.notes.items()
            for floor_id, layer in scene.layer_of.items()
            if (shape := layer.shapes.link_by_id.get(link_id))
        )
        coloured = ((at, text, getattr(scene.theme, self.links[i])) for at, text, i in notes)
        paint_notes(painter, coloured, viewport, scene.theme)

    def entries(self, theme: Theme) -> list[Entry]:
        return [route_entry(text, getattr(theme, c), theme, thin=True) for c, text in self.key]


def paint_notes(
    painter: QPainter, notes: Iterable[tuple[QPointF, str, str]], viewport: Viewport, theme: Theme
) -> None:
    """Each (pixel, text, colour) as a small tag, unless it would cover an earlier one."""
    taken: list[QRectF] = []
    for at, text, colour in notes:
        text = elided(text, 240, _NOTE_PX, True)
        box = QRectF(0, 0, text_width(text, _NOTE_PX, True) + 8, _NOTE_PX + 5)
        box.moveCenter(at - QPointF(0, 12))
        if viewport.rect.intersects(box) and not any(map(box.intersects, taken)):
            taken.append(box)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colour))
            painter.drawRoundedRect(box, 3, 3)
            draw_centred(painter, box, text, _NOTE_PX, theme.paper, True)
            if len(taken) == _MOST_NOTES:
                return
