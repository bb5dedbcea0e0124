"""Marks on the nodes and links that are hovered over, selected or spoken of."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from evacplan.model.parts import Link, Node
from evacplan.render.scene import Scene
from evacplan.render.theme import pen, translucent
from evacplan.render.viewport import Viewport


def paint_emphasis(
    painter: QPainter, scene: Scene, viewport: Viewport, things: Iterable[Node | Link], colour: str
) -> None:
    things = list(things)
    for layer in scene.layers:
        shapes, transform = layer.shapes, layer.transform(viewport)
        for thing in things:
            painter.setPen(pen(colour, 2))
            painter.setBrush(translucent(colour, 0.1))
            if isinstance(thing, Node):
                node = shapes.node_by_id.get(thing.id)
                if node and node.node.outline:
                    painter.drawPolygon(transform.map(node.polygon))
                elif node:
                    radius = (
                        7 if thing.kind == "junction" and thing.id not in shapes.ways_off else 15
                    )
                    painter.drawEllipse(transform.map(QPointF(*node.point)), radius, radius)
            elif link := shapes.link_by_id.get(thing.id):
                if link.has_band:
                    width = max(link.width_m * shapes.width_factor * viewport.scale, 8)
                    painter.setPen(pen(translucent(colour, 0.4), width, cap=Qt.PenCapStyle.FlatCap))
                    painter.drawPolyline([transform.map(QPointF(*point)) for point in link.path])
                else:
                    painter.drawEllipse(transform.map(QPointF(*link.spot(shapes.floor.id))), 18, 18)
