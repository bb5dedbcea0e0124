"""The tool for asking: click a place to see its route. It changes nothing."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter

from evacplan.gui.tools.base import DRAG_PX, Tool
from evacplan.model.parts import Link, Node
from evacplan.render.emphasis import paint_emphasis


class RouteTool(Tool):
    name = "Route"
    icon = "route"
    shortcut = "Q"
    hint = "Click a room to see its way out; Shift-click where it should end. Drag to pan."
    edits = False

    _pressed_at: QPointF | None = None
    _hovered: Node | Link | None = None

    def press(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()

    def move(self, event: QMouseEvent) -> None:
        pixel = event.position()
        if self._pressed_at is not None:
            if (pixel - self._pressed_at).manhattanLength() >= DRAG_PX:
                self.map.grab_at(self._pressed_at)
                self.forget()
                self.map.mouseMoveEvent(event)
            return
        leads_on = self.map.floor_linked_at(pixel) is not None
        thing = None if leads_on else self.map.pick(pixel)
        clickable = leads_on or isinstance(thing, Node)
        self.map.setCursor(Qt.CursorShape.PointingHandCursor if clickable else self.cursor)
        self._hover(thing)

    def release(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            return
        self.forget()
        if floor_id := self.map.floor_linked_at(event.position()):
            self._follow(floor_id)
        elif isinstance(thing := self.map.pick(event.position()), Node):
            if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                same = self.workspace.analyst.question.to == thing.id
                self.workspace.analyst.ask(to=None if same else thing.id)
            else:
                self.workspace.inquiry.ask_about(thing.id)
                self.workspace.selection.choose([thing])
        else:
            self.workspace.selection.choose([thing] if thing else [])

    def leave(self) -> None:
        self._hover(None)

    def forget(self) -> None:
        self._pressed_at = None
        self._hover(None)

    def paint(self, painter: QPainter) -> None:
        if self._hovered is not None:
            scene = self.map.scene
            paint_emphasis(painter, scene, self.map.viewport, [self._hovered], scene.theme.route)

    def _hover(self, thing: Node | Link | None) -> None:
        if thing is not self._hovered:
            self._hovered = thing
            self.map.update()

    def _follow(self, floor_id: str) -> None:
        """Go to the route's first place on another floor."""
        nodes = self.workspace.building.nodes
        places = (nodes.get(i) for trail in self.map.trails for i in trail.route.nodes)
        if there := next((node for node in places if node and node.floor == floor_id), None):
            self.workspace.view.seek(there.id)
