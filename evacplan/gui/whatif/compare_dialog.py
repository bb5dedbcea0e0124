"""Two scenarios side by side."""

from functools import partial

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from evacplan.analysis.comparison import Comparison, compare
from evacplan.analysis.sentences import ALONE
from evacplan.gui.inputs import ChoiceBox
from evacplan.gui.panels.result_table import NOTHING, ResultTable
from evacplan.gui.whatif.chooser import in_force, scenario_choices
from evacplan.gui.widgets import column, label, row
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import NORMAL, Scenario

LANE = "compare"


class CompareDialog(QDialog):
    """It stays open beside the map, and follows edits."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent)
        self._workspace = ws = workspace
        self.setWindowTitle("Compare scenarios")
        self.before = ChoiceBox("Before", "The scenario to start from")
        self.after = ChoiceBox("After", "The scenario to compare with it")
        self.summary = label(bold=True)
        self.table = ResultTable(workspace, "Rooms, worst change first")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        sides = row()
        for box in (self.before, self.after):
            sides.addWidget(label(box.accessibleName(), wrap=False))
            sides.addWidget(box, 1)
            box.activated.connect(self._refresh)
        caveat = label(ALONE, scale=0.9)
        foot = row(caveat, buttons, grow=caveat)
        self.setLayout(column(sides, self.summary, self.table, foot, grow=self.table, margin=10))
        self.resize(1240, 420)
        self.table.chosen.connect(self._go)
        ws.document.opened.connect(self.hide)
        ws.jobs.cancelled.connect(self._on_cancelled)
        for signal in (ws.document.changed, ws.choice.changed, ws.view.restyled):
            signal.connect(self._refresh)

    def begin(self) -> None:
        """Normal against the scenario in force or, if that is Normal, the last one."""
        choices, chosen = scenario_choices(self._workspace), in_force(self._workspace)
        self.before.show_choices(choices, NORMAL.name)
        self.after.show_choices(choices, choices[-1][0] if chosen == NORMAL.name else chosen)
        self._refresh()
        self.show()
        self.raise_()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._workspace.jobs.drop(LANE)

    def _scenario(self, box: ChoiceBox) -> Scenario:
        ws = self._workspace
        choices, name = scenario_choices(ws), box.currentData()
        name = name if name in dict(choices) else in_force(ws)
        box.show_choices(choices, name)
        return (name is None and ws.choice.trial) or ws.document.committed.scenario(name)

    def _refresh(self) -> None:
        ws = self._workspace
        if self.isVisible() and not ws.document.previewing:
            before, after = self._scenario(self.before), self._scenario(self.after)
            work = partial(compare, ws.building, before, after)
            self._say("Comparing…")
            ws.jobs.start(LANE, "Comparing scenarios", work, self._show, self._say)

    def _say(self, text: str) -> None:
        self.summary.setText(text)
        self.table.show_table(NOTHING)

    def _on_cancelled(self, lane: str) -> None:
        if lane == LANE:
            self._say("The comparison was stopped. Choose a scenario to run it again.")

    def _show(self, comparison: Comparison) -> None:
        self.summary.setText(comparison.summary)
        self.table.show_table(comparison.table(self._workspace.view.units))
        self.table.resizeColumnsToContents()

    def _go(self, number: int) -> None:
        self._workspace.go_to(str(self.table.results.table.rows[number][0]))
