"""A plan's ways on the map, with what is wrong with it flagged."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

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
_BELOW_PX, _INSIDE_PX, _TAG_RISE_PX = 36, 27, 12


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
        self._before = {each.nodes[-1]: each.nodes[-2] for each in outcome.assignments}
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
        notes = [*_flag_notes(scene, viewport, self.flags), *self._exit_notes(scene, viewport)]
        paint_notes(painter, notes, viewport, scene.theme)

    def _exit_notes(self, scene: Scene, viewport: Viewport) -> Iterator[Note]:
        """Just inside each exit, since its name is outside."""
        graph, places = self.outcome.graph, self.tracks(scene).nodes
        for node, count, _ in self.outcome.exits:
            if count and node.floor in scene.layer_of:
                numbers = [graph.node_number[i] for i in (node.id, self._before[node.id])]
                at, before = pixels(places[numbers], viewport).tolist()
                at += _INSIDE_PX * (
                    (before - at) / abs(before - at) if abs(before - at) > 0 else 1j
                )
                yield QPointF(at.real, at.imag + _TAG_RISE_PX), f"{count:,}", scene.theme.route

    def stranded_notes(self, scene: Scene, viewport: Viewport) -> Iterator[Note]:
        return _flag_notes(scene, viewport, self.flags[: len(self.stranded)])

    def entries(self, theme: Theme) -> list[Entry]:
        text = f"Ways of the {self.outcome.strategy} plan, and people at each exit"
        return [route_entry(text, theme.route, theme, thin=True)]


def _may_cross(line: QLineF, viewport: Viewport) -> bool:
    (left, right), (top, bottom) = sorted((line.x1(), line.x2())), sorted((line.y1(), line.y2()))
    return right >= 0 and bottom >= 0 and left <= viewport.width and top <= viewport.height


def _flag_notes(
    scene: Scene, viewport: Viewport, flags: Sequence[tuple[Node, str]]
) -> Iterator[Note]:
    for node, text in flags:
        if (at := scene.pixel(viewport, node.floor, node.point)) is not None:
            yield at + QPointF(0, _BELOW_PX), text, scene.theme.danger
