"""The table of all rooms."""

from collections.abc import Iterator, Sequence

from evacplan.analysis.answer import ALONE
from evacplan.analysis.overview import RoomRoute
from evacplan.analysis.room_columns import RoomColumn, room_columns
from evacplan.report.content import Cell, Column, Paragraph, Section, Table, figure
from evacplan.report.study import Study

NAME = "All rooms"


def rooms_table(
    study: Study, name: str, rows: Sequence[RoomRoute], titles: Sequence[str] | None = None
) -> Table:
    """The window's table of rooms, or only its columns with these titles."""
    units = study.units
    shown = [c for c in room_columns(units, study.building) if titles is None or c.title in titles]

    def heading(column: RoomColumn) -> Column:
        if column.is_length:
            return Column.of_lengths(column.title, units)
        return Column(column.title, 0 if column.numeric else None)

    def cell(column: RoomColumn, row: RoomRoute) -> Cell:
        value = column.value(row)
        if value is None or isinstance(value, str):
            return value
        return figure(units.length_value(value) if column.is_length else value, column.assumed(row))

    return Table(
        name,
        [Column("Id", for_data=True), *map(heading, shown)],
        [[row.room.id, *(cell(column, row) for column in shown)] for row in rows],
        frozenset(number for number, row in enumerate(rows) if row.status != "carried"),
    )


def sections(study: Study) -> Iterator[Section]:
    about = (
        "Carries is the largest crowd that the route takes, and margin is that less the crowd. "
        "The detour is how much longer the route is than the shortest way, because of the crowd's "
        f"size. {ALONE}"
    )
    yield Section(NAME, [Paragraph(about, "quiet"), rooms_table(study, NAME, study.rows)])
