"""The paper's straightforward method: one Dijkstra search for each distinct capacity.

It takes O(f m log n) for f distinct capacities, whatever the costs. Flows go from the largest down,
so that a vertex needs a new label only when its distance falls, and its parent already has one.
"""

from collections.abc import Callable

import numpy as np

from evacplan.spaf.compiled import WORK_A_CALL, Indices, Int32s, Int64s, Records, kernel
from evacplan.spaf.heap import drop_least, push
from evacplan.spaf.labels import EARLIER, FLOW, NONE, PARENT, VIA, Labels
from evacplan.spaf.network import LARGEST_DISTANCE, Network

# A vertex in the current search.
BEST, BEST_PARENT, BEST_VIA = range(3)


def per_flow(net: Network, sources: Int64s, progress: Callable[[float], None]) -> Labels:
    labels = Labels.for_places(net.n)
    shortest, reached = np.zeros(net.n, np.int32), np.empty((net.n, 3), np.int64)
    heap = np.empty((len(net.arcs) + len(sources) + 1, 2), np.int64)
    for flow in range(net.top_rank, 0, -1):
        labels.make_room(net.n)
        reached[:, BEST] = LARGEST_DISTANCE + 1
        reached[sources] = (0, NONE, -1)
        size = len(sources)
        heap[:size, 0], heap[:size, 1] = 0, sources
        while size:
            progress(1 - flow / net.top_rank)
            size, labels.count = _dijkstra(
                net.first_arc,
                net.arcs,
                flow,
                heap,
                size,
                reached,
                shortest,
                labels.rows,
                labels.distances,
                labels.widest,
                labels.count,
            )
    return labels


@kernel
def _dijkstra(
    first_arc: Indices,
    arcs: Records,
    flow: int,
    heap: Int64s,
    size: int,
    reached: Int64s,
    shortest: Int32s,
    rows: Int32s,
    distances: Int64s,
    widest: Int32s,
    label: int,
) -> tuple[int, int]:
    """Search the edges that carry `flow`; label the vertices that come nearer than before."""
    work = 0
    while size and work < WORK_A_CALL:
        distance, vertex = heap[0, 0], heap[0, 1]
        size -= 1
        drop_least(heap, size)
        work += 4
        if distance > reached[vertex, BEST]:
            continue
        later = shortest[vertex]
        if later == NONE or distance < distances[later]:
            rows[label, FLOW], rows[label, EARLIER] = flow, NONE
            rows[label, PARENT] = reached[vertex, BEST_PARENT]
            rows[label, VIA] = reached[vertex, BEST_VIA]
            distances[label] = distance
            if later == NONE:
                widest[vertex] = label
            else:
                rows[later, EARLIER] = label
            shortest[vertex] = label
            label += 1
        for arc in range(first_arc[vertex], first_arc[vertex + 1]):
            work += 1
            onward, further = arcs[arc]["head"], distance + arcs[arc]["cost"]
            if arcs[arc]["rank"] >= flow and further < reached[onward, BEST]:
                reached[onward, BEST] = further
                reached[onward, BEST_PARENT] = shortest[vertex]
                reached[onward, BEST_VIA] = arcs[arc]["edge"]
                push(heap, size, further, onward)
                size += 1
    return size, label
