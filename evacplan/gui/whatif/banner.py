"""A reminder that the results beside it are not those of the normal building."""

from PySide6.QtWidgets import QFrame, QToolButton

from evacplan.analysis.scenario_words import changes
from evacplan.gui.widgets import label, row, set_ink, tooltip
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import NORMAL

_LONGEST_SHOWN = 70


class ScenarioBanner(QFrame):
    """Hidden while Normal is in force."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.text, self.clear = label(bold=True), QToolButton()
        self.clear.clicked.connect(workspace.choice.clear)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setLayout(row(self.text, self.clear, grow=self.text, margin=3))
        self.hide()
        ws = workspace
        for signal in (ws.choice.changed, ws.document.changed, ws.view.restyled):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        ws = self._workspace
        scenario, on_trial = ws.choice.scenario, ws.choice.on_trial
        self.setVisible(scenario != NORMAL)
        title = "Trial" if on_trial else f"Scenario: {scenario.name}"
        phrases = changes(ws.building, scenario)
        text = ". ".join([title, *phrases]) if on_trial else title
        self.text.setText(text[:_LONGEST_SHOWN] + "…" * (len(text) > _LONGEST_SHOWN))
        self.text.setToolTip(tooltip(title, *phrases))
        set_ink(self.text, ws.view.theme.warning)
        self.clear.setText("Clear" if on_trial else "Normal")
        self.clear.setToolTip("End the trial" if on_trial else "Go back to the normal building")
