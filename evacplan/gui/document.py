"""The building that is open, and the file that it belongs to."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from evacplan.model.building import Building


class Document(QObject):
    """`revision` rises with every new building, so that a result can tell if it is stale.

    `opened` comes just before `changed` when the building is a different one altogether.
    """

    opened = Signal()
    changed = Signal()
    saved = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.building = Building()
        self.revision = 0
        self.path: Path | None = None

    @property
    def title(self) -> str:
        return self.path.name if self.path else self.building.name or "Untitled"

    def open(self, building: Building, path: Path | None = None) -> None:
        """`path` is the `.evac` file that Save writes: None for a sample or an import."""
        self.building, self.path = building, path
        self.revision += 1
        self.opened.emit()
        self.changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.saved.emit()
