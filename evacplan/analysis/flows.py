"""Maximum and cheapest flows from many nodes to any sink, compiled.

Checks and plans solve hundreds of flows on one network, with other capacities each time; SciPy's
`maximum_flow` would build its network anew for each, and has no costs.

The maximum flow is Dinic's, with levels counted from the sinks so that one pass serves sources at
every distance. The cheapest is the primal-dual method: Dinic's on the arcs of no reduced cost.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from evacplan.spaf.compiled import Int64s, kernel
from evacplan.spaf.heap import drop_least, push

UNLIMITED = 2**55
_FAR = 2**62
_Halves = tuple[Int64s, Int64s, Int64s, Int64s]


@dataclass(frozen=True)
class Flow:
    """What each arc carries, and what is `left` at each node for want of capacity.

    A cheapest flow's `prices` are what one more unit from each node would cost.
    """

    on_arcs: Int64s
    left: Int64s
    residual: Int64s
    prices: Int64s


class FlowNetwork:
    """Each arc is kept as two halves, one each way, sorted by their tails."""

    def __init__(self, tails: Int64s, heads: Int64s, is_sink: NDArray[np.bool_]) -> None:
        self.tails, self.heads, self.is_sink = tails, heads, is_sink
        n, m = len(is_sink), len(tails)
        order = np.argsort(np.concatenate((tails, heads)), kind="stable")
        place = np.empty(2 * m, np.int64)
        place[order] = np.arange(2 * m)
        self._forward, self._backward = place[:m], place[m:]
        self._first = np.searchsorted(np.concatenate((tails, heads))[order], np.arange(n + 1))
        self._head = np.concatenate((heads, tails))[order]
        self._twin = np.concatenate((place[m:], place[:m]))[order]
        self._sinks = np.flatnonzero(is_sink)
        self._free, self._level = np.zeros(2 * m, np.int64), np.zeros(n, np.int64)

    def _start(self, capacity: Int64s, supply: Int64s) -> tuple[Int64s, Int64s, Int64s]:
        residual = np.zeros(len(self._head), np.int64)
        residual[self._forward] = capacity
        scratch = np.empty((4, len(supply)), np.int64)
        return residual, np.where(self.is_sink, 0, supply).astype(np.int64), scratch

    def maximum(self, capacity: Int64s, supply: Int64s) -> Flow:
        residual, left, scratch = self._start(capacity, supply)
        halves = (self._first, self._head, self._twin, self._free)
        _fill(halves, self._level, self._sinks, residual, left, scratch)
        return Flow(residual[self._backward], left, residual, self._level)

    def cheapest(
        self, capacity: Int64s, supply: Int64s, costs: Int64s, watch: Callable[[], None]
    ) -> Flow:
        """Costs are whole and not negative. It is cheapest only if it leaves nothing behind."""
        residual, left, scratch = self._start(capacity, supply)
        cost = np.empty(len(residual), np.int64)
        cost[self._forward], cost[self._backward] = costs, -costs
        halves = (self._first, self._head, self._twin, cost)
        price, heap = (
            np.zeros(len(supply), np.int64),
            np.empty((len(cost) + len(left), 2), np.int64),
        )
        while left.any():
            watch()
            _reprice(halves, price, self._sinks, residual, scratch[0], heap)
            if not _fill(halves, price, self._sinks, residual, left, scratch):
                break
        return Flow(residual[self._backward], left, residual, price)

    def behind_cut(self, flow: Flow) -> Int64s:
        """For each node, 0 or the number of its part of the smallest side of a minimum cut.

        Parts that no arc joins have different numbers.
        """
        parts, queue = np.zeros(len(flow.left), np.int64), np.empty(len(flow.left), np.int64)
        _spread(self._first, self._head, flow.residual, flow.left, parts, queue)
        return parts


@kernel
def _fill(
    halves: _Halves, price: Int64s, sinks: Int64s, residual: Int64s, left: Int64s, scratch: Int64s
) -> int:
    """Send all that can go along halves whose cost is the fall in price. Returns how much."""
    first, head, twin, cost = halves
    level, queue, cursor, path = scratch[0], scratch[1], scratch[2], scratch[3]
    sent, before = 0, -1
    while sent > before:
        before, size, wanting = sent, len(sinks), 0
        for node in range(len(level)):
            level[node], cursor[node] = -1, first[node]
            wanting += left[node] > 0
        for at in range(size):
            queue[at], level[sinks[at]] = sinks[at], 0
        at = 0
        while at < size and wanting:
            node, at = queue[at], at + 1
            for half in range(first[node], first[node + 1]):
                other = head[half]
                if (
                    level[other] < 0
                    and residual[twin[half]]
                    and price[other] + cost[half] == price[node]
                ):
                    level[other], queue[size], size = level[node] + 1, other, size + 1
                    wanting -= left[other] > 0
        for at in range(len(sinks), size):
            source = node = queue[at]
            depth = 0
            while left[source] and level[source] > 0:
                if not level[node]:
                    amount = left[source]
                    for step in range(depth):
                        amount = min(amount, residual[path[step]])
                    for step in range(depth):
                        residual[path[step]] -= amount
                        residual[twin[path[step]]] += amount
                    left[source] -= amount
                    sent, node, depth = sent + amount, source, 0
                elif cursor[node] == first[node + 1]:
                    level[node], depth = -1, depth - 1
                    if depth >= 0:
                        node = head[twin[path[depth]]]
                else:
                    way = cursor[node]
                    nearer = residual[way] > 0 and level[head[way]] == level[node] - 1
                    if nearer and price[node] == cost[way] + price[head[way]]:
                        path[depth], depth, node = way, depth + 1, head[way]
                    else:
                        cursor[node] += 1
    return sent


@kernel
def _reprice(
    halves: _Halves, price: Int64s, sinks: Int64s, residual: Int64s, rise: Int64s, heap: Int64s
) -> None:
    """Raise each price to the cost of the node's cheapest way to a sink, if it has one."""
    first, head, twin, cost = halves
    for node in range(len(rise)):
        rise[node] = _FAR
    size = len(sinks)
    for at in range(size):
        heap[at, 0], heap[at, 1], rise[sinks[at]] = 0, sinks[at], 0
    while size:
        reached, node = heap[0, 0], heap[0, 1]
        size -= 1
        drop_least(heap, size)
        if reached == rise[node]:
            for half in range(first[node], first[node + 1]):
                other = head[half]
                further = reached - cost[half] + price[node] - price[other]
                if residual[twin[half]] and further < rise[other]:
                    rise[other] = further
                    push(heap, size, further, other)
                    size += 1
    for node in range(len(rise)):
        if rise[node] < _FAR:
            price[node] += rise[node]


@kernel
def _spread(
    first: Int64s, head: Int64s, residual: Int64s, left: Int64s, parts: Int64s, queue: Int64s
) -> None:
    size = at = 0
    for node in range(len(left)):
        if left[node]:
            parts[node], queue[size], size = -1, node, size + 1
    while at < size:
        for half in range(first[queue[at]], first[queue[at] + 1]):
            if residual[half] and not parts[head[half]]:
                parts[head[half]], queue[size], size = -1, head[half], size + 1
        at += 1
    for seed in range(len(left)):
        if parts[seed] < 0:
            parts[seed], queue[0], size = seed + 1, seed, 1
            while size:
                node, size = queue[size - 1], size - 1
                for half in range(first[node], first[node + 1]):
                    if parts[head[half]] < 0:
                        parts[head[half]], queue[size], size = seed + 1, head[half], size + 1
