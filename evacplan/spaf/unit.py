"""Algorithm 1: unit costs in O(mn), on a shortest-path tree that persists from flow to flow.

Flows go from the least up. Each cuts from the tree the vertices that cannot carry it. A cut vertex
sinks one level at a time until an edge from the level above carries more than it had. It never
rises again, so each edge is looked at once a level.
"""

from collections.abc import Callable

import numpy as np

from evacplan.spaf.compiled import WORK_A_CALL, Int32s, Int64s, kernel
from evacplan.spaf.labels import EARLIER, FLOW, NONE, PARENT, VIA, Labels
from evacplan.spaf.network import Network

# A vertex: the paper's D and B, and the next in its list. Every vertex is on one list: that of its
# bottleneck while it is in the tree, and the paper's Q[D] while it is not.
DEPTH, BOTTLENECK, NEXT = range(3)
# A level: the first vertex of Q, and how many of the tree are at this depth.
WAITING, IN_TREE = range(2)
CURRENT_FLOW, LEVEL, CUT, LABELS = range(4)
END = -1


def unit(net: Network, sources: Int64s, progress: Callable[[float], None]) -> Labels:
    labels, count = Labels.for_places(net.n), len(sources)
    labels.count = count + 1
    labels.rows[1 : count + 1] = (net.top_rank, NONE, -1, NONE)
    labels.distances[1 : count + 1] = 0
    labels.widest[sources] = np.arange(1, count + 1)

    arcs = net.arcs[np.argsort(net.arcs["head"], kind="stable")]
    first_in = np.searchsorted(arcs["head"], np.arange(net.n + 1)).astype(np.int64)
    arcs_in = np.column_stack((net.tails[arcs["edge"]], arcs["rank"], arcs["edge"]))
    vertices, levels = np.zeros((net.n, 3), np.int64), np.zeros((net.n + 2, 2), np.int64)
    vertices[sources, BOTTLENECK] = net.top_rank
    others = np.append(np.flatnonzero(vertices[:, BOTTLENECK] == 0), END)
    vertices[others[:-1], NEXT] = others[1:]
    by_bottleneck = np.full(net.top_rank + 1, END, np.int64)
    by_bottleneck[0] = others[0]
    levels[:, WAITING], levels[0, IN_TREE] = END, count
    state = np.array([0, 0, 0, labels.count], np.int64)
    while state[CUT] or state[CURRENT_FLOW] < net.top_rank - 1:
        progress(state[CURRENT_FLOW] / net.top_rank)
        labels.make_room(1)
        tree = (vertices, levels, by_bottleneck)
        _sink(first_in, arcs_in, *tree, labels.rows, labels.distances, labels.widest, state)
        labels.count = int(state[LABELS])
    return labels


@kernel
def _sink(
    first_in: Int64s,
    arcs_in: Int64s,
    vertices: Int64s,
    levels: Int64s,
    by_bottleneck: Int64s,
    rows: Int32s,
    distances: Int64s,
    widest: Int32s,
    state: Int64s,
) -> None:
    flow, level, cut, label = state[CURRENT_FLOW], state[LEVEL], state[CUT], state[LABELS]
    work = 0
    while work < WORK_A_CALL and label < len(rows) and (cut or flow < len(by_bottleneck) - 2):
        work += 1
        if not cut:
            following, level = by_bottleneck[flow], len(levels)
            while following != END:
                vertex, following = following, vertices[following, NEXT]
                depth = vertices[vertex, DEPTH] + 1
                levels[depth - 1, IN_TREE] -= flow > 0
                vertices[vertex, DEPTH], vertices[vertex, NEXT] = depth, levels[depth, WAITING]
                levels[depth, WAITING] = vertex
                level, cut = min(level, depth), cut + 1
            flow += 1
            continue
        vertex = levels[level, WAITING]
        if vertex == END:
            level += 1
            continue
        levels[level, WAITING] = vertices[vertex, NEXT]
        if not levels[level - 1, IN_TREE]:
            # The tree ends above this level, so neither this flow nor a larger gets here.
            vertices[vertex, DEPTH] = END
            cut -= 1
            continue
        best, parent, via = vertices[vertex, BOTTLENECK], END, END
        for arc in range(first_in[vertex], first_in[vertex + 1]):
            tail = arcs_in[arc, 0]
            carried = min(arcs_in[arc, 1], vertices[tail, BOTTLENECK])
            if vertices[tail, DEPTH] == level - 1 and carried > best:
                best, parent, via = carried, tail, arcs_in[arc, 2]
        work += first_in[vertex + 1] - first_in[vertex]
        if parent == END:
            vertices[vertex, DEPTH], vertices[vertex, NEXT] = level + 1, levels[level + 1, WAITING]
            levels[level + 1, WAITING] = vertex
            continue
        rows[label, FLOW], rows[label, EARLIER] = best, widest[vertex]
        rows[label, PARENT], rows[label, VIA] = widest[parent], via
        distances[label], widest[vertex] = level, label
        vertices[vertex, BOTTLENECK], vertices[vertex, NEXT] = best, by_bottleneck[best]
        by_bottleneck[best] = vertex
        levels[level, IN_TREE] += 1
        label, cut = label + 1, cut - 1
    state[CURRENT_FLOW], state[LEVEL], state[CUT], state[LABELS] = flow, level, cut, label
