"""A list of places in which the exits are ticked."""

from collections.abc import Mapping

from PySide6.QtCore import QAbstractListModel, QModelIndex, Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QListView, QWidget

from evacplan.formats.exits import with_exits
from evacplan.gui.widgets import Index, column, label
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building
from evacplan.model.parts import Node

_Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class _Places(QAbstractListModel):
    def __init__(self, parent: QWidget, marks: dict[str, bool]) -> None:
        super().__init__(parent)
        self._marks = marks
        self.nodes: list[Node] = []

    def show(self, nodes: list[Node]) -> None:
        self.beginResetModel()
        self.nodes = nodes
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.nodes)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        node = self.nodes[index.row()]
        if role == _Role.CheckStateRole:
            ticked = self._marks.get(node.id, node.kind == "exit")
            return Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
        if role == _Role.DisplayRole:
            return node.id if node.label == node.id else f"{node.name}  ({node.id})"
        return None

    def setData(self, index: Index, value: object, role: int = _Role.EditRole) -> bool:
        self._marks[self.nodes[index.row()].id] = Qt.CheckState(value) == Qt.CheckState.Checked
        self.dataChanged.emit(index, index)
        return True


class ExitPicker(QWidget):
    """The user's ticks outlast a change of building."""

    changed = Signal()

    def __init__(self, marks: Mapping[str, bool]) -> None:
        super().__init__()
        self._marks, self._building = dict(marks), Building()
        self.places = _Places(self, self._marks)
        self.search = QLineEdit(placeholderText="Find a place", clearButtonEnabled=True)
        self.search.setAccessibleName("Find a place")
        self.list = QListView(uniformItemSizes=True)
        self.list.setAccessibleName("Exits")
        self.list.setModel(self.places)
        self.setLayout(column(self.search, self.list))
        self.search.textChanged.connect(self._list)
        self.places.dataChanged.connect(self.changed)

    def offer(self, building: Building) -> None:
        self._building = building
        self._list()

    def marked(self) -> Building:
        """The building with the ticked places as its exits."""
        marks = {i: ticked for i, ticked in self._marks.items() if i in self._building.nodes}
        exits, others = ([i for i in marks if marks[i] is ticked] for ticked in (True, False))
        return with_exits(self._building, exits, others, self._building.name)

    def _list(self) -> None:
        wanted = self.search.text().casefold()
        nodes = self._building.nodes.values()
        found = [node for node in nodes if wanted in f"{node.id} {node.name}".casefold()]
        self.places.show(sorted(found, key=lambda n: not self._marks.get(n.id, n.kind == "exit")))


class NoExitDialog(QDialog):
    def __init__(self, parent: QWidget, building: Building) -> None:
        super().__init__(parent)
        self.setWindowTitle("Which places are exits?")
        self.picker = ExitPicker({})
        self.picker.offer(building)
        buttons = QDialogButtonBox()
        self.mark = buttons.addButton("&Mark as exits", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton("Not now", QDialogButtonBox.ButtonRole.RejectRole)
        self.mark.setEnabled(False)
        self.picker.changed.connect(lambda: self.mark.setEnabled(bool(self.picker.marked().exits)))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        text = (
            "No exit is marked, so there are no routes yet. Tick the places where people are safe."
        )
        self.setLayout(column(label(text), self.picker, buttons, margin=10))
        self.resize(400, 440)


def ask_for_exits(workspace: Workspace) -> None:
    """For the open building. Marking them is one undo step."""
    dialog = NoExitDialog(workspace.prompts.parent, workspace.building)
    if workspace.prompts.run(dialog):
        workspace.edit("Mark exits", lambda _: dialog.picker.marked())
    dialog.deleteLater()
