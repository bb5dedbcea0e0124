"""The floors themselves: corridors, rooms, doors, stairs and exits."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QTransform

from evacplan.model import geometry
from evacplan.model.walks import DOORWAY, LANDING
from evacplan.render import symbols
from evacplan.render.guides import paint_guides
from evacplan.render.link_shape import LinkShape, Opening
from evacplan.render.scene import Layer, Scene
from evacplan.render.shapes import NodeShape
from evacplan.render.symbols import saved
from evacplan.render.theme import pen, translucent
from evacplan.render.underlay import paint_underlay
from evacplan.render.viewport import Viewport

_SYMBOL_REACH_PX = 16
_NARROWEST_BAND_PX = 2.5
_SMALLEST_DOOR_PX = 5
_ARROW_CLEARANCE_PX = 28
_TREAD_M = 0.3
_OVER_PLAN = 0.55
_WIDEST_SINGLE_LEAF_M = 1.25
_FLAT, _SQUARE, _ROUND = Qt.PenCapStyle.FlatCap, Qt.PenCapStyle.SquareCap, Qt.PenCapStyle.RoundCap


def paint_floors(painter: QPainter, scene: Scene, viewport: Viewport, pixels: QRectF) -> None:
    """Paint what falls within `pixels`."""
    reach = _SYMBOL_REACH_PX
    pixels = pixels.adjusted(-reach, -reach, reach, reach)
    for layer in scene.layers:
        with saved(painter):
            _FloorPainter(painter, scene, layer, viewport, pixels).paint()
    if scene.stacked and scene.is_detailed(viewport):
        _paint_shafts(painter, scene, viewport)


def _paint_shafts(painter: QPainter, scene: Scene, viewport: Viewport) -> None:
    """The stairs and lifts between stacked floors."""
    ways = (
        way for layer in scene.layers for ways in layer.shapes.ways_off.values() for way in ways
    )
    for way in {way.link.id: way for way in ways}.values():
        a, b = (scene.pixel(viewport, node.floor, node.point) for node in (way.start, way.end))
        if a is not None and b is not None:
            faded = scene.is_faded(way)
            colour = scene.theme.faded_wall if faded else scene.theme.muted
            painter.setPen(pen(colour, 1.5, dashes=(2, 3) if faded else ()))
            painter.drawLine(QLineF(a, b))


class _FloorPainter:
    def __init__(
        self, painter: QPainter, scene: Scene, layer: Layer, viewport: Viewport, pixels: QRectF
    ) -> None:
        self.painter, self.scene, self.theme, self.shapes = (
            painter,
            scene,
            scene.theme,
            layer.shapes,
        )
        self.transform: QTransform = layer.transform(viewport)
        self.pixel_m = 1 / viewport.scale
        self.wall_m = min(max(0.14 * viewport.scale, 1.0), 3.0) * self.pixel_m
        self.detailed = scene.is_detailed(viewport)
        self.area = area = layer.area(viewport, pixels)
        self.plan = None if scene.stacked else layer.shapes.floor.plan
        # A model's own walls go on top, and its outlines are thin: they may be open on any side.
        self.plan_has_walls = bool(
            self.plan and self.plan.kind == "lines" and self.shapes.has_walks
        )
        self.nodes, self.links = layer.shapes.nodes_in(area), layer.shapes.bands_in(area)
        self.bands = [shape for shape in self.links if not shape.is_walk]

    def paint(self) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, self.detailed)
        with saved(self.painter):
            self.painter.setTransform(self.transform, combine=True)
            if self.scene.stacked:
                self._slab()
            if not (self.plan_has_walls and self.detailed):
                self._underlay()
            with saved(self.painter):
                paint_guides(self.painter, self.scene, self.area, self.pixel_m)
            if self.detailed:
                self._in_full()
                if self.scene.editing:
                    self._middle_lines()
            else:
                self._sketch()
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if self.detailed and not self.scene.stacked:
            self._link_signs()
        self._node_signs()

    def _underlay(self) -> None:
        if self.plan:
            with saved(self.painter):
                paint_underlay(self.painter, self.plan, self.area, self.theme)

    def _slab(self) -> None:
        self.painter.setPen(pen(self.theme.faded_wall, 1, cosmetic=True))
        self.painter.setBrush(translucent(self.theme.lobby, 0.35))
        self.painter.drawRect(self.shapes.bounds)

    def _in_full(self) -> None:
        indoors = [shape for shape in self.bands if self.shapes.is_indoors(shape)]
        # Over a plan the fills are see-through, so a door's band must not run on under its room.
        over_plan = [shape for shape in self.bands if shape.link.kind != "door"]
        self._bands(over_plan if self.plan else self.bands)
        outlines = [shape for shape in self.nodes if shape.node.outline]
        # Large outlines first, so that a room inside a hall shows.
        outlines.sort(key=lambda s: (s.box[0] - s.box[2]) * (s.box[3] - s.box[1]))
        self.painter.setPen(pen(self.theme.wall, self.wall_m, cap=_SQUARE))
        if self.plan_has_walls:
            self.painter.setPen(pen(self.theme.faded_wall, self.pixel_m))
        for shape in outlines:
            self.painter.setBrush(self._coat(self._fill(shape)))
            self.painter.drawPolygon(shape.polygon)
        self._hatch(outlines)
        if self.plan_has_walls:
            self._underlay()
        self._bands(indoors, walls=False)
        for shape in outlines:
            if any(way.link.kind == "stair" for way in self._ways_off(shape) if not way.has_band):
                self._stair_well(shape)
        for band in self.bands:
            if band.link.kind == "stair":
                for a, b in pairwise(band.path):
                    self._treads(a, b, self._width(band), self.scene.is_faded(band))
            diagram = self.shapes.width_factor != 1
            if diagram or self._width(band) >= _SMALLEST_DOOR_PX * self.pixel_m:
                for opening in band.openings:
                    self._opening(band, opening)

    def _coat(self, colour: str) -> QColor:
        return translucent(colour, _OVER_PLAN if self.plan else 1.0)

    def _middle_lines(self) -> None:
        """What the editor's tools take hold of."""
        self.painter.setPen(pen(translucent(self.theme.muted, 0.7), self.pixel_m))
        self.painter.drawLines([line for band in self.bands for line in band.lines])
        walks = [line for shape in self.links if shape.is_walk for line in shape.lines]
        self.painter.setPen(pen(translucent(self.theme.muted, 0.25), self.pixel_m))
        self.painter.drawLines(walks)

    def _sketch(self) -> None:
        """Hairlines in a few batches, for thousands of shapes at once."""
        lines: dict[bool, list[QLineF]] = {True: [], False: []}
        for band in self.bands:
            lines[self.scene.is_faded(band)] += band.lines
        for faded, batch in lines.items():
            self.painter.setPen(pen(self.theme.faded_wall if faded else self.theme.wall, 0))
            self.painter.drawLines(batch)
        fills: dict[str, list[NodeShape]] = defaultdict(list)
        for shape in self.nodes:
            if shape.node.outline:
                fills[self._fill(shape)].append(shape)
        self.painter.setPen(pen(self.theme.muted, 0))
        for fill, shapes in fills.items():
            self.painter.setBrush(self._coat(fill))
            for shape in shapes:
                self.painter.drawPolygon(shape.polygon)
        self._hatch([shape for shapes in fills.values() for shape in shapes])

    def _fill(self, shape: NodeShape) -> str:
        node, tints = shape.node, self.scene.tints
        if tints and node.id in tints.colours:
            return tints.colours[node.id]
        if node.id == self.scene.origin:
            return self.theme.route_room
        if self.plan and node.kind == "room":
            return self.theme.traced_room
        return self.theme.room if node.kind == "room" else self.theme.lobby

    def _hatch(self, outlines: Sequence[NodeShape]) -> None:
        hatched = self.scene.tints.hatched if self.scene.tints else ()
        brush = QBrush(translucent(self.theme.danger, 0.5), Qt.BrushStyle.BDiagPattern)
        self.painter.setBrush(brush)
        self.painter.setPen(Qt.PenStyle.NoPen)
        for shape in outlines:
            if shape.node.id in hatched:
                self.painter.drawPolygon(shape.polygon)

    def _bands(self, bands: Sequence[LinkShape], *, walls: bool = True) -> None:
        """All walls, then all floors: where bands meet, the walls between them vanish."""
        groups: dict[tuple[bool, float, Qt.PenCapStyle], list[QLineF]] = defaultdict(list)
        for band in bands:
            width = max(self._width(band), _NARROWEST_BAND_PX * self.pixel_m)
            cap = _FLAT if band.link.kind != "corridor" else _SQUARE if band.square else _ROUND
            groups[not self.scene.is_faded(band), width, cap] += band.lines
        ordered, theme = sorted(groups.items(), key=lambda group: group[0][:2]), self.theme
        for (usable, width, cap), lines in ordered if walls and not self.plan else ():
            wall = theme.wall if usable else theme.faded_wall
            self.painter.setPen(pen(wall, width + self.wall_m, cap=cap))
            self.painter.drawLines(lines)
        for (usable, width, cap), lines in ordered:
            inner = max(width - self.wall_m, 1.5 * self.pixel_m)
            colour = self._coat(theme.corridor if usable else theme.faded)
            self.painter.setPen(pen(colour, inner, cap=cap))
            self.painter.drawLines(lines)
        self.painter.setPen(pen(theme.faded_wall, self.pixel_m, cap=_FLAT, dashes=(3, 4)))
        for (usable, width, cap), lines in ordered:
            if not usable and cap != _FLAT and width > 6 * self.pixel_m:
                self.painter.drawLines(lines)

    def _width(self, band: LinkShape) -> float:
        return band.width_m * self.shapes.width_factor

    def _ways_off(self, shape: NodeShape) -> list[LinkShape]:
        return self.shapes.ways_off.get(shape.node.id, [])

    def _stair_well(self, shape: NodeShape) -> None:
        """Two flights side by side, where the well has room for them."""
        stairs = [way for way in self._ways_off(shape) if way.link.kind == "stair"]
        faded = all(self.scene.is_faded(stair) for stair in stairs)
        (x, y), (left, low, right, high) = shape.point, shape.box
        across = right - left > high - low
        long, short = sorted((right - left, high - low), reverse=True)
        width, half = min(max(stair.width_m for stair in stairs), short * 0.42), min(long * 0.28, 2)
        for side in (-width / 2, width / 2):
            a, b = (x - half, y + side), (x + half, y + side)
            if not across:
                a, b = (x + side, y - half), (x + side, y + half)
            if all(geometry.contains(shape.node.outline, end) for end in (a, b)):
                self._treads(a, b, width, faded)

    def _treads(
        self, a: tuple[float, float], b: tuple[float, float], width_m: float, faded: bool
    ) -> None:
        length = math.dist(a, b)
        count = min(200, max(1, int(length / max(_TREAD_M, 3.5 * self.pixel_m))))
        half = max(width_m, 6 * self.pixel_m) / 2
        with saved(self.painter):
            self.painter.translate(*a)
            self.painter.rotate(math.degrees(geometry.heading(a, b)))
            ink = self.theme.faded_wall if faded else self.theme.muted
            self.painter.setPen(pen(ink, 0.8 * self.pixel_m, cap=_FLAT))
            xs = (length * i / count for i in range(count + 1))
            self.painter.drawLines([QLineF(x, -half, x, half) for x in xs])
            self.painter.drawLines([QLineF(0, y, length, y) for y in (-half, half)])

    def _opening(self, band: LinkShape, opening: Opening) -> None:
        painter, theme, half = self.painter, self.theme, self._width(band) / 2
        if self.shapes.width_factor != 1:
            half = max(half, _SMALLEST_DOOR_PX * self.pixel_m)
        faded = self.scene.is_faded(band)
        with saved(painter):
            painter.translate(*opening.at)
            painter.rotate(math.degrees(opening.heading))
            painter.scale(1, opening.side)
            gap = theme.faded if faded else theme.corridor
            painter.setPen(pen(gap, self.wall_m + 1.2 * self.pixel_m, cap=_FLAT))
            painter.drawLine(QLineF(-half, 0, half, 0))
            if opening.leaf and not self.scene.stacked:
                ink = theme.faded_wall if faded else theme.wall
                painter.setPen(pen(ink, self.pixel_m, cap=_FLAT))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawPath(door_leaves(2 * half, band.width_m > _WIDEST_SINGLE_LEAF_M))

    def _link_signs(self) -> None:
        for band in self.links:
            if self.scene.is_closed(band):
                at = self.transform.map(QPointF(*band.spot(self.shapes.floor.id)))
                symbols.closed_sign(self.painter, at, self.theme)
            elif band.link.one_way:
                line = self.transform.map(band.lines[min(int(band.halfway), len(band.lines) - 1)])
                at = self.transform.map(QPointF(*band.middle))
                # Clear of the sign at the far end, and so inside the room for a short door.
                if QLineF(at, line.p2()).length() < _ARROW_CLEARANCE_PX < line.length():
                    at = line.pointAt(max(0.3, 1 - _ARROW_CLEARANCE_PX / line.length()))
                symbols.one_way_arrow(self.painter, at, line.p2() - line.p1(), self.theme.text)

    def _node_signs(self) -> None:
        painter, theme, scene = self.painter, self.theme, self.scene
        full = self.detailed and not scene.stacked
        dots: dict[str, list[QPointF]] = defaultdict(list)
        for shape in self.nodes:
            node = shape.node
            if node.outline and not full and node.kind != "exit":
                continue
            if node.kind == "junction" and not full:
                continue
            at = self.transform.map(QPointF(*shape.point))
            if node.kind == "exit":
                closed = node.id in scene.scenario.closed_exits
                size = symbols.EXIT_PX if full else 15
                symbols.exit_sign(painter, at, theme.faded_wall if closed else theme.exit, size)
                if closed:
                    symbols.closed_sign(painter, at + QPointF(size, -size) * 0.4, theme)
            elif not full:
                dots[self._fill(shape) if scene.tints else theme.muted].append(at)
            elif ways := self._ways_off(shape):
                self._floor_change(shape, at, ways)
            elif node.shaft:
                symbols.floor_change_sign(painter, at, node.shaft, theme, faded=True)
            elif node.kind == "room" and not node.outline:
                self._room_marker(shape, at)
            elif scene.editing or not (node.outline or node.use in (DOORWAY, LANDING)):
                dots[theme.muted].append(at)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, self.detailed)
        for colour, points in dots.items():
            size = 6 if scene.editing and full else 3
            painter.setPen(pen(colour, size, cap=_ROUND if self.detailed else _SQUARE))
            painter.drawPoints(points)

    def _floor_change(self, shape: NodeShape, at: QPointF, ways: list[LinkShape]) -> None:
        kind = ways[0].link.kind
        if not (kind == "stair" and shape.node.outline):
            faded = all(self.scene.is_faded(way) for way in ways)
            symbols.floor_change_sign(self.painter, at, kind, self.theme, faded)
        if any(self.scene.is_closed(way) and not way.has_band for way in ways):
            symbols.closed_sign(self.painter, at + QPointF(8, -8), self.theme)

    def _room_marker(self, shape: NodeShape, at: QPointF) -> None:
        box = symbols.square_around(at, symbols.ROOM_PX)
        self.painter.setPen(pen(self.theme.wall, 1.5))
        self.painter.setBrush(QColor(self._fill(shape)))
        self.painter.drawRoundedRect(box, 2, 2)
        if self.scene.tints and shape.node.id in self.scene.tints.hatched:
            self.painter.fillRect(
                box, QBrush(QColor(self.theme.danger), Qt.BrushStyle.BDiagPattern)
            )


def door_leaves(width: float, double: bool) -> QPainterPath:
    """Open leaves and their swing, for a doorway along the x axis, opening towards +y."""
    path, leaf = QPainterPath(), width / 2 if double else width
    for hinge, sweep in [(-width / 2, 90), (width / 2, -90)][: 2 if double else 1]:
        path.moveTo(hinge, 0)
        path.arcTo(QRectF(hinge - leaf, -leaf, 2 * leaf, 2 * leaf), 270, sweep)
    return path
