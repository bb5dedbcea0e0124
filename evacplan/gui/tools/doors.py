"""The tools that make doors and exits: with one click on a wall, or from one place to another."""

from dataclasses import dataclass

from PySide6.QtGui import QMouseEvent, QPainter

from evacplan.editing.draft import Draft
from evacplan.editing.drawing import Anchor, connect
from evacplan.errors import InputError
from evacplan.gui.tools.sketching import SketchingTool
from evacplan.gui.tools.snapping import Doorway, is_free
from evacplan.model import geometry
from evacplan.model.parts import Link, Node
from evacplan.model.values import Point

_OUTSIDE_M = 2.0
_STRAIGHT_M = 0.01


@dataclass(frozen=True)
class _Door:
    """What a click would make. It has no `end` if it takes a second click to say where it leads."""

    start: Anchor
    wall: Point | None = None
    end: Anchor | None = None

    @property
    def points(self) -> list[Point]:
        rest = (self.wall, self.end.point if self.end else None)
        return [self.start.point, *(point for point in rest if point is not None)]

    @property
    def bends(self) -> tuple[Point, ...]:
        if self.wall is None or self.end is None:
            return ()
        off_line = geometry.foot_on([self.start.point, self.end.point], self.wall).distance
        return (self.wall,) if off_line > _STRAIGHT_M else ()


class DoorTool(SketchingTool):
    name = "Door"
    icon = "door"
    shortcut = "D"
    hint = "Click a room's wall where its door is, or click one place and then another."
    draws = "door"
    made = "a door"

    _begun: _Door | None
    _pointed: _Door | None
    _pressed_on: _Door | None

    def forget(self) -> None:
        super().forget()
        self._begun = self._pointed = self._pressed_on = None

    @property
    def busy(self) -> bool:
        return self._begun is not None or self._pressed_on is not None

    def through(self, doorway: Doorway) -> Anchor | None:
        """Where a door in this wall leads, if that is clear."""
        return self.snap.beyond(doorway)

    def onward(self, start: Anchor) -> Anchor | None:
        """Where a door from this place leads, if that is clear."""
        return None

    def make(self, draft: Draft, door: _Door, end: Anchor) -> list[Node | Link | None]:
        return [connect(draft, "door", door.start, end, self.width_m, door.bends)[0]]

    def _proposal(self, event: QMouseEvent, begun: _Door | None) -> _Door:
        doorway = self.snap.doorway(event)
        if begun is None and doorway:
            return _Door(Anchor.at(doorway.room), doorway.at, self.through(doorway))
        if begun is None:
            start = self.snap.anchor(event)
            return _Door(start, None, None if is_free(event) else self.onward(start))
        if doorway and begun.wall is None and doorway.room.id != begun.start.node:
            return _Door(begun.start, doorway.at, Anchor.at(doorway.room))
        return _Door(begun.start, begun.wall, self.snap.anchor(event, begun.points[-1]))

    def _unfinished(self, event: QMouseEvent) -> _Door | None:
        pressed = self._pressed_on
        dragged_from = (
            _Door(pressed.start, pressed.wall) if pressed and self.is_drag(event) else None
        )
        return self._begun or dragged_from

    def press(self, event: QMouseEvent) -> None:
        self.pressed_at, self._pressed_on = event.position(), self._proposal(event, None)

    def double_click(self, event: QMouseEvent) -> None:
        """The first click has made the door; a second would double its capacity."""

    def move(self, event: QMouseEvent) -> None:
        self._pointed = self._proposal(event, self._unfinished(event))
        self.map.update()

    def leave(self) -> None:
        self._pointed = self._begun
        self.map.update()

    def release(self, event: QMouseEvent) -> None:
        if self._pressed_on is None:
            return
        door = self._proposal(event, self._unfinished(event))
        self.forget()
        if (end := door.end) is None:
            self._begun = self._pointed = door
            self.workspace.said.emit("Now click where the door leads. Escape cancels.")
        elif end is door.start or end.point != door.start.point:
            self.add(f"Add {self.made}", lambda draft: self.make(draft, door, end))

    def paint(self, painter: QPainter) -> None:
        if door := self._pointed:
            self.paint_line(painter, door.points)
            for spot in (door.start, door.wall, door.end):
                if spot is not None:
                    self.paint_spot(painter, spot)
            if len(door.points) > 1 and door.end:
                length = self.length(geometry.path_length(door.points))
                self.paint_reading(painter, door.end.point, length)


class ExitTool(DoorTool):
    name = "Exit"
    icon = "exit"
    shortcut = "E"
    hint = "Click a room's outer wall or a corridor's end: the exit goes 2 m outside. Or drag."
    made = "an exit"

    def through(self, doorway: Doorway) -> Anchor | None:
        return self._outside(doorway.at, doorway.outwards)

    def onward(self, start: Anchor) -> Anchor | None:
        """Straight on from the end of a corridor. On bare floor, the exit stands alone."""
        building = self.workspace.building
        if start.node is None:
            return None if start.link else start
        node = building.nodes[start.node]
        links = [k for k in building.links_at[node.id] if not building.changes_floor(k)]
        if node.kind != "junction" or node.outline or len(links) != 1:
            return None
        path = building.path(links[0])[:: 1 if links[0].end == node.id else -1]
        return self._outside(node.point, geometry.heading(*path[-2:]))

    def _proposal(self, event: QMouseEvent, begun: _Door | None) -> _Door:
        """An exit that is put just beyond the end of a corridor is joined to it."""
        door = super()._proposal(event, begun)
        if door.end is door.start and not is_free(event):
            end = self.map.shapes.node_near(door.start.point, _OUTSIDE_M + 1)
            if end and self.onward(Anchor.at(end)):
                return _Door(Anchor.at(end), None, door.start)
        return door

    def _outside(self, point: Point, heading: float) -> Anchor:
        return Anchor(self.floor_id, geometry.stepped(point, heading, _OUTSIDE_M))

    def make(self, draft: Draft, door: _Door, end: Anchor) -> list[Node | Link | None]:
        there = draft.nodes.get(end.node or "")
        if there is None or there.kind != "exit":
            if room := self.map.shapes.outline_at(end.point):
                raise InputError(f"That is inside {room.label}. An exit is a safe place outside.")
            if end.node or end.link:
                raise InputError("Something is there already. Put the exit on open ground.")
            there = draft.add_node("exit", self.floor_id, end.point)
        if end is door.start:
            return [there]
        return super().make(draft, door, Anchor.at(there))
