"""A file of comma-, semicolon-, tab- or bar-separated text, as a `Table`."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from evacplan.errors import InputError
from evacplan.formats.limits import MOST_CELLS, MOST_COLUMNS, check_extent
from evacplan.formats.tables.encoding import decode
from evacplan.formats.tables.remarks import Remarks, rows_named
from evacplan.formats.tables.table import Table, watched
from evacplan.formats.tables.text import without_invisibles
from evacplan.progress import Progress

_SEPARATORS = ",;\t|"
_SAMPLE_CHARACTERS = 20_000
_SAMPLE_ROWS = 60

HeaderScore = Callable[[list[str]], int]
"""How much a row looks like the header. The separator is the one that best brings it out."""


def parse(
    content: bytes, source: str, score: HeaderScore, remarks: Remarks, progress: Progress
) -> Table:
    text = without_invisibles(decode(content, source, remarks))
    check_extent(source, max(text.count("\n"), text.count("\r")))
    # Excel's `sep=;` line is emptied rather than cut, so that rows keep their numbers.
    text = re.sub(r'(?i)\A"?sep=."?(?=[\r\n])', "", text)
    separator = max(_SEPARATORS, key=lambda each: _fit(text[:_SAMPLE_CHARACTERS], each, score))
    if text.count(separator) > MOST_CELLS:
        raise InputError(f"{source}: it passes the limit of {MOST_CELLS:,} cells.")
    try:
        rows = _split(text, separator, source, progress)
    except InputError:
        padding = rf'(?<=") +(?=[{separator}\r\n]|\Z)'
        rows = _split(re.sub(padding, "", text), separator, source, progress)
    check_extent(source, len(rows), max(map(len, rows), default=0))
    numbers = [number for number, row in enumerate(rows, 1) if any(row)]
    table = Table(source, [rows[number - 1] for number in numbers], numbers, separator == ";")
    if not text.endswith(("\n", "\r")):
        _refuse_cut_row(table)
    if '"' in text:
        _note_swallowed_rows(table, separator, remarks)
    return table


def _records(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _fit(sample: str, separator: str, score: HeaderScore) -> tuple[int, int]:
    rows = islice(filter(any, _records(sample, separator, strict=False)), _SAMPLE_ROWS)
    return max((score(row[:MOST_COLUMNS]) for row in rows), default=0), sample.count(separator)


def _split(text: str, separator: str, source: str, progress: Progress) -> list[tuple[str, ...]]:
    # The cycle collector stops visiting tuples of text, which matters in a large file.
    rows: list[tuple[str, ...]] = []
    # A lenient reader lets one stray quotation mark swallow the rest of the file.
    records = _records(text, separator, strict=True)
    try:
        for record in watched(records, text.count("\n"), "Reading rows", progress):
            rows.append(tuple(map(str.strip, record)))
    except csv.Error:
        raise InputError(
            f"{source}: row {len(rows) + 1}: a cell opens with a quotation mark that does not "
            "close at its end, or the cell is far too long."
        ) from None
    return rows


def _refuse_cut_row(table: Table) -> None:
    """Where rows are otherwise alike, a short last one with no line end was cut off."""
    earlier = {len(row) for row in table.rows[-50:-1]}
    if len(earlier) == 1 and len(table.rows[-1]) < min(earlier):
        raise InputError(
            f"{table.source}: row {table.numbers[-1]}: the file stops in the middle of this row; "
            "it is truncated. If the row is meant to be short, end it with a line break."
        )


def _note_swallowed_rows(table: Table, separator: str, remarks: Remarks) -> None:
    suspects = [
        number
        for number, row in zip(table.numbers, table.rows, strict=True)
        if any("\n" in cell and cell.count(separator) >= len(row) - 1 for cell in row)
    ]
    if suspects:
        remarks.note(
            table.source,
            f"{rows_named(suspects)}: one cell runs over several lines. If those lines are rows "
            "of their own, remove the stray quotation marks around them.",
        )
