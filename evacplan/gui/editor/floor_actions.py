"""The commands for whole floors."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QSpinBox, QWidget

from evacplan.editing import floors
from evacplan.gui.widgets import action, column, label, row
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building


class CopiesDialog(QDialog):
    def __init__(self, parent: QWidget, floor_name: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Duplicate the floor")
        self.copies = QSpinBox(minimum=1, maximum=floors.MOST_COPIES)
        self.copies.selectAll()
        caption = label("&Copies", wrap=False)
        caption.setBuddy(self.copies)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        about = label(
            f"The copies go above {floor_name}, with their stairs and lifts joined up. "
            "Exits are not copied. Floors that only have numbers are numbered again."
        )
        self.setLayout(
            column(about, row(caption, self.copies, None), buttons, margin=12, spacing=12)
        )
        self.setMinimumWidth(340)


class FloorActions(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = ws = workspace
        new = partial(action, self)
        self.add_above = new(
            "&Add a floor above",
            "add",
            "Ctrl+Shift+N",
            "Add a floor above",
            partial(self._add, True),
        )
        self.add_below = new(
            "Add a floor &below",
            "add",
            "Ctrl+Shift+B",
            "Add a floor below",
            partial(self._add, False),
        )
        self.duplicate = new(
            "D&uplicate the floor…",
            "duplicate",
            "Ctrl+Shift+D",
            "Duplicate the floor",
            self._duplicate,
        )
        self.rename = new(
            "Floor &name and height", "rename", "Shift+F2", "Rename the floor", self._inspect
        )
        self.move_up = new(
            "Move the floor u&p",
            "up",
            "Ctrl+Shift+PgUp",
            "Move the floor up",
            partial(self._move, 1),
        )
        self.move_down = new(
            "Move the floor do&wn",
            "down",
            "Ctrl+Shift+PgDown",
            "Move the floor down",
            partial(self._move, -1),
        )
        self.delete = new(
            "&Delete the floor", "delete", "Ctrl+Shift+Del", "Delete the floor", self._delete
        )
        self.entries: list[QAction] = [
            *(self.add_above, self.add_below, self.duplicate, self.rename),
            *(self.move_up, self.move_down, self.delete),
        ]
        self._shown = False
        ws.document.changed.connect(self._refresh)
        ws.view.changed.connect(self._refresh)

    def set_shown(self, shown: bool) -> None:
        self._shown = shown
        self._refresh()

    @property
    def _floor_id(self) -> str:
        return self._workspace.view.floor_id

    def _refresh(self) -> None:
        building = self._workspace.building
        level, top = building.levels[self._floor_id], len(building.floors) - 1
        possible = {self.move_up: level < top, self.move_down: level > 0, self.delete: top > 0}
        for entry in self.entries:
            entry.setEnabled(self._shown and possible.get(entry, True))

    def _edit_and_go(self, text: str, change: Callable[[Building], Building], levels: int) -> None:
        ws = self._workspace
        if ws.edit(text, change):
            ws.selection.clear()
            ws.view.step_floor(levels)

    def _add(self, above: bool) -> None:
        widths = self._workspace.widths_m
        change = partial(floors.with_floor, floor_id=self._floor_id, widths=widths, above=above)
        self._edit_and_go("Add a floor", change, 1 if above else -1)

    def _duplicate(self) -> None:
        ws = self._workspace
        dialog = CopiesDialog(ws.prompts.parent, ws.building.floor(self._floor_id).label)
        if ws.prompts.run(dialog):
            copies = dialog.copies.value()
            self._edit_and_go(
                "Duplicate the floor",
                lambda building: floors.with_copies(building, self._floor_id, copies, ws.widths_m),
                copies,
            )
        dialog.deleteLater()

    def _inspect(self) -> None:
        self._workspace.selection.clear()
        self._workspace.inspecting.emit("name")

    def _move(self, levels: int) -> None:
        change = partial(floors.with_floor_moved, floor_id=self._floor_id, levels=levels)
        self._workspace.edit("Move the floor", change)

    def _delete(self) -> None:
        ws = self._workspace
        name = ws.building.floor(self._floor_id).label
        if ws.edit("Delete the floor", partial(floors.without_floor, floor_id=self._floor_id)):
            ws.said.emit(f"{name} was deleted. Undo brings it back.")
