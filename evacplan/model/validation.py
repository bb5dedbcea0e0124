"""What makes a building unusable. Every reader and every edit is held to these rules."""

import math
from collections.abc import Iterator

from evacplan.errors import MOST_FAULTS_SHOWN, suggestion
from evacplan.model.building import Building
from evacplan.model.floor_plan import plan_faults
from evacplan.model.movement import Movement
from evacplan.model.parts import LINK_KINDS, Floor, Link, Node
from evacplan.model.rules import RuleSet
from evacplan.model.values import Point

LARGEST = 1_000_000_000
"""No figure is larger: sums of lengths then fit the solver's integers."""

_SMALLEST_FIGURE = 1e-4

Fault = tuple[str, str]
"""A field, by its name in files, and what is wrong with it."""


def number_fault(value: float, *, signed: bool = False) -> str | None:
    """Why this cannot be a figure of a building, if it cannot."""
    if (-LARGEST if signed else 0) <= value <= LARGEST:
        return None
    if isinstance(value, float) and math.isnan(value):
        return "NaN is not a number"
    if isinstance(value, float) and math.isinf(value):
        return "it is infinite; give a real figure"
    if value < 0 and not signed:
        return f"{value} is negative"
    return f"{value} is too large; the limit is {LARGEST:,}"


def _number_faults(*, signed: bool = False, **fields: float | None) -> list[Fault]:
    # Plain loops with the usual case inline: a large file has millions of figures.
    faults = []
    for name, value in fields.items():
        if (
            value is not None
            and not 0 <= value <= LARGEST
            and (cause := number_fault(value, signed=signed))
        ):
            faults.append((name, cause))
    return faults


def node_faults(node: Node) -> list[Fault]:
    faults = _number_faults(occupants=node.occupants, area=node.area_m2, delay=node.delay_s)
    faults += _number_faults(signed=True, x=node.x, y=node.y)
    if not node.id.strip():
        faults.append(("id", "it is empty"))
    if (node.x is None) != (node.y is None):
        faults.append(("x" if node.x is None else "y", "a position needs both x and y"))
    if 0 < len(node.outline) < 3:
        faults.append(("outline", "it needs at least three corners"))
    return faults + _point_faults("outline", node.outline) if node.outline else faults


def _point_faults(name: str, points: tuple[Point, ...]) -> list[Fault]:
    for x, y in points:
        if not (-LARGEST <= x <= LARGEST and -LARGEST <= y <= LARGEST):
            return [(name, number_fault(x, signed=True) or number_fault(y, signed=True) or "")]
    return []


def link_faults(link: Link) -> list[Fault]:
    faults = _number_faults(
        length=link.length_m, width=link.width_m, capacity=link.capacity, flow=link.flow_per_s
    )
    if not link.id.strip():
        faults.append(("id", "it is empty"))
    return faults + _point_faults("bends", link.bends) if link.bends else faults


def floor_faults(floor: Floor) -> list[Fault]:
    return _number_faults(height=floor.height_m) + (plan_faults(floor.plan) if floor.plan else [])


def building_faults(building: Building) -> list[str]:
    """Every fault, each as "place: cause"."""
    faults = [] if building.floors else ["floors: a building needs at least one floor."]
    for floor in building.floors:
        faults += [f"floor '{floor.id}', {name}: {cause}." for name, cause in floor_faults(floor)]
    for node in building.nodes.values():
        for name, cause in node_faults(node):
            faults.append(f"node '{node.id}', {name}: {cause}.")
        if node.floor not in building.levels:
            faults.append(f"node '{node.id}', floor: there is no floor '{node.floor}'.")
    for link in building.links.values():
        for name, cause in link_faults(link):
            faults.append(f"link '{link.id}', {name}: {cause}.")
        for name, end in (("from", link.start), ("to", link.end)):
            if end not in building.nodes:
                hint = suggestion(end, building.nodes) if len(faults) < MOST_FAULTS_SHOWN else ""
                faults.append(f"link '{link.id}', {name}: there is no node '{end}'.{hint}")
    if building.opens_at and building.opens_at not in building.nodes:
        faults.append(f"opens_at: there is no node '{building.opens_at}'.")
    faults += [f"rules, {fault}" for fault in rule_faults(building.rules)]
    faults += [f"movement, {fault}" for fault in movement_faults(building.movement)]
    return [*faults, *_scenario_faults(building)]


def _scenario_faults(building: Building) -> Iterator[str]:
    exits = {node.id for node in building.exits}
    for scenario in building.scenarios:
        place = f"scenario '{scenario.name}'"
        for link_id in scenario.closed_links:
            if link_id not in building.links:
                yield f"{place}, closed_links: there is no link '{link_id}'."
        for node_id in scenario.closed_exits:
            if node_id not in exits:
                yield f"{place}, closed_exits: there is no exit '{node_id}'."
        for node_id, persons in scenario.occupants:
            if node_id not in building.nodes:
                yield f"{place}, occupants: there is no node '{node_id}'."
            elif cause := number_fault(persons):
                yield f"{place}, occupants of '{node_id}': {cause}."


def rule_faults(rules: RuleSet) -> Iterator[str]:
    """What the rule set's schema cannot say, each as "key: cause"."""
    for kind in (kind for kind in LINK_KINDS if kind not in rules.defaults.width_m):
        yield f"defaults.width.{kind}: it is missing."
    if (rules.groups or rules.group) and rules.group not in rules.groups:
        yield f"group: there is no group '{rules.group}'. There are: {', '.join(rules.groups)}."
    for use, other in rules.occupancy.same_as.items() if rules.occupancy else ():
        if rules.occupancy and other not in rules.occupancy.area_per_person_m2:
            yield f"occupancy.same_as.{use}: area_per_person has no '{other}'."


def movement_faults(movement: Movement) -> Iterator[str]:
    positive: dict[str, float | None] = {
        "riser": movement.riser_m,
        "tread": movement.tread_m,
        "capacity_time": movement.capacity_time_s,
    }
    positive |= (
        {"standing_area": movement.standing_area_m2}
        if movement.standing_area_m2 is not None
        else {}
    )
    paces = {f"kinds.{kind}": movement.kinds.get(kind) for kind in LINK_KINDS}
    for key, pace in (
        paces | ({"stair_up": movement.stair_up} if movement.stair_up else {})
    ).items():
        positive[f"{key}.speed"] = pace.speed_m_per_s if pace else None
        if pace:
            positive[f"{key}.specific_flow"] = pace.specific_flow
            if cause := number_fault(pace.boundary_m):
                yield f"{key}.boundary: {cause}."
    for key, value in positive.items():
        if value is None:
            yield f"{key}: it is missing."
        elif cause := number_fault(value):
            yield f"{key}: {cause}."
        elif value < _SMALLEST_FIGURE:
            yield f"{key}: it must be at least {_SMALLEST_FIGURE}."
