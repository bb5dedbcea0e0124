"""Which part of the plane is shown, and how large."""

from dataclasses import dataclass, replace
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from evacplan.model.values import Point

SMALLEST_SCALE, LARGEST_SCALE = 1e-4, 1000.0
_LARGEST_FITTED_SCALE = 160.0


@dataclass(frozen=True)
class Viewport:
    """A window of `width` by `height` pixels on the plane, at `scale` pixels a metre.

    `turn_deg` turns the picture clockwise.
    """

    width: float
    height: float
    centre: Point = (0.0, 0.0)
    scale: float = 20.0
    turn_deg: float = 0.0

    @cached_property
    def transform(self) -> QTransform:
        return (
            QTransform()
            .translate(self.width / 2, self.height / 2)
            .rotate(self.turn_deg)
            .scale(self.scale, -self.scale)
            .translate(-self.centre[0], -self.centre[1])
        )

    @property
    def rect(self) -> QRectF:
        return QRectF(0, 0, self.width, self.height)

    def to_screen(self, point: Point) -> QPointF:
        return self.transform.map(QPointF(*point))

    def to_plane(self, pixel: QPointF) -> Point:
        point = self.transform.inverted()[0].map(pixel)
        return (point.x(), point.y())

    def fitted(self, bounds: QRectF, margin: float = 40.0) -> "Viewport":
        turned = QTransform().rotate(self.turn_deg).mapRect(bounds)
        scale = min(
            max(self.width - 2 * margin, 20) / max(turned.width(), 1e-6),
            max(self.height - 2 * margin, 20) / max(turned.height(), 1e-6),
            _LARGEST_FITTED_SCALE,
        )
        centre = (bounds.center().x(), bounds.center().y())
        return replace(self, centre=centre, scale=max(scale, SMALLEST_SCALE))

    def panned(self, dx: float, dy: float) -> "Viewport":
        """The view after the picture has been dragged by so many pixels."""
        return replace(self, centre=self.to_plane(self.rect.center() - QPointF(dx, dy)))

    def zoomed(self, factor: float, about: QPointF) -> "Viewport":
        """The view after zooming, with the point under the pixel `about` staying there."""
        scaled = replace(self, scale=min(max(self.scale * factor, SMALLEST_SCALE), LARGEST_SCALE))
        drift = about - scaled.to_screen(self.to_plane(about))
        return scaled.panned(drift.x(), drift.y())
