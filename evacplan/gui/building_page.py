"""The page on which a building is shown: floors, map, panels and tables."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSplitter, QTabWidget

from evacplan.gui.canvas.legend_strip import LegendStrip
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.panels.drawer import Drawer
from evacplan.gui.panels.find_box import FindBox
from evacplan.gui.panels.floor_list import FloorList
from evacplan.gui.panels.notes_bar import NotesBar
from evacplan.gui.panels.problems_list import ProblemsList
from evacplan.gui.panels.rooms_table import RoomsTable
from evacplan.gui.panels.route_panel import RoutePanel
from evacplan.gui.plans.controls import PlanControls
from evacplan.gui.tools.route import RouteTool
from evacplan.gui.view_state import Colouring
from evacplan.gui.widgets import action, column, holder, label
from evacplan.gui.workspace import Workspace


class BuildingPage(QSplitter):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.map = MapView(workspace)
        self.map.set_tool(RouteTool(self.map))
        self.floors = FloorList(workspace)
        self.notes = NotesBar(workspace)
        self.route = RoutePanel(workspace)
        self.rooms = RoomsTable(workspace)
        self.find_box = FindBox(workspace)
        self.colouring = QComboBox()
        self.colouring.setAccessibleName("Colour the rooms")
        self.colouring.setToolTip("Colour the rooms")
        self.colouring.addItems([colouring.value for colouring in Colouring])
        self.colouring.currentTextChanged.connect(
            lambda text: workspace.view.set_colouring(Colouring(text))
        )

        self.drawer = Drawer(
            holder(column(self.notes, self.map, LegendStrip(self.map), grow=self.map, spacing=0))
        )
        self.drawer.add_page(
            self.rooms,
            action(self, "&Rooms", "table", "Ctrl+1", "Show every room's route in a table"),
        )
        self.problems = ProblemsList(workspace)
        self.drawer.add_page(self.problems, self.problems.toggle)
        self.plan = PlanControls(self.map)
        self.panels = QTabWidget()
        self.panels.setDocumentMode(True)
        self.panels.setTabBarAutoHide(True)
        self.panels.setMinimumWidth(320)
        self.panels.addTab(self.route, "Route")
        self.panels.addTab(self.plan, "Edit")

        self.addWidget(holder(column(label("Floors", bold=True), self.floors, margin=4)))
        self.addWidget(self.drawer)
        self.addWidget(self.panels)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 1)
        self.setSizes([125, 860, 375])
