"""The walks across one piece of floor, between its doors, stairs and rooms.

The shortest way between two points bends only at jutting corners, so it is found on the graph of
corners that can see each other. A walk for every pair would be far too many. They are taken
shortest first, and one is left out if those already kept make nearly as short and as wide a way:
the greedy spanner of Althöfer and others (1993).
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from evacplan.formats.ifc.solids import Array, Shape, point_of
from evacplan.formats.ifc.widths import Gauge, corners_of, cross
from evacplan.model.values import Point
from evacplan.progress import Progress

LONGEST_DETOUR = 1.03
STAGE = "Measuring walks"
_WIDER_M = 0.05


class Stop(NamedTuple):
    """`width_m` is that of the door or stair here, beyond which a wider walk is of no use."""

    id: str
    point: Point
    width_m: float = math.inf
    is_room: bool = False


class Walk(NamedTuple):
    length_m: float
    start: int
    end: int
    width_m: float
    path: list[Point]


def find_walks(
    stops: Sequence[Stop], lanes: Shape, gauge: Gauge, progress: Progress, done: float
) -> list[Walk]:
    """`lanes` is where a walker's middle can be. The walks number their ends as in `stops`."""
    sight = _Sight(stops, lanes, gauge)
    walks: list[Walk] = []
    for start in range(len(stops)):
        progress(STAGE, done)
        walks += sight.walks_from(start)
    kept = _Kept(stops)
    for count, walk in enumerate(sorted(walks)):
        if not count % 1000:
            progress(STAGE, done)
        kept.offer(walk)
    return kept.walks


class _Sight:
    """The stops and then the jutting corners, joined wherever a straight line is free."""

    def __init__(self, stops: Sequence[Stop], lanes: Shape, gauge: Gauge) -> None:
        self._stops, self._widest_m = stops, gauge.widest_m
        before, corners, after = corners_of(lanes)
        jutting = cross(corners - before, after - corners) < 0
        at = np.array([stop.point for stop in stops])
        before, points, after = (np.concatenate((at, a[jutting])) for a in (before, corners, after))
        a, b = np.triu_indices(len(points), 1)
        # A shortest way only ever grazes a corner.
        for end in (0, 1):
            here, along = (a, b)[end], points[b] - points[a]
            sides = [cross(along, other[here] - points[here]) for other in (before, after)]
            grazes = sides[0] * sides[1] >= -1e-3 * (along**2).sum(axis=1)
            a, b = a[grazes], b[grazes]
        lines = shapely.linestrings(np.stack((points[a], points[b]), axis=1))
        free = lanes.buffer(0.003)
        shapely.prepare(free)
        clear = shapely.covers(free, lines)
        self._points = [point_of(point) for point in points]
        self._a, self._b = a[clear], b[clear]
        self._lengths_m = np.maximum(shapely.length(lines[clear]), 1e-6)
        self._widths_m: Array = np.floor(gauge.widths_m(lines[clear]) * 100 + 0.1) / 100
        pairs = zip(self._a.tolist(), self._b.tolist(), strict=True)
        self._width_m = dict(zip(pairs, self._widths_m.tolist(), strict=True))

    def walks_from(self, start: int) -> Iterator[Walk]:
        """To each later stop: the shortest, and longer ones for as long as they are wider."""
        stops = self._stops
        wanted = {
            end: 0.0
            for end in range(start + 1, len(stops))
            if not (stops[start].is_room and stops[end].is_room)
        }
        while wanted:
            least_m = min(wanted.values())
            wide = self._widths_m >= least_m
            edges = (self._lengths_m[wide], (self._a[wide], self._b[wide]))
            graph = csr_array(edges, shape=(len(self._points),) * 2)
            far, came_from = dijkstra(graph, False, start, return_predecessors=True)
            for end in [end for end, width_m in wanted.items() if width_m == least_m]:
                del wanted[end]
                if math.isfinite(far[end]):
                    walk = self._walk(start, end, float(far[end]), came_from.tolist())
                    yield walk
                    useful_m = min(stops[start].width_m, stops[end].width_m, self._widest_m)
                    if walk.width_m + _WIDER_M <= useful_m:
                        wanted[end] = walk.width_m + _WIDER_M

    def _walk(self, start: int, end: int, length_m: float, came_from: list[int]) -> Walk:
        path = [end]
        while path[-1] != start:
            path.append(came_from[path[-1]])
        width_m = min(self._width_m[min(a, b), max(a, b)] for a, b in pairwise(path))
        return Walk(length_m, start, end, width_m, [self._points[i] for i in reversed(path)])


class _Kept:
    def __init__(self, stops: Sequence[Stop]) -> None:
        self._stops = stops
        self.walks: list[Walk] = []
        self._at: list[list[tuple[int, float, float]]] = [[] for _ in stops]
        # More walks only shorten a way, so an old figure that is good enough still is.
        self._known: dict[tuple[int, float], dict[int, float]] = {}

    def offer(self, walk: Walk) -> None:
        ends = (self._stops[walk.start], self._stops[walk.end])
        key = (walk.start, min(walk.width_m, *(stop.width_m for stop in ends)))
        enough_m = walk.length_m * LONGEST_DETOUR
        if self._known.get(key, {}).get(walk.end, math.inf) > enough_m:
            self._known[key] = self._distances(*key)
        if self._known[key].get(walk.end, math.inf) > enough_m:
            self.walks.append(walk)
            self._at[walk.start].append((walk.end, walk.length_m, walk.width_m))
            self._at[walk.end].append((walk.start, walk.length_m, walk.width_m))

    def _distances(self, start: int, least_width_m: float) -> dict[int, float]:
        """Never by way of a room's middle."""
        found: dict[int, float] = {}
        waiting = [(0.0, start)]
        while waiting:
            far_m, here = heapq.heappop(waiting)
            if here not in found:
                found[here] = far_m
                if here == start or not self._stops[here].is_room:
                    for there, length_m, width_m in self._at[here]:
                        if width_m >= least_width_m and there not in found:
                            heapq.heappush(waiting, (far_m + length_m, there))
        return found
