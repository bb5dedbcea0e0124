"""What helps with drawing and is no part of the floor: the grid, and the floor below."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from evacplan.model.units import Units
from evacplan.render.scene import Scene
from evacplan.render.theme import pen, translucent

_LEAST_SQUARE_PX = 9
_STEPS = (1, 2, 5, 10)


def grid_step_m(pixel_m: float, units: Units) -> float:
    """The smallest round length, in the user's unit, that is wide enough on screen to aim at."""
    least = units.length_value(_LEAST_SQUARE_PX * pixel_m)
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in _STEPS if step * power >= least) / units.length_value(1)


def paint_guides(painter: QPainter, scene: Scene, area: QRectF, pixel_m: float) -> None:
    """The painter draws in the floor's metres."""
    if scene.grid:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        _grid(painter, scene, area, grid_step_m(pixel_m, scene.units))
    if scene.below:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(scene.below.nodes) < 1000)
        colour = translucent(scene.theme.preview, 0.4)
        painter.setPen(pen(colour, 1, cosmetic=True))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        nodes = scene.below.nodes_in(area)
        for shape in nodes:
            if shape.node.outline:
                painter.drawPolygon(shape.polygon)
        painter.drawLines([line for band in scene.below.bands_in(area) for line in band.lines])
        painter.setPen(pen(colour, 5, cosmetic=True))
        painter.drawPoints([QPointF(*shape.point) for shape in nodes])


def _grid(painter: QPainter, scene: Scene, area: QRectF, step_m: float) -> None:
    def numbers(low: float, high: float) -> range:
        return range(math.ceil(low / step_m), math.floor(high / step_m) + 1)

    left, right, low, high = area.left(), area.right(), area.top(), area.bottom()
    lines = [(i, QLineF(i * step_m, low, i * step_m, high)) for i in numbers(left, right)]
    lines += [(i, QLineF(left, i * step_m, right, i * step_m)) for i in numbers(low, high)]
    for major, opacity in ((False, 0.12), (True, 0.3)):
        painter.setPen(pen(translucent(scene.theme.faded_wall, opacity), 0))
        painter.drawLines([line for i, line in lines if (i % 5 == 0) == major])
