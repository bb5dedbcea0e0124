"""Adding, duplicating, reordering and deleting floors, with the stairs kept joined up."""

from collections.abc import Iterator
from itertools import count, pairwise

from msgspec.structs import replace as with_fields

from evacplan.editing.draft import Draft
from evacplan.editing.fragments import copy_parts
from evacplan.editing.shafts import Widths, flights, rejoined, shafts
from evacplan.errors import InputError
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node

MOST_COPIES = 200
_MOST_NODES = 500_000


def _insert(draft: Draft, level: int, model: Floor, copies: int) -> list[Floor]:
    """New floors from that level up. Where floors are only numbered, they are numbered again."""
    old = draft.floors
    ids = (str(n) for n in count(1) if str(n) not in draft.base.levels)
    new = [with_fields(model, id=next(ids), name="") for _ in range(copies)]
    draft.floors = [*old[:level], *new, *old[level:]]
    numbered = all(floor.label == f"Floor {n}" for n, floor in enumerate(old, 1))
    stem, _, number = model.label.rpartition(" ")
    if not number.isdecimal():
        stem, number = "Floor", str(level - 1)
    taken = {floor.label for floor in old}
    names = (name for n in count(int(number) + 1) if (name := f"{stem} {n}".strip()) not in taken)
    for place, floor in enumerate(list(draft.floors), 1):
        if numbered or floor in new:
            name = f"Floor {place}" if numbered else next(names)
            draft.put(floor, name="" if name == Floor(floor.id).label else name)
    return draft.floors[level : level + copies]


def _lone_landings(building: Building, floor_id: str) -> list[Node]:
    return [n for n in building.nodes_on[floor_id] if n.shaft and not flights(building, n.id)]


def with_floor(building: Building, floor_id: str, widths: Widths, *, above: bool) -> Building:
    """With an empty floor next to this one. A stair that leads nowhere yet continues to it."""
    draft, model = Draft(building), building.floor(floor_id)
    level = building.levels[floor_id] + above
    (floor,) = _insert(draft, level, with_fields(model, plan=None), 1)
    for node in _lone_landings(building, floor_id):
        landing = draft.put(node, id=draft.new_id("junction"), floor=floor.id)
        kind = node.shaft or "stair"
        ends = (landing.id, node.id) if above else (node.id, landing.id)
        draft.add_link(kind, *ends, name=node.name, width_m=widths.get(kind))
    return draft.finished()


def with_copies(building: Building, floor_id: str, copies: int, widths: Widths) -> Building:
    """With copies of the floor above it. They have no exits: those would open onto thin air."""
    nodes = [node for node in building.nodes_on[floor_id] if node.kind != "exit"]
    if len(nodes) * copies > _MOST_NODES:
        raise InputError(f"That would add over {_MOST_NODES:,} places, which is the limit.")
    draft, level = Draft(building), building.levels[floor_id]
    ids = {node.id: node.id for node in nodes}
    links = [k for k in building.links_on[floor_id] if k.start in ids and k.end in ids]
    storeys = [ids]
    for up, floor in enumerate(_insert(draft, level + 1, building.floor(floor_id), copies), 1):
        storeys.append(copy_parts(draft, nodes, links, {floor_id: floor.id}, floors_up=up)[0])
    for model, was_lower, lower, upper in _flights_to_repeat(building, nodes, widths):
        for below, above in pairwise(storeys):
            link = with_fields(model, id=draft.new_id(model.kind))
            rejoined(draft, link, was_lower, below[lower], above[upper])
    for link, node in _ways(building, nodes, up=True):
        rejoined(draft, link, node.id, storeys[-1][node.id], link.other_end(node.id))
    return draft.finished()


def _ways(building: Building, nodes: list[Node], *, up: bool) -> list[tuple[Link, Node]]:
    """The flights that lead up, or down, from these nodes."""
    levels = building.levels
    return [
        (link, node)
        for node in nodes
        for link in flights(building, node.id)
        if (levels[building.nodes[link.other_end(node.id)].floor] > levels[node.floor]) == up
    ]


def _flights_to_repeat(
    building: Building, nodes: list[Node], widths: Widths
) -> Iterator[tuple[Link, str, str, str]]:
    """Each model flight, its lower end, and the nodes of this floor that stand for both ends.

    The models are the flights that lead up or, from a top floor, those that lead down: a stair
    whose flights meet the floor at two nodes must not become two stairs.
    """
    at = {node.point: node.id for node in reversed(nodes)}
    upward = _ways(building, nodes, up=True)
    for link, node in upward or _ways(building, nodes, up=False):
        other = building.nodes[link.other_end(node.id)]
        twin = node.id if other.point == node.point else at.get(other.point, node.id)
        yield (link, node.id, node.id, twin) if upward else (link, other.id, twin, node.id)
    for node in _lone_landings(building, nodes[0].floor) if nodes else ():
        kind = node.shaft or "stair"
        model = Link("", "upper", "lower", name=node.name, kind=kind, width_m=widths.get(kind))
        yield model, "lower", node.id, node.id


def with_floor_moved(building: Building, floor_id: str, levels: int) -> Building:
    """Each stair then visits its landings in their new order."""
    draft, level = Draft(building), building.levels[floor_id]
    draft.floors.insert(max(0, level + levels), draft.floors.pop(level))
    order = {floor.id: place for place, floor in enumerate(draft.floors)}
    for landings, links in shafts(building):
        in_order = sorted(landings, key=lambda node: order[node.floor])
        for link, was, (lower, upper) in zip(links, landings, pairwise(in_order), strict=False):
            rejoined(draft, link, was.id, lower.id, upper.id)
    return draft.finished()


def without_floor(building: Building, floor_id: str) -> Building:
    """A stair that ran through the floor is joined up again by the narrower of its two flights."""
    if len(building.floors) == 1:
        raise InputError("A building needs at least one floor.")
    draft = Draft(building)
    for landings, links in shafts(building):
        for at in range(1, len(landings) - 1):
            if landings[at].floor == floor_id:
                kept = min(at - 1, at, key=lambda i: measures.capacity(building, links[i])[0])
                lower, upper = landings[at - 1].id, landings[at + 1].id
                rejoined(draft, links[kept], landings[kept].id, lower, upper)
    draft.remove(node.id for node in building.nodes_on[floor_id])
    del draft.floors[building.levels[floor_id]]
    return draft.finished()
