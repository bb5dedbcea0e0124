"""An editable table in step with the map's selection, with copy and paste to a spreadsheet."""

import csv
import io
from collections.abc import Iterable
from itertools import groupby

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QLineEdit, QTableView, QWidget

from evacplan.editing.field_kinds import Figure
from evacplan.editing.reshaping import deleted
from evacplan.formats.tables.text import guarded, unguarded
from evacplan.gui.editor.parts_model import PartsModel
from evacplan.gui.widgets import table_view
from evacplan.gui.workspace import Workspace

_REFRESH_AFTER_MS = 80
_Key = QKeySequence.StandardKey
_OWN_KEYS = (_Key.Copy, _Key.Paste, _Key.Delete, _Key.SelectAll)


class PartsTable(QTableView):
    def __init__(self, workspace: Workspace, *, of_nodes: bool) -> None:
        super().__init__()
        self._workspace = ws = workspace
        self.parts = PartsModel(workspace, of_nodes=of_nodes)
        table_view("Places" if of_nodes else "Links", self.parts, self)
        self._syncing = self._sized = self._committing = False
        self._later = QTimer(self, singleShot=True, interval=_REFRESH_AFTER_MS)
        self._later.timeout.connect(self.refresh)
        ws.document.changed.connect(self._on_changed)
        ws.view.restyled.connect(self.refresh)
        ws.selection.changed.connect(self._follow_selection)
        ws.finishing.connect(self._commit_cell)
        self.selectionModel().selectionChanged.connect(self._lead_selection)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _on_changed(self) -> None:
        if self._workspace.document.previewing:
            self._later.start()
        else:
            self.refresh()

    def refresh(self) -> None:
        if self.isVisible():
            self._syncing, scrolled = True, self.verticalScrollBar().value()
            self.parts.refresh()
            self.verticalScrollBar().setValue(scrolled)
            self._syncing = False
            self._follow_selection()
            if self.parts.ids and not self._sized:
                self._sized = True
                self.resizeColumnsToContents()

    def _commit_cell(self) -> None:
        editor = self.focusWidget()
        if isinstance(editor, QLineEdit) and editor.isModified():
            self.commitData(editor)

    def commitData(self, editor: QWidget) -> None:
        # A refusal opens a message, and the loss of focus to it would commit the cell again.
        if not self._committing:
            self._committing = True
            try:
                super().commitData(editor)
            finally:
                self._committing = False

    def _selected(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that hold a selected cell."""
        ranges = list(self.selectionModel().selection())  # type: ignore[call-overload]
        rows = {row for each in ranges for row in range(each.top(), each.bottom() + 1)}
        columns = {column for each in ranges for column in range(each.left(), each.right() + 1)}
        return sorted(rows), sorted(columns)

    def _lead_selection(self) -> None:
        if not self._syncing:
            self._syncing = True
            ids = [self.parts.ids[row] for row in self._selected()[0]]
            self._workspace.show(*((ids, ()) if self.parts.of_nodes else ((), ids)))
            self._syncing = False

    def _follow_selection(self) -> None:
        if self._syncing or not self.isVisible():
            return
        selection, model = self._workspace.selection, self.parts
        wanted = set(selection.node_ids if model.of_nodes else selection.link_ids)
        rows = [row for row, part_id in enumerate(model.ids) if part_id in wanted]
        if rows == self._selected()[0]:
            return
        cells = QItemSelection()
        for _, run in groupby(enumerate(rows), key=lambda pair: pair[1] - pair[0]):
            block = [row for _, row in run]
            cells.select(model.index(block[0], 0), model.index(block[-1], len(model.fields) - 1))
        self._syncing = True
        self.selectionModel().select(cells, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if rows:
            first = model.index(rows[0], 0)
            self.selectionModel().setCurrentIndex(first, QItemSelectionModel.SelectionFlag.NoUpdate)
        self._syncing = False

    def event(self, event: QEvent) -> bool:
        # Here a letter starts typing, and does not choose a tool.
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            typed = (
                event.text().isprintable()
                and event.text()
                and not (
                    event.modifiers()
                    & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier)
                )
            )
            if typed or event.key() == Qt.Key.Key_F2 or any(map(event.matches, _OWN_KEYS)):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_Key.Copy):
            self._copy()
        elif event.matches(_Key.Paste):
            self._paste()
        elif event.matches(_Key.Delete):
            self._delete()
        else:
            super().keyPressEvent(event)

    def _titles(self, columns: Iterable[int]) -> list[str]:
        return [self.parts.headerData(column, Qt.Orientation.Horizontal) for column in columns]

    def _copy(self) -> None:
        """Whole columns are copied with their headings."""
        (rows, columns), model, text = self._selected(), self.parts, io.StringIO()
        sheet = csv.writer(text, "excel-tab", lineterminator="\n")
        if len(rows) == len(model.ids) > 1:
            sheet.writerow(self._titles(columns))
        for row in rows:
            cells = ((model.fields[c], model.data(model.index(row, c))) for c in columns)
            sheet.writerow(
                cell if isinstance(field, Figure) else guarded(cell) for field, cell in cells
            )
        QGuiApplication.clipboard().setText(text.getvalue())

    def _paste(self) -> None:
        """From the selection's corner. One cell fills the selection; headings pick columns."""
        text, model = QGuiApplication.clipboard().text(), self.parts
        try:
            block = [
                unguarded(cells) or [""] for cells in csv.reader(io.StringIO(text), "excel-tab")
            ]
        except csv.Error:
            block = []
        if not block:
            self._workspace.said.emit("There are no cells to paste. Copy some in a spreadsheet.")
            return
        rows, columns = self._selected()
        targets = list(range(columns[0] if columns else 0, len(model.fields)))
        titles = self._titles(range(len(model.fields)))
        if len(block) > 1 and set(block[0]) <= set(titles):
            targets = [titles.index(title) for title in block.pop(0)]
        if any(any(cells[len(targets) :]) for cells in block):
            self._workspace.prompts.error(
                "Paste", "What was copied has more columns than fit here."
            )
        elif len(block) == len(block[0]) == 1 and rows:
            model.enter(
                "Paste", {r: [(c, block[0][0]) for c in columns] for r in rows}, pasted=True
            )
        else:
            top = rows[0] if rows else len(model.ids)
            cells = {
                r: list(zip(targets, cells, strict=False)) for r, cells in enumerate(block, top)
            }
            model.enter("Paste", cells, pasted=True)

    def _delete(self) -> None:
        """Whole rows are deleted; other cells are emptied."""
        (rows, columns), ws = self._selected(), self._workspace
        if len(columns) == len(self.parts.fields):
            selection = ws.selection
            ws.edit("Delete", lambda b: deleted(b, selection.node_ids, selection.link_ids))
        else:
            self.parts.enter("Clear", {r: [(c, "") for c in columns] for r in rows}, pasted=False)
