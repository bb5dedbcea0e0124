"""What every tool can respond to."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter

if TYPE_CHECKING:
    from evacplan.gui.canvas.map_view import MapView

DRAG_PX = 5
"""A press that moves less than this is a click."""


class Tool:
    """The map passes on left-button events and keys. This one ignores them all.

    A tool that `edits` works on one floor, with the editor's guides shown.
    """

    name = ""
    icon = ""
    shortcut = ""
    hint = ""
    cursor = Qt.CursorShape.ArrowCursor
    edits = True

    def __init__(self, map_view: MapView) -> None:
        self.map = map_view
        self.workspace = map_view.workspace

    def press(self, event: QMouseEvent) -> None: ...

    def move(self, event: QMouseEvent) -> None: ...

    def release(self, event: QMouseEvent) -> None: ...

    def double_click(self, event: QMouseEvent) -> None:
        """It comes in place of the second press."""
        self.press(event)

    def leave(self) -> None:
        """The mouse has left the map."""

    def key(self, event: QKeyEvent) -> bool:
        """Whether the tool used the key."""
        return False

    @property
    def busy(self) -> bool:
        """Whether a gesture is under way: Enter or a right-click finishes it, Escape cancels."""
        return False

    def finish(self) -> None:
        """End the gesture, keeping what there is to keep."""
        self.forget()

    def cancel(self) -> None:
        """End the gesture, leaving no trace."""
        if self.busy:
            self.workspace.document.abandon()
        self.forget()

    def forget(self) -> None:
        """Drop the tool's own record of the gesture. Any edit, undo or opening calls this."""

    def paint(self, painter: QPainter) -> None:
        """Draw over the map, in pixels."""
