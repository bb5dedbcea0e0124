"""Adding rooms, links and exits, joined to whatever they land on."""

import math
from dataclasses import dataclass

from evacplan.editing.draft import Draft, rounded
from evacplan.errors import InputError
from evacplan.model import geometry
from evacplan.model.parts import Link, LinkKind, Node
from evacplan.model.values import Point

_SAME_PLACE_M = 0.005
_SMALLEST_ROOM_M2 = 0.01


@dataclass(frozen=True)
class Anchor:
    """Where something is put: at a node, on a link, or at a free point of the floor."""

    floor: str
    point: Point
    node: str | None = None
    link: str | None = None

    @classmethod
    def at(cls, node: Node) -> "Anchor":
        return cls(node.floor, node.point, node=node.id)


def settle(draft: Draft, anchor: Anchor) -> Node:
    """The node at the anchor: its own, one that splits its link, or a new junction."""
    if anchor.node is not None:
        return draft.nodes[anchor.node]
    node = draft.add_node("junction", anchor.floor, anchor.point)
    if anchor.link is not None:
        split(draft, draft.links[anchor.link], node)
    return node


def split(draft: Draft, link: Link, node: Node) -> None:
    """Lead the link through the node. Both halves keep its figures; a typed length is shared."""
    start, end = draft.nodes[link.start], draft.nodes[link.end]
    path = [start.point, *link.bends, end.point]
    cut = geometry.foot_on(path, node.point).segment
    before, after = (
        tuple(bend for bend in bends if math.dist(bend, node.point) > _SAME_PLACE_M)
        for bends in (link.bends[:cut], link.bends[cut:])
    )
    first = second = None
    if link.length_m is not None:
        share = geometry.path_length([*path[: cut + 1], node.point]) / (
            geometry.path_length(path) or 1.0
        )
        first = min(round(link.length_m * share, 2), link.length_m)
        second = round(link.length_m - first, 6)
    if not (start.to_scale and end.to_scale):
        draft.put(node, schematic=True)
    draft.put(link, end=node.id, bends=before, length_m=first)
    other = draft.put(link, id=draft.new_id(link.kind), start=node.id, bends=after, length_m=second)
    draft.close_like(other.id, link.id)


def connect(
    draft: Draft,
    kind: LinkKind,
    start: Anchor,
    end: Anchor,
    width_m: float | None,
    bends: tuple[Point, ...] = (),
) -> tuple[Link | None, Node]:
    """The new link and its far node. There is no link if it would only repeat one."""
    first = settle(draft, start)
    if end.link is not None and end.link == start.link:
        # Along one link: there is a way already.
        return None, first
    last = settle(draft, end)
    bends = tuple(map(rounded, bends))
    repeats = {(first.id, last.id, bends), (last.id, first.id, bends[::-1])}
    if first.id == last.id or any(
        link.kind == kind and (link.start, link.end, link.bends) in repeats
        for link in draft.links.values()
    ):
        return None, last
    return draft.add_link(kind, first.id, last.id, width_m=width_m, bends=bends), last


def check_outline(corners: tuple[Point, ...]) -> None:
    if len(corners) >= 3 and geometry.crosses_itself(corners):
        raise InputError("An outline cannot cross itself.")
    if len(corners) < 3 or geometry.polygon_area(corners) < _SMALLEST_ROOM_M2:
        raise InputError("An outline needs three corners that are not in a line.")


def add_outline(draft: Draft, floor_id: str, corners: list[Point]) -> Node:
    """A new room, unless the outline goes round just one room that has none."""
    outline = tuple(dict.fromkeys(map(rounded, corners)))
    check_outline(outline)
    inside = [
        node
        for node in draft.base.nodes_on[floor_id]
        if node.kind == "room" and geometry.contains(outline, node.point)
    ]
    if len(inside) == 1 and not inside[0].outline:
        return draft.put(inside[0], outline=outline)
    return draft.add_node("room", floor_id, geometry.inner_point(outline), outline=outline)
