"""The tables of routes: every room's, and the steps of one staircase."""

import math
from collections.abc import Sequence

from evacplan.analysis.answer import Answer
from evacplan.analysis.overview import RESULTS, RoomRoute
from evacplan.analysis.routes import QuickRoute, Routes
from evacplan.analysis.tables import ID, Cell, Column, Table, figure
from evacplan.model.building import Building
from evacplan.model.parts import Node
from evacplan.model.units import Units

NAME = "All rooms"
_WALKING, _FLOW = Column("Walking", 1, "s"), Column("Flow", 2, "people/s")


def room_columns(building: Building) -> list[Column]:
    """What every table with a row for each room starts with."""
    return [ID, Column("Room"), *[Column("Floor")] * (len(building.floors) > 1)]


def room_cells(building: Building, room: Node) -> list[Cell]:
    floor = [building.floor(room.floor).label] if len(building.floors) > 1 else []
    return [room.id, room.label, *floor]


def rooms_table(routes: Routes, rows: Sequence[RoomRoute], units: Units) -> Table:
    """The last column is the detour or, where length is not the measure, the segments."""
    if routes.timing:
        return _timed_rooms_table(routes, rows, units)
    building, by_length = routes.building, routes.measure == "length"

    def cells(row: RoomRoute) -> list[Cell]:
        start = [*room_cells(building, row.room), row.crowd, _result(routes, row)]
        if row.exit is None or row.bottleneck is None:
            return [*start, *[None] * 6]
        limit = [figure(value, row.capacity_assumed) for value in (row.capacity, row.margin)]
        if row.status != "carried":
            return [*start, None, None, *limit, row.bottleneck.label, None]
        length = figure(units.length_value(row.length_m), row.length_assumed)
        detour = figure(units.length_value(row.detour_m), row.detour_assumed)
        last = detour if by_length else row.segments
        return [*start, row.exit.label, length, *limit, row.bottleneck.label, last]

    columns = [
        *room_columns(building),
        Column("Crowd", 0),
        Column("Result"),
        _goal_column(routes),
        Column.of_lengths("Length", units),
        Column("Carries", 0),
        Column("Margin", 0),
        Column("Bottleneck"),
        Column.of_lengths("Detour", units) if by_length else Column("Segments", 0),
    ]
    return Table(NAME, columns, list(map(cells, rows)), _without_route(rows))


def _timed_rooms_table(routes: Routes, rows: Sequence[RoomRoute], units: Units) -> Table:
    building = routes.building

    def cells(row: RoomRoute) -> list[Cell]:
        start, route = [*room_cells(building, row.room), row.crowd], row.timed
        if route is None:
            return [*start, _result(routes, row), *[None] * 8]
        return [
            *start,
            "Over capacity" if row.margin < 0 else _result(routes, row),
            building.nodes[route.exit].label,
            figure(route.time_s, route.assumed),
            figure(route.walking_s, route.walking_assumed),
            figure(route.queueing_s, route.assumed_flows),
            figure(route.flow_per_s, route.assumed_flows),
            building.links[route.slowest or ""].label,
            figure(units.length_value(route.length_m), route.assumed_lengths),
            figure(route.capacity, route.assumed_capacities),
        ]

    columns = [*room_columns(building), Column("Crowd", 0), Column("Result"), _goal_column(routes)]
    columns += [Column("Time", 1, "s"), _WALKING, Column("Queueing", 1, "s"), _FLOW]
    columns += [Column("Slowest link"), Column.of_lengths("Length", units), Column("Carries", 0)]
    return Table(NAME, columns, list(map(cells, rows)), _without_route(rows))


def _result(routes: Routes, row: RoomRoute) -> str:
    return "No way there" if routes.goal and row.status == "no way out" else RESULTS[row.status]


def _goal_column(routes: Routes) -> Column:
    return Column("Exit" if routes.goal is None else "To")


def _without_route(rows: Sequence[RoomRoute]) -> frozenset[int]:
    return frozenset(number for number, row in enumerate(rows) if row.status != "carried")


def steps_table(answer: Answer, units: Units) -> Table:
    """A staircase: the crowds that each step serves, and its route."""
    if answer.routes.timing:
        return _timed_steps_table(answer, units)
    building, rows, least = answer.routes.building, [], 1.0
    for step, route in enumerate(answer.staircase):
        cells: list[Cell] = [
            least,
            figure(route.capacity, route.assumed_capacities),
            figure(units.length_value(route.length_m), route.assumed_lengths),
            route.segments,
            building.nodes[route.exit].label,
            building.links[route.bottleneck].label if route.bottleneck else "",
            "This crowd" if step == answer.step else "",
        ]
        rows.append(cells)
        least = route.capacity + 1
    columns = [Column("Crowd from", 0), Column("Up to", 0), Column.of_lengths("Length", units)]
    columns += [Column("Segments", 0), _goal_column(answer.routes)]
    columns += [Column("Bottleneck"), Column("Chosen for")]
    return Table(f"Steps from {answer.node.label}", columns, rows)


def _timed_steps_table(answer: Answer, units: Units) -> Table:
    building = answer.routes.building

    def end_assumed(step: int) -> bool:
        return any(route.assumed for route in answer.staircase[step : step + 2])

    rows: list[list[Cell]] = [
        [
            route.crowd,
            "any" if math.isinf(route.up_to) else figure(route.up_to, end_assumed(step)),
            figure(route.walking_s, route.walking_assumed),
            figure(route.flow_per_s, route.assumed_flows),
            figure(units.length_value(route.length_m), route.assumed_lengths),
            building.nodes[route.exit].label,
            building.links[route.slowest].label,
            "This crowd" if step == answer.step else "",
        ]
        for step, route in enumerate(answer.staircase)
        if isinstance(route, QuickRoute) and route.slowest
    ]
    columns = [Column("Crowd from", 0), Column("Up to", 0), _WALKING, _FLOW]
    columns += [Column.of_lengths("Length", units), _goal_column(answer.routes)]
    columns += [Column("Slowest link"), Column("Chosen for")]
    return Table(f"Steps from {answer.node.label}", columns, rows)
