"""The building that is open, the file that it belongs to, and its undo history."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from evacplan.editing.change import Change
from evacplan.errors import InputError
from evacplan.model.building import Building


class Document(QObject):
    """`revision` rises with every new building, so that a result can tell if it is stale.

    `opened` comes just before `changed` when the building is a different one altogether. A gesture
    shows its progress with `preview`, and ends with `edit` or `abandon`; `settled` says that no
    gesture is under way any more. `state_changed` is for `path` and `modified`.
    """

    opened = Signal()
    changed = Signal()
    settled = Signal()
    state_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.building = self.committed = Building()
        self.revision = 0
        self.path: Path | None = None
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self.state_changed)

    @property
    def title(self) -> str:
        return self.path.name if self.path else self.building.name or "Untitled"

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def previewing(self) -> bool:
        return self.building is not self.committed

    def open(self, building: Building, path: Path | None = None, *, modified: bool = False) -> None:
        """`path` is the `.evac` file that Save writes: None for a sample or an import."""
        self.building = self.committed = building
        self.path = path
        self.revision += 1
        self.history.clear()
        if modified:
            self.history.resetClean()
        for signal in (self.settled, self.opened, self.changed, self.state_changed):
            signal.emit()

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.history.setClean()
        self.state_changed.emit()

    def edit(self, text: str, building: Building) -> bool:
        """Make this the building, as one undo step. False if nothing is different.

        A building with a figure that cannot be is refused with an InputError.
        """
        change = Change.between(self.committed, building)
        if faults := change.faults():
            raise InputError.of(faults)
        if change:
            self.history.push(_Step(self, text, change, Change.between(building, self.committed)))
        else:
            self.abandon()
        return bool(change)

    def preview(self, building: Building) -> None:
        self.building = building
        self.revision += 1
        self.changed.emit()

    def abandon(self) -> None:
        if self.previewing:
            self.commit(self.committed)

    def commit(self, building: Building) -> None:
        """For undo steps only: all else goes through `edit`."""
        self.building = self.committed = building
        self.revision += 1
        self.settled.emit()
        self.changed.emit()


class _Step(QUndoCommand):
    def __init__(self, document: Document, text: str, forward: Change, backward: Change) -> None:
        super().__init__(text)
        self._document, self._forward, self._backward = document, forward, backward

    def redo(self) -> None:
        self._document.commit(self._forward.apply(self._document.committed))

    def undo(self) -> None:
        self._document.commit(self._backward.apply(self._document.committed))
