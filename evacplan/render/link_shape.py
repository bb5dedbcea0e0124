"""One link's geometry: its band, and the openings where it passes through walls."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from PySide6.QtCore import QLineF

from evacplan.model import geometry, measures
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.values import Point
from evacplan.model.walks import is_walk

_WIDEST_BAND_M = 12.0


_SHORTEST_FLIGHT_M = 1.0


_WALK_M = 0.2


@dataclass(frozen=True, slots=True)
class Opening:
    """A gap in a wall: its middle, the wall's heading, and the side that a leaf swings to."""

    at: Point
    heading: float
    side: int
    leaf: bool

    def distance_m(self, point: Point) -> float:
        """How far the point is from the line of the wall."""
        dx, dy = point[0] - self.at[0], point[1] - self.at[1]
        return abs(dy * math.cos(self.heading) - dx * math.sin(self.heading))


class LinkShape:
    """A link as a band as wide as its capacity. Between floors it may have no band at all.

    One that would lie on top of another is drawn `aside_m` to its left. A *walk* across a room of
    an imported model is only a line, as the room itself shows how wide the way is.
    """

    def __init__(
        self, building: Building, link: Link, start: Node, end: Node, aside_m: float = 0.0
    ) -> None:
        self.link, self.start, self.end, self.aside_m = link, start, end, aside_m
        self.a, self.b = a, b = start.point, end.point
        self.path = path = [a, *(_bowed(a, b, aside_m) if aside_m else link.bends), b]
        self.capacity = measures.capacity(building, link)[0]
        if link.capacity:
            width = link.capacity * building.rules.capacity.width_per_person_m(link.kind)
        else:
            width = measures.width_m(building, link)[0]
        self.width_m = min(width, _WIDEST_BAND_M)
        self.changes_floor = start.floor != end.floor
        self.is_walk = link.kind in ("corridor", "lift") and is_walk(start, end)
        length = geometry.path_length(path)
        self.has_band = length > 0 and (
            not self.changes_floor
            or (start.to_scale and end.to_scale and length >= _SHORTEST_FLIGHT_M)
        )
        self.square = all(min(abs(p[0] - q[0]), abs(p[1] - q[1])) < 0.02 for p, q in pairwise(path))
        self.lines = [QLineF(*p, *q) for p, q in pairwise(path)]
        xs, ys = zip(*path, strict=True)
        if self.is_walk:
            self.width_m = min(self.width_m, _WALK_M)
        self.row = (min(xs), min(ys), max(xs), max(ys), self.width_m, self.has_band, length)

    def _point(self, place: float) -> Point:
        """A place along the link is a segment's number plus a share of that segment."""
        segment = min(int(place), len(self.path) - 2)
        return geometry.between(self.path[segment], self.path[segment + 1], place - segment)

    def heading_at(self, place: float) -> float:
        segment = min(int(place), len(self.path) - 2)
        return geometry.heading(self.path[segment], self.path[segment + 1])

    def _wall(self, node: Node) -> tuple[float, float] | None:
        for segment, (a, b) in enumerate(pairwise(self.path)):
            if met := geometry.way_out(node.outline, a, b):
                return (segment + met[0], met[1])
        return None

    @cached_property
    def _walls(self) -> list[tuple[float, float] | None]:
        """Where the link leaves its start's outline and enters its end's, if it does."""
        return [
            self._wall(node) if node.outline and not self.changes_floor else None
            for node in (self.start, self.end)
        ]

    @cached_property
    def halfway(self) -> float:
        """The place in the middle of the part that is outside both ends' outlines."""
        leaves, enters = self._walls
        return ((leaves[0] if leaves else 0) + (enters[0] if enters else len(self.lines))) / 2

    @cached_property
    def middle(self) -> Point:
        return self._point(self.halfway)

    @cached_property
    def openings(self) -> list[Opening]:
        door, walls = self.link.kind == "door", [wall for wall in self._walls if wall]
        if door and not walls and self.has_band:
            walls = [(self.halfway, self.heading_at(self.halfway) + math.pi / 2)]
        return [
            Opening(
                self._point(place),
                heading,
                side=1 if math.sin(self.heading_at(place) - heading) > 0 else -1,
                leaf=door and index == 0,
            )
            for index, (place, heading) in enumerate(walls)
        ]

    def spot(self, floor_id: str) -> Point:
        """Where to point at this link on a floor."""
        if self.changes_floor:
            return self.a if self.start.floor == floor_id else self.b
        return self.openings[0].at if self.link.kind == "door" and self.openings else self.middle


def _bowed(a: Point, b: Point, aside_m: float) -> list[Point]:
    left = geometry.heading(a, b) + math.pi / 2
    return [geometry.stepped(geometry.between(a, b, share), left, aside_m) for share in (0.2, 0.8)]


def asides_m(building: Building, floor_id: str) -> dict[str, float]:
    """How far to the side to draw each of the straight links that join the same two nodes."""
    first: dict[tuple[str, str], Link] = {}
    bundles: dict[tuple[str, str], list[Link]] = {}
    for link in building.links_on[floor_id]:
        ends = (link.start, link.end) if link.start < link.end else (link.end, link.start)
        if not link.bends and first.setdefault(ends, link) is not link:
            bundles.setdefault(ends, [first[ends]]).append(link)
    asides = {}
    for (a_id, b_id), links in bundles.items():
        a, b = building.nodes[a_id], building.nodes[b_id]
        if a.floor == b.floor and a.point != b.point:
            widest = max(measures.width_m(building, link)[0] for link in links)
            gap = (
                min(widest, _WIDEST_BAND_M) + 0.5 if a.to_scale else math.dist(a.point, b.point) / 5
            )
            for number, link in enumerate(links):
                side = 1 if link.start == a_id else -1
                asides[link.id] = side * gap * (number - (len(links) - 1) / 2)
    return asides
