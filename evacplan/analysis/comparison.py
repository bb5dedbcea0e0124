"""Two scenarios side by side, room by room."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from evacplan.analysis.graph import Graph
from evacplan.analysis.overview import RESULTS, Overview, RoomRoute
from evacplan.analysis.room_table import room_cells, room_columns
from evacplan.analysis.routes import Routes
from evacplan.analysis.tables import Cell, Column, Table, figure
from evacplan.model.building import Building
from evacplan.model.names import counted
from evacplan.model.parts import Node, Scenario
from evacplan.model.units import Units
from evacplan.progress import Progress, unwatched

Verdict = Literal["worse", "different", "better", "same"]
_VERDICTS = ("worse", "different", "better", "same")
_BADNESS = {"carried": 0, "too many": 1, "no way out": 2}


def places(*graphs: Graph) -> list[Node]:
    """Every room, and each junction that has people under any of these scenarios."""
    return [
        node
        for node in graphs[0].nodes
        if node.kind == "room"
        or (node.kind == "junction" and any(graph.occupants(node) for graph in graphs))
    ]


@dataclass(frozen=True)
class RoomChange:
    before: RoomRoute
    after: RoomRoute

    @property
    def added_m(self) -> float | None:
        """None unless a route carries the crowd on both sides."""
        both = self.before.status == self.after.status == "carried"
        return round(self.after.length_m - self.before.length_m, 2) if both else None

    @property
    def harm(self) -> tuple[int, float, int]:
        """A worse result counts most, then a longer walk, then a smaller margin."""
        before, after = self.before, self.after
        margin_lost = 0 if after.status == "no way out" else before.margin - after.margin
        return (_BADNESS[after.status] - _BADNESS[before.status], self.added_m or 0, margin_lost)

    @property
    def verdict(self) -> Verdict:
        if self.harm != (0, 0, 0):
            return "worse" if self.harm > (0, 0, 0) else "better"
        before, after = self.before, self.after
        return "same" if (before.exit, before.crowd) == (after.exit, after.crowd) else "different"

    @property
    def rank(self) -> tuple[float, ...]:
        result, added_m, margin_lost = self.harm
        failure = _BADNESS[self.after.status] if result > 0 else 0
        return (_VERDICTS.index(self.verdict), -failure, -result, -added_m, -margin_lost)


@dataclass(frozen=True)
class Comparison:
    """`rooms` has the worst change first, and the rooms that do not change last."""

    building: Building
    before: Scenario
    after: Scenario
    rooms: Sequence[RoomChange]

    @classmethod
    def of(cls, before: Overview, after: Overview) -> "Comparison":
        old, new = before.routes.graph, after.routes.graph
        nodes = places(old, new)
        rooms = map(RoomChange, before.rooms(None, nodes), after.rooms(None, nodes))
        ranked = sorted(rooms, key=lambda room: room.rank)
        return cls(new.building, old.scenario, new.scenario, ranked)

    @property
    def summary(self) -> str:
        verdicts = [room.verdict for room in self.rooms]
        if set(verdicts) <= {"same"}:
            return "No room's result, distance, exit or capacity changes."
        newly = [room.after.status for room in self.rooms if room.harm[0] > 0]
        counts = {
            "with no way out any more": newly.count("no way out"),
            "with no single route any more": newly.count("too many"),
            "with a longer walk or a smaller margin": verdicts.count("worse") - len(newly),
            "with another exit or crowd": verdicts.count("different"),
            "better off": verdicts.count("better"),
            "unchanged": verdicts.count("same"),
        }
        return "; ".join(f"{counted(n, 'room')} {how}" for how, n in counts.items() if n) + "."

    @property
    def sides(self) -> str:
        """What the table's headings mean."""
        return f"Before: {self.before.name}. After: {self.after.name}."

    def table(self, units: Units, *, changed_only: bool = False) -> Table:
        """For a crowd that no route carries, the capacity is the most that any does."""
        rooms = [room for room in self.rooms if not changed_only or room.verdict != "same"]
        crowds_differ = any(room.before.crowd != room.after.crowd for room in rooms)

        def side(row: RoomRoute) -> list[Cell]:
            carried = row.status == "carried" and row.exit
            return [
                RESULTS[row.status],
                carried.label if carried else None,
                figure(units.length_value(row.length_m), row.length_assumed) if carried else None,
                figure(row.capacity, row.capacity_assumed) if row.exit else None,
            ]

        def cells(room: RoomChange) -> list[Cell]:
            before, after, added_m = room.before, room.after, room.added_m
            assumed = before.length_assumed or after.length_assumed
            return [
                *room_cells(self.building, after.room),
                *[before.crowd] * crowds_differ,
                after.crowd,
                None if added_m is None else figure(units.length_value(added_m), assumed),
                *(cell for pair in zip(side(before), side(after), strict=True) for cell in pair),
            ]

        crowds = ("Crowd before", "Crowd after") if crowds_differ else ("Crowd",)
        columns = [*room_columns(self.building), *(Column(title, 0) for title in crowds)]
        columns += [Column.of_lengths("Added", units), Column("Before"), Column("After")]
        columns += [Column("Exit before"), Column("Exit after")]
        columns += [Column.of_lengths(f"Length {when}", units) for when in ("before", "after")]
        columns += [Column("Carried before", 0), Column("Carries after", 0)]
        bad = frozenset(number for number, room in enumerate(rooms) if room.harm[0] > 0)
        name = f"{self.after.name} against {self.before.name}"
        return Table(name, columns, list(map(cells, rooms)), bad)


def overview_under(
    building: Building, scenario: Scenario, progress: Progress = unwatched
) -> Overview:
    return Overview(Routes(Graph(building, scenario, progress), progress=progress))


def compare(
    building: Building, before: Scenario, after: Scenario, progress: Progress = unwatched
) -> Comparison:
    return Comparison.of(*(overview_under(building, side, progress) for side in (before, after)))
