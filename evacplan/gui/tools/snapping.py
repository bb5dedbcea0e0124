"""From a pixel to the point or the thing that the user means.

Shift holds the angle from the last point, and Ctrl suspends snapping.
"""

from __future__ import annotations

import math
from collections.abc import Container
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent

from evacplan.editing.drawing import Anchor
from evacplan.gui.canvas.picking import NODE_REACH_PX
from evacplan.model import geometry
from evacplan.model.parts import Node
from evacplan.model.values import Point
from evacplan.render.guides import grid_step_m
from evacplan.render.shapes import FloorShapes, around

if TYPE_CHECKING:
    from evacplan.gui.canvas.map_view import MapView

_REACH_PX = 8
_ANGLE_STEP = math.radians(45)
_THICKEST_WALL_M = 0.7
_FARTHEST_CORRIDOR_M = 6.0


def holds_angle(event: QMouseEvent) -> bool:
    return bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)


def is_free(event: QMouseEvent) -> bool:
    return bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)


@dataclass(frozen=True)
class Doorway:
    """A point of a room's wall, and the heading that leads out through it."""

    room: Node
    at: Point
    outwards: float


class Snapper:
    def __init__(self, map_view: MapView) -> None:
        self._map = map_view

    @property
    def pixel_m(self) -> float:
        return 1 / self._map.viewport.scale

    @property
    def grid_m(self) -> float:
        return grid_step_m(self.pixel_m, self._map.workspace.view.units)

    def raw(self, event: QMouseEvent) -> Point:
        return self._map.viewport.to_plane(event.position())

    def point(
        self,
        event: QMouseEvent,
        origin: Point | None = None,
        *,
        wanted: Point | None = None,
        skip: Container[str] = (),
    ) -> Point:
        """The mouse's point, or `wanted`, drawn to a node, a corner, a wall or the grid."""
        point = self.raw(event) if wanted is None else wanted
        on_grid = self._map.workspace.view.grid and not is_free(event)
        if origin is not None and holds_angle(event):
            turn = round(geometry.heading(origin, point) / _ANGLE_STEP) * _ANGLE_STEP
            length = math.dist(origin, point) * math.cos(geometry.heading(origin, point) - turn)
            return geometry.stepped(origin, turn, self._rounded(length) if on_grid else length)
        if is_free(event):
            return point
        reach = _REACH_PX * self.pixel_m
        floors = filter(None, (self._map.shapes, self._map.scene.below))
        shapes = (shape for floor in floors for shape in floor.nodes_in(around(point, reach)))
        nodes = [shape.node for shape in shapes if shape.node.id not in skip]
        spots = [spot for node in nodes for spot in (node.point, *node.outline)]
        nearest = min(spots, key=lambda spot: math.dist(spot, point), default=None)
        if nearest is not None and math.dist(nearest, point) <= reach:
            return nearest
        gridded = (self._rounded(point[0]), self._rounded(point[1])) if on_grid else point
        for walls in (geometry.ring(node.outline) for node in nodes if node.outline):
            if geometry.foot_on(walls, point).distance <= reach / 2:
                return geometry.foot_on(walls, gridded).point
        return gridded

    def _rounded(self, metres: float) -> float:
        return round(metres / self.grid_m) * self.grid_m

    def anchor(self, event: QMouseEvent, origin: Point | None = None) -> Anchor:
        """The node, link or room under the mouse, or else a free point."""
        shapes, free = self._map.shapes, self.point(event, origin)
        found = None if is_free(event) else self.thing_at(shapes, self.raw(event))
        if found is None or found.link is None:
            return found or Anchor(shapes.floor.id, free)
        path = shapes.link_by_id[found.link].path
        point = geometry.foot_on(path, free).point
        if origin is not None:
            square_on = geometry.foot_on(path, origin).point
            if math.dist(square_on, found.point) <= _REACH_PX * self.pixel_m:
                point = square_on
        return self._on_link(shapes, found.link, point)

    def thing_at(self, shapes: FloorShapes, point: Point) -> Anchor | None:
        if node := shapes.node_near(point, NODE_REACH_PX * self.pixel_m):
            return Anchor.at(node)
        room = shapes.outline_at(point)
        if found := shapes.link_near(point, _REACH_PX * self.pixel_m):
            shape, foot = found
            own_way_out = room is not None and (room in (shape.start, shape.end))
            if not shape.changes_floor and not own_way_out:
                return self._on_link(shapes, shape.link.id, foot.point)
        return Anchor.at(room) if room else None

    def _on_link(self, shapes: FloorShapes, link_id: str, point: Point) -> Anchor:
        """A point of the link, or its end if that is all but there."""
        shape = shapes.link_by_id[link_id]
        for end in (shape.start, shape.end):
            if math.dist(end.point, point) <= _REACH_PX * self.pixel_m:
                return Anchor.at(end)
        return Anchor(shapes.floor.id, point, link=link_id)

    def doorway(self, event: QMouseEvent) -> Doorway | None:
        """The wall under the mouse, unless a node is there."""
        shapes, point = self._map.shapes, self.raw(event)
        found = shapes.wall_near(point, _REACH_PX * self.pixel_m)
        if found is None or shapes.node_near(point, _REACH_PX * self.pixel_m / 2):
            return None
        room, foot = found
        side = geometry.ring(room.outline)[foot.segment : foot.segment + 2]
        outwards = geometry.heading(*side) + math.pi / 2
        if geometry.contains(
            room.outline, geometry.stepped(geometry.between(side[0], side[1], 0.5), outwards, 0.01)
        ):
            outwards += math.pi
        square_on = geometry.foot_on(side, room.point).point
        near = math.dist(square_on, foot.point) <= _REACH_PX * self.pixel_m and not is_free(event)
        return Doorway(room, square_on if near else foot.point, outwards)

    def beyond(self, doorway: Doorway) -> Anchor | None:
        """What a door here opens onto: a corridor straight ahead, or the next room."""
        shapes, at = self._map.shapes, doorway.at
        probes = (
            geometry.stepped(at, doorway.outwards, _THICKEST_WALL_M * i / 7) for i in range(1, 8)
        )
        rooms = (shapes.outline_at(probe) for probe in probes)
        next_room = next((room for room in rooms if room and room is not doorway.room), None)
        far = geometry.stepped(at, doorway.outwards, _FARTHEST_CORRIDOR_M)
        hits = [
            (share, shape.link.id)
            for shape in shapes.bands_in(around(at, _FARTHEST_CORRIDOR_M))
            if shape.link.kind in ("corridor", "ramp") and not shape.changes_floor
            if not (shape.start.outline or shape.end.outline)
            for a, b in pairwise(shape.path)
            if (share := geometry.crossing(at, far, a, b)) is not None
        ]
        if hits:
            share, link_id = min(hits)
            if self._in_the_clear(doorway, geometry.between(at, far, share), next_room):
                return self._on_link(shapes, link_id, geometry.between(at, far, share))
        if next_room:
            return Anchor.at(next_room)
        # The end of a corridor that stops at the wall.
        end = shapes.node_near(geometry.stepped(at, doorway.outwards, 1.0), 1.25)
        return Anchor.at(end) if end and end is not doorway.room and not end.outline else None

    def _in_the_clear(self, doorway: Doorway, point: Point, next_room: Node | None) -> bool:
        """Whether the way from the door to the point passes through no further wall."""
        shapes = self._map.shapes
        on_the_way = (geometry.between(doorway.at, point, i / 10) for i in range(1, 11))
        passed = {room.id for spot in on_the_way if (room := shapes.outline_at(spot))}
        passed.discard(doorway.room.id)
        return not passed or (shapes.outline_at(point) is next_room and len(passed) == 1)
