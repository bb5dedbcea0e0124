"""A scenario in words."""

from evacplan.model.building import Building
from evacplan.model.names import some_of
from evacplan.model.parts import Scenario

_MOST_NAMED = 12


def changes(building: Building, scenario: Scenario) -> list[str]:
    """A phrase for each kind of change that the scenario makes."""
    closed = [building.nodes[node_id].label for node_id in scenario.closed_exits]
    closed += [building.links[link_id].label for link_id in scenario.closed_links]
    counts = [f"{building.nodes[i].label} {persons:,}" for i, persons in scenario.occupants]
    found = [f"Blocked: {some_of(list(dict.fromkeys(closed)), _MOST_NAMED)}"] if closed else []
    found += [f"Other occupants: {some_of(counts, _MOST_NAMED)}"] if counts else []
    return found + ["Lifts are used"] * scenario.lifts
