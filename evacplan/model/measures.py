"""The figures that count for a link or a room, and where each came from.

What was typed always wins. The rest is measured from the drawing, derived from another figure, or
assumed from the rule set's defaults. A figure that rests on an assumed one is itself assumed.
"""

import math
from collections.abc import Iterable
from typing import Literal

from evacplan.model.building import Building
from evacplan.model.geometry import path_length, polygon_area
from evacplan.model.movement import Pace
from evacplan.model.parts import Link, Node

Origin = Literal["typed", "measured", "derived", "assumed"]


def length_m(building: Building, link: Link) -> tuple[float, Origin]:
    if link.length_m is not None:
        return link.length_m, "typed"
    start, end = building.nodes[link.start], building.nodes[link.end]
    if not (start.to_scale and end.to_scale):
        return building.rules.defaults.length_m, "assumed"
    across = path_length(building.path(link)) if link.bends else math.dist(start.point, end.point)
    if start.floor == end.floor:
        return across, "measured"
    rise, origin = rise_m(building, start.floor, end.floor)
    if link.kind != "stair":
        return math.hypot(across, rise), origin
    # The flights are as long as their pitch makes them, wherever the ends are drawn. What the
    # drawing shows beyond their run is level landing.
    run = rise * building.movement.tread_m / building.movement.riser_m
    return math.hypot(run, rise) + max(0.0, across - run), origin


def rise_m(building: Building, floor_id: str, other_id: str) -> tuple[float, Origin]:
    """The height between two floors."""
    low, high = sorted((building.levels[floor_id], building.levels[other_id]))
    heights = [floor.height_m for floor in building.floors[low:high]]
    default = building.rules.defaults.floor_height_m
    total = sum(default if height is None else height for height in heights)
    return total, "assumed" if None in heights else "measured"


def width_m(building: Building, link: Link) -> tuple[float, Origin]:
    """The clear width. With a capacity alone, it is the width that so many people need."""
    if link.width_m is not None:
        return link.width_m, "assumed" if link.width_assumed else "typed"
    if link.capacity is not None:
        return link.capacity * building.rules.width_per_person_m(link.kind), "derived"
    return building.rules.defaults.width_m[link.kind], "assumed"


def capacity(building: Building, link: Link) -> tuple[int, Origin]:
    if link.capacity is not None:
        return link.capacity, "typed"
    width, origin = width_m(building, link)
    return building.rules.persons(link.kind, width), _derived_from(link, origin)


def capacities(building: Building, links: Iterable[Link]) -> list[tuple[int, Origin]]:
    """`capacity` for many links, worked out once for those that are alike."""
    known: dict[tuple[object, ...], tuple[int, Origin]] = {}
    found = []
    for link in links:
        sort = (link.kind, link.width_m, link.capacity, link.kind_assumed, link.width_assumed)
        found.append(known.get(sort) or known.setdefault(sort, capacity(building, link)))
    return found


def pace(building: Building, link: Link, *, climbing: bool = False) -> Pace:
    upwards = building.movement.stair_up if climbing and link.kind == "stair" else None
    return upwards or building.movement.kinds[link.kind]


def flow_per_s(building: Building, link: Link, *, climbing: bool = False) -> tuple[float, Origin]:
    if link.flow_per_s is not None:
        return link.flow_per_s, "typed"
    if link.width_m is None and link.capacity is not None:
        return link.capacity / building.movement.capacity_time_s, "derived"
    width, origin = width_m(building, link)
    own = pace(building, link, climbing=climbing)
    return max(0.0, width - 2 * own.boundary_m) * own.specific_flow, _derived_from(link, origin)


def area_m2(node: Node) -> tuple[float, Origin] | None:
    if node.area_m2 is not None:
        return node.area_m2, "typed"
    if node.outline and not node.schematic:
        return polygon_area(node.outline), "measured"
    return None


def occupants(building: Building, node: Node) -> tuple[int, Origin] | None:
    """Typed, or else from the area and the use, rounded up."""
    if node.occupants is not None:
        return node.occupants, "typed"
    rule = building.rules.occupancy
    each_m2 = rule.area_each_m2(node.use) if rule and node.use and node.kind != "exit" else None
    area = area_m2(node) if each_m2 else None
    return (math.ceil(area[0] / each_m2 - 1e-6), "derived") if area and each_m2 else None


def head_count(building: Building, node: Node) -> int:
    found = occupants(building, node)
    return found[0] if found else 0


def _derived_from(link: Link, origin: Origin) -> Origin:
    return "assumed" if origin == "assumed" or link.kind_assumed else "derived"
