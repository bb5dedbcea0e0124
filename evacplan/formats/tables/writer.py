"""A building as nodes.csv and links.csv, or those two with only their headers."""

import csv
import io
from collections.abc import Mapping
from pathlib import Path

from evacplan.errors import OutputError
from evacplan.formats.files import write_atomically
from evacplan.formats.tables.export import Cell, Grid, blank_grids, grids, losses
from evacplan.formats.tables.folder import LINKS_FILE, NODES_FILE, find
from evacplan.formats.tables.text import guarded
from evacplan.model.building import Building


def write_folder(building: Building, folder: Path) -> tuple[str, ...]:
    replaced = _write(grids(building, folder), folder)
    return (*(f"{path} was replaced." for path in replaced), *losses(building, "Tables do"))


def write_folder_template(folder: Path) -> None:
    if old := existing_tables(folder):
        raise OutputError(f"{old[0]} exists, and a blank template would wipe it.")
    _write(blank_grids(), folder)


def existing_tables(folder: Path) -> list[Path]:
    """The files that writing to this folder would replace."""
    return [path for name in (NODES_FILE, LINKS_FILE) if (path := find(folder, name))]


def _write(tables: Mapping[str, Grid], folder: Path) -> list[Path]:
    contents = {f"{part}.csv": _encode(grid) for part, grid in tables.items()}
    try:
        folder.mkdir(exist_ok=True)
    except FileExistsError as error:
        raise OutputError(f"{folder} could not be written: it is a file, not a folder.") from error
    except OSError as error:
        raise OutputError(f"{folder} could not be made: {error.strerror or error}.") from error
    old = existing_tables(folder)
    write_atomically({find(folder, name) or folder / name: data for name, data in contents.items()})
    return old


def _text(cell: Cell) -> str:
    if isinstance(cell, str):
        return guarded(cell)
    return "" if cell is None else str(cell).removesuffix(".0")


def _encode(grid: Grid) -> bytes:
    buffer = io.StringIO()
    table = csv.writer(buffer)
    table.writerow(grid.header)
    table.writerows(map(_text, row) for row in grid.rows)
    text = buffer.getvalue()
    # Excel needs the byte-order mark to see UTF-8; scripts are better off without one.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")
