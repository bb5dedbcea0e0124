"""The What if panel."""

from PySide6.QtWidgets import QFrame, QWidget

from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.whatif.blocking import BlockActions
from evacplan.gui.whatif.chooser import ScenarioChooser
from evacplan.gui.whatif.compare_dialog import CompareDialog
from evacplan.gui.whatif.scenario_view import ScenarioView
from evacplan.gui.whatif.weak_points_view import WeakPointsView
from evacplan.gui.widgets import column

_CHOOSER_PX = 160


class WhatIfPanel(QWidget):
    """`chooser` goes in the toolbar, and `map_actions` at the top of the map's context menu."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__()
        workspace = map_view.workspace
        self.chooser = ScenarioChooser(workspace)
        self.chooser.setFixedWidth(_CHOOSER_PX)
        self.map_actions = BlockActions(map_view).entries
        self.scenario = ScenarioView(workspace)
        self.weak_points = WeakPointsView(workspace)
        self.comparison = CompareDialog(workspace, self)
        self.scenario.compare.clicked.connect(self.comparison.begin)
        rule = QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken)
        self.setLayout(
            column(self.scenario, rule, self.weak_points, grow=self.weak_points, margin=10)
        )
        workspace.choice.changed.connect(map_view.refresh)
