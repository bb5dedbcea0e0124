"""Names and callouts, placed most important first so that none covers another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import chain
from operator import or_

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QTransform

from evacplan.analysis.wording import people
from evacplan.model.measures import head_count
from evacplan.render import symbols
from evacplan.render.legend import scale_bar_box
from evacplan.render.route import Callout, Trail, callouts, trail_lines
from evacplan.render.scene import Layer, Scene
from evacplan.render.shapes import NodeShape
from evacplan.render.text import draw_centred, elided, line_height, text_width, wrapped
from evacplan.render.theme import Theme, pen, translucent
from evacplan.render.viewport import Viewport

_CELL_PX = 3
_MOST_NAMES = 250
_WIDEST_PX = 170
_EXIT_NAME_PX = 76
_SIZES_PX = (12, 11, 10, 9)
_AROUND = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))


@dataclass(frozen=True)
class Line:
    text: str
    size_px: int
    colour: str
    bold: bool = False


@dataclass(frozen=True)
class Label:
    """One that is not `backed` may have its room's colour behind it, to hide an overlay's line."""

    box: QRectF
    lines: Sequence[Line]
    backed: bool = False
    callout: Callout | None = None
    room_fill: str | None = None


class _Taken:
    """Which cells of the picture are in use: a row of bits for each row of cells."""

    def __init__(self, viewport: Viewport) -> None:
        self._rect = viewport.rect
        self._rows = [0] * (int(viewport.height) // _CELL_PX + 1)

    def _cells(self, box: QRectF) -> tuple[int, int, int]:
        """The first row, the row after the last, and the bits of the columns."""
        left, right = int(box.left()) // _CELL_PX, int(box.right()) // _CELL_PX + 1
        top, bottom = int(box.top()) // _CELL_PX, int(box.bottom()) // _CELL_PX + 1
        return top, bottom, (1 << right) - (1 << left)

    def take(self, box: QRectF) -> None:
        box = box & self._rect
        if not box.isEmpty():
            top, bottom, bits = self._cells(box)
            self._rows[top:bottom] = [row | bits for row in self._rows[top:bottom]]

    def take_line(self, line: QLineF) -> None:
        count = min(int(line.length() / 6) + 1, 1000)
        for step in range(count + 1):
            self.take(symbols.square_around(line.pointAt(step / count), 6))

    def is_free(self, box: QRectF) -> bool:
        if not self._rect.contains(box):
            return False
        top, bottom, bits = self._cells(box)
        return not reduce(or_, self._rows[top:bottom]) & bits


def place_labels(
    scene: Scene,
    viewport: Viewport,
    trails: Sequence[Trail] = (),
    lines: Sequence[QLineF] = (),
    pins: Sequence[Callout] = (),
) -> list[Label]:
    """Labels keep off the trails and any further lines, if they can. `pins` are more callouts."""
    return _Placer(scene, viewport, trails, lines, pins).labels


class _Placer:
    def __init__(
        self,
        scene: Scene,
        viewport: Viewport,
        trails: Sequence[Trail],
        lines: Sequence[QLineF],
        pins: Sequence[Callout],
    ) -> None:
        self.scene, self.viewport, self.theme = scene, viewport, scene.theme
        self.labels: list[Label] = []
        self.taken, self.routes = _Taken(viewport), _Taken(viewport)
        self.taken.take(scale_bar_box(viewport))
        for line in chain(lines, *(trail_lines(scene, viewport, t.route) for t in trails)):
            self.routes.take_line(line)
        self.ends = {scene.origin, *(trail.route.exit for trail in trails)}
        named = [item for layer in scene.layers for item in self._named(layer)]
        named.sort(key=lambda item: self._rank(item[0]))
        del named[_MOST_NAMES:]
        notes = [*pins, *(note for trail in trails for note in callouts(scene, viewport, trail))]
        notes = [note for note in notes if viewport.rect.contains(note.at)]
        for note in notes:
            self.taken.take(symbols.square_around(note.at, 14))
        for shape, transform in named:
            if not shape.node.outline or shape.node.id == scene.origin:
                at = transform.map(QPointF(*shape.point))
                self.taken.take(symbols.square_around(at, self._sign_px(shape)))
        first = sum(shape.node.id in self.ends for shape, _ in named)
        for shape, transform in named[:first]:
            self._name(shape, transform)
        for layer in scene.layers if scene.stacked else ():
            self._floor_name(layer)
        # Callouts keep off the places where names will go, if they can.
        self.names = _Taken(viewport)
        for shape, transform in named[first:]:
            at = transform.map(QPointF(*shape.point))
            self.names.take(QRectF(at.x() - 26, at.y() - 12, 52, 24))
        for note in notes:
            self._callout(note)
        for shape, transform in named[first:]:
            self._name(shape, transform)

    def _named(self, layer: Layer) -> Iterator[tuple[NodeShape, QTransform]]:
        shapes, transform = layer.shapes, layer.transform(self.viewport)
        if self.scene.stacked or not self.scene.is_detailed(self.viewport):
            few = self.ends if self.scene.stacked else {*self.ends, *shapes.exit_ids}
            found = [
                shapes.node_by_id[i] for i in sorted(few & shapes.node_by_id.keys(), key=str) if i
            ]
        else:
            found = shapes.nodes_in(layer.area(self.viewport, self.viewport.rect))
        for shape in found:
            node = shape.node
            # With no drawing to go by, a junction's id is all that tells it from the next.
            plain = node.kind == "junction" and not node.name and node.to_scale
            if not plain or node.id in self.ends or node.id in shapes.ways_off:
                yield shape, transform

    def _rank(self, shape: NodeShape) -> tuple[int, int, int]:
        node = shape.node
        kind = ("exit", "room", "junction").index(node.kind)
        return (node.id not in self.ends, kind, -(node.occupants or 0))

    def _sign_px(self, shape: NodeShape) -> float:
        plain = shape.node.kind == "junction" and shape.node.id != self.scene.origin
        leaves = shape.node.id in self.scene.layer_of[shape.node.floor].shapes.ways_off
        if shape.node.kind == "exit":
            return symbols.EXIT_PX + 2
        return 6 if plain and not leaves else symbols.SIGN_PX

    def _caption(self, shape: NodeShape) -> str:
        node, tints = shape.node, self.scene.tints
        if tints and node.id in tints.captions:
            return tints.captions[node.id]
        persons = self.scene.occupants.get(node.id, head_count(self.scene.building, node))
        return people(persons) if persons and self.scene.head_counts else ""

    def _name(self, shape: NodeShape, transform: QTransform) -> None:
        node, at = shape.node, transform.map(QPointF(*shape.point))
        important = node.id in self.ends or node.kind == "exit"
        if node.outline and not self.scene.stacked:
            left, low, right, high = shape.box
            room = transform.mapRect(QRectF(left, low, right - left, high - low))
            if self._inside(shape, at, room.adjusted(2, 2, -2, -2)) or not important:
                return
        size = 12 if important else 11
        parts = [elided(node.label, _WIDEST_PX, size, important)]
        narrow = wrapped(parts[0], _EXIT_NAME_PX, size, True) if node.kind == "exit" else parts
        if len(narrow) == 2 and " ".join(narrow) == parts[0]:
            parts = narrow
        lines = [Line(part, size, self._ink(shape), important) for part in parts]
        if caption := self._caption(shape):
            lines.append(Line(caption, 10, self.theme.muted))
        boxes = list(
            _boxes_around(at, *_extent(lines, 3, 1), self._sign_px(shape) / 2 + 2 * _CELL_PX)
        )
        if node.kind == "exit":
            # Outwards, away from the walls.
            bounds = self.scene.layer_of[node.floor].shapes.bounds
            middle = transform.map(bounds.center())
            boxes[:4] = sorted(boxes[:4], key=lambda box: -_outwardness(box, at, middle))
        self._put(boxes, lines, backed=True)

    def _ink(self, shape: NodeShape) -> str:
        return self.theme.muted if shape.node.kind == "junction" else self.theme.text

    def _inside(self, shape: NodeShape, at: QPointF, room: QRectF) -> bool:
        """Write the name in the room as fully as it will go."""
        if room.width() < 14 or room.height() < 10:
            return False
        name, bold, caption = shape.node.label, shape.node.id in self.ends, self._caption(shape)
        width = min(room.width(), _WIDEST_PX)
        captions = [caption, caption.removesuffix(" people").removesuffix(" person"), ""]
        for text in dict.fromkeys(captions if caption else [""]):
            for size in _SIZES_PX:
                if max(text_width(word, size, bold) for word in name.split() or [""]) > width:
                    continue
                parts = wrapped(name, width, size, bold)
                lines = [Line(part, size, self._ink(shape), bold) for part in parts]
                ink = self.theme.text if self.scene.tints else self.theme.muted
                lines += [Line(text, max(9, size - 2), ink)] if text else []
                if len(parts) <= 3 and self._put_inside(shape, at, room, lines):
                    return True
        # The number is what tells one classroom from the next.
        stem, _, number = name.rpartition(" ")
        tail = f" {number}" if stem and any(map(str.isdigit, number)) and len(number) < 6 else ""
        size = _SIZES_PX[-1]
        short = elided(stem if tail else name, width - text_width(tail, size), size) + tail
        lines = [Line(short, size, self._ink(shape))]
        return not bold and len(short) > 5 and self._put_inside(shape, at, room, lines)

    def _put_inside(self, shape: NodeShape, at: QPointF, room: QRectF, lines: list[Line]) -> bool:
        width, height = _extent(lines, 0, 0)
        if width > room.width() or height > room.height():
            return False
        centred = QRectF(at.x() - width / 2, at.y() - height / 2, width, height)
        boxes = [centred, *_boxes_around(at, width, height, 15)]
        on_stair = shape.node.id in self.scene.layer_of[shape.node.floor].shapes.ways_off
        over_plan = self.scene.building.floor(shape.node.floor).plan is not None
        if on_stair:
            boxes = [*boxes[1:3], centred]
        for box in boxes:
            box.moveLeft(min(max(box.left(), room.left()), room.right() - width))
            box.moveTop(min(max(box.top(), room.top()), room.bottom() - height))
        if self.viewport.turn_deg % 90:
            # The box around a slanted room reaches into its neighbours.
            boxes = [box for box in boxes if self._is_within(shape, box)]
        elif len(shape.node.outline) > 4:
            boxes = [box for box in boxes if self._is_within(shape, box)] or boxes
        backed = on_stair or self.scene.editing or over_plan
        plain = shape.node.kind == "room" and shape.node.id != self.scene.origin
        fill = self.theme.room if plain and not self.scene.tints else None
        return self._put(boxes, lines, backed=backed, fill=fill)

    def _is_within(self, shape: NodeShape, box: QRectF) -> bool:
        walls = self.scene.layer_of[shape.node.floor].transform(self.viewport).map(shape.polygon)
        corners = (box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight())
        return all(walls.containsPoint(corner, Qt.FillRule.OddEvenFill) for corner in corners)

    def _put(
        self, boxes: list[QRectF], lines: list[Line], *, backed: bool, fill: str | None = None
    ) -> bool:
        """Take the first free box that is off the route or, failing that, the first free one."""
        on_route = None
        for box in filter(self.taken.is_free, boxes):
            if self.routes.is_free(box):
                self._add(Label(box, lines, backed, room_fill=fill))
                return True
            on_route = box if on_route is None else on_route
        if on_route is not None:
            self._add(Label(on_route, lines, backed=True))
        return on_route is not None

    def _add(self, label: Label) -> None:
        self.taken.take(label.box)
        self.labels.append(label)

    def _floor_name(self, layer: Layer) -> None:
        bounds = layer.shapes.bounds
        at = layer.transform(self.viewport).map(QPointF(bounds.left(), bounds.center().y()))
        lines = [Line(elided(layer.shapes.floor.label, 130, 12, True), 12, self.theme.muted, True)]
        width, height = _extent(lines, 3, 1)
        box = QRectF(max(2, at.x() - width - 24), at.y() - height / 2, width, height)
        self._put([box], lines, backed=True)

    def _callout(self, note: Callout) -> None:
        lines = [Line(elided(note.text, 260, 11, True), 11, self.theme.paper, True)]
        size = _extent(lines, 7, 3)
        boxes = [box for gap in (16, 34, 56) for box in _boxes_around(note.at, *size, gap)]
        free = [box for box in boxes if self.taken.is_free(box)]
        if free:
            best = min(free, key=lambda b: (not self.routes.is_free(b), not self.names.is_free(b)))
            self._add(Label(best, lines, callout=note))


def _extent(lines: Sequence[Line], pad_x: float, pad_y: float) -> tuple[float, float]:
    width = max(text_width(line.text, line.size_px, line.bold) for line in lines)
    return width + 2 * pad_x, sum(line_height(line.size_px) for line in lines) + 2 * pad_y


def _boxes_around(at: QPointF, width: float, height: float, gap: float) -> Iterator[QRectF]:
    for across, down in _AROUND:
        x, y = at.x() + across * (gap + width / 2), at.y() + down * (gap + height / 2)
        yield QRectF(x - width / 2, y - height / 2, width, height)


def _outwardness(box: QRectF, at: QPointF, middle: QPointF) -> float:
    step = box.center() - at
    return QPointF.dotProduct(step, at - middle) / step.manhattanLength()


def paint_labels(painter: QPainter, labels: Sequence[Label], theme: Theme) -> None:
    for label in labels:
        if label.callout:
            painter.setPen(pen(label.callout.colour, 1.5))
            painter.drawLine(QLineF(label.callout.at, label.box.center()))
    for label in labels:
        box = label.box
        if label.callout or label.backed:
            backing = translucent(theme.paper, 0.8)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(label.callout.colour) if label.callout else backing)
            painter.drawRoundedRect(box, 4, 4)
        elif label.room_fill:
            painter.fillRect(box, translucent(label.room_fill, 0.85))
        top = box.center().y() - _extent(label.lines, 0, 0)[1] / 2
        for line in label.lines:
            row = QRectF(box.left(), top, box.width(), line_height(line.size_px))
            draw_centred(painter, row, line.text, line.size_px, line.colour, line.bold)
            top = row.bottom()
