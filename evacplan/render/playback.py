"""The people of an evacuation at one moment, each a dot."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from evacplan.render.emphasis import paint_emphasis
from evacplan.render.legend import Entry
from evacplan.render.overlays import paint_notes
from evacplan.render.plan_map import PlanMap
from evacplan.render.scene import Scene
from evacplan.render.symbols import saved
from evacplan.render.theme import Theme, pen
from evacplan.render.tracks import Places, pixels
from evacplan.render.viewport import Viewport

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_PERSON_M = 0.5
_DOT_PX = (3.0, 8.0)
_SPACING = 0.66
"""A knot of n dots has a radius of this many dots times the root of n."""
_MOST_IN_A_KNOT, _MOST_ROUND_DOTS, _MOST_COUNTED = 1500, 1200, 40
_LEAST_COUNTED = 2


@dataclass(frozen=True)
class _Knots:
    """People who stand together. Centres are pixels."""

    centres: Places
    counts: NDArray[np.int64]

    def dots(self, dot_px: float) -> Places:
        counts = np.minimum(self.counts, _MOST_IN_A_KNOT)
        rank = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        spiral = np.sqrt(rank) * np.exp(1j * _GOLDEN_ANGLE * rank)
        return np.asarray(np.repeat(self.centres, counts) + _SPACING * dot_px * spiral)


class Playback:
    """An overlay whose time is set with `go_to`."""

    def __init__(self, plan: PlanMap) -> None:
        self.plan, self._graph = plan, plan.outcome.graph
        number = self._graph.node_number
        self._room_for = {number[each.node.id]: each.room_for for each in plan.outcome.crowding}
        self._stranded = {number[node.id]: count for node, count in plan.stranded}
        self.go_to(0.0)

    def go_to(self, time_s: float) -> None:
        self.moment = self.plan.outcome.at(time_s)
        queues = self.moment.queueing_for
        self._at, self._for = np.array(list(queues), np.int64).reshape(-1, 2).T
        self._counts = np.array(list(queues.values()), np.int64)
        standing = np.bincount(self._at, self._counts, len(self._graph.nodes))
        full = [node for node, most in self._room_for.items() if standing[node] > most]
        self._too_many = np.isin(self._at, full)

    def paint(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        paint_emphasis(painter, scene, viewport, self.plan.chosen, scene.theme.selection)

    def annotate(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        # A room's name lies just where its people queue, and would hide them.
        self._paint_people(painter, scene, viewport)
        self._paint_counts(painter, scene, viewport)

    def _paint_people(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        theme, tracks, dot_px = scene.theme, self.plan.tracks(scene), _dot_px(scene, viewport)

        def standing(counts: dict[int, int]) -> Places:
            centres = pixels(tracks.nodes[list(counts)], viewport)
            return _Knots(centres, np.array(list(counts.values()), np.int64)).dots(dot_px)

        centres, full = self._queue_centres(scene, viewport), self._too_many
        crowds = [
            (theme.muted, standing(self.moment.not_started)),
            (theme.danger, standing(self._stranded)),
            (theme.warning, _Knots(centres[~full], self._counts[~full]).dots(dot_px)),
            (theme.danger, _Knots(centres[full], self._counts[full]).dots(dot_px)),
            (
                theme.route,
                pixels(tracks.along(self.moment.walking_on, self.moment.walked), viewport),
            ),
        ]
        crowds = [(colour, dots[_in_sight(dots, viewport)]) for colour, dots in crowds]
        # Round, smooth dots cost ten times as much, which a large crowd cannot afford.
        few = sum(len(dots) for _, dots in crowds) <= _MOST_ROUND_DOTS
        cap = Qt.PenCapStyle.RoundCap if few else Qt.PenCapStyle.SquareCap
        with saved(painter):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, few)
            for colour, dots in crowds:
                if len(dots):
                    painter.setPen(pen(colour, dot_px if few else dot_px * 0.8, cap=cap))
                    # The stubs ask for sequences, but it takes only contiguous arrays.
                    painter.drawPointsNp(dots.real.copy(), dots.imag.copy())  # type: ignore[arg-type]

    def _queue_centres(self, scene: Scene, viewport: Viewport) -> Places:
        """Each leans from its node towards its link, so that a room's queues stand apart."""
        tracks, forwards = self.plan.tracks(scene), self._graph.start[self._for] == self._at
        nodes = pixels(tracks.nodes[self._at], viewport)
        ahead = pixels(tracks.along(self._for, np.where(forwards, 0.4, 0.6)), viewport) - nodes
        wanted = 1.4 * _radii(self._counts, _dot_px(scene, viewport))
        return np.asarray(nodes + ahead * np.minimum(1, wanted / np.maximum(abs(ahead), 1e-9)))

    def _paint_counts(self, painter: QPainter, scene: Scene, viewport: Viewport) -> None:
        theme, counts = scene.theme, self._counts
        tops = self._queue_centres(scene, viewport) - 1j * _radii(counts, _dot_px(scene, viewport))
        shown = np.flatnonzero(_in_sight(tops, viewport) & (counts >= _LEAST_COUNTED))
        notes = list(self.plan.stranded_notes(scene, viewport))
        for i in shown[np.argsort(-counts[shown], kind="stable")][:_MOST_COUNTED].tolist():
            full = bool(self._too_many[i])
            text = f"{counts[i]:,}" + ", no room" * full
            at = QPointF(tops[i].real, tops[i].imag)
            notes.append((at, text, theme.danger if full else theme.warning))
        paint_notes(painter, notes, viewport, theme)

    def entries(self, theme: Theme) -> list[Entry]:
        entries = [_dot_entry("Walking", theme.route), _dot_entry("Queueing", theme.warning)]
        if any(node.delay_s for node in self._graph.nodes):
            entries.append(_dot_entry("Not yet moving", theme.muted))
        wrong = ["no way out"] * bool(self._stranded) + ["no room to queue"] * bool(self._room_for)
        return entries + [_dot_entry(", or ".join(wrong).capitalize(), theme.danger)] * bool(wrong)


def _dot_px(scene: Scene, viewport: Viewport) -> float:
    least, most = _DOT_PX
    return min(max(_PERSON_M * viewport.scale * (0.6 if scene.stacked else 1), least), most)


def _radii(counts: NDArray[np.int64], dot_px: float) -> NDArray[np.float64]:
    return np.asarray(_SPACING * dot_px * np.sqrt(np.minimum(counts, _MOST_IN_A_KNOT)))


def _in_sight(dots: Places, viewport: Viewport) -> NDArray[np.bool_]:
    x, y = dots.real, dots.imag
    return (x >= 0) & (x <= viewport.width) & (y >= 0) & (y <= viewport.height)


def _dot_entry(text: str, colour: str) -> Entry:
    def draw(painter: QPainter, box: QRectF) -> None:
        painter.setPen(pen(colour, 7))
        painter.drawPoint(box.center())

    return Entry(text, draw, 8)
