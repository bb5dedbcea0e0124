"""Finding a table's header, and the field and unit of each of its columns."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from evacplan.errors import suggestion
from evacplan.formats.options import DEGREES, SCHEMATIC
from evacplan.formats.tables.choices import Choices
from evacplan.formats.tables.remarks import Remarks, quoted, rows_named
from evacplan.formats.tables.table import Column, Layout, Table
from evacplan.formats.tables.text import folded
from evacplan.formats.tables.vocabulary import NOT_METRES, QUANTITIES, Schema, squashed

_ROWS_SEARCHED = 60
_LONGEST_HEADER = 80
_WORD = re.compile(r"[^\W_]+|['\"]")
_WORD_BOUNDARY = re.compile(r"(?<=[a-z])(?=[A-Z])")
_BRACKET = re.compile(r"[(\[]")


@dataclass(frozen=True)
class _Meaning:
    """A header's field, its name's place among that field's names, and the unit as written."""

    field: str
    rank: int
    unit: str | None


def header_score(schema: Schema, row: Sequence[str]) -> int:
    """How many fields the row names, or 0 if a required one is missing."""
    fields = _fields(schema, row)
    return len(fields) if all(fields.intersection(group) for group in schema.needs) else 0


def has_header(table: Table, schema: Schema) -> bool:
    return any(header_score(schema, row) for row in table.rows[:_ROWS_SEARCHED])


def recognise(
    table: Table, schema: Schema, choices: Choices, remarks: Remarks
) -> tuple[Table, Layout]:
    """The layout, and the table, which gains a header of numbers if it is said to have none."""
    if choices.header_row == 0 and table.origin != "graph":
        header = tuple(f"#{number + 1}" for number in range(max(map(len, table.rows))))
        table = replace(table, rows=[header, *table.rows], numbers=[0, *table.numbers])
    at = _find_header(table, schema, choices, remarks)
    columns = _chosen(table, at, choices, remarks)
    columns |= _recognised(table, at, schema, choices, columns, remarks)
    layout = _with_units(table, at, columns, choices, remarks)
    if at:
        titles = [" ".join(filter(None, row)) for row in table.rows[:at]]
        remarks.note(
            table.source,
            f"{rows_named(table.numbers[:at])}, above the header, skipped: {quoted(titles)}.",
        )
        remarks.skipped["row"] += at
    if not all(columns.keys() & group for group in schema.needs):
        needed = " and ".join(f"'{group[0]}'" for group in schema.needs)
        place = f"row {table.numbers[at]}: " if table.numbers[at] else ""
        remarks.block(
            table.source,
            f"{place}a {schema.part} table needs a header with {needed}, "
            f"but this one has {quoted([cell for cell in table.rows[at] if cell])}.",
            "columns",
        )
    _note_ignored(table, layout, schema, choices, remarks)
    return table, layout


def _fields(schema: Schema, row: Sequence[str]) -> set[str]:
    return {meaning.field for cell in row if (meaning := _meaning(schema, cell))}


def _find_header(table: Table, schema: Schema, choices: Choices, remarks: Remarks) -> int:
    if table.origin == "graph":
        return 0
    if choices.header_row in table.numbers:
        return table.numbers.index(choices.header_row)
    if choices.header_row is not None:
        remarks.block(table.source, f"row {choices.header_row} is empty, so it is no header.", None)
    named = {folded(name) for name in choices.columns.values() if name}
    rows = table.rows[:_ROWS_SEARCHED]
    scores = [(len(named.intersection(map(folded, r))), header_score(schema, r)) for r in rows]
    if any(max(scores)):
        return scores.index(max(scores))
    # A word of the vocabulary may be some node's id, so the first row that is full enough is it.
    filled = [sum(map(bool, row)) for row in rows]
    return next(at for at, count in enumerate(filled) if 2 * count > max(filled))


def _chosen(table: Table, at: int, choices: Choices, remarks: Remarks) -> dict[str, Column]:
    header = table.rows[at]
    columns = {}
    for field, name in choices.columns.items():
        places = [i for i, cell in enumerate(header) if folded(cell) == folded(name)]
        places = places or [i for i in range(len(header)) if name == f"#{i + 1}"]
        if name and len(places) == 1:
            title = header[places[0]] or name
            columns[field] = Column(places[0], title, _unit_in_header(field, title))
        elif name and places:
            cause = f"several columns are headed '{name}'; name one as '#{places[0] + 1}'."
            remarks.block(table.source, cause, "columns")
        elif name:
            cause = f"there is no column '{name}' to give the {field}.{suggestion(name, header)}"
            remarks.block(table.source, cause, "columns")
    return columns


def _recognised(
    table: Table,
    at: int,
    schema: Schema,
    choices: Choices,
    chosen: dict[str, Column],
    remarks: Remarks,
) -> dict[str, Column]:
    header, taken = table.rows[at], {column.index for column in chosen.values()}
    found = [(index, m) for index, cell in enumerate(header) if (m := _meaning(schema, cell))]
    columns: dict[str, Column] = {}
    ranks: dict[str, int] = {}
    renamed = []
    for index, meaning in sorted(found, key=lambda each: each[1].rank):
        field, title = meaning.field, header[index]
        if index in taken or field in choices.columns:
            continue
        if field not in columns:
            columns[field], ranks[field] = Column(index, title, meaning.unit), meaning.rank
            if meaning.rank:
                renamed.append(f"'{title}' as {field}")
        elif meaning.rank == ranks[field]:
            cause = f"an earlier column, '{columns[field].header}', also gives the {field}"
            remarks.fault(table.source, table.numbers[at], title, f"{cause}; keep one", "columns")
    if renamed:
        text = f"columns were read by other names: {', '.join(renamed)}."
        remarks.note(table.source, text, "columns")
    return columns


def _with_units(
    table: Table, at: int, columns: dict[str, Column], choices: Choices, remarks: Remarks
) -> Layout:
    settled, positions = {}, None
    for field in sorted(choices.units.keys() - columns.keys()):
        cause = f"a unit is given for the {field}, but no column gives the {field}."
        remarks.block(table.source, cause, "columns")
    for field, column in columns.items():
        unit = choices.units.get(field, column.unit)
        if field in ("x", "y"):
            unit = unit or next((w for w in _words(column.header) if w in NOT_METRES), None)
            if meant := unit if unit in (SCHEMATIC, DEGREES) else NOT_METRES.get(unit or ""):
                # The figures are read as they stand, and `positions` deals with them afterwards.
                positions, unit = meant, "m"
        if unit and unit not in QUANTITIES[field].sizes:
            cause = f"the unit is not known; give the {field} in {QUANTITIES[field].choices}"
            remarks.fault(table.source, table.numbers[at], column.header, cause, "units")
            unit = None
        settled[field] = replace(column, unit=unit)
    return Layout(at, settled, positions)


def _words(header: str) -> list[str]:
    return _WORD.findall(_WORD_BOUNDARY.sub(" ", unicodedata.normalize("NFKC", header)).casefold())


def _unit(words: list[str]) -> str:
    # "Width in mm" is in millimetres, and "Width in" in inches.
    return "".join(words[1:] if len(words) > 1 and words[0] == "in" else words)


def _unit_in_header(field: str, header: str) -> str | None:
    """The unit of a column whose name is not one of ours, as in `Breite (mm)`."""
    if field not in QUANTITIES:
        return None
    name, *brackets = _BRACKET.split(header, maxsplit=1)
    if brackets:
        return _unit(_words(brackets[0])) or None
    words = _words(name)
    endings = (_unit(words[start:]) for start in range(1, len(words)))
    return next((unit for unit in endings if unit in QUANTITIES[field].sizes), None)


def _meaning(schema: Schema, header: str) -> _Meaning | None:
    return _short_meaning(schema, header) if 0 < len(header) <= _LONGEST_HEADER else None


@lru_cache(maxsize=4096)
def _short_meaning(schema: Schema, header: str) -> _Meaning | None:
    words = _words(header)
    before_brackets = len(_words(_BRACKET.split(unicodedata.normalize("NFKC", header))[0]))
    for count in range(len(words), 0, -1):
        if not (named := schema.fields.get("".join(words[:count]))):
            continue
        field, rank = named
        unit, quantity = _unit(words[count:]), QUANTITIES.get(field)
        known = quantity and (
            unit in quantity.sizes or (field in ("x", "y") and unit in NOT_METRES)
        )
        if not unit or count >= before_brackets or known:
            return _Meaning(field, rank, unit if quantity and unit else None)
    return None


def _note_ignored(
    table: Table, layout: Layout, schema: Schema, choices: Choices, remarks: Remarks
) -> None:
    used = {column.index for column in layout.columns.values()}
    body = table.rows[layout.header_at + 1 :]
    ignored = []
    for index, title in enumerate(table.rows[layout.header_at]):
        if index in used or not any(row[index] for row in body if index < len(row)):
            continue
        remarks.skipped["column"] += 1
        if reason := schema.unused.get(squashed(_BRACKET.split(title)[0])):
            remarks.note(table.source, f"column '{title}' was ignored: {reason}.", "columns")
        else:
            ignored.append(quoted([title]) if title else f"number {index + 1} (no header)")
    if ignored:
        text = f"columns that were ignored: {', '.join(ignored)}."
        remarks.note(table.source, text, None if choices.columns else "columns")
