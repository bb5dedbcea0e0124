"""A table of results, the same in the window, on the command line and in a report."""

from collections.abc import Container, Sequence
from dataclasses import dataclass

from evacplan.analysis.wording import marked
from evacplan.model.units import Units


@dataclass(frozen=True, slots=True)
class Assumed:
    """A number that rests on a default."""

    value: float


Cell = str | float | Assumed | None


def figure(value: float, assumed: object) -> float | Assumed:
    return Assumed(value) if assumed else value


@dataclass(frozen=True)
class Column:
    """A column with `places` holds numbers, in its `unit`. Pages omit one `for_data`."""

    title: str
    places: int | None = None
    unit: str = ""
    for_data: bool = False

    @classmethod
    def of_lengths(cls, title: str, units: Units) -> "Column":
        return cls(title, 2 if units is Units.METRIC else 1, units.length_unit)

    @property
    def header(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    def text(self, cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return cell or ""
        value = cell.value if isinstance(cell, Assumed) else cell
        return marked(f"{value:,.{self.places or 0}f}", isinstance(cell, Assumed))


ID = Column("Id", for_data=True)


@dataclass(frozen=True)
class Table:
    """`bad` holds the numbers of the rows that are failures. An id, if any, comes first."""

    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    bad: frozenset[int] = frozenset()

    def only(self, name: str, titles: Container[str]) -> "Table":
        """With the id and just these columns."""
        kept = [
            i for i, column in enumerate(self.columns) if column is ID or column.title in titles
        ]
        rows = [[row[i] for i in kept] for row in self.rows]
        return Table(name, [self.columns[i] for i in kept], rows, self.bad)

    def as_read(self) -> tuple[list[Column], list[list[str]]]:
        """The columns that a page shows, and their cells as text."""
        shown = [(i, column) for i, column in enumerate(self.columns) if not column.for_data]
        texts = [[column.text(row[i]) for i, column in shown] for row in self.rows]
        return [column for _, column in shown], texts

    def as_data(self) -> tuple[list[str], list[list[str | float | None]]]:
        """Headers and plain values. A last column names the figures that are assumed, if any is."""
        rows, marks = [], []
        for row in self.rows:
            cells = list(zip(self.columns, row, strict=True))
            marks.append(", ".join(c.title for c, cell in cells if isinstance(cell, Assumed)))
            rows.append([_plain(cell, column) for column, cell in cells])
        headers = [column.header for column in self.columns]
        if not any(marks):
            return headers, rows
        return [*headers, "Assumed"], [[*row, mark] for row, mark in zip(rows, marks, strict=True)]


def _plain(cell: Cell, column: Column) -> str | float | None:
    value = cell.value if isinstance(cell, Assumed) else cell
    if value is None or isinstance(value, str):
        return value
    return round(value, column.places) if column.places else round(value)
