"""Seeded random venues, and the best possible time for any building."""

import math
import random

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node

_PARTS_OF_A_PERSON = 1000


def venue(seed: int) -> Building:
    """A grid of halls, some crowded, with doors of mixed widths and several exits."""
    rng = random.Random(seed)
    rows, columns, widths = rng.randint(2, 4), rng.randint(3, 4), (0.8, 0.9, 1.2, 1.5, 1.8, 2.4)
    cells = [(row, column) for row in range(rows) for column in range(columns)]
    nodes, links = [], []

    def door(start: str, end: str, length_m: float) -> None:
        width_m = rng.choice(widths)
        links.append(
            Link(f"d{len(links)}", start, end, kind="door", length_m=length_m, width_m=width_m)
        )

    for row, column in cells:
        persons, delay_s = (
            rng.choice((0, 20, 60, 120, 250)),
            rng.choice((0, 0, 0, 30)) * (seed % 3 == 0),
        )
        nodes.append(Node(f"h{row}{column}", occupants=persons, delay_s=delay_s))
        for other in sorted({(row - 1, column), (row, column - 1)} & set(cells)):
            door(nodes[-1].id, f"h{other[0]}{other[1]}", rng.randint(8, 25))
    edge = [(r, c) for r, c in cells if r in (0, rows - 1) or c in (0, columns - 1)]
    for row, column in rng.sample(edge, rng.randint(3, 5)):
        nodes.append(Node(f"x{row}{column}", kind="exit"))
        door(f"h{row}{column}", nodes[-1].id, rng.randint(4, 12))
    return Building.of(nodes, links)


def optimum_s(building: Building, low_s: float, high_s: float, step_s: float = 0.5) -> float:
    """The least time between these in which everyone can leave as a fluid.

    It is SciPy's maximum flow on the time-expanded network, and shares no code with the planner.
    """
    number = {node_id: i for i, node_id in enumerate(building.nodes)}
    exits = {node.id for node in building.exits}
    arcs = []
    for link in building.links.values():
        speed = building.movement.kinds[link.kind].speed_m_per_s
        steps = round(measures.length_m(building, link)[0] / speed / step_s)
        each = round(measures.flow_per_s(building, link)[0] * step_s * _PARTS_OF_A_PERSON)
        ways = [(link.start, link.end), *[(link.end, link.start)] * (not link.one_way)]
        arcs += [
            (number[a], -1 if b in exits else number[b], steps, each)
            for a, b in ways
            if a not in exits
        ]
    rooms = [node for node in building.nodes.values() if node.occupants]
    total = sum(node.occupants or 0 for node in rooms) * _PARTS_OF_A_PERSON
    arcs += [(i, i, 1, total) for i in number.values()]

    def fits(count: int) -> bool:
        source, sink = len(number) * count, len(number) * count + 1
        parts = []
        for tail, head, steps, each in arcs:
            times = np.arange(max(0, count - steps))
            heads = np.full(len(times), sink) if head < 0 else head * count + times + steps
            parts.append(np.column_stack((tail * count + times, heads, np.full(len(times), each))))
        for node in rooms:
            start = min(round((node.delay_s or 0) / step_s), count - 1)
            parts.append(
                [[source, number[node.id] * count + start, node.occupants * _PARTS_OF_A_PERSON]]
            )
        tails, heads, capacities = np.concatenate(parts).astype(np.int32).T
        graph = csr_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1))
        return maximum_flow(graph, source, sink).flow_value >= total

    low, high = math.floor(low_s / step_s), math.ceil(high_s / step_s)
    assert fits(high), "the optimum is above the range given"
    least = low
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if fits(middle) else (middle, high)
    assert low > least or not fits(low), "the optimum is below the range given"
    return high * step_s
