"""Each rule's verdict and findings. Clicking a finding shows what was measured."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QPushButton, QWidget

from evacplan.analysis.checks import Checks, check
from evacplan.analysis.checks.findings import (
    NEVER_CHECKED,
    STATUS_WORDS,
    Finding,
    Verdict,
    widening_in_words,
)
from evacplan.analysis.routes import Routes
from evacplan.editing.draft import Draft
from evacplan.gui.checks.rules_form import RulesForm
from evacplan.gui.icons import tinted_icon
from evacplan.gui.live_result import LiveResult
from evacplan.gui.widgets import column, label, row, set_ink, tooltip
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building
from evacplan.model.units import Units
from evacplan.progress import Progress
from evacplan.render.marks import finding_marks, load_marks
from evacplan.render.overlays import Marks

_MOST_OF_A_RULE = 50
_ICONS = {"fail": "error", "not checked": "about", "assumed": "warning", "pass": "pass"}


def _work(routes: Routes, units: Units, progress: Progress) -> tuple[Checks, Marks]:
    return check(routes, units, progress), load_marks(routes)


class ChecksPanel(QWidget):
    """With no finding chosen, the map can show the load. A rule's row opens and shuts it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.rules = RulesForm(workspace)
        self.headline = label(scale=1.1, bold=True)
        self.show_load = QCheckBox("Show the load on the map")
        self.show_load.setToolTip("People against capacity when every room takes its route")
        self.show_load.setChecked(True)
        self.list = QListWidget()
        self.list.setAccessibleName("Checks and findings")
        self.list.setWordWrap(True)
        self.list.setSpacing(2)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.remedy, self.widen = label(), QPushButton("&Widen")
        never = QPushButton("What is not checked…")
        parts = (
            self.rules,
            self.headline,
            self.list,
            row(self.remedy, self.widen, grow=self.remedy),
        )
        self.setLayout(column(*parts, row(self.show_load, None, never), grow=self.list, margin=8))
        self.rows: list[Verdict | Finding] = []
        self._open: dict[str, bool] = {}
        self._marks: Marks | None = None
        self.result = LiveResult(self, workspace, "Checking the building", _work)
        self.result.changed.connect(self._refresh)
        self.list.currentRowChanged.connect(self._go)
        self.list.itemClicked.connect(self._toggle)
        self.list.itemActivated.connect(self._toggle)
        self.show_load.toggled.connect(lambda: self.list.setCurrentRow(-1))
        self.show_load.toggled.connect(self._mark)
        self.widen.clicked.connect(self._widen)
        text = "\n".join(f"• {each}" for each in NEVER_CHECKED)
        never.clicked.connect(lambda: workspace.prompts.inform("What is not checked", text))

    @property
    def finding(self) -> Finding | None:
        chosen = (
            self.rows[self.list.currentRow()]
            if 0 <= self.list.currentRow() < len(self.rows)
            else None
        )
        return chosen if isinstance(chosen, Finding) else None

    def _refresh(self) -> None:
        theme, checks = (
            self._workspace.view.theme,
            self.result.value[0] if self.result.value else None,
        )
        self.rows = []
        self.list.clear()
        if self.isVisible():
            self.rules.refresh()
            self.headline.setText(checks.headline if checks else self.result.trouble or "Checking…")
            set_ink(self.headline, theme.danger if checks and checks.failed else theme.text)
            verdicts = checks.verdicts if checks else []
            for verdict in sorted(verdicts, key=lambda v: list(STATUS_WORDS).index(v.status)):
                self._list(verdict)
        self._mark()

    def _list(self, verdict: Verdict) -> None:
        theme = self._workspace.view.theme
        ink = {"fail": theme.danger, "pass": theme.exit}.get(verdict.status, theme.warning)
        is_open = self._open.get(verdict.rule, 0 < len(verdict.failures) <= 2)
        count = f" ({len(verdict.failures):,})" if verdict.failures else ""
        status, arrow = STATUS_WORDS[verdict.status].lower(), "▾" if is_open else "▸"
        item = self._add(verdict, f"{verdict.title}: {status}{count}  {arrow}")
        item.setIcon(tinted_icon(_ICONS[verdict.status], ink))
        font = item.font()
        font.setBold(True)
        item.setFont(font)
        item.setToolTip(tooltip(verdict.rule, *filter(None, [verdict.clause, verdict.source])))
        if is_open:
            shown = verdict.findings
            del shown[_MOST_OF_A_RULE : len(verdict.failures)]
            for finding in shown:
                self._add(finding, finding.message)
            notes = [f"Clause: {verdict.clause}."] * bool(verdict.clause)
            notes += [f"{verdict.summary}."] * (verdict.status in ("pass", "assumed"))
            notes += ["A report lists them all."] * (len(verdict.failures) > _MOST_OF_A_RULE)
            if notes:
                note = self._add(verdict, " ".join(notes))
                note.setFlags(Qt.ItemFlag.NoItemFlags)
                note.setForeground(QColor(theme.muted))

    def _add(self, subject: Verdict | Finding, text: str) -> QListWidgetItem:
        self.rows.append(subject)
        return QListWidgetItem(text, self.list)

    def _toggle(self, item: QListWidgetItem) -> None:
        number, scrolled = self.list.row(item), self.list.verticalScrollBar().value()
        if number >= 0 and isinstance(verdict := self.rows[number], Verdict):
            self._open[verdict.rule] = item.text().endswith("▸")
            self._refresh()
            self.list.setCurrentRow(self.rows.index(verdict))
            self.list.verticalScrollBar().setValue(scrolled)

    def _go(self) -> None:
        self._mark()
        ws, finding = self._workspace, self.finding
        if finding and (
            ends := [ws.building.links[i].start for i in finding.links] + list(finding.nodes)
        ):
            here = (i for i in ends if ws.building.nodes[i].floor == finding.floor)
            ws.view.seek(next(here, ends[0]))

    def _mark(self) -> None:
        ws, finding, marks = self._workspace, self.finding, None
        if self.isVisible() and finding and (finding.links or finding.nodes):
            marks = finding_marks(finding)
        elif self.isVisible() and self.result.value and self.show_load.isChecked():
            marks = self.result.value[1]
        if marks or ws.view.overlay is self._marks:
            ws.view.set_overlay(marks)
        self._marks = marks
        widening = finding.widening if finding else ()
        words = widening_in_words(ws.building, widening, ws.view.units)
        self.remedy.setText(f"The least that mends it: {words}.")
        self.remedy.setVisible(bool(widening))
        self.widen.setVisible(bool(widening))

    def _widen(self) -> None:
        def widened(building: Building) -> Building:
            # Any edit clears the list, so a finding that is still there is for this building.
            draft = Draft(building)
            for link in self.finding.widening if self.finding else ():
                draft.put(link)
            return draft.finished()

        self._workspace.edit("Widen", widened)
