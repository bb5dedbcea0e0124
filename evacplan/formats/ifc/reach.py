"""Which rooms of an imported building are joined to no exit."""

from evacplan.model.building import Building
from evacplan.model.parts import Node


def rooms_cut_off(building: Building) -> list[Node]:
    """By connection alone, which needs no solve. Lifts do not count."""
    waiting = [node.id for node in building.exits]
    reached = set(waiting)
    while waiting:
        here = waiting.pop()
        for link in building.links_at[here]:
            usable = link.kind != "lift" and not (link.one_way and link.start == here)
            if usable and (there := link.other_end(here)) not in reached:
                reached.add(there)
                waiting.append(there)
    return [room for room in building.rooms if room.id not in reached]
