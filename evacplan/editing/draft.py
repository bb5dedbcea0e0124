"""A building in the middle of an edit."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from msgspec.structs import replace as with_fields

from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, LinkKind, Node, NodeKind, Scenario
from evacplan.model.values import Point

_Part = TypeVar("_Part", Node, Link, Floor)
_ID_LETTERS = {
    "room": "R",
    "junction": "J",
    "exit": "X",
    "corridor": "C",
    "door": "D",
    "stair": "S",
    "ramp": "P",
    "lift": "L",
}
_NUMBERED = re.compile(r"(.*?)([0-9]{1,9})", re.DOTALL)
_PLACES = 6


def rounded(point: Point) -> Point:
    """To the micrometre, which keeps an inch exact and a saved file short."""
    return (round(point[0], _PLACES) + 0.0, round(point[1], _PLACES) + 0.0)


def draws_to_scale(building: Building, floor_id: str) -> bool:
    """Whether new drawing here is to scale: not over an unscaled plan, nor in a diagram."""
    if plan := building.floor(floor_id).plan:
        return plan.scaled
    nodes = building.nodes_on[floor_id] or building.nodes.values()
    return not nodes or any(node.to_scale for node in nodes)


class Draft:
    """Change the parts, then take `finished()`. `base` is the building as it was."""

    def __init__(self, base: Building) -> None:
        self.base = base
        self.nodes, self.links = dict(base.nodes), dict(base.links)
        self.floors, self.scenarios = list(base.floors), list(base.scenarios)
        self.opens_at = base.opens_at
        self._last_numbers: dict[str, int] = {}

    def finished(self) -> Building:
        """The new building. Scenarios let go of what no longer exists."""
        return replace(
            self.base,
            nodes=self.nodes,
            links=self.links,
            floors=tuple(self.floors),
            scenarios=tuple(map(self._pruned, self.scenarios)),
            opens_at=self.opens_at if self.opens_at in self.nodes else "",
        )

    def _pruned(self, scenario: Scenario) -> Scenario:
        nodes = self.nodes
        return with_fields(
            scenario,
            closed_links=tuple(i for i in scenario.closed_links if i in self.links),
            closed_exits=tuple(
                i for i in scenario.closed_exits if i in nodes and nodes[i].kind == "exit"
            ),
            occupants=tuple(pair for pair in scenario.occupants if pair[0] in nodes),
        )

    def new_id(self, kind: NodeKind | LinkKind) -> str:
        letter = _ID_LETTERS[kind]
        number = self._last_numbers.get(letter, 0) + 1
        while f"{letter}{number}" in self.nodes or f"{letter}{number}" in self.links:
            number += 1
        self._last_numbers[letter] = number
        return f"{letter}{number}"

    @cached_property
    def _names(self) -> set[str]:
        return {n.name for n in self.nodes.values()} | {k.name for k in self.links.values()}

    def new_name(self, like: str, floors_up: int = 0) -> str:
        """A name that nothing has: "Room 4" after "Room 3", and "Room 201" above "Room 101"."""
        numbered = _NUMBERED.fullmatch(like)
        stem, digits = (numbered[1], numbered[2]) if numbered else (f"{like} ", "1")
        number = int(digits) + (100 * floors_up if len(digits) >= 3 else 0)
        name = f"{stem}{number:0{len(digits)}}" if numbered else like
        if name in self._names:
            number = max(number, self._last_numbers.get(f"name {stem}", 0))
            while name in self._names:
                number += 1
                name = f"{stem}{number:0{len(digits)}}"
            self._last_numbers[f"name {stem}"] = number if len(digits) < 3 else 0
        self._names.add(name)
        return name

    def put(self, part: _Part, **changes: Any) -> _Part:
        """Add the part, or replace the one with its id, with these fields changed."""
        part = with_fields(part, **changes) if changes else part
        if isinstance(part, Node):
            self.nodes[part.id] = part
        elif isinstance(part, Link):
            self.links[part.id] = part
        else:
            self.floors = [part if floor.id == part.id else floor for floor in self.floors]
        return part

    def add_node(self, kind: NodeKind, floor_id: str, point: Point, **rest: Any) -> Node:
        if "name" not in rest and kind != "junction":
            rest["name"] = self.new_name(f"{kind.capitalize()} 1")
        x, y = rounded(point)
        schematic = not draws_to_scale(self.base, floor_id)
        return self.put(
            Node(self.new_id(kind), kind=kind, floor=floor_id, x=x, y=y, schematic=schematic),
            **rest,
        )

    def add_link(self, kind: LinkKind, start_id: str, end_id: str, **rest: Any) -> Link:
        return self.put(Link(self.new_id(kind), start_id, end_id, kind=kind), **rest)

    def remove(self, node_ids: Iterable[str] = (), link_ids: Iterable[str] = ()) -> None:
        """Remove these, and the links of the nodes."""
        gone = set(node_ids)
        for node_id in gone:
            del self.nodes[node_id]
        hanging = [k.id for k in self.links.values() if k.start in gone or k.end in gone]
        for link_id in {*link_ids, *hanging}:
            del self.links[link_id]

    def close_like(self, link_id: str, model_id: str) -> None:
        """Close the link in the scenarios that close the other."""
        self.scenarios = [
            with_fields(scenario, closed_links=(*scenario.closed_links, link_id))
            if model_id in scenario.closed_links
            else scenario
            for scenario in self.scenarios
        ]
