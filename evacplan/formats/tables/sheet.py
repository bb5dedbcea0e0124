"""The rows below a header, read a field at a time."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from operator import itemgetter
from typing import TypeVar

from evacplan.errors import InputError
from evacplan.formats.tables.figures import Figures
from evacplan.formats.tables.remarks import Remarks, listed, quoted, rows_named, shortened
from evacplan.formats.tables.table import Layout, Table, watched
from evacplan.formats.tables.text import folded, unguarded
from evacplan.formats.tables.vocabulary import NO_VALUE, QUANTITIES, TOTALS, YES_NO
from evacplan.model.validation import number_fault
from evacplan.progress import Progress

_Value = TypeVar("_Value")


class Sheet:
    """Each method gives one value a row. A bad cell is recorded as a fault and counts as empty.

    Rows are named by their place in those lists; messages use the file's own row numbers.
    """

    def __init__(self, table: Table, layout: Layout, remarks: Remarks, progress: Progress) -> None:
        self.source = table.source
        self.columns = layout.columns
        self.remarks = remarks
        self._progress = progress
        self._decimal_comma_likely = table.decimal_comma_likely
        self._header_number = table.numbers[layout.header_at]
        header = table.rows[layout.header_at]
        below = range(layout.header_at + 1, len(table.rows))
        kept = [at for at in below if table.rows[at] != header]
        if repeats := [table.numbers[at] for at in below if table.rows[at] == header]:
            self.note(f"{rows_named(repeats)}: skipped as a repeat of the header.")
        self._rows = [table.rows[at] for at in kept]
        self.numbers = [table.numbers[at] for at in kept]
        self._square_up(len(header))
        self._drop_total()
        self._cells = {
            field: list(map(itemgetter(column.index), self._rows))
            for field, column in self.columns.items()
        }

    def __len__(self) -> int:
        return len(self._rows)

    def each_row(self) -> Iterable[int]:
        return watched(range(len(self)), len(self), "Checking rows", self._progress)

    def cells(self, field: str) -> Sequence[str]:
        return self._cells.get(field) or [""] * len(self)

    def texts(self, field: str) -> list[str]:
        return unguarded(self.cells(field))

    def values(self, field: str, parse: Callable[[str], _Value]) -> list[_Value | None]:
        cells = self.cells(field)
        # Most columns repeat a few values, so each is parsed once.
        distinct = dict.fromkeys(filter(None, cells))
        parsed: dict[str, _Value] = {}
        causes: dict[str, str] = {}
        blanks = []
        for cell in watched(distinct, len(distinct), f"Checking {field}", self._progress):
            if cell.lower() in NO_VALUE:
                blanks.append(cell)
                continue
            try:
                parsed[cell] = parse(cell)
            except InputError as error:
                causes[cell] = str(error)
        if causes:
            for row, cell in enumerate(cells):
                if cell in causes:
                    self.fault(row, field, causes[cell])
        if blanks:
            rows = [row for row, cell in enumerate(cells) if cell in blanks]
            self.note(f"{quoted(blanks)} was read as an empty cell.", rows, field)
        return list(map(parsed.get, cells))

    def figures(self, field: str, *, signed: bool = False) -> list[float | None]:
        if field not in self.columns:
            return [None] * len(self)
        read, quantity, unit = self._figures.read, QUANTITIES[field], self.columns[field].unit
        readings = []

        def parse(cell: str) -> float:
            value, reading = read(cell, quantity, unit)
            if cause := number_fault(value, signed=signed):
                raise InputError(f"'{cell}' is negative" if value < 0 and not signed else cause)
            if reading:
                readings.append(reading)
            return value

        values = self.values(field, parse)
        if readings:
            self.note(
                f"going by the decimal mark of the other cells, read {listed(readings)}.",
                field=field,
            )
        return values

    def persons(self, field: str, *, round_up: bool) -> list[int | None]:
        figures = self.figures(field)
        if parts := [row for row, value in enumerate(figures) if value and value % 1]:
            self.note(f"rounded {'up' if round_up else 'down'} to whole persons.", parts, field)
        whole = math.ceil if round_up else math.floor
        return [None if value is None else whole(value) for value in figures]

    def answers(self, field: str) -> list[bool | None]:
        return self.values(field, _yes_or_no)

    def fault(self, row: int | None, field: str, cause: str) -> None:
        """Record a fault in a cell or, with no row, in the field's header."""
        number = self._header_number if row is None else self.numbers[row]
        self.remarks.fault(self.source, number, self._title(field), cause)

    def note(self, text: str, rows: Sequence[int] = (), field: str | None = None) -> None:
        places = [rows_named([self.numbers[row] for row in rows])] if rows else []
        if field:
            places.append(f"column '{self._title(field)}'")
        self.remarks.note(self.source, f"{', '.join(places)}: {text}" if places else text)

    def _title(self, field: str) -> str:
        return self.columns[field].header if field in self.columns else field

    @cached_property
    def _figures(self) -> Figures:
        fields = (self.columns.keys() & QUANTITIES.keys()) - {"outline", "bends"}
        cells = {cell for field in fields for cell in self.cells(field)}
        return Figures(cells, decimal_comma_likely=self._decimal_comma_likely)

    def _square_up(self, width: int) -> None:
        # A separator at the end of every row is harmless. At the end of some, it shows that an
        # unquoted comma has pushed their cells into the wrong columns.
        usual = max(width, min(map(len, self._rows), default=0))
        needed = max(column.index for column in self.columns.values()) + 1
        short = []
        for at, row in enumerate(self._rows):
            if len(row) > usual or any(row[width:]):
                cause = (
                    f"it has {len(row)} cells and the header has {width}. Put quotation marks "
                    "around any cell that holds the separator, such as a decimal comma"
                )
                self.remarks.fault(self.source, self.numbers[at], None, cause)
            elif len(row) < needed:
                self._rows[at] = row + ("",) * (needed - len(row))
                short.append(at)
        if short:
            self.note("fewer cells than the header; the last columns were read as empty.", short)

    def _drop_total(self) -> None:
        """Read as a room, a row of totals would double the building's occupants."""
        if not self._rows:
            return
        last = self._rows[-1]
        real = any(last[self.columns[f].index] for f in ("kind", "to") if f in self.columns)
        if not real and folded(next(filter(None, last))) in TOTALS:
            self.note("skipped as a row of totals.", [len(self) - 1])
            del self._rows[-1], self.numbers[-1]


def _yes_or_no(cell: str) -> bool:
    answer = YES_NO.get(folded(cell))
    if answer is None:
        raise InputError(f"'{shortened(cell)}' is neither yes nor no")
    return answer
