"""The tools that draw rooms: as a point, a rectangle or any outline."""

import math

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter

from evacplan.editing.drawing import add_outline
from evacplan.gui.canvas.picking import NODE_REACH_PX
from evacplan.gui.tools.sketching import SketchingTool
from evacplan.model.geometry import polygon_area
from evacplan.model.values import Point


class RoomTool(SketchingTool):
    name = "Room"
    icon = "room"
    shortcut = "R"
    hint = "Drag a rectangle round a room, or click to place one. Then press F2 to name it."

    _corner: Point | None
    _pointed: Point | None = None

    def forget(self) -> None:
        super().forget()
        self._corner = None

    @property
    def busy(self) -> bool:
        return self._corner is not None

    def press(self, event: QMouseEvent) -> None:
        self.pressed_at, self._corner = event.position(), self.snap.point(event)

    def move(self, event: QMouseEvent) -> None:
        self._pointed = self.snap.point(event)
        self.map.update()

    def leave(self) -> None:
        self._pointed = None
        self.map.update()

    def double_click(self, event: QMouseEvent) -> None:
        self.workspace.inspecting.emit("name")

    def release(self, event: QMouseEvent) -> None:
        corner, dragged = self._corner, self.is_drag(event)
        self.forget()
        if corner is None:
            return
        if dragged:
            corners = _rectangle(corner, self.snap.point(event))
            self.add("Draw a room", lambda draft: [add_outline(draft, self.floor_id, corners)])
        elif (there := self.snap.thing_at(self.map.shapes, self.snap.raw(event))) and there.node:
            self._take(there.node)
        else:
            self.add("Place a room", lambda draft: [draft.add_node("room", self.floor_id, corner)])

    def _take(self, node_id: str) -> None:
        """A junction becomes a room; a room is only selected."""
        node = self.workspace.building.nodes[node_id]
        if node.kind == "junction" and not node.shaft:
            self.add(
                "Make a room",
                lambda draft: [
                    draft.put(node, kind="room", name=node.name or draft.new_name("Room 1"))
                ],
            )
        self.workspace.selection.set([node_id])

    def paint(self, painter: QPainter) -> None:
        corner, pointed = self._corner, self._pointed
        if pointed is not None:
            self.paint_spot(painter, pointed)
        if corner is not None and pointed is not None and corner != pointed:
            self.paint_line(painter, [*_rectangle(corner, pointed), corner], fill=True)
            sides = [self.length(abs(a - b)) for a, b in zip(corner, pointed, strict=True)]
            self.paint_reading(painter, pointed, " × ".join(sides if self.to_scale else sides[:1]))


def _rectangle(a: Point, b: Point) -> list[Point]:
    return [a, (b[0], a[1]), b, (a[0], b[1])]


class OutlineTool(SketchingTool):
    name = "Room shape"
    icon = "outline"
    shortcut = "P"
    hint = (
        "Click each corner of a room. Enter or the first corner closes it, Backspace takes one "
        "back, Shift holds the angle."
    )

    _corners: list[Point]
    _pointed: Point | None = None

    def forget(self) -> None:
        super().forget()
        self._corners = []

    @property
    def busy(self) -> bool:
        return bool(self._corners)

    def move(self, event: QMouseEvent) -> None:
        self._pointed = self.snap.point(event, self._corners[-1] if self._corners else None)
        if len(self._corners) >= 3:
            away_px = math.dist(self.snap.raw(event), self._corners[0]) / self.snap.pixel_m
            self._pointed = self._corners[0] if away_px <= NODE_REACH_PX else self._pointed
        self.map.update()

    def press(self, event: QMouseEvent) -> None:
        self.move(event)
        if self._corners and self._pointed == self._corners[0]:
            self.finish()
        elif self._pointed is not None and self._pointed not in self._corners:
            self._corners.append(self._pointed)

    def double_click(self, event: QMouseEvent) -> None:
        self.finish()

    def key(self, event: QKeyEvent) -> bool:
        takes_back = event.key() == Qt.Key.Key_Backspace and self.busy
        if takes_back:
            self._corners.pop()
        return takes_back

    def finish(self) -> None:
        """An outline that is refused stays, so that its last corners can be taken back."""
        corners = self._corners
        if len(corners) < 3:
            self.forget()
        else:
            self.add("Draw a room", lambda draft: [add_outline(draft, self.floor_id, corners)])

    def paint(self, painter: QPainter) -> None:
        points = [*self._corners, *filter(None, [self._pointed])]
        self.paint_line(painter, points, fill=True)
        for point in points:
            self.paint_spot(painter, point)
        if len(points) > 1:
            text = self.length(math.dist(*points[-2:]))
            if len(points) > 2 and self.to_scale:
                text += f" · {self.workspace.view.units.area(polygon_area(points))}"
            self.paint_reading(painter, points[-1], text)
