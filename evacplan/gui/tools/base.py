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
    """The map passes on left-button events and keys. This one ignores them all."""

    name = ""
    icon = ""
    shortcut = ""
    hint = ""
    cursor = Qt.CursorShape.ArrowCursor

    def __init__(self, map_view: MapView) -> None:
        self.map = map_view
        self.workspace = map_view.workspace

    def press(self, event: QMouseEvent) -> None: ...

    def move(self, event: QMouseEvent) -> None: ...

    def release(self, event: QMouseEvent) -> None: ...

    def leave(self) -> None:
        """The mouse has left the map."""

    def key(self, event: QKeyEvent) -> bool:
        """Whether the tool used the key."""
        return False

    def cancel(self) -> None:
        """Abandon whatever is half done, leaving no trace."""

    def paint(self, painter: QPainter) -> None:
        """Draw over the map, in pixels."""
