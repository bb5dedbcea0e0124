"""The slow parts of the map, kept as pixels between frames."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap

from evacplan.render.floor import paint_floors
from evacplan.render.labels import Label, paint_labels, place_labels
from evacplan.render.route import Trail
from evacplan.render.scene import Scene
from evacplan.render.viewport import Viewport


def _blank(viewport: Viewport, ratio: float) -> QPixmap:
    pixmap = QPixmap(round(viewport.width * ratio) + 1, round(viewport.height * ratio) + 1)
    pixmap.setDevicePixelRatio(ratio)
    return pixmap


def _shift(old: Viewport, new: Viewport) -> QPointF | None:
    """How far the picture has been dragged, if that is all that has changed."""
    if replace(old, centre=new.centre) != new:
        return None
    return new.to_screen(old.centre) - new.rect.center()


def _same_but_for_crowd(old: Scene, new: Scene) -> bool:
    same_floors = [layer.shapes for layer in old.layers] == [layer.shapes for layer in new.layers]
    return same_floors and replace(old, crowd=new.crowd, layers=new.layers) == new


def _strips(whole: QRect, step: QPoint) -> list[QRect]:
    """The edges that a scroll leaves to be painted."""
    width, height, dx, dy = whole.width(), whole.height(), step.x(), step.y()
    side = QRect(0 if dx > 0 else width + dx, 0, abs(dx), height)
    top_or_bottom = QRect(0, 0 if dy > 0 else height + dy, width, abs(dy))
    return [strip & whole for strip in (side, top_or_bottom) if not strip.isEmpty()]


class FloorPicture:
    """The floors. After a pan, only the strips that came into sight are painted."""

    def __init__(self) -> None:
        self._pixmap = QPixmap()
        self._scene: Scene | None = None
        self._viewport = Viewport(0, 0)

    def pixmap(self, scene: Scene, viewport: Viewport, ratio: float) -> QPixmap:
        shift = _shift(self._viewport, viewport)
        if shift is None or self._pixmap.devicePixelRatio() != ratio:
            self._pixmap, shift = _blank(viewport, ratio), None
        whole = self._pixmap.rect()
        exposed = [whole]
        if shift is not None and self._looks_the_same(scene):
            exact = shift * ratio
            if exact.manhattanLength() < whole.width() + whole.height():
                step = exact.toPoint()
                if (exact - QPointF(step)).manhattanLength() < 0.01:
                    self._pixmap.scroll(step.x(), step.y(), whole)
                    exposed = _strips(whole, step)
        self._scene, self._viewport = scene, viewport
        for strip in exposed:
            self._paint(scene, strip, ratio)
        return self._pixmap

    def _looks_the_same(self, scene: Scene) -> bool:
        """A new crowd changes the floors only when it passes some link's capacity."""
        old = self._scene
        if old is None or old is scene:
            return old is scene
        if not _same_but_for_crowd(old, scene):
            return False
        low, high = sorted((old.crowd, scene.crowd))
        return not any(
            low <= capacity < high for layer in scene.layers for capacity in layer.shapes.capacities
        )

    def _paint(self, scene: Scene, strip: QRect, ratio: float) -> None:
        pixels = QRectF(QPointF(strip.topLeft()) / ratio, QSizeF(strip.size()) / ratio)
        with QPainter(self._pixmap) as painter:
            painter.setClipRect(pixels)
            painter.fillRect(pixels, QColor(scene.theme.paper))
            paint_floors(painter, scene, self._viewport, pixels)


class LabelPicture:
    """The labels. They ride along with a pan until they are placed again."""

    def __init__(self) -> None:
        self.labels: list[Label] = []
        self._pixmap = QPixmap()
        self._viewport: Viewport | None = None
        self._placed_for: tuple[Scene, Sequence[Trail]] | None = None

    def discard(self) -> None:
        self._viewport = None

    def offset(self, viewport: Viewport) -> QPointF | None:
        return _shift(self._viewport, viewport) if self._viewport else None

    def _differ(self, scene: Scene, trails: Sequence[Trail]) -> bool:
        old = self._placed_for
        return old is None or old[1] != trails or not _same_but_for_crowd(old[0], scene)

    def paint(
        self, painter: QPainter, scene: Scene, viewport: Viewport, trails: Sequence[Trail]
    ) -> None:
        ratio, offset = painter.device().devicePixelRatioF(), self.offset(viewport)
        if (
            offset is None
            or self._pixmap.devicePixelRatio() != ratio
            or self._differ(scene, trails)
        ):
            self._placed_for = (scene, trails)
            self.labels, self._viewport = place_labels(scene, viewport, trails), viewport
            self._pixmap, offset = _blank(viewport, ratio), QPointF()
            self._pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(self._pixmap) as own:
                own.setRenderHint(QPainter.RenderHint.Antialiasing)
                paint_labels(own, self.labels, scene.theme)
        painter.drawPixmap(offset, self._pixmap)
