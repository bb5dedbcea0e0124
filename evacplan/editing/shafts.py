"""Stairs and lifts: a landing on each floor served, and a link from each to the next."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from evacplan.editing.draft import Draft
from evacplan.editing.drawing import Anchor, settle
from evacplan.editing.reshaping import is_bare
from evacplan.model.building import Building
from evacplan.model.parts import Link, LinkKind, Node

Widths = Mapping[LinkKind, float | None]
"""The width that a new link of each kind gets, if one has been typed."""


def flights(building: Building, node_id: str) -> list[Link]:
    """The node's links to other floors."""
    return [link for link in building.links_at[node_id] if building.changes_floor(link)]


def place_shaft(
    draft: Draft, anchors: Sequence[Anchor], kind: LinkKind, width_m: float | None, protected: bool
) -> list[Link]:
    """Join the anchors, one a floor from the lowest up. What is there already is kept."""
    landings = [settle(draft, anchor) for anchor in anchors]
    name = next((node.name for node in landings if node.shaft == kind and node.name), "")
    name = name or draft.new_name(f"{kind.capitalize()} 1")
    for landing in landings:
        if is_bare(draft.nodes[landing.id]):
            draft.put(draft.nodes[landing.id], name=name, use=kind)
    joined = {frozenset((k.start, k.end)) for k in draft.links.values() if k.kind == kind}
    return [
        draft.add_link(kind, upper.id, lower.id, name=name, width_m=width_m, protected=protected)
        for lower, upper in pairwise(landings)
        if frozenset((lower.id, upper.id)) not in joined
    ]


def stack(building: Building, node: Node) -> list[str]:
    """The landing, and those of its shaft that are exactly above and below it."""
    found = [node.id]
    for here in found if not node.outline else ():
        for link in flights(building, here):
            other = building.nodes[link.other_end(here)]
            if other.point == node.point and not other.outline and other.id not in found:
                found.append(other.id)
    return found


def shafts(building: Building) -> list[tuple[list[Node], list[Link]]]:
    """Each plain run of flights: its landings from the lowest up, and the links between them."""

    def level(node_id: str) -> int:
        return building.levels[building.nodes[node_id].floor]

    up: dict[str, list[Link]] = {}
    down: dict[str, list[Link]] = {}
    for link in filter(building.changes_floor, building.links.values()):
        lower, upper = sorted((link.start, link.end), key=level)
        up.setdefault(lower, []).append(link)
        down.setdefault(upper, []).append(link)

    def runs_through(node_id: str) -> bool:
        above, below = up.get(node_id, []), down.get(node_id, [])
        return len(above) == len(below) == 1 and above[0].kind == below[0].kind

    found = []
    for foot, link in ((i, k) for i, links in up.items() if not runs_through(i) for k in links):
        ids, links = [foot, link.other_end(foot)], [link]
        while runs_through(ids[-1]):
            links.append(up[ids[-1]][0])
            ids.append(links[-1].other_end(ids[-1]))
        found.append(([building.nodes[i] for i in ids], links))
    return found


def rejoined(draft: Draft, link: Link, was_lower: str, lower: str, upper: str) -> Link:
    """Put the flight between other landings, still running the same way up or down."""
    start, end = (lower, upper) if link.start == was_lower else (upper, lower)
    return draft.put(link, start=start, end=end)


def shaft_links(building: Building, node: Node) -> list[Link]:
    """Every flight of the stair or lift that the node is a landing of."""
    found: dict[str, Link] = {}
    landings = [node.id]
    for here in landings:
        for link in flights(building, here):
            if link.id not in found:
                found[link.id] = link
                landings.append(link.other_end(here))
    return list(found.values())
