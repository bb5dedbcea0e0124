"""What the stages of reading hand to each other."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar

from evacplan.progress import Progress

_ROWS_BETWEEN_REPORTS = 4_000
_Item = TypeVar("_Item")


class Number(str):
    """A cell that its file stores as a number, so that its decimal mark is in no doubt."""

    __slots__ = ()


class Date(str):
    """A cell that a spreadsheet took for a date or a time."""

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Table:
    """The rows that are not empty, as trimmed text, with the numbers a spreadsheet gives them.

    `decimal_comma_likely` marks a file of the sort that programs set to a decimal comma save.
    `merged` has a column's index and the row numbers for each cell that spans rows, and `arrows`
    the numbers of the rows that a graph file calls directed.
    """

    source: str
    rows: list[tuple[str, ...]]
    numbers: list[int]
    decimal_comma_likely: bool = False
    origin: Literal["text", "workbook", "graph"] = "text"
    sheet: str = ""
    hidden: bool = False
    merged: Sequence[tuple[int, range]] = ()
    arrows: frozenset[int] = frozenset()

    @property
    def file(self) -> str:
        return self.source.removesuffix(f", sheet '{self.sheet}'")


@dataclass(frozen=True)
class Column:
    """Where a field is, and the unit of its bare numbers if its header gives one."""

    index: int
    header: str
    unit: str | None = None


@dataclass(frozen=True)
class Layout:
    """The header's place in `Table.rows`, and the column of each field that the table has.

    `positions` says what x and y are if they are not lengths: schematic, or degrees.
    """

    header_at: int
    columns: Mapping[str, Column]
    positions: str | None = None


def watched(items: Iterable[_Item], total: int, stage: str, progress: Progress) -> Iterator[_Item]:
    """The items, with a report of progress every few thousand."""
    for done, item in enumerate(items):
        if done % _ROWS_BETWEEN_REPORTS == 0:
            progress(stage, done / max(total, done, 1))
        yield item
