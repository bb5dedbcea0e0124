"""The first rows of one table, under a choice of field and unit for each column."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from evacplan.formats.options import DEGREES, SCHEMATIC
from evacplan.formats.tables.remarks import shortened
from evacplan.formats.tables.table import Layout, Table
from evacplan.formats.tables.vocabulary import AREA, FLOW, LENGTH, QUANTITIES, TIME, Schema
from evacplan.gui.widgets import column, label, row

_ROWS_SHOWN = 50
_FIELD_ROW, _UNIT_ROW, _CHOICE_ROWS = 0, 1, 2
_COLUMN_PX = (104, 200)
_UNITS = {
    LENGTH: {unit: unit for unit in ("m", "cm", "mm", "ft", "in")},
    AREA: {"m2": "m²", "ft2": "sq ft"},
    TIME: {"s": "s", "min": "min"},
    FLOW: {"ps": "persons/s", "pmin": "persons/min"},
}
_POSITIONS = {DEGREES: "degrees", SCHEMATIC: "not to scale"}


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the table must not change a unit on the way."""
        event.ignore()


class TablePreview(QWidget):
    """`field_chosen` carries a column's index, and `unit_chosen` a field. "" stands for none."""

    sheet_chosen = Signal(str)
    header_chosen = Signal(int)
    field_chosen = Signal(int, str)
    unit_chosen = Signal(str, str)

    def __init__(self, schema: Schema, *extras: QWidget) -> None:
        super().__init__()
        self._schema = schema
        self._shown: tuple[str, tuple[str, ...], int] | None = None
        self._fields: dict[int, str] = {}
        self.field_boxes: list[QComboBox] = []
        self.unit_boxes: list[QComboBox] = []
        self._file = label()
        self.sheet = QComboBox()
        self.sheet.setAccessibleName(f"Sheet of the {schema.part}")
        self.sheet.activated.connect(lambda: self.sheet_chosen.emit(self.sheet.currentData()))
        self.header = QSpinBox(prefix="Header in row ", maximum=9999)
        self.header.setKeyboardTracking(False)
        self.header.setSpecialValueText("No header")
        self.header.setAccessibleName(f"Header row of the {schema.part}")
        self.header.valueChanged.connect(self.header_chosen)
        self.grid = QTableWidget()
        self.grid.setAccessibleName(f"Preview of the {schema.part}")
        self.grid.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.grid.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.grid.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.grid.setTabKeyNavigation(False)
        self.grid.setWordWrap(False)
        self.grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        title = label(schema.part.capitalize(), bold=True, wrap=False)
        top = row(title, self._file, self.sheet, self.header, *extras, grow=self._file, spacing=8)
        self.setLayout(column(top, self.grid, grow=self.grid, spacing=4))

    def show_table(self, found: tuple[Table, Layout] | None, offers: Sequence[Table]) -> None:
        self.sheet.clear()
        for offer in offers:
            self.sheet.addItem(f"Sheet: {offer.sheet}", offer.sheet)
        if self._schema.part == "nodes":
            self.sheet.addItem("No sheet", "")
        self.sheet.setCurrentIndex(self.sheet.findData(found[0].sheet if found else ""))
        self.sheet.setVisible(len(offers) > 1)
        self.header.setVisible(found is not None and found[0].origin != "graph")
        self.grid.setVisible(found is not None)
        if found is None:
            self._file.setText("No table, so each end of a link becomes a room.")
            return
        table, layout = found
        rows = len(table.rows) - layout.header_at - 1
        self._file.setText(f"{Path(table.file).name}  ·  {rows:,} row{'s' * (rows != 1)}")
        with QSignalBlocker(self.header):
            self.header.setValue(table.numbers[layout.header_at])
        self._fill(table, layout.header_at)
        self._fields = {found.index: field for field, found in layout.columns.items()}
        for index, box in enumerate(self.field_boxes):
            field = self._fields.get(index, "")
            box.setCurrentIndex(box.findData(field))
            self._show_unit(self.unit_boxes[index], field, layout)

    def field_at(self, index: int) -> str:
        return self._fields.get(index, "")

    def _fill(self, table: Table, header_at: int) -> None:
        header, body = table.rows[header_at], slice(header_at + 1, header_at + 1 + _ROWS_SHOWN)
        grid, rows = self.grid, table.rows[body]
        # The boxes stay while the columns do, so that the keyboard keeps its place.
        if (shown := (table.source, header, header_at)) != self._shown:
            self._shown = shown
            grid.setRowCount(0)
            grid.setRowCount(_CHOICE_ROWS)
            grid.setColumnCount(len(header))
            grid.setHorizontalHeaderLabels([shortened(title) or " " for title in header])
            self._add_boxes(header)
        grid.setRowCount(_CHOICE_ROWS + len(rows))
        grid.setVerticalHeaderLabels(["Read as", "Unit", *map(str, table.numbers[body])])
        for at, cells in enumerate(rows, _CHOICE_ROWS):
            for index in range(len(header)):
                text = shortened(cells[index]) if index < len(cells) else ""
                grid.setItem(at, index, QTableWidgetItem(text))
        for index, title in enumerate(header):
            texts = [title, *(cells[index] for cells in rows if index < len(cells))]
            wide = self.fontMetrics().horizontalAdvance(shortened(max(texts, key=len))) + 20
            grid.setColumnWidth(index, min(max(wide, _COLUMN_PX[0]), _COLUMN_PX[1]))

    def _add_boxes(self, header: Sequence[str]) -> None:
        self.field_boxes, self.unit_boxes = [], []
        for index, title in enumerate(header):
            fields, units = _Choice(), _Choice()
            fields.setAccessibleName(f"Read {title} as")
            units.setAccessibleName(f"Unit of {title}")
            fields.addItem("(ignore)", "")
            for field in self._schema.names:
                fields.addItem(field.replace("_", " "), field)
            fields.setMaxVisibleItems(fields.count())
            fields.activated.connect(partial(self._choose_field, index))
            units.activated.connect(partial(self._choose_unit, index))
            for at, box in ((_FIELD_ROW, fields), (_UNIT_ROW, units)):
                box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
                self.grid.setCellWidget(at, index, box)
                self.grid.setRowHeight(at, box.sizeHint().height() + 2)
            self.field_boxes.append(fields)
            self.unit_boxes.append(units)

    def _show_unit(self, box: QComboBox, field: str, layout: Layout) -> None:
        quantity = QUANTITIES.get(field)
        box.clear()
        box.setEnabled(quantity in _UNITS)
        if quantity is None or quantity not in _UNITS:
            return
        placing, unit = field in ("x", "y"), layout.columns[field].unit
        box.addItem("not stated", "")
        for key, text in (_UNITS[quantity] | (_POSITIONS if placing else {})).items():
            box.addItem(text, key)
        same = (
            key for key in _UNITS[quantity] if quantity.sizes[key] == quantity.sizes.get(unit or "")
        )
        box.setCurrentIndex(box.findData((placing and layout.positions) or next(same, "")))

    def _choose_field(self, index: int, _: int) -> None:
        self.field_chosen.emit(index, self.field_boxes[index].currentData())

    def _choose_unit(self, index: int, _: int) -> None:
        self.unit_chosen.emit(self.field_at(index), self.unit_boxes[index].currentData())
