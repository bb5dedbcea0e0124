"""Things that look joined on the map and are not. Only positions that are to scale count."""

import math
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from evacplan.analysis.problems.nearness import close_pairs, distances, straddles
from evacplan.analysis.problems.problem import Fix, Problem, Severity, Survey, called
from evacplan.editing import mending
from evacplan.editing.reshaping import merged
from evacplan.model import geometry
from evacplan.model.names import some_of
from evacplan.model.parts import Link, Node
from evacplan.model.values import Point

TOUCHING_M = 0.05
NEAR_M = 0.5


def stacked_nodes(survey: Survey) -> Iterator[Problem]:
    # SciPy takes a third of a second to import, which the window's start need not wait for.
    from scipy.spatial import KDTree

    building = survey.building
    nodes = [node for node in building.nodes.values() if node.to_scale]
    if not nodes:
        return
    # A tree of many equal points degenerates, so each spot goes in once.
    at: dict[tuple[float, float, int], list[Node]] = {}
    for node in survey.each(nodes):
        at.setdefault((*node.point, building.levels[node.floor]), []).append(node)
    spots, piles = list(at), list(at.values())
    tree = KDTree(spots)
    crowded = tree.query(spots, k=2)[0][:, 1] <= TOUCHING_M
    crowded |= np.array([len(pile) > 1 for pile in piles])
    seen: set[int] = set()
    for number in survey.each(np.flatnonzero(crowded).tolist()):
        if number in seen:
            continue
        near = sorted(set(tree.query_ball_point(spots[number], TOUCHING_M)) - seen)
        seen.update(near)
        stack = [node for other in near for node in piles[other]]
        ids = tuple(node.id for node in stack)
        # A typed length between them says that they are two places on purpose.
        meant = {*ids} & {
            link.other_end(node_id)
            for node_id in ids
            for link in building.links_at[node_id]
            if link.length_m is not None
        }
        if len(ids) > max(1, len(meant)):
            under = some_of([called(node) for node in stack[:-1]], 3)
            text = f"{called(stack[-1])} lies on top of {under}."
            fix = Fix("Merge them", partial(merged, node_ids=ids)) if _can_merge(stack) else None
            yield Problem("stacked", Severity.WARNING, text, stack[0].floor, ids, fix=fix)


def _can_merge(nodes: list[Node]) -> bool:
    """Whether one node can stand for all without losing an outline, or people to an exit."""
    peopled = any(node.kind == "room" or node.occupants for node in nodes)
    safe = any(node.kind == "exit" for node in nodes)
    return sum(bool(node.outline) for node in nodes) < 2 and not (peopled and safe)


def missed_joins(survey: Survey) -> Iterator[Problem]:
    for floor in survey.building.floors:
        yield from _Floor(survey, floor.id).problems()


class _Floor:
    """Its pieces are the nodes, as segments of no length, and then the segments of the links."""

    def __init__(self, survey: Survey, floor_id: str) -> None:
        self._survey, self._building, self._floor_id = survey, survey.building, floor_id
        self._placed = [node for node in self._building.nodes_on[floor_id] if node.to_scale]
        # One node stands for all in its spot, or a heap of them would be compared pair by pair.
        self._nodes = list({node.point: node for node in self._placed}.values())
        self._links: list[Link] = []
        spots = {node.point: i for i, node in enumerate(self._nodes)}
        number = {node.id: spots[node.point] for node in self._placed}
        pieces = [(*node.point, *node.point) for node in self._nodes]
        owners = [(i, i) for i in spots.values()]
        for link in survey.each(self._building.links_on[floor_id]):
            if link.start in number and link.end in number:
                for start, end in pairwise(self._building.path(link)):
                    if start == end:
                        continue
                    self._links.append(link)
                    pieces.append((*start, *end))
                    owners.append((number[link.start], number[link.end]))
        self._starts, self._ends = np.hsplit(np.array(pieces, float).reshape(-1, 4), 2)
        self._owners = np.array(owners, np.intp)
        self._dead_end = np.array([self._is_dead_end(node) for node in self._nodes], bool)

    def _is_dead_end(self, node: Node) -> bool:
        return node.kind == "junction" and len(self._building.links_at[node.id]) == 1

    def problems(self) -> Iterator[Problem]:
        if not self._links:
            return
        crossed: set[frozenset[str]] = set()
        near: dict[int, list[int]] = {}
        count, starts, ends = len(self._nodes), self._starts, self._ends
        for one, other in close_pairs(starts, ends, NEAR_M, self._survey.report):
            apart = (self._owners[one, :, None] != self._owners[other, None, :]).all(axis=(1, 2))
            one, other = one[apart], other[apart]

            a, b = one[one >= count], other[one >= count]
            meet = straddles(starts[a], ends[a], starts[b], ends[b])
            meet &= straddles(starts[b], ends[b], starts[a], ends[a])
            for i, j in self._survey.each(zip(a[meet].tolist(), b[meet].tolist(), strict=True)):
                pair = frozenset((self._links[i - count].id, self._links[j - count].id))
                if pair not in crossed and (problem := self._crossing(i, j)):
                    crossed.add(pair)
                    yield problem

            a, b = one[one < count], other[one < count]
            a, b = np.append(a, b[b < count]), np.append(b, a[b < count])
            gaps = distances(starts[a], starts[b], ends[b])
            close = gaps <= np.where(self._dead_end[a], NEAR_M, TOUCHING_M)
            # What touches a piece's own node is stacked on it, and reported as that.
            for end in self._owners[b].T:
                close &= np.hypot(*(starts[a] - starts[end]).T) > TOUCHING_M
            for i, j in self._survey.each(zip(a[close].tolist(), b[close].tolist(), strict=True)):
                near.setdefault(i, []).append(j)
        yield from self._gaps(near, crossed)

    def _crossing(self, piece: int, other_piece: int) -> Problem | None:
        a, b, c, d = (
            (float(points[i, 0]), float(points[i, 1]))
            for i in (piece, other_piece)
            for points in (self._starts, self._ends)
        )
        if (share := geometry.crossing(a, b, c, d)) is None:
            return None
        point = geometry.between(a, b, share)
        link, other = (self._links[i - len(self._nodes)] for i in (piece, other_piece))
        ends = [self._building.nodes[i] for k in (link, other) for i in (k.start, k.end)]
        if any(math.dist(end.point, point) <= TOUCHING_M for end in ends) or self._in_room(point):
            return None
        join = partial(mending.crossing_joined, link_id=link.id, other_id=other.id, point=point)
        return Problem(
            "crossing",
            Severity.WARNING,
            f"{link.label} crosses {other.label} without joining it.",
            self._floor_id,
            link_ids=(link.id, other.id),
            fix=Fix("Join them", join),
        )

    def _gaps(self, near: dict[int, list[int]], crossed: set[frozenset[str]]) -> Iterator[Problem]:
        count, reported = len(self._nodes), set[tuple[str, str]]()
        # Of two ends that face each other, the one drawn later is the one to move.
        for number, pieces in self._survey.each(sorted(near.items(), reverse=True)):
            node = self._nodes[number]
            own = self._building.links_at[node.id]
            joined = {link.other_end(node.id) for link in own}
            nodes = [self._nodes[i] for i in pieces if i < count]
            nodes = [other for other in nodes if other.id not in joined]
            links = [self._links[i - count] for i in pieces if i >= count]
            links = [link for link in links if joined.isdisjoint((link.start, link.end))]
            if self._dead_end[number]:
                # An end that overshoots a link has been reported as crossing it.
                if any(frozenset((own[0].id, link.id)) in crossed for link in links):
                    continue
            elif self._in_room(node.point):
                continue
            if nodes:
                target = min(nodes, key=lambda other: math.dist(other.point, node.point))
                if (target.id, node.id) not in reported:
                    reported.add((node.id, target.id))
                    yield self._short_of_node(node, target)
            elif links:
                yield self._short_of_link(node, min(links, key=partial(self._gap_m, node)))

    def _gap_m(self, node: Node, link: Link) -> float:
        return geometry.foot_on(self._building.path(link), node.point).distance

    def _short_of_node(self, node: Node, target: Node) -> Problem:
        text = self._stops_short(node, math.dist(node.point, target.point), called(target))
        join = partial(mending.joined_to_node, node_id=node.id, target_id=target.id)
        fix = Fix("Close the gap", join) if _can_merge([node, target]) else None
        return Problem("gap", Severity.WARNING, text, node.floor, (node.id, target.id), fix=fix)

    def _short_of_link(self, node: Node, link: Link) -> Problem:
        join = partial(mending.joined_to_link, node_id=node.id, link_id=link.id)
        if (gap_m := self._gap_m(node, link)) > TOUCHING_M and self._is_dead_end(node):
            text, label = self._stops_short(node, gap_m, link.label), "Close the gap"
        else:
            text, label = f"{called(node)} lies on {link.label} without joining it.", "Join them"
        # No route passes through an exit, so one would cut the link in two.
        fix = None if node.kind == "exit" else Fix(label, join)
        return Problem("gap", Severity.WARNING, text, node.floor, (node.id,), (link.id,), fix)

    def _stops_short(self, node: Node, gap_m: float, target: str) -> str:
        link, gap = self._building.links_at[node.id][0], self._survey.units.length(gap_m)
        return f"{link.label} ends {gap} from {target} without joining it."

    @cached_property
    def _rooms(self) -> tuple[list[tuple[Point, ...]], np.ndarray, np.ndarray]:
        """The outlines, and the lowest and highest corners of their bounding boxes."""
        outlines = [node.outline for node in self._placed if node.kind == "room" and node.outline]
        corners = np.array([corner for outline in outlines for corner in outline]).reshape(-1, 2)
        firsts = np.cumsum([0, *map(len, outlines)])[:-1]
        return outlines, np.minimum.reduceat(corners, firsts), np.maximum.reduceat(corners, firsts)

    def _in_room(self, point: Point) -> bool:
        outlines, low, high = self._rooms
        boxed = np.flatnonzero(((low <= point) & (point <= high)).all(axis=1))
        return any(geometry.contains(outlines[i], point) for i in boxed.tolist())
