"""The floor plan's actions and its part of the Edit panel."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from evacplan.gui.canvas.map_view import MapView


class PlanControls(QWidget):
    """`menu_actions` go in the Building menu; the first, which loads a plan, in the toolbar too."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__()
        self.menu_actions: list[QAction] = []
