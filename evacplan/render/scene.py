"""Everything that a picture of the building needs, as one value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from evacplan.model.building import Building
from evacplan.model.parts import NORMAL, Scenario
from evacplan.model.units import Units
from evacplan.model.values import Point
from evacplan.render.link_shape import LinkShape
from evacplan.render.shapes import FloorShapes
from evacplan.render.theme import Theme
from evacplan.render.viewport import Viewport

_SHEAR = 0.5
_MANY_SHAPES = 1200
_LEAST_DETAILED_SPACING_PX = 26


@dataclass(frozen=True)
class Layer:
    """A floor, and where it lies on the plane that a viewport looks at."""

    shapes: FloorShapes
    placement: QTransform = field(default_factory=QTransform)

    def transform(self, viewport: Viewport) -> QTransform:
        return self.placement * viewport.transform

    def area(self, viewport: Viewport, pixels: QRectF) -> QRectF:
        """The part of the floor under these pixels."""
        return self.transform(viewport).inverted()[0].mapRect(pixels)


@dataclass(frozen=True)
class Tints:
    """Rooms coloured by some result, each with a caption so that colour is not the only sign.

    The key is either a ramp between two captions or a list of (colour, caption).
    """

    title: str
    colours: Mapping[str, str]
    captions: Mapping[str, str]
    hatched: frozenset[str] = frozenset()
    ramp: tuple[str, str] | None = None
    key: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Scene:
    """Links that carry fewer than `crowd` fade. `origin` is the node that routes start from.

    `editing`, `grid` and `below`, a floor that shows through, are for the editor.
    """

    building: Building
    layers: Sequence[Layer]
    theme: Theme
    units: Units
    stacked: bool = False
    scenario: Scenario = NORMAL
    crowd: int = 0
    origin: str | None = None
    tints: Tints | None = None
    editing: bool = False
    grid: bool = False
    below: FloorShapes | None = None
    head_counts: bool = True

    @cached_property
    def bounds(self) -> QRectF:
        placed = (layer.placement.mapRect(layer.shapes.bounds) for layer in self.layers)
        return reduce(QRectF.united, placed)

    @cached_property
    def layer_of(self) -> dict[str, Layer]:
        return {layer.shapes.floor.id: layer for layer in self.layers}

    @cached_property
    def closed_links(self) -> frozenset[str]:
        return frozenset(self.scenario.closed_links)

    @cached_property
    def occupants(self) -> dict[str, int]:
        """The head counts that the scenario changes."""
        return dict(self.scenario.occupants)

    def is_closed(self, shape: LinkShape) -> bool:
        return shape.capacity == 0 or shape.link.id in self.closed_links

    def is_faded(self, shape: LinkShape) -> bool:
        unused_lift = shape.link.kind == "lift" and not self.scenario.lifts
        return shape.capacity < self.crowd or unused_lift or self.is_closed(shape)

    def is_detailed(self, viewport: Viewport) -> bool:
        """Whether there is room, and time, for doors, symbols and smooth edges."""
        if sum(len(layer.shapes.nodes) for layer in self.layers) < _MANY_SHAPES:
            return True
        return self.layers[0].shapes.spacing_m * viewport.scale >= _LEAST_DETAILED_SPACING_PX

    def pixel(self, viewport: Viewport, floor_id: str, point: Point) -> QPointF | None:
        """Where a point of a floor is on the screen, if that floor is shown."""
        layer = self.layer_of.get(floor_id)
        return layer.transform(viewport).map(QPointF(*point)) if layer else None


def stacked_layers(floors: Sequence[FloorShapes]) -> list[Layer]:
    """The floors one above another, each slanted as if seen from the front and above."""
    drawn = [shapes.bounds for shapes in floors if shapes.nodes] or [floors[0].bounds]
    bounds = reduce(QRectF.united, drawn)
    squash = max(0.2, min(0.55, 1.3 / len(floors)))
    rise = squash * max(bounds.height(), bounds.width() / 4) * 1.15
    centred = QTransform.fromTranslate(-bounds.center().x(), -bounds.center().y())
    return [
        Layer(shapes, centred * QTransform(1, 0, _SHEAR, squash, 0, level * rise))
        for level, shapes in enumerate(floors)
    ]
