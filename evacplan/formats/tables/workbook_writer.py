"""A building as a workbook with a sheet of nodes and a sheet of links, or an empty one to fill."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from evacplan.errors import OutputError
from evacplan.formats.files import write_atomically
from evacplan.formats.limits import MOST_ROWS
from evacplan.formats.tables.export import Grid, blank_grids, grids, losses
from evacplan.formats.tables.vocabulary import GUIDE_SHEET
from evacplan.model.building import Building
from evacplan.model.parts import LINK_KINDS, NODE_KINDS

_LONGEST_CELL = 32_767
_TEXT_COLUMNS = ("id", "from", "to", "name", "floor", "floor_name", "use")
_ROWS_WITH_LISTS = 5_000
_YES_NO = ("yes", "no")
_LISTS: dict[str, dict[str, tuple[str, ...]]] = {
    "nodes": {"kind": NODE_KINDS},
    "links": {"kind": LINK_KINDS, "one_way": _YES_NO, "protected": _YES_NO},
}
_GUIDE = [
    ("Sheet", "Column", "What to put in it. Leave a cell empty if you do not know."),
    ("nodes", "id", "Required. A short name that no other place has."),
    ("nodes", "name", "What people call the place."),
    ("nodes", "kind", "room, junction or exit. An exit is a place of safety; mark at least one."),
    ("nodes", "floor", "Such as B1, G, 1 or L2."),
    ("nodes", "x, y", "Metres east and north. A link with no length is measured from them."),
    ("nodes", "occupants", "The people who start here."),
    ("nodes", "area, use", "Square metres, and what the room is for."),
    ("nodes", "delay", "Seconds before the people start."),
    ("links", "from, to", "Required. The ids of the two places that the link joins."),
    ("links", "id, name", "Such as D12, and what people call it."),
    ("links", "kind", "corridor, door, stair, ramp or lift."),
    ("links", "length", "The walking distance in metres, or with a unit: 25 ft."),
    ("links", "width", "The clear width in metres, or with a unit: 900 mm, 36 in."),
    ("links", "capacity", "Persons. If it is empty, it follows from the width. 0 closes the link."),
    ("links", "one_way", "yes, if it can be used only from 'from' to 'to'."),
    ("links", "flow", "Persons a second. If it is empty, it follows from the width."),
    ("links", "protected", "yes, inside a fire-protected stair or passage."),
]


class _Exact(float):
    """XlsxWriter would drop the last digit, which can tip a length into another centimetre."""

    def __format__(self, spec: str) -> str:
        return repr(float(self))


def write_workbook(building: Building, path: Path) -> tuple[str, ...]:
    tables = grids(building, path)
    for part, grid in tables.items():
        cells = (cell for row in grid.rows for cell in row if isinstance(cell, str))
        if len(grid.rows) >= MOST_ROWS or max(map(len, cells), default=0) >= _LONGEST_CELL:
            raise OutputError(
                f"{path} could not be written: the {part} have more rows, or a longer text or "
                "outline, than a sheet holds. Save as .evac."
            )
    write_atomically({path: _encode(tables, guide=False)})
    return tuple(losses(building, "A workbook does"))


def write_workbook_template(path: Path) -> None:
    write_atomically({path: _encode(blank_grids(), guide=True)})


def _encode(tables: Mapping[str, Grid], *, guide: bool) -> bytes:
    import xlsxwriter

    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8ECF1"})
        # Formatted as text, 1.10 and 3-4 stay as they are typed.
        text = book.add_format({"num_format": "@"})
        for part, grid in tables.items():
            _fill(book.add_worksheet(part), part, grid, heading, text)
        if guide:
            sheet = book.add_worksheet(GUIDE_SHEET)
            sheet.set_column(0, 1, 12)
            sheet.set_column(2, 2, 75)
            for number, row in enumerate(_GUIDE):
                sheet.write_row(number, 0, row, None if number else heading)
    return buffer.getvalue()


def _fill(sheet: Any, part: str, grid: Grid, heading: Any, text: Any) -> None:
    sheet.freeze_panes(1, 0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    for index, name in enumerate(grid.header):
        longest = max((len(str(row[index] or "")) for row in grid.rows[:200]), default=12)
        width = min(max(longest, len(name), 8) + 2, 40)
        sheet.set_column(index, index, width, text if name in _TEXT_COLUMNS else None)
        sheet.write_string(0, index, name, heading)
        if choices := _LISTS[part].get(name):
            rule = {"validate": "list", "source": list(choices), "error_type": "warning"}
            sheet.data_validation(1, index, len(grid.rows) + _ROWS_WITH_LISTS, index, rule)
    for number, row in enumerate(grid.rows, 1):
        for index, cell in enumerate(row):
            if isinstance(cell, str):
                # XlsxWriter takes <r>…</r> for its own markup. Reading drops the space.
                sheet.write_string(number, index, cell + " " * cell.endswith("</r>"))
            elif cell is not None:
                sheet.write_number(number, index, cell if isinstance(cell, int) else _Exact(cell))
