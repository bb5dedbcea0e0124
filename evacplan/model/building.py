"""The building: floors, nodes and links, with the figures that they are judged by."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from evacplan.errors import InputError, suggestion
from evacplan.model.movement import Movement, default_movement
from evacplan.model.parts import FIRST_FLOOR_ID, NORMAL, Floor, Link, Node, Scenario
from evacplan.model.rules import RuleSet, default_rules
from evacplan.model.values import Point


@dataclass(frozen=True, repr=False)
class Building:
    """An immutable snapshot, safe to hand to another thread.

    Floors run from the lowest up. Nodes and links are keyed by id and keep the order of their
    file, which also settles ties between routes. `opens_at` is the node selected on opening.
    """

    name: str = ""
    description: str = ""
    floors: tuple[Floor, ...] = (Floor(FIRST_FLOOR_ID),)
    nodes: Mapping[str, Node] = field(default_factory=dict)
    links: Mapping[str, Link] = field(default_factory=dict)
    scenarios: tuple[Scenario, ...] = ()
    rules: RuleSet = field(default_factory=default_rules)
    movement: Movement = field(default_factory=default_movement)
    opens_at: str = ""

    @classmethod
    def of(cls, nodes: Iterable[Node], links: Iterable[Link], **rest: Any) -> "Building":
        return cls(nodes={n.id: n for n in nodes}, links={k.id: k for k in links}, **rest)

    def __repr__(self) -> str:
        return f"<Building {self.name!r}: {len(self.nodes)} nodes, {len(self.links)} links>"

    @cached_property
    def rooms(self) -> list[Node]:
        return [node for node in self.nodes.values() if node.kind == "room"]

    @cached_property
    def exits(self) -> list[Node]:
        return [node for node in self.nodes.values() if node.kind == "exit"]

    @cached_property
    def levels(self) -> dict[str, int]:
        """Each floor's place in the stack, by id, from 0 at the bottom."""
        return {floor.id: level for level, floor in enumerate(self.floors)}

    @cached_property
    def nodes_on(self) -> dict[str, list[Node]]:
        """The nodes of each floor."""
        found: dict[str, list[Node]] = {floor.id: [] for floor in self.floors}
        for node in self.nodes.values():
            found[node.floor].append(node)
        return found

    @cached_property
    def links_on(self) -> dict[str, list[Link]]:
        """The links with an end on each floor."""
        found: dict[str, list[Link]] = {floor.id: [] for floor in self.floors}
        nodes = self.nodes
        for link in self.links.values():
            here, there = nodes[link.start].floor, nodes[link.end].floor
            found[here].append(link)
            if there != here:
                found[there].append(link)
        return found

    @cached_property
    def links_at(self) -> dict[str, list[Link]]:
        """The links with an end at each node."""
        found: dict[str, list[Link]] = {node_id: [] for node_id in self.nodes}
        for link in self.links.values():
            found[link.start].append(link)
            if link.end != link.start:
                found[link.end].append(link)
        return found

    def path(self, link: Link) -> list[Point]:
        """The link on plan, from its start to its end."""
        return [self.nodes[link.start].point, *link.bends, self.nodes[link.end].point]

    def changes_floor(self, link: Link) -> bool:
        return self.nodes[link.start].floor != self.nodes[link.end].floor

    def floor(self, floor_id: str) -> Floor:
        return self.floors[self.levels[floor_id]]

    def node(self, node_id: str) -> Node:
        """The node that a user named, or an error that suggests the nearest id."""
        if node_id in self.nodes:
            return self.nodes[node_id]
        named = [node.id for node in self.nodes.values() if node.name == node_id]
        hint = f" That is the name of '{named[0]}'." if named else suggestion(node_id, self.nodes)
        raise InputError(f"No node has the id '{node_id}'.{hint}")

    def scenario(self, name: str | None = None, close: Iterable[str] = ()) -> Scenario:
        """The scenario of that name, with further links and exits closed."""
        known = {NORMAL.name: NORMAL} | {scenario.name: scenario for scenario in self.scenarios}
        if name is not None and name not in known:
            raise InputError(f"No scenario is named '{name}'. There are: {', '.join(known)}.")
        base = known[NORMAL.name if name is None else name]
        links, exits = list(base.closed_links), list(base.closed_exits)
        exit_ids = [node.id for node in self.exits]
        for closed in close:
            if closed not in self.links and closed not in exit_ids:
                hint = suggestion(closed, [*exit_ids, *self.links])
                raise InputError(f"Cannot close '{closed}': no link or exit has that id.{hint}")
            if closed in self.links:
                links.append(closed)
            if closed in exit_ids:
                exits.append(closed)
        return Scenario(
            base.name,
            tuple(dict.fromkeys(links)),
            tuple(dict.fromkeys(exits)),
            base.occupants,
            base.lifts,
        )
