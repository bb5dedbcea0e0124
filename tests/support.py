"""Oracles that share no code with the solver, and generated inputs for them."""

from itertools import pairwise
from pathlib import Path

import networkx as nx
from hypothesis import strategies as st

from evacplan import formats
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node

DATA = Path(__file__).parent / "data"
CASES = DATA / "cases"


def case(name):
    return formats.read(CASES / name).building


def dijkstra_staircases(vertices, edges, sources):
    """Each vertex's (distance, flow) pairs, by one networkx search for each capacity."""
    found = {vertex: {} for vertex in vertices}
    for flow in sorted({capacity for *_, capacity in edges if capacity > 0}):
        graph = nx.MultiDiGraph()
        graph.add_nodes_from(vertices)
        graph.add_weighted_edges_from((u, v, c) for u, v, c, capacity in edges if capacity >= flow)
        reached = nx.multi_source_dijkstra_path_length(graph, set(sources)) if sources else {}
        for vertex, distance in reached.items():
            found[vertex][distance] = flow
    for source in sources:
        found[source] = {0: float("inf")}
    return {vertex: sorted(pairs.items()) for vertex, pairs in found.items()}


def building_staircases(building, closed=(), cost=lambda link: round(link.length_m * 100), to=None):
    """The same for a building whose lengths and capacities are all typed."""
    exits = {node.id for node in building.nodes.values() if node.kind == "exit"}
    edges = []
    for link in building.links.values():
        if link.kind == "lift" or {link.id, link.start, link.end} & set(closed):
            continue
        ways = [(link.start, link.end)] + ([] if link.one_way else [(link.end, link.start)])
        edges += [(b, a, cost(link), link.capacity) for a, b in ways if a not in exits]
    goals = (exits if to is None else {to}) - set(closed)
    return dijkstra_staircases(building.nodes, edges, goals)


def walk(building, start, route, to=None):
    """Follow a route link by link, and check all that it claims."""
    links = [building.links[link_id] for link_id in route.links]
    assert route.nodes[0] == start
    assert route.nodes[-1] == route.exit
    assert route.exit == to if to else building.nodes[route.exit].kind == "exit"
    assert len(set(route.nodes)) == len(route.nodes)
    for link, (here, there) in zip(links, pairwise(route.nodes), strict=True):
        assert building.nodes[here].kind != "exit"
        assert link.kind != "lift"
        assert (link.start, link.end) == (here, there) or (
            not link.one_way and (link.end, link.start) == (here, there)
        )
    assert route.segments == len(links)
    assert round(route.length_m * 100) == sum(round(link.length_m * 100) for link in links)
    if links:
        assert route.capacity == min(link.capacity for link in links) > 0
        assert route.bottleneck == next(k.id for k in links if k.capacity == route.capacity)


@st.composite
def buildings(draw, most_nodes=9):
    """Multigraphs with one-way, parallel, closed and zero-length links, ties and cut-off parts."""
    kinds = draw(
        st.lists(
            st.sampled_from(["room", "room", "junction", "exit"]), min_size=2, max_size=most_nodes
        )
    )
    kinds[0], kinds[-1] = "room", "exit"
    nodes = [
        Node(f"n{i}", kind=kind, occupants=draw(st.integers(0, 300)) if kind == "room" else None)
        for i, kind in enumerate(kinds)
    ]
    ends = st.sampled_from([node.id for node in nodes])
    rows = st.tuples(
        ends,
        ends,
        st.sampled_from(["corridor", "door", "stair", "corridor", "door", "lift"]),
        st.sampled_from([0.0, 1.0, 1.0, 2.0, 3.0, 7.25, 40.0]),
        st.sampled_from([0, 20, 60, 110, 111, 220, 300]),
        st.booleans(),
    )
    links = [
        Link(f"L{i}", a, b, kind=kind, length_m=length, capacity=capacity, one_way=one_way)
        for i, (a, b, kind, length, capacity, one_way) in enumerate(
            draw(st.lists(rows, min_size=len(nodes), max_size=4 * len(nodes)))
        )
    ]
    return Building.of(nodes, links)
