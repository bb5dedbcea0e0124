"""The legend, under the map so that it never hides a room."""

from PySide6.QtCore import QRectF, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from evacplan.gui.canvas.map_view import MapView
from evacplan.render.legend import legend_height, map_entries, paint_legend

_MARGIN_PX = 10


class LegendStrip(QWidget):
    def __init__(self, map_view: MapView) -> None:
        super().__init__()
        self._map = map_view
        self.setAccessibleName("Legend")
        self.setFixedHeight(26)
        map_view.scene_changed.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        scene = self._map.scene
        entries, box = (
            map_entries(scene, [t for t in self._map.trails if t.colour != scene.theme.preview]),
            QRectF(self.rect()).adjusted(_MARGIN_PX, 2, -_MARGIN_PX, 0),
        )
        if overlay := self._map.workspace.view.overlay:
            entries += overlay.entries(scene.theme)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(scene.theme.paper))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_legend(painter, entries, box, scene.theme)
        height = round(legend_height(entries, box.width())) + 4
        if height != self.height():
            QTimer.singleShot(0, self, lambda: self.setFixedHeight(height))
