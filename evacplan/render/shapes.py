"""One floor's geometry, prepared for drawing and for finding what lies under the mouse."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPolygonF

from evacplan.model import geometry, measures
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node, Point

_WIDEST_BAND_M = 12.0
_SHORTEST_FLIGHT_M = 1.0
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
    """A link as a band as wide as its capacity. Between floors it may have no band at all."""

    def __init__(self, building: Building, link: Link, start: Node, end: Node) -> None:
        self.link, self.start, self.end = link, start, end
        self.a, self.b = a, b = start.point, end.point
        self.capacity = measures.capacity(building, link)[0]
        if link.capacity:
            width = link.capacity * building.rules.capacity.width_per_person_m(link.kind)
        else:
            width = measures.width_m(building, link)[0]
        self.width_m = min(width, _WIDEST_BAND_M)
        self.changes_floor = start.floor != end.floor
        self.has_band = a != b and (
            not self.changes_floor
            or (start.to_scale and end.to_scale and math.dist(a, b) >= _SHORTEST_FLIGHT_M)
        )
        self.square = abs(a[0] - b[0]) < 0.02 or abs(a[1] - b[1]) < 0.02
        self.line = QLineF(*a, *b)
        self.row = (*a, *b, self.width_m, self.has_band)

    @cached_property
    def _walls(self) -> list[tuple[float, float] | None]:
        """Where the link leaves its start's outline and enters its end's, if it does."""
        return [
            geometry.way_out(node.outline, self.a, self.b)
            if node.outline and not self.changes_floor
            else None
            for node in (self.start, self.end)
        ]

    @cached_property
    def middle(self) -> Point:
        """The middle of the part that is outside both ends' outlines."""
        leaves, enters = self._walls
        share = ((leaves[0] if leaves else 0.0) + (enters[0] if enters else 1.0)) / 2
        return geometry.between(self.a, self.b, share)

    @cached_property
    def openings(self) -> list[Opening]:
        door, along = self.link.kind == "door", geometry.heading(self.a, self.b)
        walls = [wall for wall in self._walls if wall]
        if door and not walls and self.has_band:
            walls = [(0.5, along + math.pi / 2)]
        return [
            Opening(
                geometry.between(self.a, self.b, share),
                heading,
                side=1 if math.sin(along - heading) > 0 else -1,
                leaf=door and index == 0,
            )
            for index, (share, heading) in enumerate(walls)
        ]

    def spot(self, floor_id: str) -> Point:
        """Where to point at this link on a floor."""
        if self.changes_floor:
            return self.a if self.start.floor == floor_id else self.b
        return self.openings[0].at if self.link.kind == "door" and self.openings else self.middle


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
        for link in building.links_on[floor_id]:
            start, end, kept = nodes[link.start], nodes[link.end], old_links.get(link.id)
            if not (kept and kept.link is link and kept.start is start and kept.end is end):
                kept = LinkShape(building, link, start, end)
            self.link_by_id[link.id] = kept
        self.nodes, self.links = list(self.node_by_id.values()), list(self.link_by_id.values())

        rows = np.array([shape.row for shape in self.nodes], float).reshape(-1, 7)
        self.points, self.outline_boxes, self.outlined = rows[:, :2], rows[:, 2:6], rows[:, 6] > 0
        self.node_boxes = np.hstack(
            (np.minimum(rows[:, :2], rows[:, 2:4]), np.maximum(rows[:, :2], rows[:, 4:6]))
        )
        rows = np.array([shape.row for shape in self.links], float).reshape(-1, 6)
        self.ends, self.widths, self.banded = rows[:, :4], rows[:, 4], rows[:, 5] > 0
        a, b, reach = rows[:, :2], rows[:, 2:4], 1.5 * rows[:, 4:5]
        self.link_boxes = np.hstack((np.minimum(a, b) - reach, np.maximum(a, b) + reach))

    @cached_property
    def bounds(self) -> QRectF:
        if not self.nodes:
            return QRectF(_EMPTY_FLOOR)
        low, high = self.node_boxes[:, :2].min(axis=0), self.node_boxes[:, 2:].max(axis=0)
        margin = max(0.1, float(self.widths.max(initial=0)) * self.width_factor / 2)
        return QRectF(QPointF(*(low - margin)), QPointF(*(high + margin)))

    @cached_property
    def to_scale(self) -> bool:
        return all(shape.node.to_scale for shape in self.nodes)

    @cached_property
    def spacing_m(self) -> float:
        """The usual length of a link as drawn, which tells how much detail a zoom can show."""
        ends = self.ends[self.banded]
        return float(np.median(np.hypot(*(ends[:, 2:] - ends[:, :2]).T))) if len(ends) else 5.0

    @cached_property
    def width_factor(self) -> float:
        """A pure diagram has no scale, so its bands are sized to be seen and compared."""
        if any(shape.node.to_scale for shape in self.nodes):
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
        around = [node for node in nodes if geometry.contains(node.outline, point)]
        return min(around, key=lambda node: geometry.polygon_area(node.outline), default=None)

    def link_near(
        self, point: Point, reach_m: float, *, whole_band: bool = True
    ) -> tuple[LinkShape, float] | None:
        """The link whose middle line is nearest the point, and how far along it that is."""
        a, run = self.ends[:, :2], self.ends[:, 2:] - self.ends[:, :2]
        along = ((point - a) * run).sum(axis=1) / np.maximum((run * run).sum(axis=1), 1e-12)
        along = along.clip(0, 1)
        distances = np.hypot(*(a + run * along[:, None] - point).T)
        reach = np.maximum(reach_m, self.widths * self.width_factor / 2) if whole_band else reach_m
        near = np.flatnonzero((distances <= reach) & self.banded)
        if not len(near):
            return None
        best = int(near[distances[near].argmin()])
        return self.links[best], float(along[best])

    def is_indoors(self, shape: LinkShape) -> bool:
        """Whether the link runs through the outline of a node that is not one of its ends."""
        if shape.start.outline or shape.end.outline:
            return False
        return self._any_outline and self.outline_at(shape.middle) is not None

    @cached_property
    def _any_outline(self) -> bool:
        return bool(self.outlined.any())


def touching(boxes: NDArray[np.float64], area: QRectF) -> NDArray[np.bool_]:
    return (
        (boxes[:, 0] <= area.right())
        & (boxes[:, 2] >= area.left())
        & (boxes[:, 1] <= area.bottom())
        & (boxes[:, 3] >= area.top())
    )
