"""A whole map, with its legend and scale bar, for paper or a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from evacplan.render.floor import paint_floors
from evacplan.render.labels import paint_labels, place_labels
from evacplan.render.legend import (
    Entry,
    legend_height,
    map_entries,
    paint_legend,
    paint_scale_bar,
    route_entry,
)
from evacplan.render.overlays import Marks, Overlay, exit_signs
from evacplan.render.pictures import painted_svg
from evacplan.render.route import Trail, paint_arrowed, paint_trails, way_lines
from evacplan.render.scene import Scene
from evacplan.render.symbols import saved
from evacplan.render.theme import pen
from evacplan.render.viewport import Viewport

_SIDE_PX = 26
_ZOOMS = (1.0, 0.97, 0.94, 0.91, 0.88, 0.85, 0.82)


@dataclass(frozen=True)
class MapPicture:
    """`ways` are links to show as many routes at once, each with whether it is walked forwards.

    The map shows `area`, by default the whole scene, or exactly what `viewport` shows. The legend
    gets the height that it would need in `legend_share` of the width, to match a narrower map.
    """

    scene: Scene
    trails: Sequence[Trail] = ()
    ways: Mapping[str, bool] = field(default_factory=dict)
    area: QRectF | None = None
    viewport: Viewport | None = None
    overlay: Overlay | None = None
    legend_share: float = 1.0

    @cached_property
    def _entries(self) -> list[Entry]:
        theme = self.scene.theme
        routes = [route_entry("Routes", theme.route, theme, thin=True)] if self.ways else []
        return [
            *routes,
            *map_entries(self.scene, self.trails),
            *(self.overlay.entries(theme) if self.overlay else []),
        ]

    @property
    def _margin_px(self) -> float:
        """Around a whole floor, the names of exits need room."""
        return 44 if self.area is None else 20

    @property
    def _side_px(self) -> float:
        return _SIDE_PX if self.area is None else 0

    def _fitted(self, width: float, height: float) -> Viewport:
        """A little farther out, if that keeps the frame from cutting an exit sign."""
        fit = Viewport(width - 2 * self._side_px, height).fitted(
            self.area or self.scene.bounds, self._margin_px
        )
        views = (replace(fit, width=width, scale=fit.scale * zoom) for zoom in _ZOOMS)
        return min(
            views, key=lambda v: sum(not v.rect.contains(s) for s in exit_signs(self.scene, v))
        )

    def _legend_px(self, width: float) -> float:
        return legend_height(self._entries, width * self.legend_share - 8) + 4

    def height_for(self, width: float) -> float:
        if self.viewport:
            return self.viewport.height + self._legend_px(width)
        area = self.area or self.scene.bounds
        inner = (width - 2 * (self._margin_px + self._side_px)) * area.height() / area.width()
        return max(inner, 160) + 2 * self._margin_px + self._legend_px(width)

    def paint(self, painter: QPainter, width: float, height: float) -> None:
        scene, theme, map_height = self.scene, self.scene.theme, height - self._legend_px(width)
        viewport = self.viewport or self._fitted(width, map_height)
        painter.fillRect(QRectF(0, 0, width, height), QColor(theme.paper))
        with saved(painter):
            painter.setClipRect(viewport.rect, Qt.ClipOperation.IntersectClip)
            paint_floors(painter, scene, viewport, viewport.rect)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            lines = way_lines(scene, viewport, self.ways)
            paint_arrowed(painter, lines, theme.route, 2.2, theme)
            paint_trails(painter, scene, viewport, self.trails)
            if self.overlay:
                self.overlay.paint(painter, scene, viewport)
            marks = self.overlay if isinstance(self.overlay, Marks) else None
            lines += marks.lines(scene, viewport) if marks else []
            labels = place_labels(scene, viewport, self.trails, lines)
            paint_labels(painter, labels, theme)
            if marks:
                marks.annotate(painter, scene, viewport, [label.box for label in labels])
            elif self.overlay:
                self.overlay.annotate(painter, scene, viewport)
            paint_scale_bar(painter, scene, viewport)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen(theme.faded_wall, 0.6))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(viewport.rect.adjusted(0.5, 0.5, -0.5, -0.5))
        paint_legend(painter, self._entries, QRectF(4, map_height + 3, width - 8, 0), theme)

    def svg(self, width: float, height: float) -> bytes:
        return painted_svg(self.paint, width, height)
