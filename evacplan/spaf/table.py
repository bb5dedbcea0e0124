"""The result of a solve: every vertex's staircase, with a path for each step."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from evacplan.errors import InputError
from evacplan.spaf.compiled import Int32s
from evacplan.spaf.labels import EARLIER, FLOW, NONE, PARENT, VIA, Labels
from evacplan.spaf.network import Network


class Table:
    """The paper's S[v] for every v.

    `staircase` and `path` are public. The rest speaks in vertex numbers and labels, for callers
    inside evacplan that want many answers at once.
    """

    def __init__(self, net: Network, labels: Labels) -> None:
        self.net = net
        self._rows = labels.rows[: labels.count]
        self._widest = labels.widest
        self.distances = labels.distances[: labels.count]

    def staircase(self, v: Hashable) -> list[tuple[int, float]]:
        """The useful (distance, flow) pairs, both strictly rising; empty if v is unreachable.

        A source has the one pair (0, inf).
        """
        steps = self.steps(self.net.number(v))
        return [(int(self.distances[step]), float(self.flow(step))) for step in steps]

    def path(self, v: Hashable, flow: float) -> list[Hashable] | None:
        """The vertices of the shortest path from a source to v that carries the flow, or None."""
        vertex = self.net.number(v)
        step = self.step_for(vertex, flow)
        if step == NONE:
            return None
        vertices = [*self.net.tails[self.edges(step)[::-1]].tolist(), vertex]
        return [self.net.name(number) for number in vertices]

    def steps(self, vertex: int) -> list[int]:
        """The labels of a vertex's staircase, shortest first."""
        steps = []
        label = int(self._widest[vertex])
        while label != NONE:
            steps.append(label)
            label = int(self._rows[label, EARLIER])
        return steps[::-1]

    def step_for(self, vertex: int, flow: float) -> int:
        return int(self.steps_for([vertex], flow)[0])

    def steps_for(self, vertices: ArrayLike, flows: ArrayLike) -> Int32s:
        """For each vertex, the label of the shortest path that carries its flow, or NONE."""
        ranks = self.net.rank(flows)
        labels = self.last_steps(vertices)
        labels[self._rows[labels, FLOW] < ranks] = NONE
        while True:
            earlier = self._rows[labels, EARLIER]
            carries = self._rows[earlier, FLOW] >= ranks
            if not carries.any():
                return labels
            labels[carries] = earlier[carries]

    def last_steps(self, vertices: ArrayLike) -> Int32s:
        """For each vertex, the label of the path that carries the most, or NONE."""
        return self._widest[np.asarray(vertices, np.intp)]

    def flow(self, labels: ArrayLike) -> Any:
        return self.net.flows[self._rows[np.asarray(labels), FLOW]]

    def edges(self, label: int) -> list[int]:
        """The edges of a label's path, from its vertex back to the source."""
        edges = []
        while (parent := self._rows[label, PARENT]) != NONE:
            edges.append(int(self._rows[label, VIA]))
            label = parent
        return edges

    def last_edges(self, labels: ArrayLike) -> Int32s:
        """For each label, the edge by which its path arrives, or -1."""
        return self._rows[:, VIA].take(np.asarray(labels, np.intp))

    def totals(self, edge_values: NDArray[Any]) -> NDArray[np.int64]:
        """For every label, the sum of the values of its path's edges."""
        totals = np.append(edge_values.astype(np.int64), 0)[self._rows[:, VIA]]
        ancestors = self._rows[:, PARENT]
        while ancestors.any():
            totals, ancestors = totals + totals[ancestors], ancestors[ancestors]
        return totals

    def loads(self, labels: ArrayLike, weights: ArrayLike) -> NDArray[np.int64]:
        """For every edge, the total weight of those of these labels whose path uses it."""
        size, ancestors = len(self._rows), self._rows[:, PARENT]
        carried = np.bincount(np.asarray(labels, np.intp), np.asarray(weights), size)
        while ancestors.any():
            carried = carried + np.bincount(ancestors, carried, size)
            ancestors = ancestors[ancestors]
        by_edge = np.bincount(self._rows[:, VIA] + 1, carried, len(self.net.tails) + 1)
        return by_edge[1:].astype(np.int64)

    def first_edges(self) -> Int32s:
        """For every label, the edge by which its path leaves the source, or -1."""
        parents = self._rows[:, PARENT]
        return self._nearest_edges(self._rows[parents, PARENT] == NONE)

    def bottlenecks(self) -> Int32s:
        """For every label, the narrowest edge of its path that is nearest to its vertex, or -1."""
        capacities = np.append(self.net.capacities, np.inf)[self._rows[:, VIA]]
        return self._nearest_edges(capacities == self.net.flows[self._rows[:, FLOW]])

    def _nearest_edges(self, wanted: NDArray[np.bool_]) -> Int32s:
        # Pointer doubling: each pass halves the way to the nearest wanted ancestor.
        found = np.where(wanted, np.arange(len(wanted)), self._rows[:, PARENT])
        while not np.array_equal(further := found[found], found):
            found = further
        return self._rows[:, VIA].take(found)


class Pairs:
    """The paper's S[u][v]. `staircase` and `path` are public."""

    def __init__(self, net: Network, tables: dict[int, Table]) -> None:
        self.net, self.tables = net, tables

    def staircase(self, u: Hashable, v: Hashable) -> list[tuple[int, float]]:
        """The useful (distance, flow) pairs from u to v; empty if there is no path."""
        return self._from(u).staircase(v)

    def path(self, u: Hashable, v: Hashable, flow: float) -> list[Hashable] | None:
        """The vertices of the shortest path from u to v that carries the flow, or None."""
        return self._from(u).path(v, flow)

    def _from(self, u: Hashable) -> Table:
        if (number := self.net.number(u)) not in self.tables:
            raise InputError(f"{u!r} is not one of the sources that were solved for.")
        return self.tables[number]
