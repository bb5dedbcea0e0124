"""Every node's best way out for every crowd size, from one solve."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np

from evacplan.analysis.criteria import FewestSegments, Quickest, Shortest
from evacplan.analysis.graph import Graph
from evacplan.analysis.load import SharedLoad
from evacplan.analysis.timing import TICKS_A_SECOND
from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.model.validation import LARGEST
from evacplan.progress import Progress, unwatched
from evacplan.spaf import single_source

Measure = Literal["length", "segments", "time"]
_CRITERIA: dict[Measure, type[Shortest]] = {
    "length": Shortest,
    "segments": FewestSegments,
    "time": Quickest,
}
MEASURES: dict[Measure, str] = {name: kind.title for name, kind in _CRITERIA.items()}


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

    @property
    def up_to(self) -> float:
        """The largest crowd for which this step of a staircase is the answer."""
        return self.capacity

    @property
    def assumed(self) -> bool:
        """Whether any figure that the route was chosen by is a default."""
        return bool(self.assumed_lengths or self.assumed_capacities)

    def for_crowd(self, crowd: int) -> Self:
        return self


@dataclass(frozen=True)
class QuickRoute(Route):
    """A route chosen for its time. Any crowd gets through it, even one above its capacity.

    `queueing_s` and `time_s` are those of the last of `crowd` people: the crowd that was asked
    about or, in a staircase, the least for which this step is the quickest. `slowest` is the first
    of its links with the least flow. A speed is assumed if the kind of its link is.
    """

    walking_s: float
    flow_per_s: float
    slowest: str | None
    quickest_up_to: float
    assumed_speeds: list[str]
    assumed_flows: list[str]
    crowd: int = 1
    queueing_s: float = 0.0
    time_s: float = 0.0

    @property
    def up_to(self) -> float:
        return self.quickest_up_to

    @property
    def assumed(self) -> bool:
        return self.walking_assumed or bool(self.assumed_flows)

    @property
    def walking_assumed(self) -> bool:
        return bool(self.assumed_lengths or self.assumed_speeds)

    def for_crowd(self, crowd: int) -> Self:
        queueing_s = max(crowd - 1, 0) / self.flow_per_s
        return replace(self, crowd=crowd, queueing_s=queueing_s, time_s=self.walking_s + queueing_s)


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
        if method == "buckets" and measure == "time":
            raise InputError("The method 'buckets' cannot hold times. Use 'cascading' or 'auto'.")
        self.graph, self.building, self.measure = graph, graph.building, measure
        self.criterion = _CRITERIA[measure](graph)
        self.timing = self.criterion.timing
        self.goal = None if to is None else graph.building.node(to)
        goals = graph.exits if to is None else [graph.node_number[to]]
        self.table = single_source(
            self.criterion.reversed_network(),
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
        """The best route for the crowd (by default the node's occupants), or None."""
        start = self.building.node(node)
        if crowd is None:
            crowd = self.graph.own_crowd(start)
        if not crowd >= 0:
            raise InputError(f"A crowd cannot be {crowd} people.")
        if self.timing and crowd > LARGEST:
            raise InputError(
                f"A crowd of {crowd:,} is too large to time; the limit is {LARGEST:,}."
            )
        for step, up_to in self.criterion.steps(self.table, self.graph.node_number[node]):
            if crowd <= up_to:
                route = self._route(node, step, up_to)
                return route.for_crowd(math.ceil(crowd)) if self.timing else route
        return None

    def staircase(self, node: str) -> list[Route]:
        """The node's useful routes: each is longer than the one before, and for larger crowds."""
        number = self.graph.node_number[self.building.node(node).id]
        steps = self.criterion.steps(self.table, number)
        least_crowds = [1, *(int(up_to) + 1 for _, up_to in steps[:-1])]
        return [
            self._route(node, *step).for_crowd(least)
            for step, least in zip(steps, least_crowds, strict=False)
        ]

    def _route(self, node: str, step: int, up_to: float) -> Route:
        graph = self.graph
        arcs = np.array(self.table.edges(step), np.intp)
        links = graph.arc_link[arcs]
        nodes = [node, *(graph.nodes[i].id for i in graph.arc_to[arcs].tolist())]

        def ids(numbers: np.ndarray) -> list[str]:
            return [graph.links[i].id for i in numbers.tolist()]

        narrowest = int(links[np.argmin(graph.capacity[links])]) if len(links) else None
        route = Route(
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
        if self.timing is None:
            return route
        flows = self.timing.flow_per_s[arcs]
        return QuickRoute(
            **vars(route),
            walking_s=int(self.timing.walk[arcs].sum()) / TICKS_A_SECOND,
            flow_per_s=float(flows.min(initial=math.inf)),
            slowest=route.links[int(flows.argmin())] if route.links else None,
            quickest_up_to=up_to,
            assumed_speeds=[i for i in route.links if self.building.links[i].kind_assumed],
            assumed_flows=ids(links[self.timing.flow_assumed[arcs]]),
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
