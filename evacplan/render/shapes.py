"""One floor's geometry, prepared for drawing and for finding what lies under the mouse."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from evacplan.model import geometry
from evacplan.model.building import Building
from evacplan.model.parts import Node
from evacplan.model.values import Point
from evacplan.render.link_shape import LinkShape, asides_m
from evacplan.render.underlay import plan_bounds

_DIAGRAM_BAND = 0.13
_EMPTY_FLOOR = QRectF(0, 0, 40, 28)

Box = tuple[float, float, float, float]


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
        asides = asides_m(building, floor_id)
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
