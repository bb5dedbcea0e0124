"""Who leaves together under the rule set, and what the stairs then carry."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.graph import Graph
from evacplan.editing.shafts import shafts
from evacplan.model import measures
from evacplan.model.parts import Floor


def each_storey(graph: Graph) -> Iterator[tuple[Floor, NDArray[np.int64]]]:
    """Every floor with people on it, and the people at each node when it leaves by itself."""
    for level in np.unique(graph.level[graph.people > 0]).tolist():
        yield graph.building.floors[level], np.where(graph.level == level, graph.people, 0)


def storeys_served(graph: Graph) -> dict[int, int]:
    """By link number, how many storeys feed each flight, if the rules have them leave together.

    The way on from a stair's foot counts as more of the stair, as long as it is protected or
    leads straight to an exit.
    """
    building, served = graph.building, dict[int, int]()
    if building.rules.capacity.storeys_together is None:
        return served
    ground = int(np.bincount(graph.level[graph.exits], minlength=1).argmax())
    for landings, links in shafts(building):
        levels = [building.levels[node.floor] for node in landings]
        entered = [
            bool(graph.occupants(node))
            or any(not building.changes_floor(link) for link in building.links_at[node.id])
            for node in landings
        ]
        for at, link in enumerate(links):
            down = levels[at + 1] > ground
            count = sum(entered[at + 1 :] if down else entered[: at + 1])
            if link.kind == "stair":
                served[graph.link_number[link.id]] = count
                foot = landings[at if down else at + 1]
                if foot in (landings[0], landings[-1]) or building.levels[foot.floor] == ground:
                    _carry_on(graph, foot.id, count, served)
    return served


def _carry_on(graph: Graph, foot_id: str, count: int, served: dict[int, int]) -> None:
    building, reached = graph.building, [foot_id]
    for here in reached:
        for link in building.links_at[here]:
            there, number = building.nodes[link.other_end(here)], graph.link_number[link.id]
            onward = link.protected or there.kind == "exit"
            if onward and not building.changes_floor(link) and served.get(number, 0) < count:
                served[number] = count
                reached += [there.id] if there.kind == "junction" else []


def shared_capacity(graph: Graph, served: dict[int, int]) -> NDArray[np.int64]:
    """Each link's capacity, with what further storeys add to a stair. A typed one stands."""
    building, capacity = graph.building, graph.capacity.copy()
    for number, storeys in served.items():
        link = graph.links[number]
        if link.capacity is None and capacity[number] and storeys > 1:
            width_m = measures.width_m(building, link)[0]
            capacity[number] = max(
                capacity[number], building.rules.persons("stair", width_m, storeys)
            )
    return capacity
