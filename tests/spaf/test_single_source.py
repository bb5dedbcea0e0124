import math
import random
from functools import partial
from itertools import pairwise
from types import SimpleNamespace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evacplan.spaf import Network, all_pairs, labels, single_source
from tests.support import dijkstra_staircases

METHODS = ["auto", "buckets", "cascading", "per-flow"]


@st.composite
def graphs(draw, costs=(0, 0, 1, 1, 2, 3, 8, 100)):
    n = draw(st.integers(1, 10))
    vertex = st.integers(0, n - 1)
    capacity = st.sampled_from([0, 0.5, 1, 2, 2.25, 3, 7, math.inf])
    edge = st.tuples(vertex, vertex, st.sampled_from(costs), capacity)
    return n, draw(st.lists(edge, min_size=n, max_size=5 * n)), draw(st.lists(vertex, max_size=3))


def network(n, edges):
    return Network(n, *zip(*edges, strict=True))


def by_ends(edges):
    between = {}
    for u, v, cost, capacity in edges:
        between.setdefault((u, v), []).append((cost, capacity))
    return between


def check_path(between, path, distance, flow):
    costs = [
        min(cost for cost, capacity in between[step] if capacity >= flow) for step in pairwise(path)
    ]
    assert sum(costs) == distance
    assert len(set(path)) == len(path)


def check_table(table, n, edges, sources):
    between = by_ends(edges)
    for vertex, expected in dijkstra_staircases(range(n), edges, sources).items():
        assert table.staircase(vertex) == expected
        for distance, flow in expected:
            path = table.path(vertex, flow)
            assert path[0] in sources
            assert path[-1] == vertex
            check_path(between, path, distance, flow)
        most = expected[-1][1] if expected else 0
        if most < math.inf:
            assert table.path(vertex, most + 0.001) is None


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=300)
@given(graphs())
def test_staircases_and_paths_match_one_dijkstra_a_capacity(method, graph):
    n, edges, sources = graph
    check_table(single_source(network(n, edges), sources, method), n, edges, sources)


@pytest.mark.parametrize("method", METHODS)
def test_a_search_that_outgrows_its_arrays_stays_right(method):
    rng = random.Random(4)
    edges = [
        (0, v, rng.randint(50, 99), rng.randint(1, 3)) for v in range(1, 300) for _ in range(9)
    ]
    edges += [
        (v, (v + d) % 300, rng.randint(1, 9), rng.randint(1, 30))
        for v in range(300)
        for d in (1, 2, 5, -1, -7)
    ]
    check_table(single_source(network(300, edges), [0], method), 300, edges, [0])


@pytest.mark.parametrize("method", [*METHODS, "unit"])
@settings(max_examples=200)
@given(graphs(costs=[1]))
def test_all_methods_agree_on_unit_costs(method, graph):
    n, edges, sources = graph
    check_table(single_source(network(n, edges), sources, method), n, edges, sources)


def test_unit_costs_on_a_graph_that_takes_many_calls():
    rng = random.Random(5)
    edges = [(v, (v + d) % 900, 1, rng.randint(1, 12)) for v in range(900) for d in (1, 2, 3, -1)]
    check_table(single_source(network(900, edges), [0], "unit"), 900, edges, [0])


def test_the_unit_method_names_an_edge_of_another_cost():
    with pytest.raises(ValueError, match=r"every cost to be 1. Edge 1 \(1 -> 2\) costs 3"):
        single_source(network(3, [(0, 1, 1, 1), (1, 2, 3, 1)]), [0], "unit")


@pytest.mark.parametrize("method", ["auto", "cascading", "per-flow"])
@settings(max_examples=200)
@given(graphs(costs=(0, 1, 255, 256, 257, 65_535, 65_536, 10**9, 10**9 + 1, 10**15)))
def test_costs_of_any_size_give_the_same_staircases(method, graph):
    n, edges, sources = graph
    check_table(single_source(network(n, edges), sources, method), n, edges, sources)


@pytest.mark.parametrize("method", [*METHODS, "unit"])
@settings(max_examples=60)
@given(st.data())
def test_all_pairs_match_dijkstra_from_each_source(method, data):
    n, edges, sources = data.draw(graphs(costs=[1]) if method == "unit" else graphs())
    pairs = all_pairs(network(n, edges), sources or None, method)
    for u in sources or range(n):
        table = SimpleNamespace(staircase=partial(pairs.staircase, u), path=partial(pairs.path, u))
        check_table(table, n, edges, [u])


def test_a_source_that_was_not_solved_for_is_refused():
    with pytest.raises(ValueError, match="not one of the sources"):
        all_pairs(network(2, [(0, 1, 1, 1)]), [0]).staircase(1, 0)


def test_too_large_a_problem_is_refused(monkeypatch):
    with pytest.raises(ValueError, match="20,000,000 vertices"):
        Network(10**12, [], [], [], [])
    with pytest.raises(ValueError, match="pairs, which is the limit"):
        all_pairs(Network(100_000, [], [], [], []))
    monkeypatch.setattr(labels, "MOST_LABELS", 100)
    ladder = network(30, [(v, v + 1, step, step) for v in range(29) for step in range(1, 40)])
    for solve in (single_source, all_pairs):
        with pytest.raises(ValueError, match="steps, which is the limit"):
            solve(ladder, [0])


def test_a_huge_cost_is_solved_without_a_bucket_for_every_unit():
    table = single_source(Network(3, [0, 1, 0], [1, 2, 2], [10**12, 1, 5], [9, 9, 2]), [0])
    assert table.staircase(2) == [(5, 2), (10**12 + 1, 9)]


def test_a_networkx_graph_keeps_its_names_and_runs_both_ways():
    graph = nx.MultiGraph()
    graph.add_edge("hall", ("door", 1), length=2, capacity=1.5)
    graph.add_edge("hall", ("door", 1), length=5, capacity=4)
    table = single_source(Network.from_networkx(graph), [("door", 1)])
    assert table.staircase("hall") == [(2, 1.5), (5, 4)]
    assert table.path("hall", 2) == [("door", 1), "hall"]


@pytest.mark.parametrize(
    ("edge", "message"),
    [
        ((0, 2, 1, 1), "head 2"),
        ((-1, 1, 1, 1), "tail -1"),
        ((0, 1, -1, 1), r"Edge 0 \(0 -> 1\) has the cost -1"),
        ((0, 1, 1.5, 1), "cost 1.5. Costs must be whole numbers: multiply"),
        ((0, 1, math.nan, 1), "cost nan"),
        ((0, 1, math.inf, 1), "cost inf"),
        ((0, 1, 10**30, 1), "the limit is"),
        ((0, 1, 1, math.nan), "capacity nan"),
        ((0, 1, 1, -2), "capacity -2"),
        ((0, 1, "3", 1), "costs must be a flat sequence of numbers"),
    ],
)
def test_a_bad_edge_is_named(edge, message):
    with pytest.raises(ValueError, match=message):
        network(2, [edge])


def test_unknown_vertices_and_methods_are_refused():
    net = network(2, [(0, 1, 1, 1)])
    with pytest.raises(ValueError, match="no vertex -1"):
        single_source(net, [0]).staircase(-1)
    with pytest.raises(ValueError, match="no method 'fast'"):
        single_source(net, [0], "fast")


@pytest.mark.parametrize("solve", [single_source, all_pairs])
@pytest.mark.parametrize("method", [*METHODS, "unit"])
def test_an_exception_from_progress_stops_the_solve(solve, method):
    def stop(done):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        solve(network(2, [(0, 1, 1, 1)]), [0], method, progress=stop)
