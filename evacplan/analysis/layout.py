"""Somewhere to draw nodes that have no position. Such positions are marked schematic."""

import math
import statistics
from dataclasses import replace
from itertools import combinations, product
from typing import Any

import numpy as np
from msgspec.structs import replace as with_fields

from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.geometry import crossing, stepped
from evacplan.model.parts import Node
from evacplan.model.values import Point
from evacplan.progress import Progress, unwatched

_MOST_FOR_SPRINGS = 150
_MOST_FOR_RESTARTS = 40
_STARTS = 5
_MOST_MOVED = 8
_SPACING_M = 10.0


def laid_out(building: Building, progress: Progress = unwatched) -> Building:
    """The building with a position for every node. No length or route changes."""
    if all(node.x is not None for node in building.nodes.values()):
        return building
    import networkx as nx

    nodes = dict(building.nodes)
    for done, floor in enumerate(building.floors):
        progress("Laying out the floors", done / len(building.floors))
        graph = nx.Graph()
        graph.add_nodes_from(node.id for node in building.nodes_on[floor.id])
        for link in building.links_on[floor.id]:
            if link.start in graph and link.end in graph and link.start != link.end:
                graph.add_edge(link.start, link.end, length=measures.length_m(building, link)[0])
        placed = {i: nodes[i].point for i in graph if nodes[i].x is not None}
        if len(placed) == len(graph):
            continue
        for node_id, (x, y) in _floor_points(building, graph, placed, progress).items():
            nodes[node_id] = with_fields(
                nodes[node_id], x=round(float(x), 2), y=round(float(y), 2), schematic=True
            )
    return replace(building, nodes=nodes)


def _floor_points(
    building: Building, graph: Any, placed: dict[str, Point], progress: Progress
) -> dict[str, Point]:
    import networkx as nx

    points = {
        node.id: _middle(node)
        for node in building.nodes_on[building.nodes[next(iter(graph))].floor]
        if node.x is None and node.outline
    }
    known = placed | points
    order = {node_id: index for index, node_id in enumerate(graph)}
    loose = []
    for part in nx.connected_components(graph):
        progress("Laying out the floors", None)
        members = sorted(part, key=order.__getitem__)
        if any(node_id in known for node_id in members):
            points |= _around(graph, {i: known[i] for i in members if i in known})
        else:
            loose.append(_free(building, graph, members))
    left = max((x for x, _ in (known | points).values()), default=-_SPACING_M) + _SPACING_M
    return points | _in_rows(loose, left)


def _middle(node: Node) -> Point:
    xs, ys = zip(*node.outline, strict=True)
    return (statistics.fmean(xs), statistics.fmean(ys))


def _around(graph: Any, anchors: dict[str, Point]) -> dict[str, Point]:
    """Place the rest of a part outwards from its placed nodes."""
    import networkx as nx

    points = dict(anchors)
    golden_angle = math.pi * (3 - math.sqrt(5))
    for layer in nx.bfs_layers(graph, list(anchors)):
        for node_id in (i for i in layer if i not in anchors):
            near = np.array([points[other] for other in graph[node_id] if other in points])
            angle, reach = len(points) * golden_angle, _SPACING_M / (2 * len(near) ** 2)
            x, y = near.mean(axis=0)
            points[node_id] = (x + reach * math.cos(angle), y + reach * math.sin(angle))
    return {node_id: point for node_id, point in points.items() if node_id not in anchors}


def _free(building: Building, graph: Any, members: list[str]) -> dict[str, Point]:
    """Lay out a part with no placed node: by springs if it is small, else in layers."""
    import networkx as nx

    if len(members) == 1:
        return {members[0]: (0.0, 0.0)}
    if len(members) > _MOST_FOR_SPRINGS:
        roots = [i for i in members if building.nodes[i].kind == "exit"] or members[:1]
        return {
            node_id: (column * _SPACING_M, (row - len(layer) / 2) * _SPACING_M / 2)
            for column, layer in enumerate(nx.bfs_layers(graph, roots))
            for row, node_id in enumerate(layer)
        }
    part = nx.Graph()
    part.add_nodes_from(members)
    edges = list(graph.edges(members, data="length"))
    usual = statistics.median(length for _, _, length in edges) or 1.0
    # Longer links are drawn longer, but only so far that short ones stay readable.
    part.add_weighted_edges_from(
        (a, b, min(1.6, max(0.7, math.sqrt(length / usual)))) for a, b, length in edges
    )
    # Springs can settle in a tangle, so a small part gets several seeded starts.
    seeds = range(_STARTS if len(edges) <= _MOST_FOR_RESTARTS else 0)
    starts = [None, *(nx.random_layout(part, seed=seed) for seed in seeds)]
    tries: list[tuple[int, int, dict[str, Point]]] = []
    for start in starts:
        found = nx.kamada_kawai_layout(part, pos=start)
        tries.append((_crossings(part, found) if seeds else 0, len(tries), found))
        if not tries[-1][0]:
            break
    crossings, _, found = min(tries)
    if crossings:
        found = _untangled(part, found)
    size = statistics.median(math.dist(found[a], found[b]) for a, b in part.edges) or 1.0
    array = np.array([found[i] for i in members]) * _SPACING_M / size
    array -= array.mean(axis=0)
    # Screens are wider than tall, so the longest axis is turned to run across.
    array = array @ np.linalg.svd(array, full_matrices=False)[2].T
    return {i: (x, y) for i, (x, y) in zip(members, array.tolist(), strict=True)}


def _untangled(part: Any, points: dict[str, Point]) -> dict[str, Point]:
    """Move single nodes next to a neighbour, wherever that leaves fewer crossings."""
    reach = 0.6 * statistics.median(math.dist(points[a], points[b]) for a, b in part.edges)
    fewest = _crossings(part, points)
    for node_id in [i for i in part if part.degree[i] <= 2][:_MOST_MOVED]:
        for neighbour, turn in product(part[node_id], range(6)):
            spot = stepped(points[neighbour], turn * math.tau / 6, reach)
            if fewest and all(math.dist(spot, other) > 0.9 * reach for other in points.values()):
                tried = points | {node_id: spot}
                if (count := _crossings(part, tried)) < fewest:
                    points, fewest = tried, count
    return points


def _crossings(part: Any, points: dict[str, Point]) -> int:
    return sum(
        crossing(points[a], points[b], points[c], points[d]) is not None
        for (a, b), (c, d) in combinations(part.edges, 2)
        if len({a, b, c, d}) == 4
    )


def _in_rows(parts: list[dict[str, Point]], left: float) -> dict[str, Point]:
    boxes = [np.array(list(part.values())) for part in parts]
    sizes = [np.ptp(box, axis=0) + _SPACING_M for box in boxes]
    row_width = 1.5 * math.sqrt(sum(width * height for width, height in sizes))
    points: dict[str, Point] = {}
    x = y = row_height = 0.0
    for part, box, (width, height) in zip(parts, boxes, sizes, strict=True):
        if x and x + width > row_width:
            x, y, row_height = 0.0, y - row_height, 0.0
        moved = box - (box[:, 0].min(), box[:, 1].max()) + (left + x, y)
        points |= {i: (px, py) for i, (px, py) in zip(part, moved.tolist(), strict=True)}
        x, row_height = x + width, max(row_height, height)
    return points
