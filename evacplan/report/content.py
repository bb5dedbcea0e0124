"""What a report says, apart from how any format lays it out. All text is plain."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from evacplan.analysis.answer import marked
from evacplan.model.units import Units
from evacplan.render.pictures import Picture

Tone = Literal["plain", "lead", "bad", "good", "caution", "quiet"]


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Items:
    texts: Sequence[str]
    numbered: bool = False


@dataclass(frozen=True)
class Facts:
    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True, slots=True)
class Assumed:
    """A number that rests on a default."""

    value: float


Cell = str | float | Assumed | None


def figure(value: float, assumed: object) -> float | Assumed:
    return Assumed(value) if assumed else value


@dataclass(frozen=True)
class Column:
    """A column with `places` holds numbers, in its `unit`. Only spreadsheets get one `for_data`."""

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


@dataclass(frozen=True)
class Table:
    """`bad` holds the numbers of the rows that are failures."""

    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    bad: frozenset[int] = frozenset()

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


@dataclass(frozen=True)
class Pictures:
    """Captioned pictures side by side, no taller than `most_px`. None fills the page."""

    pictures: Sequence[tuple[str, Picture]]
    most_px: float | None = 340


Block = Heading | Paragraph | Items | Facts | Table | Pictures


@dataclass(frozen=True)
class Section:
    """Each starts a page."""

    title: str
    blocks: Sequence[Block]
    landscape: bool = False


@dataclass(frozen=True)
class Report:
    """`stamp` is on every page: what matches the report to its input."""

    title: str
    stamp: str
    author: str
    paper: str
    sections: Sequence[Section]

    @property
    def tables(self) -> list[Table]:
        blocks = (block for section in self.sections for block in section.blocks)
        return [block for block in blocks if isinstance(block, Table)]
