"""A plan's ways on the map, with what is wrong with it flagged."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

from evacplan.analysis.answer import people
from evacplan.analysis.evacuation.outcome import Outcome
from evacplan.model.parts import Link, Node
from evacplan.render.emphasis import paint_emphasis
from evacplan.render.legend import Entry, route_entry
from evacplan.render.overlays import paint_notes
from evacplan.render.route import paint_arrowed
from evacplan.render.scene import Scene
from evacplan.render.theme import Theme, pen
from evacplan.render.tracks import Tracks, pixels
from evacplan.render.viewport import Viewport

Note = tuple[QPointF, str, str]
_MOST_ARROWED = 600
_BELOW_PX, _ABOVE_PX = 36, -10


class PlanMap:
    """`chosen` holds the nodes and links to pick out."""

    def __init__(self, outcome: Outcome, stranded: Sequence[tuple[Node, int]]) -> None:
        self.outcome, self.stranded, graph = outcome, stranded, outcome.graph
        self.chosen: Sequence[Node | Link] = ()
        steps = {s for a in outcome.assignments for s in zip(a.links, a.nodes, strict=False)}
        self.ways = sorted(
            (graph.link_number[link_id], graph.building.links[link_id].start == here)
            for link_id, here in steps
        )
        self.flags = [(node, f"{count:,} cannot get out") for node, count in stranded]
        self.flags += [
            (each.node, f"Queue {each.queue:,}, room for {each.room_for:,}")
            for each in outcome.crowding
        ]
        self._tracks: Tracks | None = None

    def tracks(self, scene: Scene) -> Tracks:
        if self._tracks is None or not self._tracks.fit(scene):
            self._tracks = Tracks(self.outcome.graph, scene)
        return self._tracks

    def paint(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        theme, paths = scene.theme, self.tracks(scene).paths
        paint_emphasis(painter, scene, viewport, [node for node, _ in self.flags], theme.danger)
        paint_emphasis(painter, scene, viewport, self.chosen, theme.selection)
        legs = [
            leg
            for number, forwards in self.ways
            for leg in pairwise(paths.get(number, [])[:: 1 if forwards else -1])
        ]
        ends = pixels(np.array(legs, complex), viewport).tolist()
        lines = [QLineF(a.real, a.imag, b.real, b.imag) for a, b in ends if a != b]
        if len(lines) <= _MOST_ARROWED or scene.is_detailed(viewport):
            near = [x for x in lines if _may_cross(x, viewport)]
            paint_arrowed(painter, near, theme.route, 2.2, theme)
        else:
            painter.setPen(pen(theme.route, 1))
            painter.drawLines(lines)

    def annotate(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        exits = [(node, people(count)) for node, count, _ in self.outcome.exits if count]
        notes = [
            *_notes(scene, viewport, self.flags, scene.theme.danger, _BELOW_PX),
            *_notes(scene, viewport, exits, scene.theme.route, _ABOVE_PX),
        ]
        paint_notes(painter, notes, viewport, scene.theme)

    def stranded_notes(self, scene: Scene, viewport: Viewport) -> Iterator[Note]:
        flags = self.flags[: len(self.stranded)]
        return _notes(scene, viewport, flags, scene.theme.danger, _BELOW_PX)

    def entries(self, theme: Theme) -> list[Entry]:
        text = f"Ways of the {self.outcome.strategy} plan"
        return [route_entry(text, theme.route, theme, thin=True)]


def _may_cross(line: QLineF, viewport: Viewport) -> bool:
    (left, right), (top, bottom) = sorted((line.x1(), line.x2())), sorted((line.y1(), line.y2()))
    return right >= 0 and bottom >= 0 and left <= viewport.width and top <= viewport.height


def _notes(
    scene: Scene, viewport: Viewport, texts: Sequence[tuple[Node, str]], colour: str, down_px: float
) -> Iterator[Note]:
    for node, text in texts:
        if (at := scene.pixel(viewport, node.floor, node.point)) is not None:
            yield at + QPointF(0, down_px), text, colour
