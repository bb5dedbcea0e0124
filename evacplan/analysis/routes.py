"""Every node's shortest way out for every crowd size, from one solve."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from evacplan.analysis.graph import Graph
from evacplan.analysis.load import SharedLoad
from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.progress import Progress, unwatched
from evacplan.spaf import Network, single_source
from evacplan.spaf.labels import NONE

Measure = Literal["length", "segments"]
MEASURES: dict[Measure, str] = {"length": "Shortest", "segments": "Fewest segments"}


@dataclass(frozen=True)
class Route:
    """A way from a node to an exit, or to a chosen goal. It carries any crowd up to its capacity.

    `bottleneck` is the first of its narrowest links. `assumed_lengths` and `assumed_capacities`
    list its links whose figure is a default. The route from a goal has no links, and is the only
    one whose capacity is infinite.
    """

    length_m: float
    segments: int
    capacity: float
    exit: str
    nodes: list[str]
    links: list[str]
    bottleneck: str | None
    assumed_lengths: list[str]
    assumed_capacities: list[str]


def reversed_network(graph: Graph, measure: Measure = "length") -> Network:
    """Searching from the goals over reversed arcs answers for every node at once."""
    costs = graph.length_cm[graph.arc_link] if measure == "length" else np.ones_like(graph.arc_link)
    capacities = graph.capacity[graph.arc_link]
    return Network(len(graph.nodes), graph.arc_to, graph.arc_from, costs, capacities)


class Routes:
    """The staircases of a building's nodes. `route` and `staircase` are public.

    Routes end at any exit, or at the node `to`.
    """

    def __init__(
        self,
        graph: Graph,
        method: str = "auto",
        progress: Progress = unwatched,
        *,
        measure: Measure = "length",
        to: str | None = None,
    ) -> None:
        if measure not in MEASURES:
            raise InputError(f"There is no measure '{measure}'. There are: {', '.join(MEASURES)}.")
        if method == "unit" and measure != "segments":
            raise InputError("The method 'unit' counts links, so it needs the measure 'segments'.")
        self.graph, self.building, self.measure = graph, graph.building, measure
        self.goal = None if to is None else graph.building.node(to)
        goals = graph.exits if to is None else [graph.node_number[to]]
        self.table = single_source(
            reversed_network(graph, measure),
            [] if to in graph.scenario.closed_exits else goals,
            method,
            progress=lambda done: progress("Finding routes", done),
        )

    @cached_property
    def shared(self) -> SharedLoad:
        return SharedLoad(self.graph, self.table)

    @property
    def in_words(self) -> str:
        """What is looked for, unless that is the usual: the shortest way to any exit."""
        if self.measure == "length" and self.goal is None:
            return ""
        return f"{MEASURES[self.measure]} to {self.goal.label if self.goal else 'any exit'}"

    def route(self, node: str, crowd: float | None = None) -> Route | None:
        """The shortest route that carries the crowd (by default the node's occupants), or None."""
        start = self.building.node(node)
        if crowd is None:
            crowd = self.graph.own_crowd(start)
        if not crowd >= 0:
            raise InputError(f"A crowd cannot be {crowd} people.")
        step = self.table.step_for(self.graph.node_number[node], crowd)
        return None if step == NONE else self._route(node, step)

    def staircase(self, node: str) -> list[Route]:
        """The node's useful routes: each is longer than the one before, and carries more."""
        number = self.graph.node_number[self.building.node(node).id]
        return [self._route(node, step) for step in self.table.steps(number)]

    def _route(self, node: str, step: int) -> Route:
        graph = self.graph
        arcs = np.array(self.table.edges(step), np.intp)
        links = graph.arc_link[arcs]
        nodes = [node, *(graph.nodes[i].id for i in graph.arc_to[arcs].tolist())]

        def ids(numbers: np.ndarray) -> list[str]:
            return [graph.links[i].id for i in numbers.tolist()]

        narrowest = int(links[np.argmin(graph.capacity[links])]) if len(links) else None
        return Route(
            length_m=int(graph.length_cm[links].sum()) / 100,
            segments=len(links),
            capacity=math.inf if narrowest is None else int(graph.capacity[narrowest]),
            exit=nodes[-1],
            nodes=nodes,
            links=ids(links),
            bottleneck=None if narrowest is None else graph.links[narrowest].id,
            assumed_lengths=ids(links[graph.length_assumed[links]]),
            assumed_capacities=ids(links[graph.capacity_assumed[links]]),
        )


def solve(
    building: Building,
    *,
    scenario: str | None = None,
    close: Iterable[str] = (),
    method: str = "auto",
    measure: Measure = "length",
    to: str | None = None,
) -> Routes:
    """Find the routes of all nodes for all crowd sizes.

    `scenario` names one of the building's scenarios, and `close` lists ids of further links and
    exits to close. `measure` is what a route has least of. With `to`, routes end at that node.
    """
    if not isinstance(building, Building):
        raise InputError(f"solve takes the building that load returns, not {building!r}.")
    closed = [close] if isinstance(close, str) else close
    return Routes(
        Graph(building, building.scenario(scenario, closed)), method, measure=measure, to=to
    )
