"""Where a place has no choice: the last node or link that all its ways out go through."""

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.graph import Graph

FREE = -1
_ALL = slice(None)


def last_shared(
    graph: Graph, arc_is_out: NDArray[np.bool_], usable: NDArray[np.bool_] | slice = _ALL
) -> NDArray[np.int64]:
    """For each node, FREE if it has two separate ways out or none; else what they all share.

    That is a node's number, or a link's number plus the count of nodes. Arcs that are out lead
    straight to safety. This is the dominator tree of the reversed ways, with links as vertices.
    """
    n, root = len(graph.nodes), len(graph.nodes) + len(graph.links)
    links, ways = (graph.arc_link + n)[usable].tolist(), nx.DiGraph()
    ways.add_node(root)
    ways.add_edges_from(
        zip(np.where(arc_is_out, root, graph.arc_to)[usable].tolist(), links, strict=True)
    )
    ways.add_edges_from(zip(links, graph.arc_from[usable].tolist(), strict=True))
    nearest, last = nx.immediate_dominators(ways, root), {root: root}
    for start in nearest:
        climbed = [start]
        while climbed[-1] not in last and nearest[climbed[-1]] != root:
            climbed.append(nearest[climbed[-1]])
        last.update(dict.fromkeys(climbed, last.get(climbed[-1], climbed[-1])))
    found = np.array([last.get(node, node) for node in range(n)], np.int64)
    return np.where(found == np.arange(n), FREE, found)
