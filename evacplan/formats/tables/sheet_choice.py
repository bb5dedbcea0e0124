"""Which sheet of a workbook holds the nodes, and which the links."""

from collections.abc import Mapping

from evacplan.formats.tables.columns import has_header
from evacplan.formats.tables.remarks import Remarks, quoted
from evacplan.formats.tables.source import Source
from evacplan.formats.tables.table import Table
from evacplan.formats.tables.text import folded
from evacplan.formats.tables.vocabulary import GUIDE_SHEET, LINKS, NODES, SCHEMAS, SHEET_NAMES


def choose_tables(source: Source, chosen: Mapping[str, str], remarks: Remarks) -> dict[str, Table]:
    """The nodes, if there are any, and then the links."""
    found: dict[str, Table] = {}
    for part in (LINKS.part, NODES.part):
        offers = source.offers[part]
        if part == NODES.part and chosen.get(part) == "":
            continue
        if part in chosen:
            table = _named(offers or source.offers[LINKS.part], chosen[part], remarks)
        else:
            taken = {folded(name) for name in chosen.values()}
            free = [t for t in offers if t is not found.get(LINKS.part)]
            free = [t for t in free if not (t.sheet and folded(t.sheet) in taken)] or free
            table = _likeliest(free, part, part == LINKS.part or source.nodes_named, remarks)
        if table:
            found[part] = table
    every = {table.source: table for tables in source.offers.values() for table in tables}
    used = {table.source for table in found.values()}
    for table in every.values():
        if table.source not in used and table.sheet != GUIDE_SHEET:
            likely = not table.hidden and any(has_header(table, s) for s in SCHEMAS.values())
            doubt = likely and len(chosen) < len(SCHEMAS)
            remarks.note(table.source, "it was skipped.", "sheets" if doubt else None)
            remarks.skipped["sheet"] += 1
    return dict(reversed(found.items()))


def _named(tables: list[Table], name: str, remarks: Remarks) -> Table | None:
    named = [table for table in tables if table.sheet and folded(table.sheet) == folded(name)]
    if not named:
        there = quoted([table.sheet for table in tables if table.sheet]) or "no sheets"
        cause = f"there is no sheet '{name}' with anything on it. The file has {there}."
        remarks.block(tables[0].file, cause, "sheets")
    return next(iter(named), None)


def _likeliest(tables: list[Table], part: str, required: bool, remarks: Remarks) -> Table | None:
    tables = [table for table in tables if not table.hidden] or (tables if required else [])
    named = [table for table in tables if folded(table.sheet) in SHEET_NAMES[part]]
    fitting = [
        table
        for table in tables
        if has_header(table, SCHEMAS[part]) and (part == LINKS.part or not has_header(table, LINKS))
    ]
    likely = [table for table in named if table in fitting] or named or fitting
    if len(likely) > 1:
        names = quoted([table.sheet for table in likely])
        cause = f"sheets {names} could each hold the {part}. Say which does, or join them into one."
        remarks.block(likely[0].file, cause, "sheets")
    return next(iter(likely or (tables if required else [])), None)
