"""What an evacuation starts from: the people, and the arcs that they can use."""

from functools import cached_property

import numpy as np

from evacplan.analysis.flows import FlowNetwork
from evacplan.analysis.timing import TICKS_A_SECOND, Timing
from evacplan.errors import InputError
from evacplan.progress import Progress
from evacplan.spaf import Network, single_source
from evacplan.spaf.compiled import Int64s
from evacplan.spaf.table import Table

MOST_PEOPLE = 500_000
LONGEST_S = 1_000_000
"""With these, a time and a person's number fit in one integer."""


class Setting:
    """Arcs are numbered among the usable ones; `graph_arcs` gives their numbers in the graph.

    Times are in ticks. `people` leaves out the `stranded`, who have no way out.
    """

    def __init__(self, timing: Timing, progress: Progress) -> None:
        self.timing, self.graph, self.progress = timing, timing.graph, progress
        graph, self.graph_arcs = timing.graph, np.flatnonzero(timing.usable)
        if (total := int(graph.people.sum())) > MOST_PEOPLE:
            fullest = graph.nodes[graph.people.argmax()].label
            raise InputError(
                f"The building has {total:,} occupants, {graph.people.max():,} of them in "
                f"{fullest}. An evacuation can be simulated for up to {MOST_PEOPLE:,}."
            )
        self.n = len(graph.nodes)
        self.tails, self.heads = graph.arc_from[self.graph_arcs], graph.arc_to[self.graph_arcs]
        self.link, self.walk = graph.arc_link[self.graph_arcs], timing.walk[self.graph_arcs]
        self.flow_per_s = timing.flow_per_s[self.graph_arcs]
        self.headway = np.ceil(TICKS_A_SECOND / self.flow_per_s).astype(np.int64)
        self.least = self.distances(self.to_exits(self.walk))
        self.people = np.where(self.least >= 0, graph.people, 0)
        self.stranded = graph.people - self.people
        delays_s = np.array([node.delay_s or 0.0 for node in graph.nodes], float) * (
            self.people > 0
        )
        if (delays_s > LONGEST_S).any():
            raise InputError(
                f"The delay of {graph.nodes[delays_s.argmax()].label} is over {LONGEST_S:,} s."
            )
        self.delay = np.round(delays_s * TICKS_A_SECOND).astype(np.int64)

    def to_exits(self, costs: Int64s) -> Table:
        net = Network(self.n, self.heads, self.tails, costs, np.ones(len(costs)))
        return single_source(net, self.graph.exits, "cascading")

    def distances(self, table: Table) -> Int64s:
        """Each node's, or -1."""
        return table.distances[table.last_steps(np.arange(self.n))]

    def earliest(self, people: Int64s) -> Int64s:
        """The soonest that any of these people can be at each node, or -1."""
        starts = np.flatnonzero(people)
        tails = np.concatenate((self.tails, np.full(len(starts), self.n)))
        costs = np.concatenate((self.walk, self.delay[starts]))
        net = Network(
            self.n + 1, tails, np.concatenate((self.heads, starts)), costs, np.ones(len(costs))
        )
        return self.distances(single_source(net, [self.n], "cascading"))

    @cached_property
    def network(self) -> FlowNetwork:
        return FlowNetwork(self.tails, self.heads, self.graph.is_exit)

    @cached_property
    def leaving(self) -> tuple[Int64s, Int64s]:
        """The arcs that leave node v are `arcs[first[v]:first[v + 1]]`: first, and arcs."""
        arcs = np.argsort(self.tails, kind="stable")
        return np.searchsorted(self.tails[arcs], np.arange(self.n + 1)), arcs

    def watch(self) -> None:
        self.progress("Planning the evacuation", None)
