"""The building's nodes, or its links, as rows of editable cells."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from evacplan.analysis.layout import laid_out
from evacplan.editing.cells import cell_text, with_cells
from evacplan.editing.field_kinds import Field, Figure
from evacplan.editing.fields import LINK_FIELDS, NODE_FIELDS
from evacplan.gui.widgets import Index, tooltip
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building
from evacplan.model.names import natural_key
from evacplan.model.parts import Link, Node

_ROOT = QModelIndex()
_Role = Qt.ItemDataRole


class PartsModel(QAbstractTableModel):
    """Rows keep their order while they are edited, and are sorted again when one comes or goes."""

    def __init__(self, workspace: Workspace, *, of_nodes: bool) -> None:
        super().__init__(workspace)
        self._workspace, self.of_nodes = workspace, of_nodes
        fields = NODE_FIELDS if of_nodes else LINK_FIELDS
        first = ("id", "name", "start", "end")
        self.fields: list[Field] = sorted(
            fields, key=lambda f: first.index(f.attribute) if f.attribute in first else len(first)
        )
        self.ids: list[str] = []
        self._building = workspace.building
        self._order = (-1, Qt.SortOrder.AscendingOrder)

    @property
    def parts(self) -> Mapping[str, Node | Link]:
        return self._building.nodes if self.of_nodes else self._building.links

    def refresh(self) -> None:
        building = self._workspace.building
        if (building.nodes if self.of_nodes else building.links).keys() != set(self.ids):
            self.sort(*self._order)
            return
        self._building = building
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.fields) - 1)
        if self.ids:
            self.dataChanged.emit(
                self.index(0, 0), self.index(len(self.ids) - 1, len(self.fields) - 1)
            )

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.beginResetModel()
        self._building, self._order = self._workspace.building, (column, order)
        self.ids = list(self.parts)
        if column >= 0:
            field = self.fields[column]
            descending = order == Qt.SortOrder.DescendingOrder
            self.ids.sort(key=lambda i: self._sort_key(field, self.parts[i]), reverse=descending)
        self.endResetModel()

    def _sort_key(self, field: Field, part: Node | Link) -> Any:
        text = cell_text(field, self._building, part, self._workspace.view.units)
        return (
            float(text.split()[0] if text else "-inf")
            if isinstance(field, Figure)
            else natural_key(text)
        )

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.ids)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        field = self.fields[section]
        unit = field.unit(self._workspace.view.units)
        title = f"{field.title} ({unit})" if unit else field.title
        return {_Role.DisplayRole: title, _Role.ToolTipRole: field.tip}.get(_Role(role))

    def data(self, index: Index, role: int = 0) -> Any:
        part, field = self.parts[self.ids[index.row()]], self.fields[index.column()]
        building, view = self._building, self._workspace.view
        if role == _Role.DisplayRole:
            return cell_text(field, building, part, view.units)
        if role == _Role.EditRole:
            return field.text(building, part, view.units)
        if role == _Role.TextAlignmentRole and isinstance(field, Figure):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        styled = role in (_Role.ForegroundRole, _Role.FontRole, _Role.ToolTipRole)
        if not (styled and (supplied := field.supplied(building, part, view.units))):
            return None
        if role == _Role.ForegroundRole:
            return QColor(view.theme.warning if supplied[1] == "assumed" else view.theme.muted)
        if role == _Role.ToolTipRole:
            return tooltip(f"Not typed: {supplied[1]}")
        italic = QFont()
        italic.setItalic(True)
        return italic

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if str(value) == self.data(index, _Role.EditRole):
            return False
        cells = {index.row(): [(index.column(), str(value))]}
        title = self.fields[index.column()].title.lower()
        return self.enter(f"Change the {title}", cells, pasted=False)

    def enter(
        self, text: str, cells: Mapping[int, Sequence[tuple[int, str]]], *, pasted: bool
    ) -> bool:
        """Enter (column, text) pairs by row, as one undo step. Rows past the last are added."""
        ws = self._workspace
        blank = Node("", floor=ws.view.floor_id) if self.of_nodes else Link("", "", "")
        ids = list(self.ids)

        def change(building: Building) -> Building:
            parts = building.nodes if self.of_nodes else building.links
            rows = [
                (
                    parts[ids[row]] if row < len(ids) else blank,
                    [(self.fields[column], cell) for column, cell in entries],
                )
                for row, entries in cells.items()
            ]
            return laid_out(with_cells(building, rows, ws.view.units, pasted=pasted))

        return ws.edit(text, change)
