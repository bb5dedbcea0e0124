"""A report in the format that a file's name asks for."""

from collections.abc import Callable

from evacplan.progress import Progress
from evacplan.report.content import Report
from evacplan.report.pages import pdf_bytes
from evacplan.report.pagination import paginate
from evacplan.report.spreadsheets import csv_bytes, xlsx_bytes
from evacplan.report.web_page import html_bytes


def _pdf_bytes(report: Report, progress: Progress) -> bytes:
    return pdf_bytes(paginate(report, progress), report.title, report.author, progress)


_WRITERS: dict[str, Callable[[Report, Progress], bytes]] = {
    ".pdf": _pdf_bytes,
    ".html": html_bytes,
    ".xlsx": xlsx_bytes,
    ".csv": csv_bytes,
}


def report_bytes(report: Report, suffix: str, progress: Progress) -> bytes:
    """The whole file. Nothing touches the disk until it is ready."""
    return _WRITERS[suffix.lower()](report, progress)
