"""A scenario made permanent."""

from dataclasses import replace

from msgspec.structs import replace as with_fields

from evacplan.model.building import Building
from evacplan.model.parts import Scenario


def applied(building: Building, scenario: Scenario) -> Building:
    """The building with the scenario's head counts typed in and its closed ways at capacity 0."""
    closed, exits = set(scenario.closed_links), set(scenario.closed_exits)
    links = {
        link.id: with_fields(link, capacity=0)
        for link in building.links.values()
        if link.id in closed or link.start in exits or link.end in exits
    }
    nodes = {i: with_fields(building.nodes[i], occupants=count) for i, count in scenario.occupants}
    return replace(building, nodes={**building.nodes, **nodes}, links={**building.links, **links})
