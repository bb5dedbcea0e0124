"""Every method beside SciPy and networkx, in one run, with the answers compared.

With `--quick`, networkx is left out: it takes most of the time.
"""

import sys
import tracemalloc
from collections.abc import Iterator

import networkx as nx
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from benchmarks.buildings import tower
from benchmarks.measure import median_seconds, ms, print_head, print_row, seconds
from evacplan import solve
from evacplan.spaf import Network, all_pairs, single_source
from evacplan.spaf.table import Table

_METHODS = ("auto", "buckets", "cascading", "per-flow")
_MOST_NETWORKX_RUNS = 4


def matrix(net: Network, flow: float) -> csr_array:
    keep = net.capacities >= flow
    ends = (net.tails[keep].astype(np.int32), net.heads[keep].astype(np.int32))
    return csr_array((net.costs[keep].astype(float), ends), shape=(net.n, net.n))


def with_costs(net: Network, costs: np.ndarray) -> Network:
    return Network(net.n, net.tails, net.heads, costs, net.capacities)


def grid(side: int, capacities: int) -> Network:
    rng, cells = np.random.default_rng(1), np.arange(side * side).reshape(side, side)
    a = np.concatenate((cells[:, :-1].ravel(), cells[:-1].ravel()))
    b = np.concatenate((cells[:, 1:].ravel(), cells[1:].ravel()))
    costs, widths = rng.integers(100, 1000, len(a)), rng.integers(1, capacities + 1, len(a))
    return Network(side * side, np.r_[a, b], np.r_[b, a], np.tile(costs, 2), np.tile(widths, 2))


def networks() -> Iterator[tuple[str, Network, list[int]]]:
    for widths in (12, 100):
        for floors in (10, 101, 1010):
            routes = solve(tower(floors, widths=widths))
            yield f"Tower, {widths} widths", routes.table.net, routes.graph.exits
    for capacities in (20, 1000):
        yield f"Grid, {capacities:,} capacities", grid(100, capacities), [0, 99, 5050, 9900, 9999]


def check(table: Table, flow: float, expected: np.ndarray) -> None:
    found = table.distances[table.steps_for(np.arange(table.net.n), flow)]
    assert np.array_equal(found, np.where(np.isinf(expected), -1, expected))


def networkx_seconds(net: Network, sources: list[int], table: Table) -> float:
    """For all capacities, from an even sample of them."""
    flows, times = np.unique(net.capacities), []
    for part in np.array_split(flows, _MOST_NETWORKX_RUNS):
        flow, graph, found = part[len(part) // 2], nx.DiGraph(), {}
        graph.add_nodes_from(range(net.n))
        edges = np.column_stack((net.tails, net.heads, net.costs))[net.capacities >= flow]
        graph.add_weighted_edges_from(edges.tolist())
        search = nx.multi_source_dijkstra_path_length
        times.append(seconds(lambda g=graph, f=found, s=search: f.update(s(g, sources))))
        check(table, flow, np.array([found.get(v, np.inf) for v in range(net.n)]))
    return float(np.mean(times)) * len(flows)


def single_source_row(name: str, net: Network, sources: list[int]) -> None:
    flows = np.unique(net.capacities)
    options = {"indices": sources, "min_only": True, "return_predecessors": True}
    tables = [single_source(net, sources, method) for method in _METHODS]
    unit_net = with_costs(net, np.ones_like(net.costs))
    unit = single_source(unit_net, sources, "unit")
    each_s = 0.0
    for flow in flows:
        graph = matrix(net, flow)
        each_s += min(seconds(lambda g=graph: dijkstra(g, **options)) for _ in range(2))
        if flow in flows[:: len(flows) // 12]:
            for table in tables:
                check(table, flow, dijkstra(graph, **options)[0])
            check(unit, flow, dijkstra(graph, unweighted=True, **options)[0])
    whole = matrix(net, flows[0])
    one_s = median_seconds(lambda: dijkstra(whole, **options), 0.3)
    ours = [median_seconds(lambda m=m: single_source(net, sources, m), 0.3) for m in _METHODS]
    unit_s = median_seconds(lambda: single_source(unit_net, sources, "unit"), 0.2)
    slow = "" if "--quick" in sys.argv else ms(networkx_seconds(net, sources, tables[0]))
    tracemalloc.start()
    steps = len(single_source(net, sources).distances)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print_row(
        name,
        f"{net.n:,}",
        f"{len(flows):,}",
        *map(ms, (*ours, unit_s, one_s, each_s)),
        slow,
        f"{ours[0] / one_s:.2f}",
        f"{each_s / ours[0]:.1f}",
        f"{peak / (net.n + len(net.arcs) + steps):.0f}",
    )


def all_pairs_row(name: str, net: Network) -> None:
    methods, scipy_s = ("auto", "buckets", "cascading"), 0.0
    solved = [all_pairs(net, method=method) for method in methods]
    for flow in np.unique(net.capacities):
        graph, found = matrix(net, flow), []
        scipy_s += seconds(lambda g=graph, f=found: f.extend(dijkstra(g, return_predecessors=True)))
        for pairs in solved:
            for source in range(0, net.n, 97):
                check(pairs.tables[source], flow, found[0][source])
    del solved
    ours = [median_seconds(lambda m=m: all_pairs(net, method=m), 0.5) for m in methods]
    print_row(name, f"{net.n:,}", *map(ms, (*ours, scipy_s)), f"{scipy_s / ours[0]:.1f}")


def long_link_row(net: Network, sources: list[int]) -> None:
    long = with_costs(net, np.r_[10**9, net.costs[1:]])
    times = [
        median_seconds(lambda n=n: single_source(n, sources, "cascading")) for n in (net, long)
    ]
    print(f"\nCascading, {net.n:,} nodes: {ms(times[0])}; with a link of 10⁹: {ms(times[1])}.")


def main() -> None:
    peers = ("One SciPy Dijkstra", "SciPy per capacity", "networkx per capacity")
    ratios = ("auto ÷ one SciPy", "SciPy per capacity ÷ auto", "Bytes a node, link or step")
    print_head("Network", "Nodes", "Capacities", *_METHODS, "unit", *peers, *ratios)
    for name, net, sources in networks():
        single_source_row(name, net, sources)
    print_head("All pairs", "Nodes", "auto", "buckets", "cascading", peers[1], ratios[1])
    all_pairs_row("Tower, 12 widths", solve(tower(10)).table.net)
    all_pairs_row("Grid, 20 capacities", grid(32, 20))
    routes = solve(tower(101))
    long_link_row(routes.table.net, routes.graph.exits)


if __name__ == "__main__":
    main()
