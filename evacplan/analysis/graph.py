"""A building under a scenario, as arrays."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Node, Scenario
from evacplan.model.walks import is_walk
from evacplan.progress import Progress, unwatched

_LINKS_A_REPORT = 20_000


class Graph:
    """Nodes and links are numbered in the building's order.

    A closed link, a link to a closed exit, and a lift that is not allowed have capacity 0. An *arc*
    is a link in a direction that people may walk; none leaves an exit.
    """

    def __init__(
        self, building: Building, scenario: Scenario, progress: Progress = unwatched
    ) -> None:
        self.building, self.scenario = building, scenario
        self.nodes = list(building.nodes.values())
        self.links = list(building.links.values())
        self.node_number = number = {node_id: i for i, node_id in enumerate(building.nodes)}
        self._other_occupants = dict(scenario.occupants)
        closed_exits, closed_links = set(scenario.closed_exits), set(scenario.closed_links)
        self.exits = [number[node.id] for node in building.exits if node.id not in closed_exits]

        lengths, capacities = [], []
        for first in range(0, len(self.links), _LINKS_A_REPORT):
            progress("Measuring links", first / len(self.links))
            batch = self.links[first : first + _LINKS_A_REPORT]
            lengths += [measures.length_m(building, link) for link in batch]
            capacities += measures.capacities(building, batch)
        metres = np.array([value for value, _ in lengths], float)
        # Halves round up, whichever side of them the nearest float lies.
        self.length_cm = np.floor(metres * 100 + 0.5 + 1e-7).astype(np.int64)
        self.capacity = np.array([value for value, _ in capacities], np.int64)
        self.length_assumed = np.array([origin == "assumed" for _, origin in lengths], bool)
        self.capacity_assumed = np.array([origin == "assumed" for _, origin in capacities], bool)

        self.start = np.array([number[link.start] for link in self.links], np.int64)
        self.end = np.array([number[link.end] for link in self.links], np.int64)
        shut = self._mask([number[node_id] for node_id in closed_exits])
        unused = [
            link.id in closed_links or (link.kind == "lift" and not scenario.lifts)
            for link in self.links
        ]
        self.capacity[np.array(unused, bool) | shut[self.start] | shut[self.end]] = 0

        is_exit = self.is_exit
        two_way = np.array([not link.one_way for link in self.links], bool)
        forward = np.flatnonzero((self.capacity > 0) & ~is_exit[self.start])
        backward = np.flatnonzero((self.capacity > 0) & ~is_exit[self.end] & two_way)
        order = np.argsort(np.concatenate((forward, backward)), kind="stable")
        self.arc_link = np.concatenate((forward, backward))[order]
        self.arc_from = np.concatenate((self.start[forward], self.end[backward]))[order]
        self.arc_to = np.concatenate((self.end[forward], self.start[backward]))[order]

    @cached_property
    def link_number(self) -> dict[str, int]:
        return {link_id: i for i, link_id in enumerate(self.building.links)}

    @cached_property
    def parallel(self) -> NDArray[np.bool_]:
        """For each link, whether another joins the same nodes."""
        ends = np.minimum(self.start, self.end) * len(self.nodes) + np.maximum(self.start, self.end)
        _, bundle, sizes = np.unique(ends, return_inverse=True, return_counts=True)
        return np.greater(sizes[bundle], 1)

    def capacity_of(self, link_id: str) -> int:
        return int(self.capacity[self.link_number[link_id]])

    def occupants(self, node: Node) -> int:
        other = self._other_occupants.get(node.id)
        return measures.head_count(self.building, node) if other is None else other

    @cached_property
    def people(self) -> NDArray[np.int64]:
        """The occupants of every node. Those at an open exit are safe already, and left out."""
        people = np.array([self.occupants(node) for node in self.nodes], np.int64)
        people[self.exits] = 0
        return people

    @cached_property
    def level(self) -> NDArray[np.int64]:
        """The place of every node's floor in the stack."""
        return np.array([self.building.levels[node.floor] for node in self.nodes], np.int64)

    @cached_property
    def is_exit(self) -> NDArray[np.bool_]:
        return self._mask(self.exits)

    @cached_property
    def walks_caveat(self) -> str:
        """What must be said of any sum of crowds, if the building came from an IFC model."""
        nodes = self.building.nodes
        corridors = (link for link in self.links if link.kind == "corridor")
        if not any(is_walk(nodes[link.start], nodes[link.end]) for link in corridors):
            return ""
        return (
            "Walks across one space each count with its full width, so an overloaded corridor "
            "space may be missed. Doors and stairs are not affected."
        )

    def link_ids(self, arcs: ArrayLike) -> list[str]:
        numbers = self.arc_link[np.asarray(arcs, np.intp)].tolist()
        return [self.links[number].id for number in dict.fromkeys(numbers)]

    def node_ids(self, numbers: ArrayLike) -> list[str]:
        return [self.nodes[number].id for number in np.asarray(numbers).tolist()]

    def own_crowd(self, node: Node) -> int:
        """The crowd that a node is asked about by default: even an empty room needs a way out."""
        return max(1, self.occupants(node))

    def _mask(self, numbers: list[int]) -> NDArray[np.bool_]:
        mask = np.zeros(len(self.nodes), bool)
        mask[numbers] = True
        return mask
