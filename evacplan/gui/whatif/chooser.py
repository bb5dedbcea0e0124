"""The box that names the scenario in force."""

from PySide6.QtGui import QIcon

from evacplan.gui.icons import tinted_icon
from evacplan.gui.inputs import ChoiceBox
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import NORMAL


def scenario_choices(workspace: Workspace) -> list[tuple[str | None, str]]:
    """Each scenario's name, with its caption. None is the trial."""
    names = dict.fromkeys([NORMAL.name, *(s.name for s in workspace.building.scenarios)])
    trial = [(None, "Trial (not kept)")] if workspace.choice.trial else []
    return [*((name, name) for name in names), *trial]


def in_force(workspace: Workspace) -> str | None:
    return None if workspace.choice.on_trial else workspace.choice.scenario.name


class ScenarioChooser(ChoiceBox):
    """It is bold, with a warning sign, unless Normal is in force."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Scenario", "The scenario in force. Right-click the map to block a way.")
        self._workspace = ws = workspace
        self.setMinimumContentsLength(12)
        self.activated.connect(lambda: ws.choice.choose(self.currentData()))
        for signal in (ws.choice.changed, ws.document.changed, ws.view.restyled):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        ws = self._workspace
        self.show_choices(scenario_choices(ws), in_force(ws))
        unusual = ws.choice.scenario != NORMAL
        font = self.font()
        font.setBold(unusual)
        self.setFont(font)
        sign = tinted_icon("warning", ws.view.theme.warning) if unusual else QIcon()
        for index in range(self.count()):
            self.setItemIcon(index, sign if index == self.currentIndex() else QIcon())
