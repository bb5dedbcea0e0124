"""Pieces of a building, as they are copied and pasted."""

from collections.abc import Iterable, Mapping, Sequence

from evacplan.editing.draft import Draft
from evacplan.editing.reshaping import shifted, shifted_node
from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node
from evacplan.model.values import Point


def fragment(building: Building, node_ids: Iterable[str], link_ids: Sequence[str]) -> Building:
    """The nodes, the ends of the links, and those links and all others among the nodes."""
    chosen, chosen_links = set(node_ids), set(link_ids)
    links = [
        link
        for link in building.links.values()
        if link.id in chosen_links or (link.start in chosen and link.end in chosen)
    ]
    chosen.update(end for link in links for end in (link.start, link.end))
    nodes = [node for node in building.nodes.values() if node.id in chosen]
    levels = [building.levels[node.floor] for node in nodes]
    floors = tuple(Floor(floor.id) for floor in building.floors[min(levels) : max(levels) + 1])
    return Building.of(nodes, links, floors=floors)


def copy_parts(
    draft: Draft,
    nodes: Iterable[Node],
    links: Iterable[Link],
    floors: Mapping[str, str],
    step: Point = (0.0, 0.0),
    floors_up: int = 0,
) -> tuple[dict[str, str], list[str]]:
    """Add copies with ids and names of their own. Returns the nodes' new ids, and the links'."""
    ids = {}
    for node in nodes:
        # The landings of one stair share its name, as the parts of one corridor do.
        same_name = not node.name or (floors_up and node.kind == "junction")
        ids[node.id] = draft.put(
            shifted_node(node, step),
            id=draft.new_id(node.kind),
            name=node.name if same_name else draft.new_name(node.name, floors_up),
            floor=floors[node.floor],
        ).id
    return ids, [
        draft.put(
            link,
            id=draft.new_id(link.kind),
            start=ids[link.start],
            end=ids[link.end],
            bends=shifted(link.bends, step),
        ).id
        for link in links
    ]


def paste(draft: Draft, piece: Building, floor_id: str, step: Point) -> tuple[list[str], list[str]]:
    """Put the piece's lowest floor on this one. Returns the new nodes' ids, and the links'."""
    level = draft.base.levels[floor_id]
    targets = draft.floors[level : level + len(piece.floors)]
    if len(targets) < len(piece.floors):
        raise InputError(
            f"What was copied spans {len(piece.floors)} floors, and only {len(targets)} are left "
            "from this one up. Add floors, or paste lower down."
        )
    floors = {old.id: new.id for old, new in zip(piece.floors, targets, strict=True)}
    unscaled = {floor.id for floor in targets if floor.plan and not floor.plan.scaled}
    ids, link_ids = copy_parts(draft, piece.nodes.values(), piece.links.values(), floors, step)
    for node in (draft.nodes[node_id] for node_id in ids.values()):
        if node.floor in unscaled:
            draft.put(node, schematic=True)
    return list(ids.values()), link_ids
