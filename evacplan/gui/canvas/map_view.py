"""The map widget: it paints the scene, pans and zooms, and hands the rest to the current tool."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QCursor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from evacplan.gui.canvas.picking import describe, pick
from evacplan.gui.canvas.picture import FloorPicture, LabelPicture
from evacplan.gui.canvas.scenes import Scenes
from evacplan.gui.tools.base import Tool
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import Link, Node
from evacplan.model.values import Point
from evacplan.render.emphasis import paint_emphasis
from evacplan.render.legend import paint_scale_bar
from evacplan.render.route import Trail, paint_trails
from evacplan.render.scene import Scene
from evacplan.render.shapes import FloorShapes
from evacplan.render.viewport import Viewport

ZOOM_STEP = 1.25
_RELABEL_AFTER_MS = 150
_KEY_PAN_PX = 60
ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}


class MapView(QWidget):
    """Until the user pans, zooms or edits, the view keeps fitting the building.

    `menu_wanted` comes with a pixel of the map; `escaped` when Escape had nothing else to undo;
    `selecting` asks for the tool that moves the selection.
    """

    scene_changed = Signal()
    tool_changed = Signal()
    menu_wanted = Signal(QPointF)
    escaped = Signal()
    selecting = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.scenes = Scenes(workspace)
        self.tool = Tool(self)
        self._scene: Scene | None = None
        self._viewports: dict[bool, Viewport] = {}
        self._floors, self._labels = FloorPicture(), LabelPicture()
        self._grabbed_at: QPointF | None = None
        self._space_held = False
        self._floor_id = workspace.view.floor_id
        self._relabel = QTimer(self, singleShot=True, interval=_RELABEL_AFTER_MS)
        self._relabel.timeout.connect(self._place_labels_again)
        self.setAccessibleName("Map")
        self.setMouseTracking(True)
        self.setMinimumSize(320, 200)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        workspace.document.opened.connect(self._on_opened)
        workspace.document.settled.connect(lambda: self.tool.forget())
        workspace.finishing.connect(self._finish_gesture)
        workspace.selection.changed.connect(self.update)
        workspace.view.animated.connect(self.update)
        workspace.view.changed.connect(self._on_view_changed)
        workspace.view.sought.connect(self._bring_into_sight)
        workspace.inquiry.previewed.connect(self.refresh)
        for signal in (
            workspace.document.changed,
            workspace.inquiry.changed,
            workspace.view.changed,
            workspace.view.restyled,
        ):
            signal.connect(self.refresh)

    @property
    def scene(self) -> Scene:
        if self._scene is None:
            self._scene = self.scenes.scene(self.workspace.view.theme)
        return self._scene

    @property
    def trails(self) -> list[Trail]:
        return self.scenes.trails()

    @property
    def viewport(self) -> Viewport:
        size = Viewport(self.width(), self.height())
        kept = self._viewports.get(self.scene.stacked)
        if kept is None:
            # Exits are named outside the walls, so the sides need more room than top and bottom.
            inner = Viewport(max(size.width - 70, 1), size.height)
            fit = inner.fitted(self.scene.bounds, margin=min(48, self.height() / 9))
            return replace(fit, width=size.width)
        same_size = (kept.width, kept.height) == (size.width, size.height)
        return kept if same_size else replace(kept, width=size.width, height=size.height)

    def refresh(self) -> None:
        self._scene = None
        self.update()
        self.scene_changed.emit()

    def repaint_floors(self) -> None:
        """For when the floors look different although the scene is the same."""
        self._floors = FloorPicture()
        self.update()

    def look(self, viewport: Viewport) -> None:
        self._viewports[self.scene.stacked] = viewport
        self.update()

    def fit(self) -> None:
        self._viewports.pop(self.scene.stacked, None)
        self._place_labels_again()

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        viewport = self.viewport
        self.look(viewport.zoomed(factor, viewport.rect.center() if about is None else about))

    def pan(self, dx: float, dy: float) -> None:
        # Whole device pixels, so that the picture can be scrolled instead of painted again.
        ratio = self.devicePixelRatioF()
        self.look(self.viewport.panned(round(dx * ratio) / ratio, round(dy * ratio) / ratio))
        self._relabel.start()

    def grab_at(self, pixel: QPointF) -> None:
        """Drag the map with the mouse until the button is released."""
        self._grabbed_at = pixel
        self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def set_tool(self, tool: Tool) -> None:
        self.tool.finish()
        self.tool.forget()
        self.tool = tool
        self.setCursor(tool.cursor)
        self.workspace.view.set_editing(tool.edits)
        self.tool_changed.emit()

    @property
    def shapes(self) -> FloorShapes:
        """Those of the floor that is being shown."""
        return self.scenes.shapes(self.workspace.view.floor_id)

    @property
    def pointer(self) -> Point | None:
        """The point of the floor under the mouse, if that is over the map."""
        pixel = QPointF(self.mapFromGlobal(QCursor.pos()))
        return self.viewport.to_plane(pixel) if self.underMouse() else None

    def _finish_gesture(self) -> None:
        if self.tool.busy:
            self.tool.finish()

    def _on_view_changed(self) -> None:
        view = self.workspace.view
        if view.floor_id != self._floor_id or view.stacked:
            self._floor_id = view.floor_id
            self._finish_gesture()
        if view.stacked and self.tool.edits:
            self.escaped.emit()

    def pick(self, pixel: QPointF) -> Node | Link | None:
        return pick(self.scene, self.viewport, pixel)

    def floor_linked_at(self, pixel: QPointF) -> str | None:
        """The floor that a callout under the pixel leads to."""
        pixel = pixel - (self._labels.offset(self.viewport) or QPointF())
        under = (label.callout for label in self._labels.labels if label.box.contains(pixel))
        return next((callout.floor for callout in under if callout), None)

    def _on_opened(self) -> None:
        self._viewports.clear()
        self.scenes.forget()
        self._scene = None

    def _place_labels_again(self) -> None:
        self._labels.discard()
        self.update()

    def _bring_into_sight(self, node: Node) -> None:
        viewport, scene = self.viewport, self.scene
        at = scene.pixel(viewport, node.floor, node.point)
        if at is None:
            return
        if not scene.stacked and not scene.is_detailed(viewport):
            scale = 60 / scene.layers[0].shapes.spacing_m
            self.look(replace(viewport, centre=node.point, scale=scale))
        elif not viewport.rect.adjusted(30, 30, -30, -30).contains(at):
            self.look(replace(viewport, centre=viewport.to_plane(at)))
        self._place_labels_again()

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, viewport, trails = self.scene, self.viewport, self.trails
        if scene.editing:
            # The floor must not slide under the mouse as the drawing grows or the floor changes.
            self._viewports[False] = viewport
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._floors.pixmap(scene, viewport, self.devicePixelRatioF()))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_trails(painter, scene, viewport, trails)
            # Without an editing tool, the place asked about is marked as the route's start.
            selected = [
                p for p in self.workspace.selection.parts if scene.editing or p.id != scene.origin
            ]
            paint_emphasis(painter, scene, viewport, selected, scene.theme.selection)
            if overlay := self.workspace.view.overlay:
                overlay.paint(painter, scene, viewport)
            self._labels.paint(painter, scene, viewport, trails)
            if overlay:
                overlay.annotate(painter, scene, viewport)
            self.tool.paint(painter)
            paint_scale_bar(painter, scene, viewport)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._labels.discard()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            thing = None if self.tool.busy else self.pick(QPointF(event.pos()))
            near = QRectF(QPointF(event.pos()), QPointF(event.pos())).adjusted(-8, -8, 8, 8)
            text = describe(self.workspace, thing) if thing else ""
            QToolTip.showText(event.globalPos(), text, self, near.toRect())
            return True
        pinch = Qt.NativeGestureType.ZoomNativeGesture
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == pinch:
            self.zoom(1 + event.value(), event.position())
            return True
        if event.type() == QEvent.Type.Leave:
            self.tool.leave()
        if event.type() == QEvent.Type.FocusOut:
            self._space_held = False
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.MiddleButton or self._space_held:
            self.grab_at(event.position())
        elif event.button() == Qt.MouseButton.LeftButton:
            self.tool.press(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and not self._space_held:
            self.tool.double_click(event)
        else:
            self.mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.tool.busy:
            self.tool.finish()
            self.update()
        else:
            self.menu_wanted.emit(QPointF(event.pos()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed_at is None:
            self.tool.move(event)
        else:
            step, self._grabbed_at = event.position() - self._grabbed_at, event.position()
            self.pan(step.x(), step.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._grabbed_at is not None:
            self._grabbed_at = None
            self.setCursor(self.tool.cursor)
            self._place_labels_again()
        elif event.button() == Qt.MouseButton.LeftButton:
            self.tool.release(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._space_held = True
        elif self.tool.key(event):
            self.update()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish_gesture()
            self.update()
        elif event.key() == Qt.Key.Key_Escape:
            self._escape()
        elif event.key() in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.workspace.view.step_floor(1 if event.key() == Qt.Key.Key_PageUp else -1)
        elif event.key() in ARROWS:
            east, north = ARROWS[Qt.Key(event.key())]
            self.pan(-east * _KEY_PAN_PX, north * _KEY_PAN_PX)
        else:
            super().keyPressEvent(event)

    def _escape(self) -> None:
        if self.tool.busy:
            self.tool.cancel()
        elif self.tool.edits and self.workspace.selection.parts:
            self.workspace.selection.clear()
        else:
            self.escaped.emit()
        self.update()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_held = False
