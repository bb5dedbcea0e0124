"""One floor's geometry, prepared for drawing and for finding what lies under the mouse."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPolygonF

from evacplan.model import geometry, measures
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.values import Point
from evacplan.model.walks import is_walk
from evacplan.render.underlay import plan_bounds

_WIDEST_BAND_M = 12.0
_SHORTEST_FLIGHT_M = 1.0
_WALK_M = 0.2
_DIAGRAM_BAND = 0.13
_EMPTY_FLOOR = QRectF(0, 0, 40, 28)

Box = tuple[float, float, float, float]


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


def _asides(building: Building, floor_id: str) -> dict[str, float]:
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


class NodeShape:
    def __init__(self, node: Node) -> None:
        self.node = node
        self.point = x, y = node.point
        xs, ys = zip(*node.outline, strict=True) if node.outline else ((x,), (y,))
        self.box: Box = (min(xs), min(ys), max(xs), max(ys))
        self.row = (x, y, *self.box, bool(node.outline))

    @cached_property
    def polygon(self) -> QPolygonF:
        return QPolygonF([QPointF(x, y) for x, y in self.node.outline])


class FloorShapes:
    """The shapes of a floor. Those of `earlier` are reused wherever nothing changed."""

    def __init__(
        self, building: Building, floor_id: str, earlier: "FloorShapes | None" = None
    ) -> None:
        self.building, self.floor = building, building.floor(floor_id)
        reusable = earlier if earlier and earlier.building.rules is building.rules else None
        old_nodes = reusable.node_by_id if reusable else {}
        old_links = reusable.link_by_id if reusable else {}
        self.node_by_id: dict[str, NodeShape] = {}
        for node in building.nodes_on[floor_id]:
            old = old_nodes.get(node.id)
            self.node_by_id[node.id] = old if old and old.node is node else NodeShape(node)
        self.link_by_id: dict[str, LinkShape] = {}
        nodes = building.nodes
        asides = _asides(building, floor_id)
        for link in building.links_on[floor_id]:
            start, end, kept = nodes[link.start], nodes[link.end], old_links.get(link.id)
            aside_m = asides.get(link.id, 0.0)
            if not (
                kept
                and kept.link is link
                and kept.start is start
                and kept.end is end
                and kept.aside_m == aside_m
            ):
                kept = LinkShape(building, link, start, end, aside_m)
            self.link_by_id[link.id] = kept
        self.nodes, self.links = list(self.node_by_id.values()), list(self.link_by_id.values())

        rows = np.array([shape.row for shape in self.nodes], float).reshape(-1, 7)
        self.points, self.outline_boxes, self.outlined = rows[:, :2], rows[:, 2:6], rows[:, 6] > 0
        self.node_boxes = np.hstack(
            (np.minimum(rows[:, :2], rows[:, 2:4]), np.maximum(rows[:, :2], rows[:, 4:6]))
        )
        rows = np.array([shape.row for shape in self.links], float).reshape(-1, 7)
        self.widths, self.banded, self._lengths = rows[:, 4], rows[:, 5] > 0, rows[:, 6]
        self.has_walks = any(shape.is_walk for shape in self.links)
        reach = 1.5 * rows[:, 4:5]
        self.link_boxes = np.hstack((rows[:, :2] - reach, rows[:, 2:4] + reach))

    @cached_property
    def bounds(self) -> QRectF:
        """Around what is drawn. An empty floor is as large as its plan, or the other floors."""
        if not self.nodes:
            return plan_bounds(self.floor.plan) if self.floor.plan else _drawn(self.building)
        low, high = self.node_boxes[:, :2].min(axis=0), self.node_boxes[:, 2:].max(axis=0)
        margin = max(0.1, float(self.widths.max(initial=0)) * self.width_factor / 2)
        return QRectF(QPointF(*(low - margin)), QPointF(*(high + margin)))

    @cached_property
    def to_scale(self) -> bool:
        unscaled_plan = self.floor.plan is not None and not self.floor.plan.scaled
        return not unscaled_plan and all(shape.node.to_scale for shape in self.nodes)

    @cached_property
    def spacing_m(self) -> float:
        """The usual length of a link as drawn, which tells how much detail a zoom can show."""
        return float(np.median(self._lengths[self.banded])) if self.banded.any() else 5.0

    @cached_property
    def width_factor(self) -> float:
        """A pure diagram has no scale, so its bands are sized to be seen and compared."""
        if self.floor.plan or any(shape.node.to_scale for shape in self.nodes):
            return 1.0
        return _DIAGRAM_BAND * self.spacing_m / (float(self.widths.max(initial=0)) or 1.0)

    @cached_property
    def capacities(self) -> set[int]:
        return {shape.capacity for shape in self.links}

    @cached_property
    def exit_ids(self) -> list[str]:
        return [node.id for node in self.building.exits if node.floor == self.floor.id]

    @cached_property
    def ways_off(self) -> dict[str, list[LinkShape]]:
        """The links to other floors, by their node on this one."""
        found: dict[str, list[LinkShape]] = {}
        for shape in self.links:
            if shape.changes_floor:
                here = shape.start if shape.start.floor == self.floor.id else shape.end
                found.setdefault(here.id, []).append(shape)
        return found

    def nodes_in(self, area: QRectF) -> list[NodeShape]:
        return [self.nodes[i] for i in np.flatnonzero(touching(self.node_boxes, area)).tolist()]

    def bands_in(self, area: QRectF) -> list[LinkShape]:
        more = 0.0 if self.width_factor == 1 else _DIAGRAM_BAND * self.spacing_m
        area = area.adjusted(-more, -more, more, more)
        found = np.flatnonzero(touching(self.link_boxes, area) & self.banded)
        return [self.links[i] for i in found.tolist()]

    def node_near(self, point: Point, reach_m: float) -> Node | None:
        distances = np.hypot(*(self.points - point).T)
        if len(distances) and distances.min() <= reach_m:
            return self.nodes[int(distances.argmin())].node
        return None

    def outline_at(self, point: Point) -> Node | None:
        """The node with the smallest outline that holds the point."""
        near = touching(self.outline_boxes, QRectF(*point, 0, 0)) & self.outlined
        nodes = (self.nodes[i].node for i in np.flatnonzero(near).tolist())
        holding = [node for node in nodes if geometry.contains(node.outline, point)]
        return min(holding, key=lambda node: geometry.polygon_area(node.outline), default=None)

    def link_near(self, point: Point, reach_m: float) -> tuple[LinkShape, geometry.Foot] | None:
        """Of the links whose band is at or near the point, the one with the nearest middle line."""
        feet = (
            (shape, geometry.foot_on(shape.path, point))
            for shape in self.bands_in(around(point, reach_m))
        )
        near = (
            (shape, foot)
            for shape, foot in feet
            if foot.distance <= max(reach_m, shape.width_m * self.width_factor / 2)
        )
        return min(near, key=lambda found: found[1].distance, default=None)

    def wall_near(self, point: Point, reach_m: float) -> tuple[Node, geometry.Foot] | None:
        """The nearest outline within reach. Of two that share a wall, the one around the point."""
        nodes = (shape.node for shape in self.nodes_in(around(point, reach_m)))
        feet = ((n, geometry.foot_on(geometry.ring(n.outline), point)) for n in nodes if n.outline)
        return min(
            (found for found in feet if found[1].distance <= reach_m),
            key=lambda f: (not geometry.contains(f[0].outline, point), f[1].distance),
            default=None,
        )

    def is_indoors(self, shape: LinkShape) -> bool:
        """Whether the link runs through the outline of a node that is not one of its ends."""
        if shape.start.outline or shape.end.outline or shape.is_walk:
            return False
        return self._any_outline and self.outline_at(shape.middle) is not None

    @cached_property
    def _any_outline(self) -> bool:
        return bool(self.outlined.any())


def _drawn(building: Building) -> QRectF:
    points = [p for node in building.nodes.values() for p in (node.point, *node.outline)]
    if not points:
        return QRectF(_EMPTY_FLOOR)
    return QRectF(QPointF(*np.min(points, axis=0) - 2), QPointF(*np.max(points, axis=0) + 2))


def around(point: Point, reach_m: float) -> QRectF:
    return QRectF(point[0] - reach_m, point[1] - reach_m, 2 * reach_m, 2 * reach_m)


def touching(boxes: NDArray[np.float64], area: QRectF) -> NDArray[np.bool_]:
    return (
        (boxes[:, 0] <= area.right())
        & (boxes[:, 2] >= area.left())
        & (boxes[:, 1] <= area.bottom())
        & (boxes[:, 3] >= area.top())
    )
