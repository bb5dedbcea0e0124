"""Every room's route to each exit, and so its second-best one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.overview import RoomRoute
from evacplan.analysis.room_table import room_cells, room_columns
from evacplan.analysis.routes import Routes
from evacplan.analysis.tables import Cell, Column, Table, figure
from evacplan.model.building import Building
from evacplan.model.parts import Node
from evacplan.model.units import Units
from evacplan.progress import Progress, unwatched
from evacplan.spaf import all_pairs
from evacplan.spaf.labels import NONE

NAME = "Rooms by exits"
_PAIRS_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class ExitChoices:
    """`lengths_m[row, exit]` is that of the shortest route that carries the crowd, or infinite."""

    building: Building
    rows: Sequence[RoomRoute]
    exits: list[Node]
    lengths_m: NDArray[np.float64]
    assumed: NDArray[np.bool_]

    @classmethod
    def of(
        cls, routes: Routes, rows: Sequence[RoomRoute], progress: Progress = unwatched
    ) -> "ExitChoices":
        """`rows` are from these routes, which are the shortest to any exit."""
        graph, net = routes.graph, routes.table.net
        rooms, crowds = [graph.node_number[r.room.id] for r in rows], [r.crowd for r in rows]
        doubtful = (graph.length_assumed | graph.capacity_assumed)[graph.arc_link]
        lengths = np.full((len(rows), len(graph.exits)), np.inf)
        assumed = np.zeros(lengths.shape, bool)
        batch = max(1, _PAIRS_AT_ONCE // max(net.n, 1))
        for first in range(0, len(graph.exits), batch):
            some = graph.exits[first : first + batch]
            pairs = all_pairs(net, some, progress=lambda _: progress("Comparing exits", None))
            for column, table in enumerate(pairs.tables.values(), first):
                steps = table.steps_for(rooms, crowds)
                lengths[:, column] = np.where(steps == NONE, np.inf, table.distances[steps] / 100)
                if doubtful.any():
                    assumed[:, column] = table.totals(doubtful)[steps] > 0
        return cls(graph.building, rows, [graph.nodes[i] for i in graph.exits], lengths, assumed)

    def ranked(self, row: int) -> list[int]:
        """The room's best exit and its second-best, as far as it has them."""
        own, lengths = self.rows[row].exit, self.lengths_m[row].tolist()
        open_to_it = (number for number, length in enumerate(lengths) if length < np.inf)
        return sorted(open_to_it, key=lambda n: (self.exits[n] is not own, lengths[n]))[:2]

    def table(self, units: Units) -> Table:
        """An empty cell means that no route to that exit carries the crowd."""

        def length(row: int, number: int) -> Cell:
            metres = float(self.lengths_m[row, number])
            return (
                None
                if metres == np.inf
                else figure(units.length_value(metres), self.assumed[row, number])
            )

        rows, bad = [], set()
        for row, room in enumerate(self.rows):
            names = [self.exits[number].label for number in self.ranked(row)]
            bad.update([] if names else [row])
            lengths = (length(row, number) for number in range(len(self.exits)))
            start = [*room_cells(self.building, room.room), room.crowd]
            rows.append([*start, *[*names, "None", "None"][:2], *lengths])
        columns = [Column("Crowd", 0), Column("Best exit"), Column("Second-best exit")]
        columns += [Column.of_lengths(node.label, units) for node in self.exits]
        return Table(NAME, [*room_columns(self.building), *columns], rows, frozenset(bad))
