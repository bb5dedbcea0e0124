"""The tools that place a stair or a lift once, for all the floors that it serves."""

from PySide6.QtGui import QMouseEvent, QPainter

from evacplan.editing.draft import Draft
from evacplan.editing.drawing import Anchor
from evacplan.editing.shafts import place_shaft
from evacplan.gui.tools.sketching import SketchingTool
from evacplan.gui.tools.snapping import is_free
from evacplan.model.parts import Floor, Link, LinkKind, Node


class StairTool(SketchingTool):
    """`serves` holds the ids of the lowest and the highest floor; None is as far as there are."""

    name = "Stair"
    icon = "stair"
    shortcut = "S"
    hint = "Click where the stair is. The Edit panel sets its width and the floors that it serves."
    draws: LinkKind = "stair"

    serves: tuple[str | None, str | None] = (None, None)
    protected = False
    _pointed: Anchor | None = None

    @property
    def floors(self) -> tuple[Floor, ...]:
        """Those served, which always include the one that it is placed on."""
        building = self.workspace.building
        lowest = building.levels.get(self.serves[0] or "", 0)
        highest = building.levels.get(self.serves[1] or "", len(building.floors) - 1)
        levels = (lowest, highest, building.levels[self.floor_id])
        return building.floors[min(levels) : max(levels) + 1]

    def move(self, event: QMouseEvent) -> None:
        self._pointed = self.snap.anchor(event)
        self.map.update()

    def leave(self) -> None:
        self._pointed = None
        self.map.update()

    def double_click(self, event: QMouseEvent) -> None:
        """The first click has placed it."""

    def press(self, event: QMouseEvent) -> None:
        here, floors = self.snap.anchor(event), self.floors
        anchors = [
            here if floor.id == here.floor else self._above_or_below(here, floor.id, event)
            for floor in floors
        ]

        def make(draft: Draft) -> list[Node | Link | None]:
            return [*place_shaft(draft, anchors, self.draws, self.width_m, self.protected)]

        self.add(f"Place a {self.draws}", make)
        self.workspace.said.emit(
            f"The {self.draws} serves {floors[0].label} to {floors[-1].label}."
            if len(floors) > 1
            else f"Add or duplicate a floor, and the {self.draws} will lead to it."
        )

    def _above_or_below(self, here: Anchor, floor_id: str, event: QMouseEvent) -> Anchor:
        shapes = self.map.scenes.shapes(floor_id)
        there = None if is_free(event) else self.snap.thing_at(shapes, here.point)
        node = self.workspace.building.nodes.get(there.node or "") if there else None
        # A stair that merely passes a room or an exit must not open into it.
        if there is None or (node and node.kind != "junction" and node.point != here.point):
            return Anchor(floor_id, here.point)
        return there

    def paint(self, painter: QPainter) -> None:
        if self._pointed:
            self.paint_spot(painter, self._pointed)


class LiftTool(StairTool):
    name = "Lift"
    icon = "lift"
    shortcut = "L"
    hint = "Click where the lift is. Routes use it only in a scenario that allows lifts."
    draws: LinkKind = "lift"
