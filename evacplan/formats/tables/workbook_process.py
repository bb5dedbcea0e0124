"""A script: a workbook on standard input, its sheets as JSON on standard output.

It has a process of its own because calamine cannot be cancelled, and aborts when two cells far
apart exhaust the memory. It imports nothing of evacplan, so that it starts quickly.
"""

import contextlib
import datetime
import io
import json
import re
import sys
import zipfile
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MOST_MEMORY_BYTES = 4_000_000_000
# Calamine reads these cells as empty, which would turn a broken formula into an assumed figure.
_MADE_TEXT = [
    (re.compile(rb'(<(?:\w+:)?c\s[^<>]*\bt=")e"'), rb'\1str"'),
    (
        re.compile(
            rb'<((?:\w+:)?)c(?![^<>]*\bt="str")\s[^<>]*?\b(r="\w+")[^<>/]*>\s*'
            rb"<\1f\b[^<>]*(?:/>|>[^<>]*</\1f>)\s*(?:<\1v\s*/>|<\1v></\1v>)?\s*</\1c>"
        ),
        rb'<\1c \2 t="str"><\1v>#UNCALCULATED</\1v></\1c>',
    ),
    (re.compile(rb'office:string-value=""(?=[^<>]*value-type="error")'), b""),
    (re.compile(rb'calcext:value-type="error"'), b""),
]


def _with_errors_as_text(content: bytes) -> bytes:
    if not content.startswith(b"PK"):
        return content
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        for entry in old.infolist():
            with old.open(entry) as file:
                data = file.read(entry.file_size)
            if re.search(rb't="e"|[<:]f[ >]|type="error"', data) and entry.filename.endswith(
                ".xml"
            ):
                for pattern, text in _MADE_TEXT:
                    data = pattern.sub(text, data)
            new.writestr(entry.filename, data)
    return packed.getvalue()


def _date(value: object) -> list[str]:
    midnight = isinstance(value, datetime.datetime) and value.time() == datetime.time()
    return [str(value)[:10] if midnight else str(value)]


def _sheets(content: bytes, most_cells: int) -> list[dict[str, Any]]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(_with_errors_as_text(content)))
    found = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        most_cells -= sheet.height * sheet.width
        found.append(
            {
                "name": about.name,
                "hidden": about.visible != SheetVisibleEnum.Visible,
                "start": sheet.start or (0, 0),
                "size": (sheet.height, sheet.width),
                "merged": sheet.merged_cell_ranges or [],
                "rows": sheet.to_python() if most_cells >= 0 else None,
            }
        )
    return found


def main() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY_BYTES, _MOST_MEMORY_BYTES))
    answer: object
    try:
        answer = _sheets(sys.stdin.buffer.read(), int(sys.argv[1]))
    except PasswordError:
        answer = "password"
    except Exception as error:
        answer = "too much" if "limit" in str(error).lower() else "damaged"
    sys.stdout.buffer.write(json.dumps(answer, default=_date).encode())


if __name__ == "__main__":
    main()
