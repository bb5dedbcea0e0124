"""The buttons and keys that choose a tool."""

from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QWidget

from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.tools.base import Tool
from evacplan.gui.tools.corridor import CorridorTool
from evacplan.gui.tools.doors import DoorTool, ExitTool
from evacplan.gui.tools.measure import MeasureTool
from evacplan.gui.tools.rooms import OutlineTool, RoomTool
from evacplan.gui.tools.route import RouteTool
from evacplan.gui.tools.select import SelectTool
from evacplan.gui.tools.shafts import LiftTool, StairTool
from evacplan.gui.widgets import action, column, tool_button

TOOLS = (
    RouteTool,
    SelectTool,
    RoomTool,
    OutlineTool,
    CorridorTool,
    DoorTool,
    ExitTool,
    StairTool,
    LiftTool,
    MeasureTool,
)


class Toolbox(QWidget):
    """Escape, with nothing else to cancel, steps back to Select and then to Route."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__()
        self._map = map_view
        self._tools: dict[type[Tool], Tool] = {kind: kind(map_view) for kind in TOOLS}
        self.choices: dict[type[Tool], QAction] = {}
        buttons = []
        for kind in TOOLS:
            choose = partial(self.choose, kind)
            self.choices[kind] = action(
                self, kind.name, kind.icon, kind.shortcut, kind.hint, choose, checkable=True
            )
            buttons.append(tool_button(self.choices[kind], with_text=True))
            buttons[-1].setIconSize(QSize(18, 18))
            buttons[-1].setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setLayout(column(*buttons, spacing=0))
        map_view.tool_changed.connect(self._mark)
        map_view.selecting.connect(partial(self.choose, SelectTool))
        map_view.escaped.connect(self._step_back)
        map_view.workspace.document.opened.connect(self._on_opened)
        self.choose(RouteTool)

    def choose(self, kind: type[Tool]) -> None:
        self._map.set_tool(self._tools[kind])
        self._map.setFocus()

    def _mark(self) -> None:
        for kind, choice in self.choices.items():
            choice.setChecked(self._map.tool is self._tools[kind])

    def _step_back(self) -> None:
        drawing = self._map.tool.edits and not isinstance(self._map.tool, SelectTool)
        self.choose(SelectTool if drawing and not self._map.workspace.view.stacked else RouteTool)

    def _on_opened(self) -> None:
        self.choose(RouteTool if self._map.workspace.building.nodes else RoomTool)
