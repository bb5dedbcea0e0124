"""Results drawn over the floors in place of a route: a finding, the load, people on the move."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import chain, islice, pairwise
from typing import Protocol

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from evacplan.model.values import Point
from evacplan.render.emphasis import paint_emphasis
from evacplan.render.legend import Entry, route_entry
from evacplan.render.scene import Scene
from evacplan.render.symbols import EXIT_PX, exit_sign, square_around
from evacplan.render.text import draw_centred, elided, text_width
from evacplan.render.theme import Theme, pen
from evacplan.render.viewport import Viewport

_NOTE_PX = 10
_MOST_NOTES = 120
_NOTE_GAPS_PX = (5, 14, 26)
_NOTE_SIDES = ((0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))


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

    `lead_in` is a floor and points on it: the part of a walk that is no link. `notes` are
    on links, and `about` is said in the legend after the key.
    """

    links: Mapping[str, str] = field(default_factory=dict)
    nodes: Mapping[str, str] = field(default_factory=dict)
    notes: Mapping[str, str] = field(default_factory=dict)
    key: Sequence[tuple[str, str]] = ()
    lead_in: tuple[str, Sequence[Point]] | None = None
    node_notes: Mapping[str, str] = field(default_factory=dict)
    about: str = ""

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
        if scene.is_detailed(viewport) and not scene.stacked:
            self._paint_exits_again(painter, scene, viewport)

    def _paint_exits_again(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        """Over the lines that end at them."""
        building = scene.building
        for node in (n for n in building.exits if n.id not in scene.scenario.closed_exits):
            at = scene.pixel(viewport, node.floor, node.point)
            if at is not None and any(link.id in self.links for link in building.links_at[node.id]):
                exit_sign(painter, at, scene.theme.exit)

    def lines(self, scene: Scene, viewport: Viewport) -> list[QLineF]:
        """The marked links in pixels, for labels to keep off."""
        return [
            layer.transform(viewport).map(QLineF(*a, *b))
            for layer in scene.layers
            for shape in layer.shapes.links
            if shape.has_band and shape.link.id in self.links
            for a, b in pairwise(shape.path)
        ]

    def annotate(
        self, painter: QPainter, scene: Scene, viewport: Viewport, labels: Sequence[QRectF] = ()
    ) -> None:
        theme = scene.theme
        on_links = (
            (layer.transform(viewport).map(QPointF(*shape.spot(floor_id))), text, self.links[i])
            for i, text in self.notes.items()
            for floor_id, layer in scene.layer_of.items()
            if (shape := layer.shapes.link_by_id.get(i))
        )
        on_nodes = (
            (at, text, self.nodes[i])
            for i, text in self.node_notes.items()
            if (node := scene.building.nodes.get(i))
            and (at := scene.pixel(viewport, node.floor, node.point)) is not None
        )
        notes = ((at, text, getattr(theme, c)) for at, text, c in chain(on_links, on_nodes))
        paint_notes(painter, notes, viewport, theme, exit_signs(scene, viewport), labels)

    def entries(self, theme: Theme) -> list[Entry]:
        key = [route_entry(text, getattr(theme, c), theme, thin=True) for c, text in self.key]
        return key + [Entry(self.about)] * bool(self.about)


def exit_signs(scene: Scene, viewport: Viewport) -> list[QRectF]:
    """The boxes of the exit signs that are in sight, wholly or in part."""
    pixels = (scene.pixel(viewport, node.floor, node.point) for node in scene.building.exits)
    boxes = (square_around(at, EXIT_PX + 4) for at in pixels if at is not None)
    return list(filter(viewport.rect.intersects, boxes))


def paint_notes(
    painter: QPainter,
    notes: Iterable[tuple[QPointF, str, str]],
    viewport: Viewport,
    theme: Theme,
    signs: Sequence[QRectF] = (),
    labels: Sequence[QRectF] = (),
) -> None:
    """Each (pixel, text, colour) as a small tag, where it covers no sign and no earlier tag.

    It keeps off the `labels` too, if it can.
    """
    tags: list[tuple[QRectF, str, str]] = []
    taken = list(signs)
    in_sight = (note for note in notes if viewport.rect.contains(note[0]))
    for at, text, colour in islice(in_sight, _MOST_NOTES):
        text = elided(text, 240, _NOTE_PX, True)
        boxes = _tag_boxes(at, text_width(text, _NOTE_PX, True) + 8, _NOTE_PX + 5)
        reach = reduce(QRectF.united, boxes)
        near, names = (list(filter(reach.intersects, some)) for some in (taken, labels))
        free = [b for b in boxes if viewport.rect.contains(b) and not any(map(b.intersects, near))]
        if free:
            box = next((b for b in free if not any(map(b.intersects, names))), free[0])
            taken.append(box)
            tags.append((box, text, colour))
            painter.setPen(pen(colour, 1))
            painter.drawLine(QLineF(at, box.center()))
    for box, text, colour in tags:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        painter.drawRoundedRect(box, 3, 3)
        draw_centred(painter, box, text, _NOTE_PX, theme.paper, True)


def _tag_boxes(at: QPointF, width: float, height: float) -> list[QRectF]:
    """The nearest first."""
    centred = QRectF(at.x() - width / 2, at.y() - height / 2, width, height)
    return [
        centred.translated(across * (gap + width / 2), down * (gap + height / 2))
        for gap in _NOTE_GAPS_PX
        for across, down in _NOTE_SIDES
    ]
