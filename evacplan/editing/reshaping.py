"""Moving, merging, reversing and deleting what has been drawn."""

from collections.abc import Collection, Iterable, Sequence

from msgspec.structs import replace as with_fields

from evacplan.editing.draft import Draft, rounded
from evacplan.editing.drawing import check_outline
from evacplan.errors import InputError
from evacplan.model import geometry, measures
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.values import Point

_ON_WALL_M = 0.05
_KIND_KEPT = ("exit", "room", "junction")


def shifted(points: Iterable[Point], step: Point) -> tuple[Point, ...]:
    return tuple(rounded((x + step[0], y + step[1])) for x, y in points)


def shifted_node(node: Node, step: Point) -> Node:
    ((x, y),) = shifted([node.point], step)
    return with_fields(node, x=x, y=y, outline=shifted(node.outline, step))


def moved(building: Building, node_ids: Collection[str], step: Point) -> Building:
    """A link's bends go along if both its ends move, or if they are in a room that does."""
    draft, moving = Draft(building), set(node_ids)
    for node_id in moving:
        draft.put(shifted_node(building.nodes[node_id], step))
    for link in building.links.values():
        if link.bends and (ends := [building.nodes[i] for i in {link.start, link.end} & moving]):
            whole = {link.start, link.end} <= moving
            bends = [
                shifted([bend], step)[0] if whole or _belongs(bend, ends[0]) else bend
                for bend in link.bends
            ]
            draft.put(link, bends=tuple(bends))
    return draft.finished()


def _belongs(point: Point, node: Node) -> bool:
    return bool(node.outline) and (
        geometry.contains(node.outline, point)
        or geometry.foot_on(geometry.ring(node.outline), point).distance <= _ON_WALL_M
    )


def with_points(building: Building, part: Node | Link, points: Sequence[Point]) -> Building:
    """The building with other corners for a node's outline, or other bends for a link."""
    draft, kept = Draft(building), tuple(dict.fromkeys(map(rounded, points)))
    if isinstance(part, Link):
        draft.put(part, bends=kept)
        return draft.finished()
    check_outline(kept)
    left_outside = geometry.contains(part.outline, part.point) > geometry.contains(kept, part.point)
    x, y = rounded(geometry.inner_point(kept)) if left_outside else part.point
    draft.put(part, outline=kept, x=x, y=y)
    return draft.finished()


def deleted(building: Building, node_ids: Iterable[str], link_ids: Iterable[str]) -> Building:
    """Without these, and without the bare junctions that only they led to."""
    draft = Draft(building)
    draft.remove(node_ids, link_ids)
    gone = [link for link in building.links.values() if link.id not in draft.links]
    loose = {end for link in gone for end in (link.start, link.end) if end in draft.nodes}
    loose -= {end for link in draft.links.values() for end in (link.start, link.end)}
    draft.remove(node_id for node_id in loose if is_bare(draft.nodes[node_id]))
    return draft.finished()


def is_bare(node: Node) -> bool:
    """Whether the node is only a point on the way."""
    return node.kind == "junction" and not (node.name or node.occupants or node.outline or node.use)


def reversed_links(building: Building, link_ids: Iterable[str]) -> Building:
    draft = Draft(building)
    for link in (building.links[link_id] for link_id in link_ids):
        draft.put(link, start=link.end, end=link.start, bends=link.bends[::-1])
    return draft.finished()


def survivor(nodes: Sequence[Node]) -> Node:
    """The node that others merge into: the first exit, else room, else named one."""
    return min(nodes, key=lambda n: (_KIND_KEPT.index(n.kind), not n.outline, is_bare(n)))


def merged(building: Building, node_ids: Sequence[str]) -> Building:
    """One node in place of several, with all their links and all their people."""
    nodes = [building.nodes[node_id] for node_id in node_ids]
    if len({node.floor for node in nodes}) > 1:
        raise InputError("Places on different floors cannot be merged. Join them by a stair.")
    kept, draft, merging = survivor(nodes), Draft(building), set(node_ids)
    if kept.kind == "exit" and any(node.kind == "room" or node.occupants for node in nodes):
        raise InputError("A room cannot be merged with an exit. Join them by a door.")
    counts = [found[0] for node in nodes if (found := measures.occupants(building, node))]
    delays = [node.delay_s for node in nodes if node.delay_s is not None]
    draft.put(kept, occupants=sum(counts) if counts else None, delay_s=max(delays, default=None))
    for link in building.links.values():
        if link.start in merging and link.end in merging:
            del draft.links[link.id]
        elif link.start in merging:
            draft.put(link, start=kept.id)
        elif link.end in merging:
            draft.put(link, end=kept.id)
    for index, scenario in enumerate(draft.scenarios):
        others = dict(scenario.occupants)
        if merging & others.keys():
            others[kept.id] = sum(
                others.get(node.id, measures.head_count(building, node)) for node in nodes
            )
            draft.scenarios[index] = with_fields(scenario, occupants=tuple(others.items()))
    draft.remove(merging - {kept.id})
    return draft.finished()


def with_id(building: Building, part: Node | Link, new_id: str) -> Building:
    """The part under another id, in its place, with all that refers to it following."""
    if new_id == part.id:
        return building
    if new_id in (building.nodes if isinstance(part, Node) else building.links):
        raise InputError(f"The id '{new_id}' is taken.")
    draft = Draft(building)

    def new(old_id: str) -> str:
        return new_id if old_id == part.id else old_id

    if isinstance(part, Link):
        draft.links = {new(i): link for i, link in draft.links.items()}
        draft.put(part, id=new_id)
        draft.scenarios = [
            with_fields(s, closed_links=tuple(map(new, s.closed_links))) for s in draft.scenarios
        ]
        return draft.finished()
    draft.nodes = {new(i): node for i, node in draft.nodes.items()}
    draft.put(part, id=new_id)
    for link in building.links_at[part.id]:
        draft.put(link, start=new(link.start), end=new(link.end))
    draft.opens_at = new(draft.opens_at)
    draft.scenarios = [
        with_fields(
            scenario,
            closed_exits=tuple(map(new, scenario.closed_exits)),
            occupants=tuple((new(i), persons) for i, persons in scenario.occupants),
        )
        for scenario in draft.scenarios
    ]
    return draft.finished()
