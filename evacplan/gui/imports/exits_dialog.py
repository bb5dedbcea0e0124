"""The user confirms which of a model's outside doors are exits."""

from dataclasses import replace

from msgspec import structs
from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListWidget, QListWidgetItem, QWidget

from evacplan.analysis.wording import marked
from evacplan.formats.ifc.reach import rooms_cut_off
from evacplan.formats.ifc.uses import exit_name
from evacplan.gui.widgets import column, holder, label, row
from evacplan.gui.workspace import Workspace
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.geometry import contains, polygon_area
from evacplan.model.names import counted, some_of
from evacplan.model.parts import Node
from evacplan.model.units import Units
from evacplan.model.walks import OUTSIDE_DOOR
from evacplan.render.emphasis import paint_emphasis
from evacplan.render.floor import paint_floors
from evacplan.render.labels import paint_labels, place_labels
from evacplan.render.legend import paint_scale_bar
from evacplan.render.scene import Layer, Scene
from evacplan.render.shapes import FloorShapes
from evacplan.render.viewport import Viewport

_LIST_PX = 330
_REACH_PX = 18


def confirm_exits(workspace: Workspace, building: Building) -> Building | None:
    """The building with the exits that the user ticked, or None for Cancel."""
    if not _doors(building):
        return building
    dialog = ExitsDialog(workspace, building)
    confirmed = dialog.building if workspace.prompts.run(dialog) else None
    dialog.deleteLater()
    return confirmed


def _doors(building: Building) -> list[Node]:
    others = (n for n in building.nodes.values() if n.kind != "exit" and n.use == OUTSIDE_DOOR)
    return [*building.exits, *others]


def _described(building: Building, door: Node, units: Units) -> str:
    floor = building.floor(door.floor).label
    if not building.links_at[door.id]:
        return f"{door.label}\n{floor}"
    link = building.links_at[door.id][0]
    inside = building.nodes[link.other_end(door.id)].point
    around = [n for n in building.nodes_on[door.floor] if n.outline and contains(n.outline, inside)]
    room = min(around, key=lambda node: polygon_area(node.outline), default=None)
    width_m, origin = measures.width_m(building, link)
    width = marked(units.width(width_m), origin == "assumed")
    return f"{link.label}  ·  {width}  ·  {floor}" + (f"\nfrom {room.label}" if room else "")


class _Map(QWidget):
    """The floor of one door, with that door ringed. `picked` gives the id of a clicked door."""

    picked = Signal(str)

    def __init__(self, workspace: Workspace, building: Building, door_id: str) -> None:
        super().__init__()
        self._view = workspace.view
        self.setMinimumSize(420, 340)
        self.setAccessibleName("Map")
        self.show_door(building, door_id)

    def show_door(self, building: Building, door_id: str) -> None:
        self._door = building.nodes[door_id]
        layer = Layer(FloorShapes(building, self._door.floor))
        self._scene = Scene(building, [layer], self._view.theme, self._view.units)
        self.update()

    @property
    def viewport(self) -> Viewport:
        return Viewport(self.width(), self.height()).fitted(self._scene.bounds, 50)

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, viewport = self._scene, self.viewport
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(scene.theme.paper))
            paint_floors(painter, scene, viewport, viewport.rect)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_labels(painter, place_labels(scene, viewport), scene.theme)
            ringed = structs.replace(self._door, kind="exit")
            paint_emphasis(painter, scene, viewport, [ringed], scene.theme.route)
            paint_scale_bar(painter, scene, viewport)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        viewport = self.viewport
        gaps = [
            ((viewport.to_screen(door.point) - event.position()).manhattanLength(), door.id)
            for door in _doors(self._scene.building)
            if door.floor == self._door.floor
        ]
        gap_px, door_id = min(gaps)
        if gap_px <= _REACH_PX:
            self.picked.emit(door_id)


class ExitsDialog(QDialog):
    """`building` has the exits that are ticked now."""

    def __init__(self, workspace: Workspace, building: Building) -> None:
        super().__init__(workspace.prompts.parent)
        self.setWindowTitle("Confirm the exits")
        self._doors = _doors(building)
        self.building = building
        self.list = QListWidget()
        self.list.setAccessibleName("Doors")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for door in self._doors:
            item = QListWidgetItem(_described(building, door, workspace.view.units), self.list)
            is_exit = door.kind == "exit"
            item.setCheckState(Qt.CheckState.Checked if is_exit else Qt.CheckState.Unchecked)
        self.list.setCurrentRow(0)
        self.map = _Map(workspace, building, self._doors[0].id)
        self.outcome = label()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("&Use these exits", QDialogButtonBox.ButtonRole.AcceptRole)
        advice = label(
            "These doors have a room on one side only. Those that face outwards near ground level "
            "are ticked. Untick any that does not lead to safety, such as a door to a closed yard."
        )
        side = holder(column(advice, self.list, self.outcome, grow=self.list))
        side.setFixedWidth(_LIST_PX)
        both = row(side, self.map, grow=self.map, spacing=14)
        self.setLayout(column(both, buttons, grow=both, margin=10))
        self.resize(self.screen().availableSize().boundedTo(QSize(1240, 800)) - QSize(60, 70))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.list.itemChanged.connect(self._take_tick)
        self.list.currentRowChanged.connect(self._show_current)
        self.map.picked.connect(self._toggle)
        self._say_outcome()

    def _toggle(self, door_id: str) -> None:
        item = self.list.item([door.id for door in self._doors].index(door_id))
        ticked = item.checkState() == Qt.CheckState.Checked
        item.setCheckState(Qt.CheckState.Unchecked if ticked else Qt.CheckState.Checked)

    def _take_tick(self, item: QListWidgetItem) -> None:
        door = self._doors[self.list.row(item)]
        if item.checkState() == Qt.CheckState.Checked:
            names = (exit_name(link.id) for link in self.building.links_at[door.id])
            door = structs.replace(door, kind="exit", name=door.name or next(names, ""))
        else:
            door = structs.replace(door, kind="junction", name="", use=OUTSIDE_DOOR)
        self.building = replace(self.building, nodes={**self.building.nodes, door.id: door})
        self.list.setCurrentItem(item)
        self._show_current()
        self._say_outcome()

    def _show_current(self) -> None:
        self.map.show_door(self.building, self._doors[self.list.currentRow()].id)

    def _say_outcome(self) -> None:
        building = self.building
        if not building.exits:
            self.outcome.setText("No exit is ticked, so no room has a way out.")
            return
        cut_off = [room.label for room in rooms_cut_off(building)]
        ending = (
            f"{counted(len(cut_off), 'room')} with no way out: {some_of(cut_off, 3)}."
            if cut_off
            else "Every room has a way out."
        )
        self.outcome.setText(f"{counted(len(building.exits), 'exit')}. {ending}")
