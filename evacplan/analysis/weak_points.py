"""The exits, stairs and links whose loss would hurt most.

Each is blocked in turn and the building is solved again. A link that no route uses can harm nobody,
and the only link of a dead end cuts off just that place, so neither needs a solve.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.comparison import places
from evacplan.analysis.graph import Graph
from evacplan.analysis.overview import Overview
from evacplan.analysis.routes import Routes
from evacplan.analysis.tables import ID, Cell, Column, Table, figure
from evacplan.analysis.wording import marked, people
from evacplan.editing.scenarios import Ways
from evacplan.model.building import Building
from evacplan.model.names import counted
from evacplan.model.parts import Link
from evacplan.model.units import Units
from evacplan.progress import Progress, unwatched
from evacplan.spaf import Network, single_source
from evacplan.spaf.labels import NONE
from evacplan.spaf.table import Table as Solution

NAME = "Weak points"
ABOUT = (
    "Each exit, each whole stair and each link in use is blocked in turn. Cut off: people left "
    "with no way out. Too many: people who can still get out, but whom no single route carries any "
    "more. Added: the most that any room's route grows."
)
Kind = Literal["exit", "stair", "link"]


@dataclass(frozen=True)
class Harm:
    """The ids of the places that suffer in one way, and the people in them."""

    places: tuple[str, ...] = ()
    people: int = 0

    def __str__(self) -> str:
        return f"{people(self.people)} in {counted(len(self.places), 'room')}"


@dataclass(frozen=True)
class WeakPoint:
    """What closing `ways` does. `added_m` is the most that a route of the `diverted` grows.

    An `own_door` cuts off the place at its end, and harms no other. A `flight` is one of a stair
    that is also closed whole. Links of one name on one floor are stretches of the same `run`.
    """

    kind: Kind
    label: str
    ways: Ways
    where: str = ""
    cut_off: Harm = Harm()
    too_many: Harm = Harm()
    diverted: Harm = Harm()
    added_m: float = 0.0
    own_door: bool = False
    flight: bool = False
    run: tuple[str, str] | None = None
    length_assumed: bool = False
    capacity_assumed: bool = False

    @property
    def id(self) -> str:
        return (*self.ways.exits, *self.ways.links)[0]

    @property
    def rank(self) -> tuple[float, ...]:
        """Rooms count as well as people, for a building that has no head counts yet."""
        heads = (self.cut_off.people, self.too_many.people)
        rooms = (len(self.cut_off.places), len(self.too_many.places))
        figures = (*heads, self.added_m, self.diverted.people, *rooms)
        return tuple(-value for value in figures)

    def sentence(self, units: Units) -> str:
        added = marked(units.length(self.added_m), self.length_assumed)
        too_many = marked(str(self.too_many), self.capacity_assumed)
        effects = (
            (self.cut_off, f"cuts off {self.cut_off}"),
            (self.too_many, f"leaves {too_many} with no single route"),
            (self.diverted, f"sends {self.diverted} up to {added} farther"),
        )
        what = "; ".join(text for harm, text in effects if harm.places)
        where = f" ({self.where})" if self.where else ""
        return f"Blocking {self.label}{where} {what or 'lengthens no route'}."


def find_weak_points(routes: Routes, progress: Progress = unwatched) -> list[WeakPoint]:
    """The worst first. `routes` are the shortest to any exit, under the scenario to start from."""
    trials = _Trials(routes)
    candidates = list(_candidates(routes.graph, trials.links_in_use()))
    found = []
    for done, candidate in enumerate(candidates):
        progress("Looking for weak points", done / len(candidates))
        found.append(trials.closed(candidate))
    return sorted(found, key=lambda point: point.rank)


def without_repeats(points: Sequence[WeakPoint]) -> list[WeakPoint]:
    """Of points that are worst first: each stair only as a whole, and each run at its worst."""
    firsts: dict[object, WeakPoint] = {}
    for point in points:
        if not point.flight:
            firsts.setdefault(point.run or (point.kind, point.id, point.where), point)
    return list(firsts.values())


def already_failing(overview: Overview) -> str:
    """A warning if some rooms fail before anything is closed: closing cannot count them again."""
    rows = overview.rooms(None, places(overview.routes.graph))
    count = sum(row.status != "carried" for row in rows)
    rooms = counted(count, "room has", "rooms have")
    return f"{rooms} no way out, or no single route, before anything more is blocked." * bool(count)


def weak_points_table(points: Sequence[WeakPoint], units: Units) -> Table:
    floors = any(point.where for point in points)
    rows: list[list[Cell]] = [
        [
            point.id,
            point.label,
            *[point.where] * floors,
            point.cut_off.people,
            figure(point.too_many.people, point.capacity_assumed),
            figure(units.length_value(point.added_m), point.length_assumed),
            point.diverted.people,
            len(point.cut_off.places),
        ]
        for point in points
    ]
    columns = [ID, Column("Blocked"), *[Column("Floor")] * floors]
    columns += [Column("Cut off", 0), Column("Too many", 0), Column.of_lengths("Added", units)]
    columns += [Column("Walk farther", 0), Column("Rooms cut off", 0)]
    bad = (n for n, point in enumerate(points) if point.cut_off.people or point.too_many.people)
    return Table(NAME, columns, rows, frozenset(bad))


def _candidates(graph: Graph, in_use: list[Link]) -> Iterator[WeakPoint]:
    building = graph.building
    for node in (graph.nodes[number] for number in graph.exits):
        yield WeakPoint("exit", node.label, Ways(exits=(node.id,)), _floors(building, [node.id]))
    seen: set[str] = set()
    single: set[str] = set()
    for link in graph.links:
        if link.id not in seen and (stair := Ways.of_stairs(building, [link])):
            seen.update(stair.links)
            flights = [building.links[link_id] for link_id in stair.links]
            if len(flights) == 1:
                single.add(link.id)
            if any(map(graph.capacity_of, stair.links)):
                ends = [end for flight in flights for end in (flight.start, flight.end)]
                yield WeakPoint(
                    "stair", _stair_label(building, flights), stair, _floors(building, ends)
                )
    runs = {
        link.id: (link.label, _floors(building, [link.start, link.end]))
        for link in in_use
        if link.id not in single
    }
    stretches = Counter(runs.values())
    labels = {
        i: _stretch_label(building, building.links[i]) if stretches[run] > 1 else run[0]
        for i, run in runs.items()
    }
    alike = Counter((labels[i], run) for i, run in runs.items())
    for i, run in runs.items():
        label = labels[i] + f" [{i}]" * (alike[labels[i], run] > 1)
        # Doors that share a name are not stretches of one thing.
        own = run if building.links[i].kind == "corridor" else None
        yield WeakPoint("link", label, Ways((i,)), run[1], flight=i in seen, run=own)


def _stretch_label(building: Building, link: Link) -> str:
    """Told from others of its name by what is at its ends, or opens onto them."""

    def landmark(node_id: str) -> str:
        beside = (other.other_end(node_id) for other in building.links_at[node_id])
        nodes = (building.nodes[i] for i in (node_id, *beside))
        return next((n.label for n in nodes if n.name or n.kind != "junction"), node_id)

    first, second = landmark(link.start), landmark(link.end)
    where = f"at {first}" if first == second else f"between {first} and {second}"
    return f"{link.label} {where}"


def _floors(building: Building, node_ids: list[str]) -> str:
    if len(building.floors) == 1:
        return ""
    levels = [building.levels[building.nodes[node_id].floor] for node_id in node_ids]
    ends = dict.fromkeys((min(levels), max(levels)))
    return " to ".join(building.floors[level].label for level in ends)


def _stair_label(building: Building, flights: list[Link]) -> str:
    if len(flights) == 1:
        return flights[0].label
    if len({flight.name for flight in flights}) == 1 and flights[0].name:
        return f"All of {flights[0].name}"
    landings = (building.nodes[end] for flight in flights for end in (flight.start, flight.end))
    foot = min(landings, key=lambda node: building.levels[node.floor])
    return f"The whole stair from {foot.label}"


class _Trials:
    """Arrays with an entry for each place, before anything is closed."""

    def __init__(self, routes: Routes) -> None:
        self._graph, self._table = graph, table = routes.graph, routes.table
        nodes = places(graph)
        self._ids = np.array([node.id for node in nodes], object)
        self._row = {node.id: row for row, node in enumerate(nodes)}
        self._numbers = np.array([graph.node_number[node.id] for node in nodes], np.intp)
        self._people = np.array([graph.occupants(node) for node in nodes], np.int64)
        self._crowds = np.maximum(1, self._people)
        self._steps = table.steps_for(self._numbers, self._crowds)
        self._widest = table.last_steps(self._numbers)
        self._length_assumed = self._rests_on(graph.length_assumed, table, self._steps)

    def links_in_use(self) -> list[Link]:
        """A crowd that no route carries uses the one that carries the most."""
        steps = np.where(self._steps == NONE, self._widest, self._steps)
        arcs = self._table.loads(steps, np.ones(len(steps))) > 0
        return [self._graph.links[i] for i in np.unique(self._graph.arc_link[arcs]).tolist()]

    def closed(self, point: WeakPoint) -> WeakPoint:
        building, ends = self._graph.building, []
        if point.kind == "link":
            link = building.links[point.id]
            ends = [end for end in (link.start, link.end) if end in self._row]
            for end in ends:
                if len(building.links_at[end]) == 1:
                    cut_off = Harm((end,), int(self._people[self._row[end]]))
                    return replace(point, cut_off=cut_off, own_door=True)
        point = self._solved(point)
        harmed = point.cut_off.places + point.too_many.places + point.diverted.places
        alone = len(harmed) == 1 and harmed == point.cut_off.places and harmed[0] in ends
        return replace(point, own_door=alone)

    def _solved(self, point: WeakPoint) -> WeakPoint:
        graph, net = self._graph, self._table.net
        shut = np.zeros(len(graph.links), bool)
        shut[[graph.link_number[link_id] for link_id in point.ways.links]] = True
        # No arc leaves an exit, so one that is no goal is closed.
        goals = [number for number in graph.exits if graph.nodes[number].id not in point.ways.exits]
        capacities = np.where(shut[graph.arc_link], 0, net.capacities)
        table = single_source(Network(net.n, net.tails, net.heads, net.costs, capacities), goals)
        steps, widest = (
            table.steps_for(self._numbers, self._crowds),
            table.last_steps(self._numbers),
        )
        was_carried, carried = self._steps != NONE, steps != NONE
        added_cm = np.where(carried, table.distances[steps] - self._table.distances[self._steps], 0)
        too_many, diverted = was_carried & ~carried & (widest != NONE), added_cm > 0
        assumed = self._length_assumed | self._rests_on(graph.length_assumed, table, steps)
        return replace(
            point,
            cut_off=self._harm((self._widest != NONE) & (widest == NONE)),
            too_many=self._harm(too_many),
            diverted=self._harm(diverted),
            added_m=int(added_cm.max(initial=0)) / 100,
            length_assumed=bool(assumed[diverted].any()),
            capacity_assumed=bool(
                self._rests_on(graph.capacity_assumed, table, widest[too_many]).any()
            ),
        )

    def _rests_on(
        self, links: NDArray[np.bool_], table: Solution, steps: NDArray[np.int32]
    ) -> NDArray[np.bool_]:
        """Which of these steps' routes take any of the links."""
        if not (len(steps) and links.any()):
            return np.zeros(len(steps), bool)
        return table.totals(links[self._graph.arc_link])[steps] > 0

    def _harm(self, which: NDArray[np.bool_]) -> Harm:
        return Harm(tuple(self._ids[which].tolist()), int(self._people[which].sum()))
