"""What a building's answers rest on that nobody typed or drew."""

import numpy as np

from evacplan.analysis.graph import Graph
from evacplan.model import measures
from evacplan.model.names import some_of
from evacplan.model.parts import Node
from evacplan.model.units import Units


def assumed_figures(graph: Graph, units: Units) -> list[str]:
    """A sentence for each kind of default that the building's routes rest on."""
    building = graph.building
    defaults = building.rules.defaults
    groups: dict[str, list[str]] = {}
    for number in np.flatnonzero(graph.length_assumed).tolist():
        link = graph.links[number]
        if building.nodes[link.start].to_scale and building.nodes[link.end].to_scale:
            what = f"a floor height of {units.length(defaults.floor_height_m)}"
        else:
            what = f"a length of {units.length(defaults.length_m)}"
        groups.setdefault(what, []).append(link.id)
    for number in np.flatnonzero(graph.capacity_assumed).tolist():
        link = graph.links[number]
        if link.width_m is None:
            what = f"a {link.kind} width of {units.width(defaults.width_m[link.kind])}"
        else:
            what = "an estimated clear width" if link.width_assumed else f"the kind {link.kind}"
        groups.setdefault(what, []).append(link.id)
    assumed = [f"Assumed: {what} for {some_of(ids, 5)}." for what, ids in groups.items()]
    return assumed + unknown_uses(graph)


def rooms_of_unknown_use(graph: Graph) -> list[Node]:
    """Those whose occupants would follow from their area, if the rule set knew their use."""
    building, other = graph.building, dict(graph.scenario.occupants)
    return [
        room
        for room in building.rooms
        if room.use and room.id not in other and not measures.occupants(building, room)
        if measures.area_m2(room)
    ]


def unknown_uses(graph: Graph) -> list[str]:
    rooms, rule = rooms_of_unknown_use(graph), graph.building.rules.occupancy
    if not rooms:
        return []
    uses = some_of([f"'{use}'" for use in dict.fromkeys(room.use for room in rooms)], 3)
    known = f" It knows: {', '.join(rule.area_per_person_m2)}." if rule else ""
    names = some_of([room.label for room in rooms], 3)
    return [
        f"The rule set does not know the use {uses}, so there is no head count for {names}.{known}"
    ]
