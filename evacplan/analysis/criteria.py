"""What a route can have least of: for each measure, what the solver is given and what is kept."""

import math

import numpy as np

from evacplan.analysis.graph import Graph
from evacplan.analysis.timing import TICKS_A_SECOND, Timing
from evacplan.model.validation import LARGEST
from evacplan.spaf import Network
from evacplan.spaf.table import Table

# Keeps a tie a tie, whichever side of the whole number the nearest float lies.
_TIE_PERSONS = 1e-7


class Shortest:
    """The least length among the routes whose capacity takes the crowd."""

    title, best = "Shortest", "shortest"
    timing: Timing | None = None

    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    def reversed_network(self) -> Network:
        """Searching from the goals over reversed arcs answers for every node at once."""
        graph = self.graph
        return Network(len(graph.nodes), graph.arc_to, graph.arc_from, *self._costs_and_flows())

    def steps(self, table: Table, node: int) -> list[tuple[int, float]]:
        """The label of each step that is some crowd's answer, and the largest such crowd."""
        return [(step, float(table.flow(step))) for step in table.steps(node)]

    def _costs_and_flows(self) -> tuple[np.ndarray, np.ndarray]:
        graph = self.graph
        return graph.length_cm[graph.arc_link], graph.capacity[graph.arc_link]


class FewestSegments(Shortest):
    title, best = "Fewest segments", "simplest"

    def _costs_and_flows(self) -> tuple[np.ndarray, np.ndarray]:
        graph = self.graph
        return np.ones_like(graph.arc_link), graph.capacity[graph.arc_link]


class Quickest(Shortest):
    """The least walking + (crowd - 1) / flow; of equally quick routes, the least walking.

    No route is quicker than one that has no more walking and no less flow, so the quickest is on
    the staircase of the two (Chen and Chin, 1990).
    """

    title, best = "Quickest", "quickest"
    timing: Timing

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self.timing = Timing(graph)

    def steps(self, table: Table, node: int) -> list[tuple[int, float]]:
        """The lower envelope of the steps' times, over whole crowds up to the largest allowed."""

        def overtakes_at(wider: int, narrower: int) -> float:
            lost_s = int(table.distances[wider] - table.distances[narrower]) / TICKS_A_SECOND
            more, less = float(table.flow(wider)), float(table.flow(narrower))
            return math.floor(lost_s * more * less / (more - less) + _TIE_PERSONS) + 2

        kept: list[int] = []
        least_crowds: list[float] = []
        for step in table.steps(node):
            while kept and overtakes_at(step, kept[-1]) <= least_crowds[-1]:
                del kept[-1], least_crowds[-1]
            least = overtakes_at(step, kept[-1]) if kept else 1
            if least <= LARGEST:
                kept.append(step)
                least_crowds.append(least)
        return list(zip(kept, [*(least - 1 for least in least_crowds[1:]), math.inf], strict=False))

    def _costs_and_flows(self) -> tuple[np.ndarray, np.ndarray]:
        return self.timing.walk, np.where(self.timing.usable, self.timing.flow_per_s, 0)
