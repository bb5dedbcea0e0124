"""What the stages of reading hand to each other."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

from evacplan.progress import Progress

_ROWS_BETWEEN_REPORTS = 4_000
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Table:
    """The rows that are not empty, as trimmed text, with the numbers a spreadsheet gives them.

    `decimal_comma_likely` marks a file of the sort that programs set to a decimal comma save.
    """

    source: str
    rows: list[tuple[str, ...]]
    numbers: list[int]
    decimal_comma_likely: bool = False


@dataclass(frozen=True)
class Column:
    """Where a field is, and the unit of its bare numbers if its header gives one."""

    index: int
    header: str
    unit: str | None = None


@dataclass(frozen=True)
class Layout:
    """The header's place in `Table.rows`, and the column of each field that the table has."""

    header_at: int
    columns: Mapping[str, Column]


def watched(items: Iterable[_Item], total: int, stage: str, progress: Progress) -> Iterator[_Item]:
    """The items, with a report of progress every few thousand."""
    for done, item in enumerate(items):
        if done % _ROWS_BETWEEN_REPORTS == 0:
            progress(stage, done / max(total, done, 1))
        yield item
