"""What lies under the mouse, and what to say about it."""

from PySide6.QtCore import QPointF

from evacplan.analysis.overview import RESULTS
from evacplan.analysis.wording import marked, people
from evacplan.gui.widgets import tooltip
from evacplan.gui.workspace import Workspace
from evacplan.model import measures
from evacplan.model.parts import Link, Node
from evacplan.render.scene import Scene
from evacplan.render.viewport import Viewport

NODE_REACH_PX = 11
LINK_REACH_PX = 5


def pick(scene: Scene, viewport: Viewport, pixel: QPointF) -> Node | Link | None:
    """A node's own spot comes first, then a door, then an outline, then any other link."""
    for layer in reversed(scene.layers):
        shapes, spot = layer.shapes, layer.transform(viewport).inverted()[0].map(pixel)
        point = (spot.x(), spot.y())
        if node := shapes.node_near(point, NODE_REACH_PX / viewport.scale):
            return node
        found = shapes.link_near(point, LINK_REACH_PX / viewport.scale)
        around = shapes.outline_at(point)
        if found and not scene.stacked:
            shape = found[0]
            reach = LINK_REACH_PX / viewport.scale
            in_doorway = any(opening.distance_m(point) <= reach for opening in shape.openings)
            if around is None or in_doorway or shapes.is_indoors(shape):
                return shape.link
        if around:
            return around
    return None


def describe(workspace: Workspace, thing: Node | Link) -> str:
    lines = (
        _node_lines(workspace, thing) if isinstance(thing, Node) else _link_lines(workspace, thing)
    )
    return tooltip(*lines)


def _node_lines(workspace: Workspace, node: Node) -> list[str]:
    building, units, solved = workspace.building, workspace.view.units, workspace.analyst.solved
    facts = [node.kind.capitalize(), building.floor(node.floor).label]
    if occupants := measures.occupants(building, node):
        facts.append(people(occupants[0]) + ", by its area and use" * (occupants[1] == "derived"))
    if area := measures.area_m2(node):
        facts.append(units.area(area[0]))
    lines = [node.label, " · ".join(facts)]
    if solved and workspace.analyst.current and node.kind != "exit":
        row = solved.overview.rooms(None, [node])[0]
        if row.status == "carried" and row.exit:
            lines.append(
                f"{marked(units.length(row.length_m), row.length_assumed)} to {row.exit.label}"
            )
        else:
            lines.append(RESULTS[row.status])
    return lines


def _link_lines(workspace: Workspace, link: Link) -> list[str]:
    building, units = workspace.building, workspace.view.units
    start, end = building.nodes[link.start].label, building.nodes[link.end].label
    length, length_origin = measures.length_m(building, link)
    width, width_origin = measures.width_m(building, link)
    capacity, capacity_origin = measures.capacity(building, link)
    lines = [link.label, f"{start} → {end}, one way" if link.one_way else f"{start} ↔ {end}"]
    lines.append(f"Length {units.length(length)} ({length_origin})")
    if width_origin != "derived":
        lines.append(f"Clear width {marked(units.width(width), width_origin == 'assumed')}")
    carries = marked(f"Carries {people(capacity)}", capacity_origin == "assumed")
    lines.append(carries if capacity else "Blocked")
    if link.protected:
        lines.append("Fire-protected")
    return lines
