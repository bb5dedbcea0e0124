"""Reports read back by libraries that did not write them."""

import csv
from html.parser import HTMLParser

import openpyxl
import pypdfium2


def pdf_pages(path):
    with pypdfium2.PdfDocument(path) as document:
        return [page.get_textpage().get_text_range() for page in document]


class Html(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.tables, self.sources, self.text, self._row = set(), {}, [], "", None
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        attributes = dict(attributes)
        self.sources += [attributes[key] for key in ("src", "href") if key in attributes]
        if tag == "table":
            self._table = self.tables.setdefault(attributes["aria-label"], [])
        elif tag == "tr":
            self._row = []
            self._table.append(self._row)
        elif tag in ("td", "th"):
            self._row.append("")

    def handle_endtag(self, tag):
        self._row = None if tag == "tr" else self._row

    def handle_data(self, data):
        self.text += data
        if self._row:
            self._row[-1] += data


def records(rows):
    head, *rest = rows
    return [dict(zip(head, row, strict=True)) for row in rest]


def rooms_table(path):
    if path.suffix == ".xlsx":
        return records(openpyxl.load_workbook(path)["All rooms"].values)
    if path.suffix == ".html":
        return records(Html(path).tables["All rooms"])
    with path.open(encoding="utf-8-sig", newline="") as file:
        return records(csv.reader(file))
