"""Putting a plan under a floor, placing it, and giving it a scale."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from msgspec.structs import replace as with_fields

from evacplan.editing.draft import Draft, rounded
from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.model.floor_plan import FloorPlan
from evacplan.model.geometry import between
from evacplan.model.parts import Floor, Link, Node
from evacplan.model.values import Point

MOST_DRAWING_BYTES = 300_000_000
"""Of all plans together. With more, the saved file would be too large to open."""

_PROVISIONAL_SIDE_M = 60.0
_SMALLEST_DRAWN_M = 5.0
_SHEET_MARGIN = 1.2
_IN_LINE_M = 0.01


def plan_of(building: Building, floor_id: str) -> FloorPlan:
    plan = building.floor(floor_id).plan
    if plan is None:
        raise InputError(f"{building.floor(floor_id).label} has no floor plan.")
    return plan


def with_plan(building: Building, floor_id: str, plan: FloorPlan | None) -> Building:
    floors = tuple(with_fields(f, plan=plan) if f.id == floor_id else f for f in building.floors)
    if plan and sum(map(len, {f.plan.drawing for f in floors if f.plan})) > MOST_DRAWING_BYTES:
        raise InputError(
            f"The floor plans would take over {MOST_DRAWING_BYTES // 1_000_000} MB together, "
            "which is more than a building's file can hold."
        )
    return replace(building, floors=floors)


def adjust_plan(building: Building, floor_id: str, **changes: Any) -> Building:
    """Move, turn, fade or lock the plan alone."""
    return with_plan(building, floor_id, with_fields(plan_of(building, floor_id), **changes))


def floor_with_same_sheet(building: Building, floor_id: str, plan: FloorPlan) -> Floor | None:
    """The nearest floor, this one included, that has a scaled plan of the same size."""
    found = (
        f
        for f in _nearest_first(building, floor_id)
        if f.plan and f.plan.scaled and _same_sheet(f.plan, plan)
    )
    return next(found, None)


def add_plan(
    building: Building, floor_id: str, plan: FloorPlan, like: FloorPlan | None = None
) -> Building:
    """Put the plan under the floor: scaled and placed `like` another, or over what is drawn."""
    old = building.floor(floor_id).plan
    if like is None and not plan.scaled:
        others = (floor.plan for floor in _nearest_first(building, floor_id) if floor.plan)
        like = next((p for p in others if not p.scaled and _same_sheet(p, plan)), None)
    if like is None:
        plan = _over(plan, _drawn(building, floor_id))
    else:
        plan = with_fields(
            plan, unit_m=like.unit_m, scaled=like.scaled, x=like.x, y=like.y, turn_deg=like.turn_deg
        )
    over_diagram = any(node.schematic for node in building.nodes_on[floor_id])
    if old is not None:
        over_diagram = old.over_diagram if like is old else over_diagram
        plan = with_fields(plan, opacity=old.opacity)
    return with_plan(building, floor_id, with_fields(plan, over_diagram=over_diagram))


def floors_placed_alike(building: Building, floor_id: str) -> list[Floor]:
    """The other floors whose unlocked plans lie exactly as this one's does."""
    plan = plan_of(building, floor_id)
    return [
        floor
        for floor in building.floors
        if floor.id != floor_id
        and floor.plan
        and not floor.plan.locked
        and _same_sheet(floor.plan, plan)
        and _placement(floor.plan) == _placement(plan)
    ]


def traced_nodes(building: Building, floor_id: str) -> list[Node]:
    """The nodes that can only have been drawn over the plan while it had no scale."""
    plan = plan_of(building, floor_id)
    if plan.scaled or plan.over_diagram:
        return []
    return [node for node in building.nodes_on[floor_id] if node.schematic]


def set_scale(
    building: Building, floor_ids: Sequence[str], factor: float, node_ids: Collection[str]
) -> Building:
    """Enlarge these floors' plans, and these nodes with them, and call both to scale.

    They grow about a stair that joins a floor which stays put, so that it stays upright. Without
    one they grow about the plan's middle, so that sheets scaled one by one stay in line.
    """
    moving = {i for i in node_ids if building.nodes[i].x is not None}
    moving |= _lone_landings(building, moving)
    held = (k for k in _upright_links(building) if (k.start in moving) != (k.end in moving))
    middle = plan_of(building, floor_ids[0]).centre
    pivot = next((building.nodes[link.start].point for link in held), middle)

    def grown(point: Point) -> Point:
        return rounded(between(pivot, point, factor))

    draft = Draft(building)
    for node in (building.nodes[i] for i in moving):
        x, y = grown(node.point)
        draft.put(node, x=x, y=y, outline=tuple(map(grown, node.outline)), schematic=False)
    for link in building.links.values():
        carried = link.end in moving or building.changes_floor(link)
        if link.bends and link.start in moving and carried:
            draft.put(link, bends=tuple(map(grown, link.bends)))
    result = draft.finished()
    for floor_id in floor_ids:
        plan = plan_of(building, floor_id)
        x, y = grown(plan.centre)
        result = adjust_plan(result, floor_id, unit_m=plan.unit_m * factor, scaled=True, x=x, y=y)
    return result


def links_pulled_aside(before: Building, after: Building) -> list[Link]:
    """The stairs and lifts whose ends were one above the other, and no longer are."""
    upright = {link.id for link in _upright_links(after)}
    return [link for link in _upright_links(before) if link.id not in upright]


def _upright_links(building: Building) -> list[Link]:
    nodes = building.nodes
    return [
        link
        for link in building.links.values()
        if building.changes_floor(link)
        and math.dist(nodes[link.start].point, nodes[link.end].point) < _IN_LINE_M
    ]


def _lone_landings(building: Building, moving: set[str]) -> set[str]:
    """Landings in line with moving ones, on floors that have nothing else yet."""
    bare = {
        floor.id
        for floor in building.floors
        if floor.plan is None
        and all(node.schematic and node.shaft for node in building.nodes_on[floor.id])
    }
    upright = {link.id for link in _upright_links(building)}
    found, waiting = set[str](), list(moving)
    while waiting:
        node_id = waiting.pop()
        for link in building.links_at[node_id]:
            other = building.nodes[link.other_end(node_id)]
            if link.id in upright and other.floor in bare and other.id not in found:
                found.add(other.id)
                waiting.append(other.id)
    return found


def _nearest_first(building: Building, floor_id: str) -> list[Floor]:
    level = building.levels[floor_id]
    return sorted(building.floors, key=lambda floor: abs(building.levels[floor.id] - level))


def _same_sheet(a: FloorPlan, b: FloorPlan) -> bool:
    sides = ((a.width, b.width), (a.height, b.height))
    return a.kind == b.kind and all(math.isclose(p, q, rel_tol=1e-3) for p, q in sides)


def _placement(plan: FloorPlan) -> tuple[float, ...]:
    return (plan.scaled, plan.unit_m, plan.x, plan.y, plan.turn_deg)


def _drawn(building: Building, floor_id: str) -> list[Point]:
    """The points of the nearest floor that has more on it than a stair or two."""
    few: list[Point] = []
    for floor in _nearest_first(building, floor_id):
        if floor.plan:
            return floor.plan.corners
        nodes = [node for node in building.nodes_on[floor.id] if node.x is not None]
        points = [point for node in nodes for point in (node.point, *node.outline)]
        if any(not node.shaft for node in nodes):
            low, high = _box(points)
            return [between(low, high, _SHEET_MARGIN), between(high, low, _SHEET_MARGIN)]
        few = few or points
    return few


def _box(points: Sequence[Point]) -> tuple[Point, Point]:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    return (min(xs), min(ys)), (max(xs), max(ys))


def _over(plan: FloorPlan, drawn: Sequence[Point]) -> FloorPlan:
    """A scaled plan keeps its own coordinates, unless they put it somewhere else altogether."""
    low, high = _box(drawn or [(0.0, 0.0)])
    x, y = rounded(between(low, high, 0.5))
    if plan.scaled:
        own_low, own_high = _box(plan.corners)
        meets = all(own_low[axis] <= high[axis] and low[axis] <= own_high[axis] for axis in (0, 1))
        return plan if meets or not drawn else with_fields(plan, x=x, y=y)
    width_m, height_m = high[0] - low[0], high[1] - low[1]
    unit_m = max(width_m / plan.width, height_m / plan.height)
    if max(width_m, height_m) < _SMALLEST_DRAWN_M:
        unit_m = _PROVISIONAL_SIDE_M / max(plan.width, plan.height)
    return with_fields(plan, unit_m=unit_m, x=x, y=y)
