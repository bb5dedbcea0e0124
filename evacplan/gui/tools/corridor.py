"""The tool that draws corridors as chains."""

import math
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter

from evacplan.editing.draft import Draft
from evacplan.editing.drawing import Anchor, connect
from evacplan.gui.tools.sketching import SketchingTool
from evacplan.model.building import Building


@dataclass(frozen=True)
class _Step:
    """The chain up to one of its points."""

    building: Building
    end: Anchor
    link_ids: tuple[str, ...] = ()
    length_m: float = 0.0


class CorridorTool(SketchingTool):
    """The whole chain is one undo step; until it ends, it is the document's preview."""

    name = "Corridor"
    icon = "corridor"
    shortcut = "C"
    hint = (
        "Click along the middle of a corridor, or drag. Enter ends it, Escape cancels, Shift "
        "holds the angle, Ctrl stops snapping."
    )
    draws = "corridor"

    _steps: list[_Step]
    _pointed: Anchor | None
    _pressed_on: Anchor | None

    def forget(self) -> None:
        super().forget()
        self._steps, self._pointed, self._pressed_on = [], None, None

    @property
    def busy(self) -> bool:
        return bool(self._steps) or self._pressed_on is not None

    @property
    def _last(self) -> Anchor | None:
        return self._steps[-1].end if self._steps else self._pressed_on

    def press(self, event: QMouseEvent) -> None:
        self._pressed_on = self.snap.anchor(event, self._last.point if self._last else None)
        self.pressed_at = event.position()

    def move(self, event: QMouseEvent) -> None:
        self._pointed = self.snap.anchor(event, self._last.point if self._last else None)
        self.map.update()

    def leave(self) -> None:
        self._pointed = None
        self.map.update()

    def release(self, event: QMouseEvent) -> None:
        pressed_on, dragged, first = self._pressed_on, self.is_drag(event), not self._steps
        self._pressed_on = self.pressed_at = None
        if pressed_on is None:
            return
        if first:
            self._steps.append(_Step(self.workspace.building, pressed_on))
        if dragged or not first:
            self._extend(self.snap.anchor(event, self._steps[-1].end.point))
        end = self.workspace.building.nodes.get(self._steps[-1].end.node or "")
        if (dragged and first) or (len(self._steps) > 1 and end and end.kind == "exit"):
            self.finish()

    def _extend(self, anchor: Anchor) -> None:
        last = self._steps[-1]
        if anchor.point == last.end.point:
            return
        draft = Draft(last.building)
        link, end = connect(draft, "corridor", last.end, anchor, self.width_m)
        link_ids = (*last.link_ids, link.id) if link else last.link_ids
        length_m = last.length_m + math.dist(last.end.point, end.point)
        self._steps.append(_Step(draft.finished(), Anchor.at(end), link_ids, length_m))
        self.workspace.document.preview(self._steps[-1].building)

    def double_click(self, event: QMouseEvent) -> None:
        self.finish()

    def key(self, event: QKeyEvent) -> bool:
        takes_back = event.key() == Qt.Key.Key_Backspace and len(self._steps) > 1
        if takes_back:
            self._steps.pop()
            self.workspace.document.preview(self._steps[-1].building)
        return takes_back

    def finish(self) -> None:
        last = self._steps[-1] if self._steps else None
        if last is None or not last.link_ids:
            self.cancel()
        elif self.commit("Draw a corridor", last.building):
            self.workspace.selection.set(link_ids=last.link_ids)

    def paint(self, painter: QPainter) -> None:
        last, pointed = self._last, self._pointed
        for anchor in filter(None, (last, pointed)):
            self.paint_spot(painter, anchor)
        if last and pointed and last.point != pointed.point:
            self.paint_line(painter, [last.point, pointed.point])
            length_m = math.dist(last.point, pointed.point)
            text = self.length(length_m)
            if len(self._steps) > 1 and self.to_scale:
                text += f" · {self.length(self._steps[-1].length_m + length_m)} in all"
            self.paint_reading(painter, pointed.point, text)
