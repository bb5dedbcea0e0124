"""A report's tables as a workbook, or one of them as CSV. Text never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterator
from typing import Any

from evacplan.analysis import room_table
from evacplan.analysis.tables import Assumed, Table
from evacplan.errors import InputError
from evacplan.formats.tables.text import guarded
from evacplan.progress import Progress
from evacplan.report.content import Facts, Heading, Items, Paragraph, Report

_LONGEST_SHEET_NAME = 31
_WIDEST_COLUMN = 50


def csv_bytes(report: Report, progress: Progress) -> bytes:
    """The table of all rooms or, if the report has none, its first table."""
    tables = sorted(report.tables, key=lambda table: table.name != room_table.NAME)
    if not tables:
        raise InputError("A CSV file holds one table, and the chosen sections have none.")
    (headers, rows), text = tables[0].as_data(), io.StringIO()
    sheet = csv.writer(text)
    sheet.writerow(headers)
    sheet.writerows([guarded(c) if isinstance(c, str) else c for c in row] for row in rows)
    # Excel needs the byte-order mark to see UTF-8.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def xlsx_bytes(report: Report, progress: Progress) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": report.title[:255], "author": report.author[:255]})
        _words(book, report)
        taken = {"report"}
        for done, table in enumerate(report.tables):
            progress("Writing the sheets", done / len(report.tables))
            _table(book, book.add_worksheet(_sheet_name(table.name, taken)), table)
    return content.getvalue()


def _sheet_name(wanted: str, taken: set[str]) -> str:
    stem = re.sub(r"[\[\]:*?/\\'\x00-\x1f\U00010000-\U0010ffff]", " ", wanted)
    name, number = stem[:_LONGEST_SHEET_NAME].strip(), 1
    while name.lower() in taken:
        number += 1
        name = f"{stem[: _LONGEST_SHEET_NAME - 7].strip()} ({number})"
    taken.add(name.lower())
    return name


def _lines(report: Report) -> Iterator[tuple[str, str]]:
    """All that is not a table or a picture, as (heading, text)."""
    yield report.title, report.stamp
    for section in report.sections:
        yield "", ""
        yield section.title, ""
        for block in section.blocks:
            match block:
                case Heading():
                    yield block.text, ""
                case Paragraph():
                    yield "", block.text
                case Items():
                    yield from (("", text) for text in block.texts)
                case Facts():
                    yield from block.pairs
                case Table():
                    yield "", f"See the sheet “{block.name}”."


def _words(book: Any, report: Report) -> None:
    sheet = book.add_worksheet("Report")
    wrap = {"text_wrap": True, "valign": "top"}
    styles = [book.add_format({**wrap, "bold": True}), book.add_format(wrap)]
    sheet.set_column(0, 0, 38)
    sheet.set_column(1, 1, 110)
    for row, pair in enumerate(_lines(report)):
        for column, text in enumerate(pair):
            _write_text(sheet, row, column, text, styles[column])


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> None:
    # XlsxWriter takes a string in <r> tags for markup of its own; in two runs it is escaped.
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], *filter(None, [style]))
    elif text:
        sheet.write_string(row, column, text, style)


def _table(book: Any, sheet: Any, table: Table) -> None:
    headers, rows = table.as_data()
    head = book.add_format({"bold": True, "bg_color": "#e6edf5", "bottom": 1})
    for index, header in enumerate(headers):
        places = table.columns[index].places if index < len(table.columns) else None
        digits = "#,##0" + ("." + "0" * places if places else "")
        plain = book.add_format({"num_format": digits})
        assumed = book.add_format({"num_format": f'{digits}" (assumed)"', "font_color": "#b45309"})
        _write_text(sheet, 0, index, header, head)
        widest = len(header) + 3
        for number, (row, cells) in enumerate(zip(rows, table.rows, strict=True), 1):
            value = row[index]
            if isinstance(value, str):
                _write_text(sheet, number, index, value)
                widest = max(widest, len(value))
            elif value is not None:
                marked = isinstance(cells[index], Assumed)
                sheet.write_number(number, index, value, assumed if marked else plain)
                widest = max(widest, 18 if marked else 10)
        sheet.set_column(index, index, min(widest + 1, _WIDEST_COLUMN))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(headers) - 1)
