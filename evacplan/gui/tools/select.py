"""The tool that selects, moves and reshapes."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter

from evacplan.editing import reshaping
from evacplan.editing.shafts import stack
from evacplan.errors import InputError
from evacplan.gui.canvas.map_view import ARROWS
from evacplan.gui.tools.sketching import SketchingTool
from evacplan.gui.tools.snapping import holds_angle, is_free
from evacplan.model import geometry
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.values import Point
from evacplan.render.emphasis import paint_emphasis
from evacplan.render.symbols import square_around
from evacplan.render.theme import pen

_HANDLE_PX = 8
_SHORTEST_SIDE_PX = 44
_LONG_NUDGE = 5


@dataclass(frozen=True)
class _Handle:
    """A corner or a bend of the one selected part. A `new` one, between two, adds a point."""

    part: Node | Link
    index: int
    point: Point
    new: bool = False

    def points(self, to: Point | None) -> list[Point]:
        """The part's points with this one moved, or for None without it."""
        points = list(self.part.outline if isinstance(self.part, Node) else self.part.bends)
        points[self.index : self.index + (not self.new)] = [] if to is None else [to]
        return points


class SelectTool(SketchingTool):
    name = "Select"
    icon = "select"
    shortcut = "V"
    hint = (
        "Click or drag a box to select; Shift adds. Drag or use the arrow keys to move. "
        "Space and drag pans."
    )
    cursor = Qt.CursorShape.ArrowCursor

    _grabbed: _Handle | Node | Link | None
    _hovered: Node | Link | None
    _box: QRectF | None
    _dragging: bool

    def forget(self) -> None:
        super().forget()
        self._grabbed = self._hovered = self._box = None
        self._dragging = False

    @property
    def busy(self) -> bool:
        return self.pressed_at is not None

    def finish(self) -> None:
        if self._dragging and self._grabbed:
            self.commit("Move", self.workspace.building)
        self.forget()

    def press(self, event: QMouseEvent) -> None:
        self.pressed_at = pixel = event.position()
        self._grabbed = thing = self._handle_at(pixel) or self.map.pick(pixel)
        selection = self.workspace.selection
        if isinstance(thing, Node | Link) and not holds_angle(event) and not selection.holds(thing):
            selection.choose([thing])

    def move(self, event: QMouseEvent) -> None:
        if self.pressed_at is None:
            self._hovered = self.map.pick(event.position())
        elif self._dragging or self.is_drag(event):
            self._dragging, self._hovered = True, None
            if self._grabbed is None:
                self._box = QRectF(self.pressed_at, event.position()).normalized()
            else:
                # An outline that would cross itself stays as it last was.
                with suppress(InputError):
                    building = self._dragged(self._grabbed, self.pressed_at, event)
                    self.workspace.document.preview(building)
        self.map.update()

    def leave(self) -> None:
        self._hovered = None
        self.map.update()

    def release(self, event: QMouseEvent) -> None:
        if self.pressed_at is None:
            return
        thing, selection = self._grabbed, self.workspace.selection
        kept = selection.parts if holds_angle(event) else []
        if self._dragging and thing is not None:
            self._drop(thing, event)
        elif self._box is not None:
            selection.choose([*kept, *self._within(self._box)])
        elif isinstance(thing, Node | Link):
            selection.choose(
                [p for p in kept if p is not thing] if thing in kept else [*kept, thing]
            )
        elif thing is None:
            selection.choose(kept)
        self.forget()
        self.map.update()

    def double_click(self, event: QMouseEvent) -> None:
        handle = self._handle_at(event.position())
        if handle and not handle.new:
            points = handle.points(None)
            self._change("Remove a point", lambda b: reshaping.with_points(b, handle.part, points))
        elif self.map.pick(event.position()):
            self.workspace.inspecting.emit("name")

    def key(self, event: QKeyEvent) -> bool:
        if event.key() not in ARROWS or not (moving := self._moving()) or self.busy:
            return False
        far = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        step_m = self.snap.grid_m * (_LONG_NUDGE if far else 1)
        east, north = ARROWS[Qt.Key(event.key())]
        self._change("Nudge", lambda b: reshaping.moved(b, moving, (east * step_m, north * step_m)))
        return True

    def _change(self, text: str, change: Callable[[Building], Building]) -> None:
        try:
            self.commit(text, change(self.workspace.building))
        except InputError as error:
            self.workspace.said.emit(str(error))

    def _moving(self) -> set[str]:
        """The selected nodes, and links' ends. A landing takes its shaft along."""
        building, selection = self.workspace.document.committed, self.workspace.selection
        ids = {*selection.node_ids, *(i for k in selection.links for i in (k.start, k.end))}
        return set(stack(building, building.nodes[min(ids)])) if len(ids) == 1 else ids

    def _dragged(
        self, thing: _Handle | Node | Link, start: QPointF, event: QMouseEvent
    ) -> Building:
        building = self.workspace.document.committed
        if isinstance(thing, _Handle):
            own = {thing.part.id} if isinstance(thing.part, Node) else set()
            to = self.snap.point(event, thing.point, skip=own)
            return reshaping.with_points(building, thing.part, thing.points(to))
        if not self.workspace.selection.holds(thing):
            self.workspace.selection.choose([*self.workspace.selection.parts, thing])
        # What snaps is the corner, or the end, nearest to where the mouse took hold.
        held_at, now, moving = (
            self.map.viewport.to_plane(start),
            self.snap.raw(event),
            self._moving(),
        )
        spots = (
            (thing.outline or [thing.point]) if isinstance(thing, Node) else building.path(thing)
        )
        x, y = min(spots, key=lambda spot: math.dist(spot, held_at))
        wanted = (x + now[0] - held_at[0], y + now[1] - held_at[1])
        to_x, to_y = self.snap.point(event, (x, y), wanted=wanted, skip=moving)
        return reshaping.moved(building, moving, (to_x - x, to_y - y))

    def _drop(self, thing: _Handle | Node | Link, event: QMouseEvent) -> None:
        """A bare junction that is dropped on another node joins it."""
        building, nodes = self.workspace.building, self.workspace.selection.parts
        node = nodes[0] if len(nodes) == 1 and isinstance(thing, Node) else None
        if isinstance(node, Node) and reshaping.is_bare(node) and not is_free(event):
            for other in building.nodes_on[node.floor]:
                if other is not node and other.point == node.point:
                    self.commit("Join", reshaping.merged(building, [other.id, node.id]))
                    self.workspace.selection.set([other.id])
                    return
        self.commit("Reshape" if isinstance(thing, _Handle) else "Move", building)

    def _within(self, box: QRectF) -> list[Node | Link]:
        shapes, viewport = self.map.shapes, self.map.viewport
        area = self.map.scene.layers[0].area(viewport, box)
        nodes = [s.node for s in shapes.nodes_in(area) if area.contains(QPointF(*s.point))]
        ids = {node.id for node in nodes}
        return [*nodes, *(s.link for s in shapes.links if {s.link.start, s.link.end} <= ids)]

    def _handles(self) -> Iterator[_Handle]:
        selection, shapes = self.workspace.selection, self.map.shapes
        if len(selection.node_ids) + len(selection.link_ids) != 1:
            return
        (part,) = selection.parts
        if isinstance(part, Node):
            points = part.outline if part.floor == shapes.floor.id else ()
            path, first = geometry.ring(points) if points else [], 1
        elif (shape := shapes.link_by_id.get(part.id)) and shape.has_band and not shape.aside_m:
            points, path, first = part.bends, shape.path, 0
        else:
            return
        yield from (_Handle(part, index, point) for index, point in enumerate(points))
        for index, (a, b) in enumerate(pairwise(path), first):
            if math.dist(a, b) >= _SHORTEST_SIDE_PX * self.snap.pixel_m:
                yield _Handle(part, index, geometry.between(a, b, 0.5), new=True)

    def _handle_at(self, pixel: QPointF) -> _Handle | None:
        to_screen = self.map.viewport.to_screen
        boxes = ((h, square_around(to_screen(h.point), _HANDLE_PX + 4)) for h in self._handles())
        return next((handle for handle, box in boxes if box.contains(pixel)), None)

    def paint(self, painter: QPainter) -> None:
        scene, viewport = self.map.scene, self.map.viewport
        theme = scene.theme
        if self._hovered is not None and not self.workspace.selection.holds(self._hovered):
            paint_emphasis(painter, scene, viewport, [self._hovered], theme.route)
        if (box := self._box) is not None:
            corners = (box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft())
            self.paint_line(
                painter, geometry.ring(list(map(viewport.to_plane, corners))), fill=True
            )
        painter.setPen(pen(theme.selection, 1.5))
        for handle in self._handles():
            at = viewport.to_screen(handle.point)
            painter.setBrush(QColor(theme.paper if handle.new else theme.selection))
            if handle.new:
                painter.drawEllipse(at, 3, 3)
            else:
                painter.drawRect(square_around(at, _HANDLE_PX))
