"""The shortest walk between two points of a room that is not convex."""

import heapq
import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from evacplan.model import geometry
from evacplan.model.values import Point

_TOUCHING_M = 1e-3


def _turns(polygon: Sequence[Point]) -> list[float]:
    """At each corner: positive where the edge turns left."""
    before, after = [polygon[-1], *polygon[:-1]], [*polygon[1:], polygon[0]]
    return [
        (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
        for a, b, c in zip(before, polygon, after, strict=True)
    ]


def is_convex(polygon: Sequence[Point]) -> bool:
    turns = _turns(polygon)
    return min(turns) >= -1e-9 or max(turns) <= 1e-9


class Sightlines:
    """Such a walk bends only at the corners that jut into the room."""

    def __init__(self, polygon: Sequence[Point]) -> None:
        self._polygon, turns = polygon, _turns(polygon)
        outwards = turns[polygon.index(min(polygon))]
        self._jutting = [p for p, turn in zip(polygon, turns, strict=True) if turn * outwards < 0]
        self._sees = cache(self._in_sight)

    def _in_sight(self, a: Point, b: Point) -> bool:
        polygon = self._polygon
        met = (geometry.crossing(a, b, c, d) for c, d in geometry.sides(polygon))
        shares = sorted({0.0, 1.0, *(share for share in met if share is not None)})
        middles = (geometry.between(a, b, (s + t) / 2) for s, t in pairwise(shares) if t - s > 1e-6)
        return all(
            geometry.contains(polygon, point)
            or geometry.foot_on(geometry.ring(polygon), point).distance <= _TOUCHING_M
            for point in middles
        )

    def shortest(self, start: Point, end: Point) -> tuple[Point, ...]:
        """The straight line, if the end is not in the room at all."""
        waiting: list[tuple[float, float, tuple[Point, ...]]] = [(0.0, 0.0, (end,))]
        passed: set[Point] = set()
        # From the end, which is the same door for every corner, so that sightlines are reused.
        while waiting:
            _, walked, path = heapq.heappop(waiting)
            here = path[0]
            if here in passed or (len(path) > 1 and not self._sees(here, path[1])):
                continue
            if here == start:
                return path
            passed.add(here)
            for there in (start, *self._jutting):
                further = walked + math.dist(here, there)
                heapq.heappush(
                    waiting, (further + math.dist(there, start), further, (there, *path))
                )
        return (start, end)
