"""A route over the floors: a bold line with arrows, and the flags that explain it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from evacplan.analysis.answer import Answer
from evacplan.analysis.routes import QuickRoute, Route
from evacplan.analysis.sentences import route_flow
from evacplan.analysis.wording import marked
from evacplan.render import symbols
from evacplan.render.scene import Scene
from evacplan.render.theme import Theme, pen
from evacplan.render.viewport import Viewport

_ARROW_SPACING_PX = 34
_FARTHEST_ARROWS_PX = 20_000


@dataclass(frozen=True)
class Flag:
    """A note pinned to a link, such as its being the bottleneck."""

    link: str
    text: str
    colour: str


@dataclass(frozen=True)
class Trail:
    """A route as it is shown. A dashed one is not the answer: a preview, or one too narrow."""

    route: Route
    colour: str
    dashed: bool = False
    flags: tuple[Flag, ...] = ()
    width: float = 8.0
    caption: str = "Route"


@dataclass(frozen=True)
class Callout:
    """Text in a box that points at a pixel. `floor` is where a click on it leads."""

    at: QPointF
    text: str
    colour: str
    floor: str | None = None


def bottleneck_flags(route: Route, text: str, colour: str) -> tuple[Flag, ...]:
    if route.bottleneck is None:
        return ()
    figure = marked(f"{route.capacity:,}", route.bottleneck in route.assumed_capacities)
    return (Flag(route.bottleneck, f"{text} {figure}", colour),)


def _flow_flags(route: Route, text: str, colour: str) -> tuple[Flag, ...]:
    if not isinstance(route, QuickRoute) or route.slowest is None:
        return ()
    return (Flag(route.slowest, f"{text} {route_flow(route)}", colour),)


def answer_trails(answer: Answer, theme: Theme) -> list[Trail]:
    """The crowd's route or, if it has none, the one that comes nearest to carrying it."""
    if isinstance(route := answer.route, QuickRoute):
        flags = _flow_flags(route, "Slowest link:", theme.warning)
        if answer.step:
            flags += _flow_flags(answer.staircase[0], "Least walking:", theme.muted)
        return [Trail(route, theme.route, flags=flags)]
    if answer.route:
        flags = bottleneck_flags(answer.route, "Bottleneck: carries", theme.warning)
        if answer.step:
            best = answer.routes.criterion.best.capitalize()
            flags += bottleneck_flags(answer.staircase[0], f"{best} way: carries", theme.muted)
        return [Trail(answer.route, theme.route, flags=flags)]
    if widest := answer.nearest_route:
        flags = bottleneck_flags(widest, "Bottleneck: carries only", theme.danger)
        return [
            Trail(widest, theme.danger, dashed=True, flags=flags, width=4, caption="Widest route")
        ]
    return []


def trail_lines(scene: Scene, viewport: Viewport, route: Route) -> list[QLineF]:
    """The parts of the route that are in sight, in pixels."""
    nodes, lines = scene.building.nodes, []
    for link_id, (here, there) in zip(route.links, pairwise(route.nodes), strict=True):
        if here not in nodes or there not in nodes:
            continue
        floors = [nodes[here].floor, nodes[there].floor]
        if not scene.stacked:
            floors = [scene.layers[0].shapes.floor.id] * 2
        layer = scene.layer_of.get(floors[0])
        shape = layer.shapes.link_by_id.get(link_id) if layer else None
        if shape is None or not (shape.has_band or scene.stacked):
            continue
        *path, last = shape.path[:: 1 if shape.link.start == here else -1]
        pixels = [scene.pixel(viewport, floors[0], point) for point in path]
        pixels.append(scene.pixel(viewport, floors[1], last))
        lines += [QLineF(a, b) for a, b in pairwise(pixels) if a is not None and b is not None]
    return _near(lines, viewport.rect)


def paint_trails(
    painter: QPainter, scene: Scene, viewport: Viewport, trails: Sequence[Trail]
) -> None:
    """The routes in order, and over them all their flags and the place that they start from."""
    for trail in trails:
        _paint_trail(painter, scene, viewport, trail)
    for trail in trails:
        for callout in _flag_callouts(scene, viewport, trail):
            symbols.bottleneck_mark(painter, callout.at, callout.colour, scene.theme)
    _paint_origin(painter, scene, viewport)


def way_lines(scene: Scene, viewport: Viewport, ways: Mapping[str, bool]) -> list[QLineF]:
    """The floor's links that are among `ways`, which says if each is walked from its start."""
    return [
        QLineF(viewport.to_screen(a), viewport.to_screen(b))
        for shape in scene.layers[0].shapes.links
        if shape.has_band and shape.link.id in ways
        for a, b in pairwise(shape.path[:: 1 if ways[shape.link.id] else -1])
    ]


def paint_arrowed(
    painter: QPainter,
    lines: Sequence[QLineF],
    colour: str,
    width: float,
    theme: Theme,
    dashed: bool = False,
) -> None:
    """Lines with arrows along them: inside a broad line, and standing out from a thin one."""
    painter.setPen(pen(theme.paper, width + 3 if width > 3 else width))
    painter.drawLines(lines)
    painter.setPen(pen(colour, width, dashes=(1.2, 1.8) if dashed else ()))
    painter.drawLines(lines)
    ahead, thin = _ARROW_SPACING_PX * 0.6, dashed or width <= 3
    for line in lines:
        length, along = line.length(), line.p2() - line.p1()
        while ahead < min(length, _FARTHEST_ARROWS_PX):
            at = line.pointAt(ahead / length)
            if thin:
                symbols.arrowhead(painter, at, along, width * 1.4, colour, max(1.4, width * 0.55))
            else:
                symbols.arrowhead(painter, at, along, width * 0.33, theme.on_route, width * 0.22)
            ahead += _ARROW_SPACING_PX * (2 if dashed else 1)
        ahead = max(ahead - length, 0)


def _paint_trail(painter: QPainter, scene: Scene, viewport: Viewport, trail: Trail) -> None:
    theme, width = scene.theme, trail.width * (0.75 if scene.stacked else 1)
    lines = trail_lines(scene, viewport, trail.route)
    paint_arrowed(painter, lines, trail.colour, width, theme, trail.dashed)
    goal = scene.building.nodes.get(trail.route.exit)
    end = scene.pixel(viewport, goal.floor, goal.point) if goal else None
    if goal and end is not None:
        if goal.kind == "exit":
            symbols.exit_sign(painter, end, theme.exit, symbols.EXIT_PX + 4)
        else:
            symbols.start_dot(painter, end, theme.exit, theme)


def _paint_origin(painter: QPainter, scene: Scene, viewport: Viewport) -> None:
    node = scene.building.nodes.get(scene.origin or "")
    at = scene.pixel(viewport, node.floor, node.point) if node and node.kind != "exit" else None
    if at is not None:
        symbols.start_dot(painter, at, scene.theme.route, scene.theme)


def callouts(scene: Scene, viewport: Viewport, trail: Trail) -> list[Callout]:
    changes = [] if scene.stacked else _floor_changes(scene, viewport, trail)
    return changes + _flag_callouts(scene, viewport, trail)


def _near(lines: list[QLineF], pixels: QRectF) -> list[QLineF]:
    area = pixels.adjusted(-20, -20, 20, 20)
    return [
        line
        for line in lines
        if QRectF(line.p1(), line.p2()).normalized().adjusted(-1, -1, 1, 1).intersects(area)
    ]


def _flag_callouts(scene: Scene, viewport: Viewport, trail: Trail) -> list[Callout]:
    found = []
    for flag in trail.flags:
        pixels = [
            layer.transform(viewport).map(QPointF(*shape.spot(floor_id)))
            for floor_id, layer in scene.layer_of.items()
            if (shape := layer.shapes.link_by_id.get(flag.link))
        ]
        if pixels:
            found.append(Callout((pixels[0] + pixels[-1]) / 2, flag.text, flag.colour))
    return found


def _floor_changes(scene: Scene, viewport: Viewport, trail: Trail) -> list[Callout]:
    """Where the route leaves this floor and where it arrives, each with its far floor."""
    building, floor_id = scene.building, scene.layers[0].shapes.floor.id
    nodes = [building.nodes[i] for i in trail.route.nodes if i in building.nodes]
    found = []
    for index, node in enumerate(nodes):
        if node.floor != floor_id:
            continue
        for step in (1, -1):
            far = index
            while 0 <= far + step < len(nodes) and nodes[far + step].floor != nodes[far].floor:
                far += step
            if far == index or nodes[far].floor == floor_id:
                continue
            other = building.floor(nodes[far].floor)
            way = "↓ Down" if building.levels[other.id] < building.levels[floor_id] else "↑ Up"
            text = f"{way} to {other.label}" if step == 1 else f"From {other.label}"
            found.append(Callout(viewport.to_screen(node.point), text, trail.colour, other.id))
            break
    return found
