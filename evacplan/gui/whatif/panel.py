"""The What if panel."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QWidget

from evacplan.gui.canvas.map_view import MapView


class WhatIfPanel(QWidget):
    """`chooser` goes in the toolbar, and `map_actions` at the top of the map's context menu."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__()
        self.chooser = QComboBox()
        self.map_actions: list[QAction] = []
