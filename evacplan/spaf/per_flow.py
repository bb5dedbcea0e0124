"""The paper's straightforward method: one Dijkstra search for each distinct capacity.

It takes O(f m log n) for f distinct capacities, whatever the costs. Flows go from the largest down,
so that a vertex needs a new label only when its distance falls, and its parent already has one.
"""

import heapq
from collections.abc import Callable

import numpy as np

from evacplan.spaf.compiled import Int32s, Int64s, kernel
from evacplan.spaf.labels import EARLIER, FLOW, NONE, PARENT, VIA, Labels
from evacplan.spaf.network import COST, EDGE, HEAD, LARGEST_DISTANCE, RANK, Network


def per_flow(net: Network, sources: Int64s, progress: Callable[[float], None]) -> Labels:
    labels = Labels.for_places(net.n)
    shortest = np.zeros(net.n, np.int32)
    for flow in range(net.top_rank, 0, -1):
        progress(1 - flow / net.top_rank)
        labels.make_room(net.n)
        labels.count = _dijkstra(
            net.first_arc,
            net.arcs,
            sources,
            flow,
            shortest,
            labels.rows,
            labels.distances,
            labels.widest,
            labels.count,
        )
    return labels


@kernel
def _dijkstra(
    first_arc: Int64s,
    arcs: Int64s,
    sources: Int64s,
    flow: int,
    shortest: Int32s,
    rows: Int32s,
    distances: Int64s,
    widest: Int32s,
    label: int,
) -> int:
    """Search the edges that carry `flow`; label the vertices that come nearer than before."""
    best = np.full(len(shortest), LARGEST_DISTANCE + 1, np.int64)
    parent, via = np.zeros(len(shortest), np.int32), np.full(len(shortest), -1, np.int32)
    best[sources] = 0
    heap = [(0, source) for source in np.sort(sources)]
    while heap:
        distance, vertex = heapq.heappop(heap)
        if distance > best[vertex]:
            continue
        later = shortest[vertex]
        if later == NONE or distance < distances[later]:
            rows[label, FLOW], rows[label, EARLIER] = flow, NONE
            rows[label, PARENT], rows[label, VIA] = parent[vertex], via[vertex]
            distances[label] = distance
            if later == NONE:
                widest[vertex] = label
            else:
                rows[later, EARLIER] = label
            shortest[vertex] = label
            label += 1
        for arc in range(first_arc[vertex], first_arc[vertex + 1]):
            onward, further = arcs[arc, HEAD], distance + arcs[arc, COST]
            if arcs[arc, RANK] >= flow and further < best[onward]:
                best[onward] = further
                parent[onward], via[onward] = shortest[vertex], arcs[arc, EDGE]
                heapq.heappush(heap, (further, onward))
    return label
