"""Finding a table's header, and the field and unit of each of its columns."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from evacplan.errors import InputError
from evacplan.formats.tables.remarks import Remarks, quoted, rows_named
from evacplan.formats.tables.table import Column, Layout, Table
from evacplan.formats.tables.vocabulary import QUANTITIES, Schema, squashed

_ROWS_SEARCHED = 60
_LONGEST_HEADER = 80
_WORD = re.compile(r"[^\W_]+|['\"]")
_WORD_BOUNDARY = re.compile(r"(?<=[a-z])(?=[A-Z])")


@dataclass(frozen=True)
class _Meaning:
    """A header's field, its name's place among that field's names, and the unit as written."""

    field: str
    rank: int
    unit: str | None


def header_score(schema: Schema, row: Sequence[str]) -> int:
    """How many fields the row names, or 0 if a required one is missing."""
    fields = {meaning.field for cell in row if (meaning := _meaning(schema, cell))}
    return len(fields) if all(fields.intersection(group) for group in schema.needs) else 0


def recognise(table: Table, schema: Schema, remarks: Remarks) -> Layout:
    at = _find_header(table, schema)
    header = table.rows[at]
    found = [(index, m) for index, cell in enumerate(header) if (m := _meaning(schema, cell))]
    columns: dict[str, Column] = {}
    ranks: dict[str, int] = {}
    renamed = []
    for index, meaning in sorted(found, key=lambda each: each[1].rank):
        field, unit, title = meaning.field, meaning.unit, header[index]
        if field in columns:
            if meaning.rank == ranks[field]:
                cause = f"an earlier column, '{columns[field].header}', also gives the {field}"
                remarks.fault(table.source, table.numbers[at], title, f"{cause}; remove one")
            continue
        if unit and unit not in QUANTITIES[field].sizes:
            cause = f"the unit is not known; give the {field} in {QUANTITIES[field].choices}"
            remarks.fault(table.source, table.numbers[at], title, cause)
            unit = None
        columns[field], ranks[field] = Column(index, title, unit), meaning.rank
        if meaning.rank:
            renamed.append(f"'{title}' as {field}")
    if at:
        titles = [" ".join(filter(None, row)) for row in table.rows[:at]]
        remarks.note(
            table.source,
            f"{rows_named(table.numbers[:at])}, above the header, skipped: {quoted(titles)}.",
        )
    if renamed:
        remarks.note(table.source, f"columns were read by other names: {', '.join(renamed)}.")
    layout = Layout(at, columns)
    _note_ignored(table, layout, schema, remarks)
    return layout


def _find_header(table: Table, schema: Schema) -> int:
    if not table.rows:
        raise InputError(f"{table.source}: the file is empty.")
    scores = [header_score(schema, row) for row in table.rows[:_ROWS_SEARCHED]]
    if max(scores):
        return scores.index(max(scores))
    known = [
        sum(_meaning(schema, cell) is not None for cell in row) for row in table.rows[: len(scores)]
    ]
    at = known.index(max(known))
    needed = " and ".join(f"'{group[0]}'" for group in schema.needs)
    raise InputError(
        f"{table.source}: row {table.numbers[at]}: a {schema.part} table needs a header with "
        f"{needed}, but this row has {quoted([cell for cell in table.rows[at] if cell])}."
    )


def _meaning(schema: Schema, header: str) -> _Meaning | None:
    if len(header) > _LONGEST_HEADER:
        return None
    plain = _WORD_BOUNDARY.sub(" ", unicodedata.normalize("NFKC", header)).casefold()
    words = _WORD.findall(plain)
    before_brackets = len(_WORD.findall(re.split(r"[(\[]", plain)[0]))
    for count in range(len(words), 0, -1):
        if not (named := schema.fields.get("".join(words[:count]))):
            continue
        field, rank = named
        rest = words[count:]
        # "Width in mm" is in millimetres, and "Width in" in inches.
        unit = "".join(rest[1:] if len(rest) > 1 and rest[0] == "in" else rest)
        quantity = QUANTITIES.get(field)
        if not rest or count >= before_brackets or (quantity and unit in quantity.sizes):
            return _Meaning(field, rank, unit if quantity and unit else None)
    return None


def _note_ignored(table: Table, layout: Layout, schema: Schema, remarks: Remarks) -> None:
    used = {column.index for column in layout.columns.values()}
    body = table.rows[layout.header_at + 1 :]
    ignored = []
    for index, title in enumerate(table.rows[layout.header_at]):
        if index in used or not any(row[index] for row in body if index < len(row)):
            continue
        if reason := schema.unused.get(squashed(re.split(r"[(\[]", title)[0])):
            remarks.note(table.source, f"column '{title}' was ignored: {reason}.")
        else:
            ignored.append(quoted([title]) if title else f"number {index + 1} (no header)")
    if ignored:
        remarks.note(table.source, f"columns that were ignored: {', '.join(ignored)}.")
