"""The solve for all crowd sizes, beside SciPy's Dijkstra run once for each capacity."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from benchmarks.buildings import tower
from benchmarks.measure import median_seconds, ms, print_head, print_row
from evacplan import solve
from evacplan.spaf import Network, single_source


def matrix(net: Network, flow: float) -> csr_array:
    keep = net.capacities >= flow
    ends = (net.tails[keep].astype(np.int32), net.heads[keep].astype(np.int32))
    return csr_array((net.costs[keep].astype(float), ends), shape=(net.n, net.n))


def main() -> None:
    routes = solve(tower(floors=101))
    net, exits = routes.table.net, routes.graph.exits
    flows = np.unique(net.capacities)

    matrices = [matrix(net, flow) for flow in flows]

    def once_per_capacity() -> list[np.ndarray]:
        options = {"indices": exits, "min_only": True, "return_predecessors": True}
        return [dijkstra(graph, **options)[0] for graph in matrices]

    table = single_source(net, exits)
    for flow, expected in zip(flows, once_per_capacity(), strict=True):
        found = table.distances[table.steps_for(np.arange(net.n), flow)]
        assert np.array_equal(found, np.where(np.isinf(expected), -1, expected))
    ours, theirs = (
        median_seconds(lambda: single_source(net, exits)),
        median_seconds(once_per_capacity),
    )
    print_head("Nodes", "Capacities", "evacplan", "SciPy once per capacity", "Times faster")
    print_row(f"{net.n:,}", str(len(flows)), ms(ours), ms(theirs), f"{theirs / ours:.1f}")


if __name__ == "__main__":
    main()
