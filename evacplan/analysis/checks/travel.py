"""Walks to the first protected link or exit, from a room's farthest corner."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.checks.dominators import last_shared
from evacplan.analysis.graph import Graph
from evacplan.model import geometry
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.sightlines import Sightlines, is_convex
from evacplan.model.values import Point
from evacplan.spaf import Network, single_source


@dataclass(frozen=True)
class Walk:
    """`lead_in` runs from the corner to the first arc; it is empty for a room with no outline."""

    length_m: float
    first_arc: int
    lead_in: tuple[Point, ...] = ()


def inside_part(building: Building, node: Node, link: Link) -> tuple[float, Point]:
    """How far the link's path runs inside the outline of this end, and where that part stops."""
    path, walked = building.path(link)[:: 1 if link.start == node.id else -1], 0.0
    drawn = node.to_scale and building.nodes[link.other_end(node.id)].to_scale
    if not (node.outline and drawn and geometry.contains(node.outline, path[0])):
        return 0.0, path[0]
    for a, b in pairwise(path):
        if met := geometry.way_out(node.outline, a, b):
            return walked + met[0] * math.dist(a, b), geometry.between(a, b, met[0])
        walked += math.dist(a, b)
    return walked, path[-1]


class Travel:
    """A protected link counts only where it leads on towards an exit, and not to a dead end."""

    def __init__(self, graph: Graph, exit_cm: NDArray[np.int64]) -> None:
        self._graph, n = graph, len(graph.nodes)
        tails, heads = graph.arc_from, graph.arc_to
        protected = np.array([link.protected for link in graph.links], bool)[graph.arc_link]
        enters = protected & (exit_cm[heads] >= 0) & (exit_cm[heads] <= exit_cm[tails])
        self.is_out = enters | graph.is_exit[heads]
        self.arc_cm = np.where(enters, 0, graph.length_cm[graph.arc_link])
        self._onward = np.where(self.is_out, n, heads)
        self._usable = enters | ~protected
        net = Network(n + 1, self._onward, tails, self.arc_cm, self._usable)
        table = single_source(net, [n])
        self.labels = table.last_steps(np.arange(n + 1))
        self.safe_cm, self.next_arc = table.distances[self.labels], table.last_edges(self.labels)
        self._enters = enters

    @property
    def entries(self) -> NDArray[np.int64]:
        """The protected arcs at which some node's walk ends."""
        return np.intersect1d(np.flatnonzero(self._enters), self.next_arc).astype(np.int64)

    @cached_property
    def last_shared(self) -> NDArray[np.int64]:
        return last_shared(self._graph, self.is_out, self._usable)

    def arcs(self, first_arc: int, until_cm: int = 0) -> list[int]:
        """The arcs walked from this one on, until so little is left."""
        arcs = [first_arc]
        while self.safe_cm[there := self._onward[arcs[-1]]] > until_cm:
            arcs.append(int(self.next_arc[there]))
        return arcs[:-1] if self._enters[arcs[-1]] else arcs

    @cached_property
    def _arcs_from(self) -> dict[int, list[tuple[int, float]]]:
        """Each node's arcs that lead to safety, with the metres from their far ends."""
        found: dict[int, list[tuple[int, float]]] = {}
        beyond = np.where(self._usable, self.safe_cm[self._onward], -1).tolist()
        for arc, tail in enumerate(self._graph.arc_from.tolist()):
            if beyond[arc] >= 0:
                found.setdefault(tail, []).append((arc, beyond[arc] / 100))
        return found

    def walk(self, number: int) -> Walk:
        """The longest, over the corners, of the shortest walk from there."""
        graph, node = self._graph, self._graph.nodes[number]
        longest = Walk(int(self.safe_cm[number]) / 100, int(self.next_arc[number]))
        if not (node.outline and node.to_scale):
            return longest
        doors = []
        for arc, beyond_m in self._arcs_from[number]:
            link = graph.links[graph.arc_link[arc]]
            inside_m, door = inside_part(graph.building, node, link)
            doors.append((arc, door, max(0.0, int(self.arc_cm[arc]) / 100 - inside_m) + beyond_m))
        walls = None if is_convex(node.outline) else Sightlines(node.outline)
        for corner in node.outline:
            ways = []
            for arc, door, rest_m in doors:
                lead_in = walls.shortest(corner, door) if walls else (corner, door)
                ways.append((geometry.path_length(lead_in) + rest_m, arc, lead_in))
            if (best := min(ways))[0] > longest.length_m:
                longest = Walk(round(best[0], 2), *best[1:])
        return longest
