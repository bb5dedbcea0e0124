"""Many rooms at once: each one's route in figures, without walking any of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from evacplan.analysis.routes import QuickRoute, Routes
from evacplan.model.parts import Link, Node
from evacplan.spaf.labels import NONE

Status = Literal["carried", "too many", "no way out"]
RESULTS = {"carried": "Has a route", "too many": "No single route", "no way out": "No way out"}


@dataclass(frozen=True, slots=True)
class RoomRoute:
    """For a crowd of too many, the figures are those of the route that carries the most.

    A room that is itself the goal is carried, and has no exit. Where time is the measure, `timed`
    is the route, any crowd with a way out is carried, and there is no detour.
    """

    room: Node
    crowd: int
    status: Status
    exit: Node | None = None
    length_m: float = 0.0
    segments: int = 0
    detour_m: float = 0.0
    capacity: int = 0
    bottleneck: Link | None = None
    length_assumed: bool = False
    detour_assumed: bool = False
    capacity_assumed: bool = False
    timed: QuickRoute | None = None

    @property
    def margin(self) -> int:
        return self.capacity - self.crowd


class Overview:
    """The figures of every step of every staircase, worked out once for a solve.

    Where time is the measure, only `rooms` applies, and it does walk each route.
    """

    def __init__(self, routes: Routes) -> None:
        self.routes = routes
        graph, table = routes.graph, routes.table
        self._length_cm = table.totals(graph.length_cm[graph.arc_link])
        self._segments = table.totals(np.ones(len(graph.arc_link)))
        self._length_assumed = table.totals(graph.length_assumed[graph.arc_link]) > 0
        self._capacity_assumed = table.totals(graph.capacity_assumed[graph.arc_link]) > 0
        self._exit = np.append(graph.arc_to, -1)[table.first_edges()]
        self._bottleneck = np.append(graph.arc_link, -1)[table.bottlenecks()]

    def span_m(self, crowd: int | None = None) -> tuple[float, float]:
        """The shortest and the longest route of all the building's rooms that have one."""
        numbers, own = self._rooms
        steps = self.routes.table.steps_for(numbers, own if crowd is None else crowd)
        lengths = self._length_cm[steps[steps != NONE]] / 100
        return (float(lengths.min()), float(lengths.max())) if len(lengths) else (0.0, 0.0)

    def arc_loads(self, rows: Sequence[RoomRoute]) -> np.ndarray:
        """The people on each arc when all of these rooms that have a route take it."""
        graph, table = self.routes.graph, self.routes.table
        crowds = [row.crowd for row in rows]
        steps = table.steps_for([graph.node_number[row.room.id] for row in rows], crowds)
        return table.loads(steps, crowds)

    @cached_property
    def _rooms(self) -> tuple[np.ndarray, np.ndarray]:
        graph, rooms = self.routes.graph, self.routes.building.rooms
        numbers = np.array([graph.node_number[room.id] for room in rooms], np.intp)
        return numbers, np.array([graph.own_crowd(room) for room in rooms], np.int64)

    def rooms(
        self, crowd: int | list[int] | None = None, rooms: Sequence[Node] | None = None
    ) -> list[RoomRoute]:
        """A row for each room, for one crowd size, one for each, or else its own occupants."""
        graph, table = self.routes.graph, self.routes.table
        rooms = graph.building.rooms if rooms is None else rooms
        numbers = [graph.node_number[room.id] for room in rooms]
        crowds = crowd if isinstance(crowd, list) else [crowd or graph.own_crowd(r) for r in rooms]
        if self.routes.timing:
            return list(map(self._timed, rooms, crowds))
        carried, shortest = table.steps_for(numbers, crowds), table.steps_for(numbers, 0)
        steps = np.where(carried == NONE, table.last_steps(numbers), carried)
        columns = zip(
            rooms,
            crowds,
            (carried != NONE).tolist(),
            self._exit[steps].tolist(),
            (self._length_cm[steps] / 100).tolist(),
            self._segments[steps].tolist(),
            ((self._length_cm[steps] - self._length_cm[shortest]) / 100).tolist(),
            table.flow(steps).tolist(),
            self._bottleneck[steps].tolist(),
            self._length_assumed[steps].tolist(),
            self._length_assumed[shortest].tolist(),
            self._capacity_assumed[steps].tolist(),
            strict=True,
        )
        return [
            RoomRoute(room, persons, "carried" if fits else "no way out")
            if goal < 0
            else RoomRoute(
                room,
                persons,
                "carried" if fits else "too many",
                graph.nodes[goal],
                length_m,
                segments,
                detour_m,
                int(capacity),
                graph.links[bottleneck],
                length_assumed,
                length_assumed or shortest_assumed,
                capacity_assumed,
            )
            for (
                room,
                persons,
                fits,
                goal,
                length_m,
                segments,
                detour_m,
                capacity,
                bottleneck,
                length_assumed,
                shortest_assumed,
                capacity_assumed,
            ) in columns
        ]

    def _timed(self, room: Node, crowd: int) -> RoomRoute:
        building, route = self.routes.building, self.routes.route(room.id, crowd)
        if not isinstance(route, QuickRoute) or route.bottleneck is None:
            return RoomRoute(room, crowd, "carried" if route else "no way out")
        return RoomRoute(
            room,
            crowd,
            "carried",
            building.nodes[route.exit],
            route.length_m,
            route.segments,
            capacity=int(route.capacity),
            bottleneck=building.links[route.bottleneck],
            length_assumed=bool(route.assumed_lengths),
            capacity_assumed=bool(route.assumed_capacities),
            timed=route,
        )
