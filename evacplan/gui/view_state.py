"""How the building is being looked at: which floor, in what colours and units."""

from enum import Enum

from PySide6.QtCore import QObject, Signal

from evacplan.gui.document import Document
from evacplan.gui.settings import Settings
from evacplan.model.units import Units
from evacplan.render.overlays import Overlay
from evacplan.render.theme import LIGHT, Theme


class Colouring(Enum):
    PLAIN = "Plain rooms"
    DISTANCE_FOR_CROWD = "Distance to safety, this crowd"
    DISTANCE_FOR_OWN = "Distance to safety, own occupants"
    EXIT_FOR_CROWD = "Exit catchments, this crowd"
    EXIT_FOR_OWN = "Exit catchments, own occupants"

    @property
    def for_crowd(self) -> bool:
        return self in (Colouring.DISTANCE_FOR_CROWD, Colouring.EXIT_FOR_CROWD)


class ViewState(QObject):
    """`restyled` is for units and theme, which every view shows; `changed` for the map alone.

    `sought` asks the map to bring a floor's point into sight. `animated` says that the overlay
    has moved on.
    """

    changed = Signal()
    restyled = Signal()
    sought = Signal(object)
    animated = Signal()

    def __init__(self, document: Document, settings: Settings) -> None:
        super().__init__(document)
        self._document, self._settings = document, settings
        self._floor_id = document.building.floors[0].id
        self.stacked = False
        self.colouring = Colouring.PLAIN
        self.units: Units = settings.units
        self.theme: Theme = LIGHT
        self.editing = self.show_below = False
        self.overlay: Overlay | None = None
        self._grid: bool | None = None
        self._level = 0

    @property
    def floor_id(self) -> str:
        """If the floor has gone, it is the one that took its place."""
        building = self._document.building
        self._level = building.levels.get(
            self._floor_id, min(self._level, len(building.floors) - 1)
        )
        self._floor_id = building.floors[self._level].id
        return self._floor_id

    @floor_id.setter
    def floor_id(self, floor_id: str) -> None:
        self._floor_id = floor_id

    @property
    def grid(self) -> bool:
        """Until the user chooses, a plan has no grid, which would pull points off its walls."""
        no_plan = self._document.building.floor(self.floor_id).plan is None
        return no_plan if self._grid is None else self._grid

    def set_editing(self, editing: bool) -> None:
        self.editing, self.stacked = editing, self.stacked and not editing
        self.changed.emit()

    def set_overlay(self, overlay: Overlay | None) -> None:
        """While there is one, it stands in for the route. The panel that sets it clears it."""
        if overlay is not self.overlay:
            self.overlay = overlay
            self.changed.emit()

    def set_grid(self, grid: bool) -> None:
        self._grid = grid
        self.changed.emit()

    def set_show_below(self, show_below: bool) -> None:
        self.show_below = show_below
        self.changed.emit()

    def show_floor(self, floor_id: str) -> None:
        if floor_id != self.floor_id or self.stacked:
            self.floor_id, self.stacked = floor_id, False
            self.changed.emit()

    def step_floor(self, levels: int) -> None:
        building = self._document.building
        level = building.levels[self.floor_id] + levels
        self.show_floor(building.floors[min(max(level, 0), len(building.floors) - 1)].id)

    def set_stacked(self, stacked: bool) -> None:
        if stacked != self.stacked:
            self.stacked = stacked
            self.changed.emit()

    def seek(self, node_id: str) -> None:
        node = self._document.building.nodes[node_id]
        if not self.stacked:
            self.show_floor(node.floor)
        self.sought.emit(node)

    def set_colouring(self, colouring: Colouring) -> None:
        self.colouring = colouring
        self.changed.emit()

    def set_units(self, units: Units) -> None:
        self.units = self._settings.units = units
        self.restyled.emit()

    def set_theme(self, theme: Theme) -> None:
        if theme != self.theme:
            self.theme = theme
            self.restyled.emit()
