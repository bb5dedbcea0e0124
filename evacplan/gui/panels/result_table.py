"""A sortable view of any table of results."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTableView

from evacplan.analysis.tables import Assumed, Cell, Table
from evacplan.gui.widgets import Index, fit_columns, table_view, tooltip
from evacplan.gui.workspace import Workspace
from evacplan.model.names import natural_key

_ROOT = QModelIndex()
NOTHING = Table("", (), ())


class ResultModel(QAbstractTableModel):
    """Until a heading is clicked, failures come first. `order` lists the table's rows as shown."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.table = NOTHING
        self.order: list[int] = []
        self._shown: list[int] = []
        self._sorting = (-1, Qt.SortOrder.AscendingOrder)

    def fill(self, table: Table) -> None:
        self.beginResetModel()
        self.table, (column, way) = table, self._sorting
        self._shown = [index for index, each in enumerate(table.columns) if not each.for_data]
        self.order = sorted(range(len(table.rows)), key=lambda row: row not in table.bad)
        if 0 <= column < len(self._shown):
            index, descending = self._shown[column], way == Qt.SortOrder.DescendingOrder
            self.order.sort(key=lambda row: _sort_key(table.rows[row][index]), reverse=descending)
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = (column, order)
        self.fill(self.table)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self._shown)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        header = self.table.columns[self._shown[section]].header
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(header)
        return header if role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        row, number = self.order[index.row()], self._shown[index.column()]
        column, cell = self.table.columns[number], self.table.rows[row][number]
        if role == Qt.ItemDataRole.DisplayRole:
            return column.text(cell)
        if role == Qt.ItemDataRole.ToolTipRole and cell:
            return tooltip(column.text(cell))
        if role == Qt.ItemDataRole.TextAlignmentRole and column.places is not None:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Qt.ItemDataRole.ForegroundRole and row in self.table.bad:
            return QColor(self._workspace.view.theme.danger)
        return None


def _sort_key(cell: Cell) -> tuple[bool, Any]:
    """A row with no figure has no route, which is worse than any figure."""
    value = cell.value if isinstance(cell, Assumed) else cell
    return (value is None, natural_key(value) if isinstance(value, str) else value or 0)


class ResultTable(QTableView):
    """`chosen` comes with the number of the table's row that the user goes to."""

    chosen = Signal(int)

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__()
        self.results = ResultModel(workspace)
        table_view(name, self.results, self)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self._sized_for: object = None
        self._marking = False
        self.selectionModel().currentRowChanged.connect(self._choose)
        workspace.document.opened.connect(lambda: self.show_table(NOTHING))

    def show_table(self, table: Table, current_id: str | None = None) -> None:
        scrolled = self.verticalScrollBar().value()
        self.results.fill(table)
        self.verticalScrollBar().setValue(scrolled)
        if (shape := (table.columns, bool(table.rows))) != self._sized_for:
            self._sized_for = shape
            fit_columns(self)
        rows = (at for at, row in enumerate(self.results.order) if table.rows[row][0] == current_id)
        if current_id is not None and (at := next(rows, None)) is not None:
            self._marking = True
            self.setAutoScroll(False)
            self.selectRow(at)
            self.setAutoScroll(True)
            self._marking = False

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid() and not self._marking:
            self.chosen.emit(self.results.order[index.row()])
