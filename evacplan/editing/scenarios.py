"""Making and changing scenarios."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from msgspec.structs import replace as with_fields

from evacplan.editing.shafts import flights, shaft_links
from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.model.parts import NORMAL, Link, Node, Scenario
from evacplan.model.validation import number_fault

TRIAL = "Trial"


@dataclass(frozen=True)
class Ways:
    """The ids of links and exits that are blocked together."""

    links: tuple[str, ...] = ()
    exits: tuple[str, ...] = ()

    @classmethod
    def of(cls, building: Building, parts: Iterable[Node | Link]) -> "Ways":
        """A room or a junction stands for all of its links."""
        links, exits = [], []
        for part in parts:
            if isinstance(part, Link):
                links.append(part.id)
            elif part.kind == "exit":
                exits.append(part.id)
            else:
                links += [link.id for link in building.links_at[part.id]]
        return cls(tuple(dict.fromkeys(links)), tuple(exits))

    @classmethod
    def of_stairs(cls, building: Building, parts: Iterable[Node | Link]) -> "Ways":
        """Every flight of the stairs that these landings and flights belong to."""
        found: dict[str, None] = {}
        for part in parts:
            own = flights(building, part.id) if isinstance(part, Node) else [part]
            for link in own:
                if link.kind == "stair" and building.changes_floor(link) and link.id not in found:
                    whole = shaft_links(building, building.nodes[link.start])
                    found |= dict.fromkeys(k.id for k in whole if k.kind == "stair")
        return cls(tuple(found))

    def __bool__(self) -> bool:
        return bool(self.links or self.exits)

    def all_closed(self, scenario: Scenario) -> bool:
        links, exits = set(scenario.closed_links), set(scenario.closed_exits)
        return links.issuperset(self.links) and exits.issuperset(self.exits)


def blocked(scenario: Scenario, ways: Ways) -> Scenario:
    return with_fields(
        scenario,
        closed_links=tuple(dict.fromkeys((*scenario.closed_links, *ways.links))),
        closed_exits=tuple(dict.fromkeys((*scenario.closed_exits, *ways.exits))),
    )


def unblocked(scenario: Scenario, ways: Ways) -> Scenario:
    links, exits = set(ways.links), set(ways.exits)
    return with_fields(
        scenario,
        closed_links=tuple(i for i in scenario.closed_links if i not in links),
        closed_exits=tuple(i for i in scenario.closed_exits if i not in exits),
    )


def with_occupants(scenario: Scenario, node_ids: Iterable[str], persons: int | None) -> Scenario:
    """None gives the places their own occupants back."""
    counts = dict(scenario.occupants)
    if persons is not None and (cause := number_fault(persons)):
        raise InputError(f"Occupants: {cause}.")
    for node_id in node_ids:
        if persons is None:
            counts.pop(node_id, None)
        else:
            counts[node_id] = persons
    return with_fields(scenario, occupants=tuple(counts.items()))


def changes_nothing(scenario: Scenario) -> bool:
    return with_fields(scenario, name=NORMAL.name) == NORMAL


def added(building: Building, scenario: Scenario, name: str) -> Building:
    named = with_fields(scenario, name=free_name(building, name))
    return replace(building, scenarios=(*building.scenarios, named))


def replaced(building: Building, name: str, scenario: Scenario) -> Building:
    if scenario.name != name:
        scenario = with_fields(scenario, name=free_name(building, scenario.name, own=name))
    scenarios = tuple(scenario if old.name == name else old for old in building.scenarios)
    return replace(building, scenarios=scenarios)


def deleted(building: Building, name: str) -> Building:
    return replace(building, scenarios=tuple(s for s in building.scenarios if s.name != name))


def free_name(building: Building, name: str, own: str | None = None) -> str:
    """The name, tidied, if no other scenario has it."""
    name = " ".join(name.split())
    if not name:
        raise InputError("A scenario needs a name.")
    taken = [NORMAL.name, TRIAL, *(s.name for s in building.scenarios if s.name != own)]
    if name.casefold() in map(str.casefold, taken):
        raise InputError(f"The name '{name}' is taken.")
    return name


def followed(scenario: Scenario, old: Building, new: Building) -> Scenario:
    """A scenario that is not in the building, after an edit that may change ids or delete."""

    def now(
        ids: Iterable[str], was: Mapping[str, Node | Link], is_: Mapping[str, Node | Link]
    ) -> dict[str, str]:
        found = {i: i for i in ids if i in is_}
        if len(was) == len(is_) and (gone := set(ids) - found.keys()):
            # A part that is given another id keeps its place in the list.
            for before, after in zip(was.values(), is_.values(), strict=True):
                if before.id in gone and with_fields(before, id=after.id) == after:
                    found[before.id] = after.id
        return found

    links = now(scenario.closed_links, old.links, new.links)
    nodes = now([*scenario.closed_exits, *dict(scenario.occupants)], old.nodes, new.nodes)
    exits = (nodes[i] for i in scenario.closed_exits if i in nodes)
    return with_fields(
        scenario,
        closed_links=tuple(links[i] for i in scenario.closed_links if i in links),
        closed_exits=tuple(i for i in exits if new.nodes[i].kind == "exit"),
        occupants=tuple((nodes[i], persons) for i, persons in scenario.occupants if i in nodes),
    )
