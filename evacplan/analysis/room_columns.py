"""The columns of the table of rooms, the same wherever it is shown."""

from collections.abc import Callable
from dataclasses import dataclass

from evacplan.analysis.answer import marked
from evacplan.analysis.overview import RoomRoute
from evacplan.model.building import Building
from evacplan.model.units import Units

RESULTS = {"carried": "Has a route", "too many": "No single route", "no way out": "No way out"}


@dataclass(frozen=True)
class RoomColumn:
    """`value` is a name, a count, a length in metres, or None where the room has no such thing."""

    title: str
    value: Callable[[RoomRoute], str | float | None]
    show: Callable[[float], str] | None = None
    assumed: Callable[[RoomRoute], bool] = lambda row: False
    is_length: bool = False

    @property
    def numeric(self) -> bool:
        return self.show is not None

    def text(self, row: RoomRoute) -> str:
        value = self.value(row)
        if value is None or isinstance(value, str) or self.show is None:
            return "" if value is None else str(value)
        return marked(self.show(value), self.assumed(row))


def room_columns(units: Units, building: Building | None) -> list[RoomColumn]:
    count = "{:,}".format
    floors = {floor.id: floor.label for floor in building.floors} if building else {}
    return [
        RoomColumn("Room", lambda row: row.room.label),
        *([RoomColumn("Floor", lambda row: floors[row.room.floor])] if len(floors) > 1 else []),
        RoomColumn("Crowd", lambda row: row.crowd, count),
        RoomColumn("Result", lambda row: RESULTS[row.status]),
        RoomColumn("Exit", lambda row: row.exit.label if row.exit and row.margin >= 0 else None),
        RoomColumn(
            "Length",
            lambda row: row.length_m if row.status == "carried" else None,
            units.length,
            lambda row: row.length_assumed,
            is_length=True,
        ),
        RoomColumn(
            "Carries",
            lambda row: row.capacity if row.exit else None,
            count,
            lambda row: row.capacity_assumed,
        ),
        RoomColumn(
            "Margin",
            lambda row: row.margin if row.exit else None,
            count,
            lambda row: row.capacity_assumed,
        ),
        RoomColumn("Bottleneck", lambda row: row.bottleneck.label if row.bottleneck else None),
        RoomColumn(
            "Detour",
            lambda row: row.detour_m if row.status == "carried" else None,
            units.length,
            lambda row: row.detour_assumed,
            is_length=True,
        ),
    ]
