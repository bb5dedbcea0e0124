"""Keeping pixels and degrees from being measured as metres."""

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from statistics import median

from msgspec import structs

from evacplan.formats.options import DEGREES
from evacplan.formats.tables.sheet import Sheet
from evacplan.model.parts import Link, Node
from evacplan.model.units import trimmed
from evacplan.model.values import Point

_SHORTEST_USUAL_LINK_M = 0.5
_SMALLEST_SPAN_M = 2
_LONG_USUAL_LINK_M = 50
_LONGEST_USUAL_LINK_M = 500
_TYPED_OVER_STRAIGHT = (0.5, 10)
_DRAWN_LINK_M = 10
_LINKS_SAMPLED = 2_000
_EARTH_RADIUS_M = 6_378_137
_ECCENTRICITY_SQUARED = 0.00669438

_Parts = tuple[dict[str, Node], dict[str, Link]]


def settled(sheet: Sheet, nodes: dict[str, Node], links: dict[str, Link], chosen: bool) -> _Parts:
    """The parts, with positions that are either in metres or marked as only for drawing."""
    if "x" not in sheet.columns or not (points := _points(nodes)):
        return nodes, links
    if sheet.positions == DEGREES:
        if any(abs(x) > 180 or abs(y) > 90 for x, y in points):
            cause = "as degrees, x is a longitude up to 180 and y a latitude up to 90"
            sheet.fault(None, "x", cause, "positions")
            return nodes, links
        nodes, links = _moved(nodes, links, _projection(points[0]), schematic=False)
        if chosen:
            return nodes, links
    if sheet.positions:
        if not chosen:
            unit = "degrees" if sheet.positions == DEGREES else "pixels"
            text = f"the positions are in {unit}, so they are drawn but give no lengths."
            sheet.note(text, doubt="positions")
        return _for_drawing(nodes, links)
    if not metres_presumed(sheet):
        return nodes, links
    measured = _placed(nodes, (link for link in links.values() if link.length_m is None))
    if reason := why_not_metres(nodes, links):
        if measured:
            cause = f"{reason}. Links with no length would be measured from them: say their unit"
            sheet.fault(None, "x", cause, "positions")
        else:
            sheet.note(f"{reason}. They are used only for drawing.", doubt="positions")
        return _for_drawing(nodes, links)
    if measured and (sheet.origin == "graph" or may_be_pixels(nodes, links)):
        usual = trimmed(median(_straight(nodes, link) for link in measured), 2)
        sheet.note(
            f"the positions have no unit and were taken as metres, so links with no length are "
            f"typically {usual} m long. If they are pixels or another unit, say so.",
            doubt="positions",
        )
    return nodes, links


def metres_presumed(sheet: Sheet) -> bool:
    """Whether some position has no unit, either in its header or in its cell."""
    return any(field in sheet.columns and sheet.has_bare_cells(field) for field in ("x", "y"))


def why_not_metres(nodes: Mapping[str, Node], links: Mapping[str, Link]) -> str | None:
    points = _points(nodes)
    span = max((max(axis) - min(axis) for axis in zip(*points, strict=True)), default=0)
    usual = _usual(nodes, links)
    if usual is None:
        return None
    ratios = [
        link.length_m / straight
        for link in _placed(nodes, links.values())
        if link.length_m and (straight := _straight(nodes, link))
    ]
    if span <= _SMALLEST_SPAN_M and (len(points) > 2 or usual < _SHORTEST_USUAL_LINK_M):
        return f"the positions span only {span:.3g}, so they may be degrees or a diagram's"
    if ratios and not _TYPED_OVER_STRAIGHT[0] <= median(ratios) <= _TYPED_OVER_STRAIGHT[1]:
        return (
            f"a typed length is typically {median(ratios):.3g} times the distance between its "
            "ends, so the positions may be pixels or another unit"
        )
    if not ratios and usual > _LONGEST_USUAL_LINK_M:
        return f"linked positions are typically {usual:,.0f} apart, so they may be pixels or mm"
    return None


def may_be_pixels(nodes: Mapping[str, Node], links: Mapping[str, Link]) -> bool:
    return (_usual(nodes, links) or 0) > _LONG_USUAL_LINK_M


def _points(nodes: Mapping[str, Node]) -> list[Point]:
    return [node.point for node in nodes.values() if node.to_scale]


def _placed(nodes: Mapping[str, Node], links: Iterable[Link]) -> list[Link]:
    """Links with a position at each end: enough of them to tell what is typical."""
    placed = {node_id for node_id, node in nodes.items() if node.to_scale}
    found = (link for link in links if link.start in placed and link.end in placed)
    return list(islice(found, _LINKS_SAMPLED))


def _straight(nodes: Mapping[str, Node], link: Link) -> float:
    """The distance between the ends, or 0 between floors, which may be drawn side by side."""
    start, end = nodes[link.start], nodes[link.end]
    return math.dist(start.point, end.point) if start.floor == end.floor else 0


def _usual(nodes: Mapping[str, Node], links: Mapping[str, Link]) -> float | None:
    apart = [d for link in _placed(nodes, links.values()) if (d := _straight(nodes, link))]
    return median(apart) if apart else None


def _projection(origin: Point) -> Callable[[Point], Point]:
    """Metres east and north of the origin, on the WGS 84 ellipsoid."""
    latitude = math.radians(origin[1])
    flat = 1 - _ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
    east = math.radians(_EARTH_RADIUS_M) * math.cos(latitude) / flat**0.5
    north = math.radians(_EARTH_RADIUS_M) * (1 - _ECCENTRICITY_SQUARED) / flat**1.5
    return lambda p: (
        ((p[0] - origin[0] + 180) % 360 - 180) * east,
        (p[1] - origin[1]) * north,
    )


def _for_drawing(nodes: dict[str, Node], links: dict[str, Link]) -> _Parts:
    """At about the size of a building, so that rooms and corridors are drawn in proportion."""
    typed = [link.length_m for link in links.values() if link.length_m]
    wanted = median(typed) if typed else _DRAWN_LINK_M
    points = _points(nodes)
    span = max(max(axis) - min(axis) for axis in zip(*points, strict=True))
    # No position may pass the largest figure, however small the usual link.
    factor = min(wanted / (_usual(nodes, links) or wanted), 1e6 / max(span, 1e-9))
    x, y = points[0]
    return _moved(
        nodes, links, lambda p: ((p[0] - x) * factor, (p[1] - y) * factor), schematic=True
    )


def _moved(
    nodes: dict[str, Node], links: dict[str, Link], to: Callable[[Point], Point], *, schematic: bool
) -> _Parts:
    def moved(node: Node) -> Node:
        x, y = (None, None) if node.x is None else to(node.point)
        drawn = node.x is not None or bool(node.outline)
        outline = tuple(map(to, node.outline))
        return structs.replace(node, x=x, y=y, outline=outline, schematic=schematic and drawn)

    return (
        {node_id: moved(node) for node_id, node in nodes.items()},
        {i: structs.replace(link, bends=tuple(map(to, link.bends))) for i, link in links.items()},
    )
