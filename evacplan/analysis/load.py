"""The people on each link when everyone takes their own room's route."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.graph import Graph
from evacplan.analysis.storeys import each_storey, shared_capacity, storeys_served
from evacplan.model.names import some_of
from evacplan.model.parts import Node
from evacplan.spaf.labels import NONE
from evacplan.spaf.table import Table

Counts = NDArray[np.int64]


class SharedLoad:
    """Arrays are by link. A crowd that no route carries takes the one that carries the most."""

    def __init__(self, graph: Graph, table: Table) -> None:
        self._graph, self._table = graph, table
        self._without: tuple[str, Counts] | None = None

    def of(self, people: Counts) -> Counts:
        """For so many people at each node."""
        graph, table, nodes = self._graph, self._table, np.flatnonzero(people)
        steps = table.steps_for(nodes, people[nodes])
        steps = np.where(steps == NONE, table.last_steps(nodes), steps)
        by_arc = table.loads(steps, people[nodes])
        return np.bincount(graph.arc_link, by_arc, len(graph.links)).astype(np.int64)

    def without(self, node: Node) -> Counts:
        """For the rest of the node's floor."""
        kept = self._without
        if kept is None or kept[0] != node.id:
            graph, people = self._graph, np.zeros(len(self._graph.nodes), np.int64)
            others = [other for other in graph.building.nodes_on[node.floor] if other is not node]
            people[[graph.node_number[o.id] for o in others]] = list(map(graph.occupants, others))
            kept = self._without = (node.id, self.of(people))
        return kept[1]

    @cached_property
    def governing(self) -> Counts:
        """The most from any one floor or, if the rules have them leave together, from all."""
        graph = self._graph
        if graph.building.rules.capacity.storeys_together:
            return self.of(graph.people)
        most = np.zeros(len(graph.links), np.int64)
        for _, people in each_storey(graph):
            most = np.maximum(most, self.of(people))
        return most

    @property
    def warning(self) -> str:
        """A sentence on the links that are overloaded, the worst first, if there are any."""
        loads, capacity, links = self.governing, self.capacity, self._graph.links
        worst = np.argsort(capacity - loads, kind="stable")[: np.count_nonzero(loads > capacity)]
        names = [f"{links[i].label} ({loads[i]:,} against {capacity[i]:,})" for i in worst.tolist()]
        return (
            f"When all rooms take their routes, they overload {some_of(names, 3)}." if names else ""
        )

    @cached_property
    def capacity(self) -> Counts:
        """What `governing` is held against."""
        return shared_capacity(self._graph, storeys_served(self._graph))
