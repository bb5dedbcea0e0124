"""Find a place by typing part of its name."""

from PySide6.QtCore import QModelIndex, QStringListModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from evacplan.gui.workspace import Workspace
from evacplan.model.names import natural_key, searchable

_MOST_MATCHES = 50


class FindBox(QLineEdit):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._matches: list[str] = []
        self._names = QStringListModel(self)
        self._completer = QCompleter(self._names, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setWidget(self)
        self._completer.activated[QModelIndex].connect(self._choose)  # type: ignore[index]
        self.setPlaceholderText("Find a room (Ctrl+F)")
        self.setAccessibleName("Find a room")
        self.setClearButtonEnabled(True)
        self.setFixedWidth(220)
        self.textEdited.connect(self._search)
        self.returnPressed.connect(self._choose_best)

    def _search(self, text: str) -> None:
        building, wanted = self._workspace.building, searchable(text).strip()
        found = [
            node
            for node in building.nodes.values()
            if wanted and (wanted in searchable(node.name) or wanted in searchable(node.id))
        ]
        found.sort(
            key=lambda node: (
                wanted not in (searchable(node.label), searchable(node.id)),
                node.kind != "room",
                not searchable(node.label).startswith(wanted),
                natural_key(node.label),
            )
        )
        del found[_MOST_MATCHES:]
        self._matches = [node.id for node in found]
        several = len(building.floors) > 1
        self._names.setStringList(
            [
                f"{n.label}  ·  {building.floor(n.floor).label}" if several else n.label
                for n in found
            ]
        )
        if found:
            self._completer.complete()
        elif popup := self._completer.popup():
            popup.hide()

    def _choose_best(self) -> None:
        popup = self._completer.popup()
        if self._matches:
            self._go(max(0, popup.currentIndex().row()) if popup and popup.isVisible() else 0)
        elif self.text().strip():
            self._workspace.said.emit(f"Nothing here is called '{self.text().strip()}'.")

    def _choose(self, index: QModelIndex) -> None:
        if self._matches:
            self._go(max(0, index.row()))

    def _go(self, number: int) -> None:
        node_id, self._matches = self._matches[number], []
        self.clear()
        if popup := self._completer.popup():
            popup.hide()
        if node_id in self._workspace.building.nodes:
            self._workspace.go_to(node_id)
