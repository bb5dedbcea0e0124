"""The nodes that the rows of a links table name."""

import contextlib
from collections.abc import Mapping

from evacplan.errors import MOST_FAULTS_SHOWN, suggestion
from evacplan.formats.tables.remarks import listed, quoted
from evacplan.formats.tables.sheet import Sheet
from evacplan.formats.tables.table import Number
from evacplan.formats.tables.text import folded
from evacplan.model.parts import Node


def read_ends(
    sheet: Sheet, nodes: Mapping[str, Node], skip_missing: bool
) -> tuple[list[str], list[str]]:
    """The start and the end of each row, once any that are to be skipped have gone."""
    ends = {field: _matched(sheet, field, nodes) for field in ("from", "to")}
    missing: dict[str, list[int]] = {}
    for field, ids in ends.items():
        for row, end in enumerate(ids):
            if not end:
                sheet.fault(row, field, "it is empty")
            elif end not in nodes and skip_missing:
                missing.setdefault(end, []).append(row)
            elif end not in nodes:
                hint = "" if sheet.remarks.crowded else suggestion(end, nodes)
                sheet.fault(row, field, f"there is no node {quoted([end])}.{hint}", "skip_missing")
    for count, (end, rows) in enumerate(missing.items()):
        numbers = ", ".join(str(sheet.numbers[row]) for row in sorted(set(rows)))
        hint = suggestion(end, nodes) if count < MOST_FAULTS_SHOWN else ""
        place = f"row{'s' * (len(set(rows)) > 1)} {numbers}"
        sheet.note(f"{place}: skipped, as there is no node {quoted([end])}.{hint}")
    if skipped := {row for rows in missing.values() for row in rows}:
        sheet.skip(skipped)
        ends = {
            f: [e for row, e in enumerate(ids) if row not in skipped] for f, ids in ends.items()
        }
    return ends["from"], ends["to"]


def _matched(sheet: Sheet, field: str, nodes: Mapping[str, Node]) -> list[str]:
    """The ids, with those that can only be one node's respelt as that node's."""
    ends, cells = sheet.ids(field), sheet.cells(field)
    stored = sheet.origin != "text"
    if not stored and all(end in nodes for end in ends):
        return ends
    alike: dict[str | float, list[str]] = {}
    for node_id in nodes:
        alike.setdefault(folded(node_id), []).append(node_id)
        if stored and (number := _number(node_id)) is not None:
            alike.setdefault(number, []).append(node_id)
    respelt = {}
    for row, end in enumerate(ends):
        # A spreadsheet stores 007 as 7, and 1.10 as 1.1.
        number = _number(end) if isinstance(cells[row], Number) else None
        if end in nodes and (number is None or sheet.origin == "graph"):
            continue
        matches = alike.get(folded(end) if number is None else number, [])
        if len(matches) == 1 and matches[0] != end:
            ends[row] = respelt[end] = matches[0]
        elif len(matches) > 1 and number is not None:
            cause = f"the number {end} could be any of {quoted(matches)}. Type it again as text"
            sheet.fault(row, field, cause)
    if respelt:
        pairs = [f"'{typed}' as '{node_id}'" for typed, node_id in respelt.items()]
        sheet.note(f"read {listed(pairs)}.", field=field)
    return ends


def _number(text: str) -> float | None:
    with contextlib.suppress(ValueError):
        return float(text) if text.replace(".", "").isdecimal() else None
    return None
