"""A list in which rooms are ticked."""

from collections.abc import Collection, Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QToolButton, QWidget

from evacplan.gui.widgets import column, label, row
from evacplan.model.building import Building
from evacplan.model.parts import Node


class RoomList(QWidget):
    """`presets` gives each button's text and the ids that it ticks."""

    changed = Signal()

    def __init__(
        self, building: Building, nodes: Sequence[Node], presets: dict[str, Collection[str]]
    ) -> None:
        super().__init__()
        self._ids = [node.id for node in nodes]
        self.list = QListWidget()
        self.list.setAccessibleName("Rooms")
        self.list.setUniformItemSizes(True)
        self.list.setMinimumHeight(70)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for node in nodes:
            floor = f"  ·  {building.floor(node.floor).label}" if len(building.floors) > 1 else ""
            QListWidgetItem(node.label + floor, self.list)
        self.count = label(wrap=False)
        self.presets = {text: QToolButton() for text in presets}
        for text, button in self.presets.items():
            button.setText(text)
            button.clicked.connect(partial(self._preset, presets[text]))
        self.setLayout(column(self.list, row(*self.presets.values(), None, self.count, spacing=3)))
        self.list.itemChanged.connect(self._count)
        self.tick(next(iter(presets.values())))

    @property
    def ticked(self) -> tuple[str, ...]:
        states = (self.list.item(number).checkState() for number in range(len(self._ids)))
        return tuple(
            i for i, s in zip(self._ids, states, strict=True) if s == Qt.CheckState.Checked
        )

    def tick(self, ids: Collection[str]) -> None:
        wanted = set(ids)
        with QSignalBlocker(self.list):
            for number, node_id in enumerate(self._ids):
                state = Qt.CheckState.Checked if node_id in wanted else Qt.CheckState.Unchecked
                self.list.item(number).setCheckState(state)
        self._count()

    def _preset(self, ids: Collection[str], *_: object) -> None:
        self.tick(ids)

    def _count(self) -> None:
        self.count.setText(f"{len(self.ticked):,} chosen")
        self.changed.emit()
