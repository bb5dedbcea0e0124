"""A directed graph with integer costs and real capacities, laid out for the kernels."""

import operator
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from evacplan.errors import InputError

ARC = np.dtype(
    [("cost", "i8"), ("head", "u4"), ("rank", "i4"), ("edge", "i4"), ("dead_end", "?")], align=True
)
"""An edge that carries something. It leads to a `dead_end` if it is the only way into its head,
and the only way on from there is back."""

LARGEST_DISTANCE = 2**61
LARGEST_SIZE = 20_000_000
"""The most vertices, the most edges, and the most pairs of a source and a vertex."""


class Network:
    """Vertices 0 to n - 1, and an edge from each of `tails` to the same place in `heads`.

    Edges are numbered in the order given. Parallel edges, loops and zero costs are allowed. An edge
    whose capacity is zero carries nothing.

    Flows are only ever compared, so each is replaced by its rank: `flows[rank]` is the flow. Rank 0
    is no flow and the top rank is a source's own, infinite one.
    """

    def __init__(
        self, n: int, tails: ArrayLike, heads: ArrayLike, costs: ArrayLike, capacities: ArrayLike
    ) -> None:
        self.n = operator.index(n)
        if not 0 <= self.n <= LARGEST_SIZE:
            raise InputError(f"n is {n:,}; a network has from 0 to {LARGEST_SIZE:,} vertices.")
        self._names: Sequence[Hashable] | None = None
        self._numbers: dict[Hashable, int] = {}
        columns = {"tails": tails, "heads": heads, "costs": costs, "capacities": capacities}
        given = {name: _numbers(name, values) for name, values in columns.items()}
        if len({len(values) for values in given.values()}) > 1:
            sizes = ", ".join(f"{len(values)} {name}" for name, values in given.items())
            raise InputError(f"Each edge needs one of each, but there are {sizes}.")
        if len(given["tails"]) > LARGEST_SIZE:
            raise InputError(
                f"There are {len(given['tails']):,} edges; the limit is {LARGEST_SIZE:,}."
            )
        self.tails = self._vertices("tail", given["tails"])
        self.heads = self._vertices("head", given["heads"])
        _check_weights(given["costs"], given["capacities"], self.n, self.describe)
        self.costs = given["costs"].astype(np.int64)
        self.capacities = given["capacities"].astype(np.float64)

        edges = np.flatnonzero(self.capacities > 0)
        edges = edges[np.argsort(self.tails[edges], kind="stable")]
        distinct, ranks = np.unique(self.capacities[edges], return_inverse=True)
        self.flows = np.concatenate(([0.0], distinct, [np.inf]))
        self.top_rank = len(self.flows) - 1
        # The edges that leave vertex v are the rows first_arc[v] to first_arc[v + 1] of arcs.
        tails, heads = self.tails[edges], self.heads[edges]
        self.first_arc = np.searchsorted(tails, np.arange(self.n + 1)).astype(np.uint32)
        self.arcs = arcs = np.empty(len(edges), ARC)
        arcs["cost"], arcs["head"], arcs["rank"], arcs["edge"] = (
            self.costs[edges],
            heads,
            ranks + 1,
            edges,
        )
        entered_from = np.zeros(self.n, np.int64)
        entered_from[heads] = tails
        dead_ends = np.bincount(heads, minlength=self.n) == 1
        dead_ends[tails[heads != entered_from[tails]]] = False
        arcs["dead_end"] = dead_ends[heads]
        self.mean_cost = float(arcs["cost"].mean()) if len(arcs) else 0.0
        self.largest_cost = int(arcs["cost"].max(initial=0))

    @classmethod
    def from_networkx(
        cls, graph: Any, weight: str = "length", capacity: str = "capacity"
    ) -> "Network":
        """The network of any networkx graph, under its own node names.

        An undirected edge becomes two edges. Every edge needs both attributes.
        """
        names = list(graph)
        numbers = {name: number for number, name in enumerate(names)}
        edges = list(graph.edges(data=True))
        if not graph.is_directed():
            edges += [(v, u, data) for u, v, data in edges]

        def describe(edge: int) -> str:
            return f"Edge {edges[edge][0]!r} -> {edges[edge][1]!r}"

        for edge, (_, _, data) in enumerate(edges):
            for key in (weight, capacity):
                if key not in data:
                    raise InputError(f"{describe(edge)} has no '{key}'.")
                if isinstance(data[key], str) or not hasattr(data[key], "__float__"):
                    raise InputError(f"{describe(edge)} has the {key} {data[key]!r}: not a number.")
        costs = _numbers("costs", [data[weight] for _, _, data in edges])
        capacities = _numbers("capacities", [data[capacity] for _, _, data in edges])
        _check_weights(costs, capacities, len(names), describe)
        tails, heads = [numbers[u] for u, _, _ in edges], [numbers[v] for _, v, _ in edges]
        network = cls(len(names), tails, heads, costs, capacities)
        network._names, network._numbers = names, numbers
        return network

    def number(self, vertex: Hashable) -> int:
        """The number of the vertex that a caller knows by this name."""
        if self._names is not None:
            if vertex in self._numbers:
                return self._numbers[vertex]
        elif isinstance(vertex, int | np.integer) and 0 <= vertex < self.n:
            return int(vertex)
        raise InputError(f"The network has no vertex {vertex!r}.")

    def name(self, number: int) -> Hashable:
        return number if self._names is None else self._names[number]

    def describe(self, edge: int) -> str:
        tail, head = (self.name(int(ends[edge])) for ends in (self.tails, self.heads))
        return f"Edge {edge} ({tail!r} -> {head!r})"

    def rank(self, flows: ArrayLike) -> NDArray[np.intp]:
        """The least rank that carries each of these flows."""
        if np.isnan(flows).any():
            raise InputError("A flow cannot be NaN.")
        return np.maximum(1, np.searchsorted(self.flows, np.asarray(flows)))

    def _vertices(self, end: str, values: NDArray[Any]) -> NDArray[np.int64]:
        wrong = np.flatnonzero(~((values >= 0) & (values < self.n) & (values == np.floor(values))))
        if len(wrong):
            raise InputError(
                f"Edge {wrong[0]} has the {end} {values[wrong[0]]}; "
                f"vertices are numbered from 0 to {self.n - 1}."
            )
        return values.astype(np.int64)


def _numbers(name: str, values: ArrayLike) -> NDArray[Any]:
    try:
        array = np.asarray(values)
        if array.dtype.kind in "Ob":
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        array = np.asarray("")
    if array.ndim != 1 or array.dtype.kind not in "iuf":
        raise InputError(f"The {name} must be a flat sequence of numbers.")
    return array


def _check_weights(
    costs: NDArray[Any], capacities: NDArray[Any], n: int, describe: Callable[[int], str]
) -> None:
    largest = LARGEST_DISTANCE // max(n, 1)
    scale = (
        "Costs must be whole numbers: multiply them all by one factor and round, "
        "as in round(100 * metres) for centimetres."
    )
    checks = (
        ("cost", costs, ~(costs >= 0), "Costs must be 0 or more."),
        ("cost", costs, costs > largest, f"With {n} vertices the limit is {largest}."),
        ("cost", costs, costs != np.floor(costs), scale),
        ("capacity", capacities, ~(capacities >= 0), "Capacities must be 0 or more."),
    )
    for name, values, wrong, advice in checks:
        if wrong.any():
            edge = int(np.argmax(wrong))
            raise InputError(f"{describe(edge)} has the {name} {values[edge]}. {advice}")
