"""The floors, top one first, with those that the route crosses marked."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from evacplan.gui.widgets import tooltip
from evacplan.gui.workspace import Workspace

_FLOOR = Qt.ItemDataRole.UserRole


class FloorList(QListWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._listed: object = None
        self.setAccessibleName("Floors")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSpacing(2)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentItemChanged.connect(self._choose)
        for signal in (
            workspace.document.changed,
            workspace.view.changed,
            workspace.inquiry.changed,
        ):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        ws = self._workspace
        floors, answer = ws.building.floors[::-1], ws.inquiry.answer
        route = answer.nearest_route if answer else None
        crossed = (
            {answer.routes.building.nodes[i].floor for i in route.nodes}
            if answer and route
            else set()
        )
        rows = [(floor.id, floor.label, floor.id in crossed) for floor in floors]
        if len(floors) > 1:
            rows.insert(0, ("", "All floors", False))
        with QSignalBlocker(self):
            if rows != self._listed:
                self._listed = rows
                while self.count() > len(rows):
                    self.takeItem(self.count() - 1)
                for number, (floor_id, name, on_route) in enumerate(rows):
                    item = self.item(number) or QListWidgetItem(self)
                    item.setText(f"• {name}" if on_route else name)
                    item.setToolTip(tooltip(name, *["The route crosses this floor."] * on_route))
                    item.setData(_FLOOR, floor_id)
            current = "" if ws.view.stacked and len(floors) > 1 else ws.view.floor_id
            self.setCurrentRow([floor_id for floor_id, _, _ in rows].index(current))

    def _choose(self, item: QListWidgetItem | None) -> None:
        if item is not None and item.data(_FLOOR):
            self._workspace.view.show_floor(item.data(_FLOOR))
        elif item is not None:
            self._workspace.view.set_stacked(True)
