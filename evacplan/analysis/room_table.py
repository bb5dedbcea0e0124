"""The tables of routes: every room's, and the steps of one staircase."""

from collections.abc import Sequence

from evacplan.analysis.answer import Answer
from evacplan.analysis.overview import RESULTS, RoomRoute
from evacplan.analysis.routes import Routes
from evacplan.analysis.tables import ID, Cell, Column, Table, figure
from evacplan.model.building import Building
from evacplan.model.parts import Node
from evacplan.model.units import Units

NAME = "All rooms"


def room_columns(building: Building) -> list[Column]:
    """What every table with a row for each room starts with."""
    return [ID, Column("Room"), *[Column("Floor")] * (len(building.floors) > 1)]


def room_cells(building: Building, room: Node) -> list[Cell]:
    floor = [building.floor(room.floor).label] if len(building.floors) > 1 else []
    return [room.id, room.label, *floor]


def rooms_table(routes: Routes, rows: Sequence[RoomRoute], units: Units) -> Table:
    """The last column is the detour or, where length is not the measure, the segments."""
    building, by_length = routes.building, routes.measure == "length"
    results = RESULTS if routes.goal is None else RESULTS | {"no way out": "No way there"}

    def cells(row: RoomRoute) -> list[Cell]:
        start = [*room_cells(building, row.room), row.crowd, results[row.status]]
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
        Column("Exit" if routes.goal is None else "To"),
        Column.of_lengths("Length", units),
        Column("Carries", 0),
        Column("Margin", 0),
        Column("Bottleneck"),
        Column.of_lengths("Detour", units) if by_length else Column("Segments", 0),
    ]
    bad = frozenset(number for number, row in enumerate(rows) if row.status != "carried")
    return Table(NAME, columns, list(map(cells, rows)), bad)


def steps_table(answer: Answer, units: Units) -> Table:
    """A staircase: the crowds that each step serves, and its route."""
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
    columns += [Column("Segments", 0), Column("Exit" if answer.routes.goal is None else "To")]
    columns += [Column("Bottleneck"), Column("Chosen for")]
    return Table(f"Steps from {answer.node.label}", columns, rows)
