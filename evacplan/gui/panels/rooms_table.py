"""Every room's route in one sortable table."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, QTimer
from PySide6.QtGui import QColor, QShowEvent
from PySide6.QtWidgets import QComboBox, QTableView, QWidget

from evacplan.analysis.answer import people
from evacplan.analysis.overview import RoomRoute
from evacplan.analysis.room_columns import RoomColumn, room_columns
from evacplan.gui.view_state import Colouring
from evacplan.gui.widgets import Index, column, fit_columns, label, row, table_view, tooltip
from evacplan.gui.workspace import Workspace
from evacplan.model.names import natural_key

_ROOT = QModelIndex()
_REFRESH_AFTER_MS = 120


class RoomsModel(QAbstractTableModel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.rows: list[RoomRoute] = []
        self._columns: list[RoomColumn] = []
        self._order = (-1, Qt.SortOrder.AscendingOrder)

    def fill(self, rows: list[RoomRoute], columns: list[RoomColumn]) -> None:
        self.beginResetModel()
        self.rows, self._columns = rows, columns
        number, order = self._order
        if 0 <= number < len(columns):
            value = columns[number].value
            rows.sort(
                key=lambda r: _sort_key(value(r)), reverse=order == Qt.SortOrder.DescendingOrder
            )
        else:
            rows.sort(key=lambda r: r.status == "carried")
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = (column, order)
        self.fill(self.rows, self._columns)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self._columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        titled = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self._columns[section].title if titled else None

    def data(self, index: Index, role: int = 0) -> Any:
        room, shown = self.rows[index.row()], self._columns[index.column()]
        if role == Qt.ItemDataRole.DisplayRole:
            return shown.text(room)
        if role == Qt.ItemDataRole.ToolTipRole and not shown.numeric:
            return tooltip(shown.text(room))
        if role == Qt.ItemDataRole.TextAlignmentRole and shown.numeric:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Qt.ItemDataRole.ForegroundRole and room.status != "carried":
            return QColor(self._workspace.view.theme.danger)
        return None


def _sort_key(value: str | float | None) -> tuple[bool, Any]:
    """A room with no figure has no route, which is worse than any figure."""
    return (value is None, natural_key(value) if isinstance(value, str) else value or 0)


class RoomsTable(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.model = RoomsModel(workspace)
        self.table: QTableView = table_view("Rooms", self.model)
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.basis = QComboBox()
        self.basis.addItems(["Each room's own occupants", "The chosen crowd in every room"])
        self.basis.setAccessibleName("Crowd for the table")
        self.summary = label()
        self.setLayout(
            column(
                row(self.basis, self.summary, grow=self.summary, margin=4), self.table, spacing=0
            )
        )
        self._sized = self._marking = False
        self._later = QTimer(self, singleShot=True, interval=_REFRESH_AFTER_MS)
        self._later.timeout.connect(self._refresh)
        self.basis.currentIndexChanged.connect(self._refresh)
        workspace.inquiry.changed.connect(self._later.start)
        workspace.view.restyled.connect(self._refresh)
        self._colouring = workspace.view.colouring
        workspace.view.changed.connect(self._follow_colouring)
        workspace.document.opened.connect(self._on_opened)
        self.table.selectionModel().currentRowChanged.connect(self._go)
        self.model.modelReset.connect(self._mark_current)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _follow_colouring(self) -> None:
        """The table answers the same question as the colours above it."""
        if self._colouring is not (colouring := self._workspace.view.colouring):
            self._colouring = colouring
            self.basis.setCurrentIndex(colouring is Colouring.DISTANCE_FOR_CROWD)

    def _on_opened(self) -> None:
        self._sized = False
        self._refresh()

    def _crowd(self) -> int | None:
        answer = self._workspace.inquiry.answer
        return answer.crowd if answer and self.basis.currentIndex() else None

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        solved, crowd = self._workspace.analyst.solved, self._crowd()
        rows = solved.overview.rooms(crowd) if solved else []
        columns = room_columns(
            self._workspace.view.units, solved.routes.building if solved else None
        )
        scrolled = self.table.verticalScrollBar().value()
        self.model.fill(rows, columns)
        self.table.verticalScrollBar().setValue(scrolled)
        failing = sum(room.status != "carried" for room in rows)
        whom = people(crowd) if crowd else "their own occupants"
        verdict = f"{failing:,} of {len(rows):,} rooms have no route for {whom}."
        self.summary.setText(
            verdict
            if failing
            else f"All rooms have a route for {whom}, each taken alone."
            if rows
            else ""
        )
        if rows and not self._sized:
            self._sized = True
            fit_columns(self.table)

    def _mark_current(self) -> None:
        node_id = self._workspace.inquiry.node_id
        at = next((i for i, room in enumerate(self.model.rows) if room.room.id == node_id), None)
        if at is not None:
            self._marking = True
            self.table.setAutoScroll(False)
            self.table.selectRow(at)
            self.table.setAutoScroll(True)
            self._marking = False

    def _go(self, index: QModelIndex) -> None:
        room_id = self.model.rows[index.row()].room.id if index.isValid() else None
        if room_id in self._workspace.building.nodes and room_id and not self._marking:
            crowd = self._crowd()
            self._workspace.go_to(room_id)
            if crowd:
                self._workspace.inquiry.set_crowd(crowd)
