import networkx as nx
import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from evacplan.analysis.flows import FlowNetwork


@st.composite
def problems(draw):
    n = draw(st.integers(3, 9))
    arc = st.tuples(
        st.integers(2, n - 1), st.integers(0, n - 1), st.integers(0, 9), st.integers(0, 6)
    )
    arcs = draw(st.lists(arc, min_size=n, max_size=4 * n, unique_by=lambda a: a[:2]))
    supply = [0, 0, *draw(st.lists(st.integers(0, 6), min_size=n - 2, max_size=n - 2))]
    return np.array(arcs).T, np.array(supply)


def oracle(arcs, supply):
    graph = nx.DiGraph([(0, "sink"), (1, "sink")])
    graph.add_edges_from((u, v, {"capacity": c, "weight": w}) for u, v, c, w in arcs.T if u != v)
    graph.add_edges_from(("source", v, {"capacity": s}) for v, s in enumerate(supply))
    flow = nx.max_flow_min_cost(graph, "source", "sink")
    return sum(flow["source"].values()), nx.cost_of_flow(graph, flow)


@settings(max_examples=300)
@given(problems())
def test_flows_match_networkx_and_each_cut_equals_its_flow(problem):
    (tails, heads, capacity, costs), supply = problem
    network = FlowNetwork(tails, heads, np.arange(len(supply)) < 2)
    most, least_cost = oracle(*problem)
    flow = network.maximum(capacity, supply)
    assert supply.sum() - flow.left.sum() == most
    parts = network.behind_cut(flow)
    for behind in (parts == part for part in set(parts) - {0}):
        cut = behind[tails] & ~behind[heads]
        assert capacity[cut].sum() == flow.on_arcs[cut].sum() == (supply - flow.left)[behind].sum()
    cheapest = network.cheapest(capacity, supply, costs, lambda: None)
    assert cheapest.left.sum() == flow.left.sum()
    if not flow.left.any():
        assert cheapest.on_arcs @ costs == least_cost
