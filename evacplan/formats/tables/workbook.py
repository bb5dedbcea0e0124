"""The sheets of an XLSX, XLS or ODS workbook, as `Table`s. Formulas give their saved results."""

import io
import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from evacplan.errors import InputError
from evacplan.formats import limits
from evacplan.formats.tables.table import Date, Number, Table, watched
from evacplan.formats.tables.text import tidied
from evacplan.progress import Progress

_ZIP = b"PK\x03\x04"
SIGNATURES = (_ZIP, b"\xd0\xcf\x11\xe0")
NEVER_TEXT = (".xlsx", ".xlsm", ".ods")

_SCRIPT = Path(__file__).with_name("workbook_process.py")
_POLL_S = 0.05
_REFUSALS = {
    "password": "the workbook is protected by a password. Save a copy without one.",
    "damaged": "this is not a workbook, or it is damaged or cut short. Save it again as .xlsx.",
    "too much": "the workbook is damaged, or has more cells than can be read. Delete any stray "
    "cells far below or to the right of its tables, and save it again as .xlsx.",
}


def parse(content: bytes, file: str, progress: Progress) -> list[Table]:
    """The sheets that are not empty."""
    if content.startswith(_ZIP):
        _check_unpacked_size(content, file)
    sheets = _unpack(content, progress)
    if isinstance(sheets, str):
        raise InputError(f"{file}: {_REFUSALS[sheets]}")
    tables = [table for sheet in sheets if (table := _table(sheet, file, progress)).rows]
    if not tables:
        raise InputError(f"{file}: the workbook is empty.")
    return tables


def _check_unpacked_size(content: bytes, file: str) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError(f"{file}: {_REFUSALS['damaged']}") from None
    if size > limits.LARGEST_UNPACKED_BYTES:
        raise InputError(
            f"{file}: the workbook unpacks to {size / 1e6:,.0f} MB; "
            f"the limit is {limits.LARGEST_UNPACKED_BYTES / 1e6:,.0f} MB."
        )


def _unpack(content: bytes, progress: Progress) -> Any:
    """The sheets, or the key of a refusal."""
    with tempfile.TemporaryFile() as given:
        given.write(content)
        given.seek(0)
        with subprocess.Popen(
            [sys.executable, "-P", str(_SCRIPT), str(limits.MOST_CELLS)],
            stdin=given,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as child:
            try:
                while True:
                    progress("Reading the workbook", None)
                    try:
                        answer = child.communicate(timeout=_POLL_S)[0]
                    except subprocess.TimeoutExpired:
                        continue
                    return "too much" if child.returncode else json.loads(answer)
            finally:
                child.kill()


def _table(sheet: dict[str, Any], file: str, progress: Progress) -> Table:
    source = f"{file}, sheet '{sheet['name']}'"
    limits.check_extent(source, *sheet["size"])
    if sheet["rows"] is None:
        raise InputError(f"{file}: the workbook passes the limit of {limits.MOST_CELLS:,} cells.")
    top, left = sheet["start"]
    rows = [
        tuple(map(_cell, row))
        for row in watched(sheet["rows"], sheet["size"][0], "Reading rows", progress)
    ]
    kept = [at for at, row in enumerate(rows) if any(row)]
    return Table(
        source,
        [rows[at] for at in kept],
        [top + at + 1 for at in kept],
        origin="workbook",
        sheet=sheet["name"],
        hidden=sheet["hidden"],
        merged=[
            (column - left, range(first + 1, last + 2))
            for (first, column), (last, _) in sheet["merged"]
            if last > first
        ],
    )


def _cell(value: object) -> str:
    if isinstance(value, str):
        return tidied(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, list):
        return Date(value[0])
    return Number(repr(value).removesuffix(".0"))
