"""The page on which a building is shown: floors, map, panels and tables."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSplitter, QTabWidget

from evacplan.gui.canvas.legend_strip import LegendStrip
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.checks.panel import ChecksPanel
from evacplan.gui.editor.edit_actions import EditActions
from evacplan.gui.editor.edit_panel import EditPanel
from evacplan.gui.editor.floor_actions import FloorActions
from evacplan.gui.editor.parts_table import PartsTable
from evacplan.gui.evacuate.panel import EvacuatePanel
from evacplan.gui.exports.actions import ExportActions
from evacplan.gui.panels.drawer import Drawer
from evacplan.gui.panels.find_box import FindBox
from evacplan.gui.panels.floor_list import FloorList
from evacplan.gui.panels.notes_bar import NotesBar
from evacplan.gui.panels.problems_list import ProblemsList
from evacplan.gui.panels.rooms_table import RoomsTable
from evacplan.gui.panels.route_panel import RoutePanel
from evacplan.gui.tools.toolbox import Toolbox
from evacplan.gui.view_state import Colouring
from evacplan.gui.whatif.panel import WhatIfPanel
from evacplan.gui.widgets import action, column, holder, label, row, tool_button
from evacplan.gui.workspace import Workspace


class BuildingPage(QSplitter):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.map = MapView(workspace)
        self.toolbox = Toolbox(self.map)
        self.edit_actions = EditActions(self.map)
        self.floor_actions = FloorActions(workspace)
        self.edit = EditPanel(self.map)
        self.plan = self.edit.plan
        self.floors = FloorList(workspace)
        self.notes = NotesBar(workspace)
        self.exports = ExportActions(self.map)
        self.route = RoutePanel(workspace, self.exports.route)
        self.route.chart.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.route.chart.addActions(self.exports.plot_pictures)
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
        self.node_table = PartsTable(workspace, of_nodes=True)
        self.link_table = PartsTable(workspace, of_nodes=False)
        self.drawer.add_page(
            self.node_table, action(self, "Pl&aces", "nodes", "Ctrl+3", "Edit places in a table")
        )
        self.drawer.add_page(
            self.link_table, action(self, "&Links", "links", "Ctrl+4", "Edit links in a table")
        )
        self.panels = QTabWidget()
        self.panels.setDocumentMode(True)
        self.panels.setMinimumWidth(320)
        self.panels.addTab(self.route, "Route")
        self.panels.addTab(self.edit, "Edit")
        self.checks = ChecksPanel(workspace)
        self.panels.addTab(self.checks, "Checks")
        self.what_if = WhatIfPanel(self.map)
        self.edit_actions.menu_first += self.what_if.map_actions
        self.panels.addTab(self.what_if, "What if")
        self.evacuate = EvacuatePanel(workspace)
        self.panels.addTab(self.evacuate, "Evacuate")
        self.map.tool_changed.connect(self._follow_tool)
        workspace.inspecting.connect(self._inspect)

        floors = self.floor_actions
        self.floors.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.floors.addActions(floors.entries)
        self.floors.itemDoubleClicked.connect(lambda: floors.rename.trigger())
        buttons = map(tool_button, (floors.add_above, floors.duplicate, floors.delete))
        heading = label("Floors", bold=True)
        self.addWidget(
            holder(
                column(self.toolbox, heading, self.floors, row(*buttons, None, spacing=0), margin=4)
            )
        )
        self.addWidget(self.drawer)
        self.addWidget(self.panels)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 1)
        self.setSizes([125, 860, 375])

    def _follow_tool(self) -> None:
        if self.map.tool.edits:
            self.panels.setCurrentWidget(self.edit)
        elif self.panels.currentWidget() is self.edit:
            self.panels.setCurrentWidget(self.route)

    def _inspect(self, attribute: str) -> None:
        self.panels.setCurrentWidget(self.edit)
        self.edit.focus(attribute)
