"""The one-step fixes that the Problems list offers."""

from collections.abc import Iterable

from msgspec.structs import replace as with_fields

from evacplan.editing.draft import Draft, rounded
from evacplan.editing.drawing import Anchor, settle, split
from evacplan.editing.reshaping import merged
from evacplan.errors import InputError
from evacplan.model import geometry, measures
from evacplan.model.building import Building
from evacplan.model.values import Point


def crossing_joined(building: Building, link_id: str, other_id: str, point: Point) -> Building:
    """Both links led through a new junction at the point."""
    draft, floor_id = Draft(building), building.nodes[building.links[link_id].start].floor
    split(draft, building.links[other_id], settle(draft, Anchor(floor_id, point, link=link_id)))
    return draft.finished()


def joined_to_link(building: Building, node_id: str, link_id: str) -> Building:
    """The node moved onto the link, and the link led through it."""
    draft, node, link = Draft(building), building.nodes[node_id], building.links[link_id]
    x, y = rounded(geometry.foot_on(building.path(link), node.point).point)
    split(draft, link, draft.put(node, x=x, y=y))
    return draft.finished()


def joined_to_node(building: Building, node_id: str, target_id: str) -> Building:
    """The two merged where the target is."""
    draft, target = Draft(building), building.nodes[target_id]
    draft.put(building.nodes[node_id], x=target.x, y=target.y)
    return merged(draft.finished(), [target_id, node_id])


def widths_accepted(building: Building, link_ids: Iterable[str]) -> Building:
    draft = Draft(building)
    for link in (building.links[link_id] for link_id in link_ids):
        draft.put(link.with_width(measures.width_m(building, link)[0]))
    return draft.finished()


def kinds_accepted(building: Building, link_ids: Iterable[str]) -> Building:
    draft = Draft(building)
    for link_id in link_ids:
        draft.put(building.links[link_id], kind_assumed=False)
    return draft.finished()


def heights_accepted(building: Building, floor_ids: Iterable[str]) -> Building:
    draft, height_m = Draft(building), building.rules.defaults.floor_height_m
    for level in (building.levels[floor_id] for floor_id in floor_ids):
        draft.floors[level] = with_fields(draft.floors[level], height_m=height_m)
    return draft.finished()


def made_stair(building: Building, link_id: str) -> Building:
    draft = Draft(building)
    draft.put(building.links[link_id], kind="stair", kind_assumed=False)
    return draft.finished()


def made_exit(building: Building, node_id: str) -> Building:
    draft, node = Draft(building), building.nodes[node_id]
    if node.occupants:
        raise InputError(
            f"{node.label} has occupants, and an exit is a place of safety outside. "
            "Draw an exit beyond its door instead."
        )
    draft.put(node, kind="exit", name=node.name or draft.new_name("Exit 1"))
    return draft.finished()
