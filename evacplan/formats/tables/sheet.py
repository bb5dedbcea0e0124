"""The rows below a header, read a field at a time."""

import math
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import TypeVar

from evacplan.errors import InputError
from evacplan.formats.options import Choice
from evacplan.formats.tables.figures import Figures, TwoReadings, unit_in
from evacplan.formats.tables.remarks import Remarks, listed, quoted, rows_named, shortened
from evacplan.formats.tables.table import Date, Layout, Number, Table, watched
from evacplan.formats.tables.text import folded, unguarded
from evacplan.formats.tables.vocabulary import (
    NO_VALUE,
    QUANTITIES,
    SPREADSHEET_ERRORS,
    TOTALS,
    YES_NO,
)
from evacplan.model.validation import number_fault
from evacplan.progress import Progress

_Value = TypeVar("_Value")


class Sheet:
    """Each method gives one value a row. A bad cell is recorded as a fault and counts as empty.

    Rows are named by their place in those lists; messages use the file's own row numbers.
    """

    def __init__(
        self,
        table: Table,
        layout: Layout,
        remarks: Remarks,
        progress: Progress,
        decimal: str | None,
    ) -> None:
        self.source, self.origin, self.arrows = table.source, table.origin, table.arrows
        self.columns, self.positions = layout.columns, layout.positions
        self.remarks = remarks
        self._progress = progress
        self._decimal, self._decimal_comma_likely = decimal, table.decimal_comma_likely
        self._header_number = table.numbers[layout.header_at]
        header = table.rows[layout.header_at]
        below = range(layout.header_at + 1, len(table.rows))
        # A graph file has neither repeated headers nor totals, whatever its nodes are called.
        typed = self.origin != "graph"
        kept = [at for at in below if not typed or table.rows[at] != header]
        if len(kept) < len(below):
            repeats = [table.numbers[at] for at in below if table.rows[at] == header]
            self.note(f"{rows_named(repeats)}: skipped as a repeat of the header.")
            remarks.skipped["row"] += len(repeats)
        self._rows = [table.rows[at] for at in kept]
        self.numbers = [table.numbers[at] for at in kept]
        self._square_up(len(header))
        if typed:
            self._drop_total()
        self._cells = {
            field: list(map(itemgetter(column.index), self._rows))
            for field, column in self.columns.items()
        }
        self._unmerge(table.merged)

    def __len__(self) -> int:
        return len(self._rows)

    def each_row(self) -> Iterable[int]:
        return watched(range(len(self)), len(self), "Checking rows", self._progress)

    def cells(self, field: str) -> Sequence[str]:
        return self._cells.get(field) or [""] * len(self)

    def texts(self, field: str) -> list[str]:
        if field not in self.columns:
            return [""] * len(self)
        cells = self.cells(field)
        if self.origin == "text":
            return unguarded(cells)
        if self.origin == "graph":
            return list(map(str, cells))
        # A spreadsheet shows 15 digits, which hides the noise of a formula such as =A2+0.1.
        return [
            f"{float(cell):.15g}" if isinstance(cell, Number) and "." in cell else str(cell)
            for cell in cells
        ]

    def ids(self, field: str) -> list[str]:
        """Texts that name something, which a spreadsheet may have changed as they were typed."""
        if self.origin == "workbook":
            cells = self.cells(field)
            for row, cell in enumerate(cells):
                if isinstance(cell, Date):
                    self.fault(
                        row, field, f"{_turned(cell)}. Format the column as text and retype it"
                    )
                elif cell in SPREADSHEET_ERRORS:
                    self.fault(row, field, _broken(cell))
            fractions = [r for r, c in enumerate(cells) if isinstance(c, Number) and "." in c]
            if fractions and field != "floor":
                text = (
                    "stored as numbers, where 1.10 is 1.1. If such ids differ, type them as text."
                )
                self.note(text, fractions, field)
        return self.texts(field)

    def bare_cells(self, field: str) -> set[str]:
        """The numbers that have no unit, in the cell or in the header."""
        return set(self._bare(field))

    def has_bare_cells(self, field: str) -> bool:
        return any(self._bare(field))

    def _bare(self, field: str) -> Iterator[str]:
        cells = () if self.columns[field].unit else dict.fromkeys(self.cells(field))
        return (cell for cell in cells if cell[-1:].isdigit() and not unit_in(cell))

    def skip(self, rows: Collection[int]) -> None:
        """Later rows move up in every list that is read from now on."""
        kept = [row for row in range(len(self)) if row not in rows]
        self._rows = [self._rows[row] for row in kept]
        self.numbers = [self.numbers[row] for row in kept]
        self._cells = {field: [cells[row] for row in kept] for field, cells in self._cells.items()}
        self.remarks.skipped["row"] += len(rows)

    def values(self, field: str, parse: Callable[[str], _Value]) -> list[_Value | None]:
        if field not in self.columns:
            return [None] * len(self)
        cells = self.cells(field)
        if self.origin == "text":
            return self._parsed(field, cells, parse)
        # As text and as a stored number, 1.125 may be two figures.
        texts = self._parsed(field, ["" if isinstance(c, Number) else c for c in cells], parse)
        stored = self._parsed(field, [c if isinstance(c, Number) else "" for c in cells], parse)
        return [
            text if number is None else number for text, number in zip(texts, stored, strict=True)
        ]

    def _parsed(
        self, field: str, cells: Sequence[str], parse: Callable[[str], _Value]
    ) -> list[_Value | None]:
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
                if isinstance(cell, Date):
                    raise InputError(f"{_turned(cell)}. Type it again as a number")
                if cell in SPREADSHEET_ERRORS:
                    raise InputError(_broken(cell))
                parsed[cell] = parse(cell)
            except InputError as error:
                causes[cell] = str(error)
                if isinstance(error, TwoReadings):
                    self.remarks.remedies.add("decimal")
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
                doubt="decimal",
            )
        return values

    def persons(self, field: str, *, round_up: bool) -> list[int | None]:
        # A formula may leave 160 as 159.99999999999997.
        figures = [value and round(value, 9) for value in self.figures(field)]
        if parts := [row for row, value in enumerate(figures) if value and value % 1]:
            self.note(f"rounded {'up' if round_up else 'down'} to whole persons.", parts, field)
        whole = math.ceil if round_up else math.floor
        return [None if value is None else whole(value) for value in figures]

    def answers(self, field: str) -> list[bool | None]:
        return self.values(field, _yes_or_no)

    def fault(self, row: int | None, field: str, cause: str, remedy: Choice | None = None) -> None:
        """Record a fault in a cell or, with no row, in the field's header."""
        number = self._header_number if row is None else self.numbers[row]
        self.remarks.fault(self.source, number, self._title(field), cause, remedy)

    def note(
        self,
        text: str,
        rows: Sequence[int] = (),
        field: str | None = None,
        doubt: Choice | None = None,
    ) -> None:
        places = [rows_named([self.numbers[row] for row in rows])] if rows else []
        if field:
            places.append(f"column '{self._title(field)}'")
        self.remarks.note(self.source, f"{', '.join(places)}: {text}" if places else text, doubt)

    def _title(self, field: str) -> str:
        return self.columns[field].header if field in self.columns else field

    @cached_property
    def _figures(self) -> Figures:
        fields = (self.columns.keys() & QUANTITIES.keys()) - {"outline", "bends"}
        cells: Iterable[str] = chain.from_iterable(map(self.cells, fields))
        if self.origin != "text":
            cells = (cell for cell in cells if not isinstance(cell, Number))
        return Figures(
            set(cells), decimal_comma_likely=self._decimal_comma_likely, decimal=self._decimal
        )

    def _square_up(self, width: int) -> None:
        # A separator at the end of every row is harmless. At the end of some, it shows that an
        # unquoted comma has pushed their cells into the wrong columns.
        usual = max(width, min(map(len, self._rows), default=0))
        needed = max(column.index for column in self.columns.values()) + 1
        if set(map(len, self._rows)) == {width}:
            return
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
            self.remarks.skipped["row"] += 1
            del self._rows[-1], self.numbers[-1]

    def _unmerge(self, merged: Sequence[tuple[int, range]]) -> None:
        """A floor merged down its rooms is each room's. A figure might be each row's, or theirs."""
        fields = {column.index: field for field, column in self.columns.items()}
        for index, numbers in merged:
            first, end = (bisect_left(self.numbers, n) for n in (numbers.start, numbers.stop))
            if index not in fields or end - first < 2 or self.numbers[first] != numbers.start:
                continue
            field, cells = fields[index], self._cells[fields[index]]
            if cells[first] and field in QUANTITIES and not field.startswith("floor"):
                cause = f"it is merged down to row {numbers[-1]}. Give each row its own figure"
                self.fault(first, field, cause)
            else:
                cells[first:end] = [cells[first]] * (end - first)


def _turned(cell: str) -> str:
    return f"the spreadsheet has turned this into a date or a time, {cell}"


def _broken(cell: str) -> str:
    if cell == "#UNCALCULATED":
        return "its formula has no saved result. Open the workbook in a spreadsheet and save it"
    return f"its formula has failed with {cell}"


def _yes_or_no(cell: str) -> bool:
    answer = YES_NO.get(folded(cell))
    if answer is None:
        raise InputError(f"'{shortened(cell)}' is neither yes nor no")
    return answer
