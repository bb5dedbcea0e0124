"""A route as instructions, with straight runs of corridor and flights of stairs merged."""

import math
from dataclasses import dataclass

from evacplan.analysis.graph import Graph
from evacplan.analysis.routes import Route
from evacplan.analysis.wording import marked
from evacplan.model.building import Building
from evacplan.model.geometry import heading
from evacplan.model.parts import Link, Node
from evacplan.model.units import Units

_STRAIGHT = math.radians(25)
_SLIGHT = math.radians(60)
_BACK = math.radians(155)


@dataclass(frozen=True)
class Direction:
    """One instruction, the links that it covers, and the node at which it starts."""

    text: str
    links: list[str]
    length_m: float
    start: str


@dataclass(frozen=True)
class _Leg:
    link: Link
    start: Node
    end: Node

    @property
    def headings(self) -> tuple[float, float] | None:
        """Which way the walker faces at first and at last, if the drawing tells."""
        bends = self.link.bends[:: 1 if self.link.start == self.start.id else -1]
        path = list(dict.fromkeys([self.start.point, *bends, self.end.point]))
        level = self.start.floor == self.end.floor and len(path) > 1
        known = level and self.start.to_scale and self.end.to_scale
        return (heading(*path[:2]), heading(*path[-2:])) if known else None

    def climb(self, building: Building) -> int:
        rise = building.levels[self.end.floor] - building.levels[self.start.floor]
        return (rise > 0) - (rise < 0)


def directions(graph: Graph, route: Route, units: Units) -> list[Direction]:
    building = graph.building
    runs: list[list[_Leg]] = []
    for link_id, start, end in zip(route.links, route.nodes, route.nodes[1:], strict=False):
        leg = _Leg(building.links[link_id], building.nodes[start], building.nodes[end])
        if runs and _continues(graph, runs[-1], leg):
            runs[-1].append(leg)
        else:
            runs.append([leg])
    found = []
    for index, run in enumerate(runs):
        numbers = [graph.link_number[leg.link.id] for leg in run]
        length_m = int(graph.length_cm[numbers].sum()) / 100
        length = marked(units.length(length_m), graph.length_assumed[numbers].any())
        turn = _turn_words(_turn(runs[index - 1][-1], run[0])) if index else ""
        action = _action(graph, run, length)
        text = f"{turn} and {action}." if turn else f"{action[0].upper()}{action[1:]}."
        found.append(Direction(text, [leg.link.id for leg in run], length_m, run[0].start.id))
    return found


def _turn(before: _Leg, after: _Leg) -> float | None:
    """The change of heading, positive to the left."""
    if before.headings is None or after.headings is None:
        return None
    return math.remainder(after.headings[0] - before.headings[1], math.tau)


def _continues(graph: Graph, run: list[_Leg], leg: _Leg) -> bool:
    building, last = graph.building, run[-1]
    if leg.link.kind != last.link.kind or leg.link.kind == "door":
        return False
    if _has_twin(graph, last.link) or _has_twin(graph, leg.link):
        return False
    if leg.climb(building) or last.climb(building):
        same_way = leg.climb(building) == last.climb(building)
        return same_way and leg.link.name == last.link.name
    if 0 in (last.link.length_m, leg.link.length_m):
        return True
    if last.end.kind == "room":
        return False
    # Against the run's first leg, so that a long curve is not passed off as straight.
    turns = [_turn(run[0], leg), _turn(last, leg)]
    if None in turns:
        no_choice = len(building.links_at[last.end.id]) == 2
        return leg.link.name == last.link.name and (no_choice or bool(leg.link.name))
    return all(abs(turn or 0) <= _STRAIGHT for turn in turns)


def _has_twin(graph: Graph, link: Link) -> bool:
    """Whether another link joins the same nodes, so that the walker must be told which."""
    return bool(graph.parallel[graph.link_number[link.id]])


def _turn_words(turn: float | None) -> str:
    if turn is None or abs(turn) <= _STRAIGHT:
        return ""
    if abs(turn) > _BACK:
        return "Turn back"
    return f"{'Bear' if abs(turn) < _SLIGHT else 'Turn'} {'left' if turn > 0 else 'right'}"


def _action(graph: Graph, run: list[_Leg], length: str) -> str:
    building, first, end = graph.building, run[0], run[-1].end
    link = first.link
    names = list(dict.fromkeys(leg.link.name for leg in run if leg.link.name))
    way = " and ".join(names) or (link.label if _has_twin(graph, link) else f"the {link.kind}")
    if climb := first.climb(building):
        goal = building.floor(end.floor).label
        if end.kind == "exit":
            goal = f"{end.label} ({goal})"
        return f"take {way} {'up' if climb > 0 else 'down'} to {goal}, {length}"
    # A junction's id means nothing to a walker, unless there is no drawing to steer by.
    worth_naming = end.name or end.kind != "junction" or not end.to_scale
    to = f" to {end.label}" if worth_naming else ""
    if link.kind == "door":
        return f"go {length}, through {link.label}{to}"
    return f"go {length} {'by' if link.kind in ('stair', 'lift') else 'along'} {way}{to}"
