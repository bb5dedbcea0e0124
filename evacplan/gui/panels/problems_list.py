"""What is wrong with the building, kept up to date as it is edited."""

from functools import partial
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionButton,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from evacplan.analysis.problems import MOST_OF_A_KIND, Findings, Problem, Severity, find_problems
from evacplan.gui.icons import tinted_icon
from evacplan.gui.widgets import action, column, label, row, tooltip
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import NORMAL

LANE = "problems"
SEVERITY, FLOOR, TEXT, FIX = range(4)
Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_TITLES = ("Severity", "Floor", "Problem", "Fix")
_LOOK_AFTER_MS = 200
_HINT = "Click a problem, or press Enter, to go there. Ctrl+Enter takes its fix."
_AS_DRAWN = "This is the building as drawn: the Rooms table shows what the scenario does."


class ProblemsModel(QAbstractTableModel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._view = workspace.view
        self.findings: Findings | None = None

    @property
    def problems(self) -> list[Problem]:
        return self.findings.problems if self.findings else []

    def fill(self, findings: Findings | None) -> None:
        self.beginResetModel()
        self.findings = findings
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.problems)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(_TITLES)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        titled = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return _TITLES[section] if titled else None

    def data(self, index: Index, role: int = 0) -> Any:
        problem, theme = self.problems[index.row()], self._view.theme
        if role == Qt.ItemDataRole.DisplayRole and self.findings:
            floor_id = problem.floor_id
            return (
                problem.severity.name.capitalize(),
                "" if floor_id is None else self.findings.building.floor(floor_id).label[:24],
                problem.text,
                problem.fix.label if problem.fix else "",
            )[index.column()]
        if role == Qt.ItemDataRole.DecorationRole and index.column() == SEVERITY:
            signs = {
                Severity.ERROR: ("error", theme.danger),
                Severity.WARNING: ("warning", theme.warning),
                Severity.NOTE: ("about", theme.muted),
            }
            return tinted_icon(*signs[problem.severity])
        if role == Qt.ItemDataRole.ToolTipRole and index.column() == TEXT:
            return tooltip(problem.text)
        return None


class _FixButton(QStyledItemDelegate):
    """Painted, as hundreds of real buttons would have to be made again after every edit."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if not index.data():
            super().paint(painter, option, index)
            return
        button = QStyleOptionButton()
        button.rect, button.palette = option.rect.adjusted(2, 1, -2, -1), option.palette
        button.text = index.data()
        button.state = QStyle.StateFlag.State_Enabled | QStyle.StateFlag.State_Raised
        QApplication.style().drawControl(QStyle.ControlElement.CE_PushButton, button, painter)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return super().sizeHint(option, index) + QSize(24, 0)


class _Table(QTableView):
    """`chosen` carries a row, and whether its fix is wanted."""

    chosen = Signal(int, bool)

    def __init__(self, model: ProblemsModel) -> None:
        super().__init__()
        self.setAccessibleName("Problems")
        self.setModel(model)
        self.setItemDelegateForColumn(FIX, _FixButton(self))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        header = self.horizontalHeader()
        header.setSectionsClickable(False)
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setResizeContentsPrecision(60)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(TEXT, QHeaderView.ResizeMode.Stretch)
        self.verticalScrollBar().valueChanged.connect(lambda: header.resizeSections())
        self.clicked.connect(lambda index: self.chosen.emit(index.row(), index.column() == FIX))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self.currentIndex().isValid() and not event.isAutoRepeat():
            fixing = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
            self.chosen.emit(self.currentIndex().row(), fixing)


class ProblemsList(QWidget):
    """`toggle` opens the list in the drawer, and shows how many problems there are."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.toggle = action(self, "&Problems", "warning", "Ctrl+2", "List what needs mending")
        self.model = ProblemsModel(workspace)
        self.table = _Table(self.model)
        self.summary = label()
        self.setLayout(column(row(self.summary, margin=6), self.table, spacing=0))
        self._later = QTimer(self, singleShot=True, interval=_LOOK_AFTER_MS)
        self._later.timeout.connect(self._look)
        self.table.chosen.connect(self._choose)
        workspace.document.opened.connect(lambda: self._clear("Looking for problems…"))
        workspace.document.changed.connect(lambda: workspace.jobs.drop(LANE))
        workspace.analyst.changed.connect(self._later.start)
        workspace.view.restyled.connect(self._later.start)

    @property
    def current(self) -> bool:
        """Whether the list is about the building as it is now."""
        findings = self.model.findings
        return findings is not None and findings.building is self._workspace.building

    def _look(self) -> None:
        ws = self._workspace
        if ws.analyst.trouble:
            self._clear(f"Problems cannot be listed without routes. {ws.analyst.trouble}")
        elif ws.analyst.solved and ws.analyst.current and not ws.document.previewing:
            work = partial(find_problems, ws.analyst.solved.normal, ws.view.units)
            ws.jobs.start(LANE, "Looking for problems", work, self._show, self._clear, quiet=True)

    def _clear(self, why: str) -> None:
        self.model.fill(None)
        self.toggle.setText("&Problems")
        self.summary.setText(why)

    def _show(self, findings: Findings) -> None:
        at, scrolled = self.table.currentIndex().row(), self.table.verticalScrollBar().value()
        chosen = self.model.problems[at].text if at >= 0 else None
        self.model.fill(findings)
        texts = [problem.text for problem in findings.problems]
        if texts and at >= 0:
            self.table.selectRow(
                texts.index(chosen) if chosen in texts else min(at, len(texts) - 1)
            )
        self.table.verticalScrollBar().setValue(scrolled)
        self.table.setColumnHidden(FLOOR, len(findings.building.floors) == 1)
        self.toggle.setText(f"&Problems ({len(texts):,}{'' if findings.complete else '+'})")
        if not findings.complete:
            self.summary.setText(f"The first {MOST_OF_A_KIND} of each kind are listed. {_HINT}")
        elif texts:
            self.summary.setText(_HINT)
        elif findings.building.nodes:
            self.summary.setText("No problems found in the drawing.")
        else:
            self.summary.setText("No problems yet. Draw a room and an exit to begin.")
        if self._workspace.choice.scenario != NORMAL:
            self.summary.setText(f"{self.summary.text()} {_AS_DRAWN}")

    def _choose(self, number: int, fixing: bool) -> None:
        ws, problem = self._workspace, self.model.problems[number]
        ws.finishing.emit()
        fix = problem.fix if fixing else None
        if fix is None:
            self._go(problem)
        elif not self.current:
            ws.said.emit("The building has changed since this was listed. Try again in a moment.")
        elif fix.change:
            self._go(problem)
            ws.edit(fix.label, fix.change)
        elif change_at := fix.change_at:
            if len(chosen := ws.selection.node_ids) == 1:
                ws.edit(fix.label, lambda building: change_at(building, chosen[0]))
            else:
                ws.said.emit("Select one place on the map first.")
        else:
            ws.show(link_ids=fix.link_ids)
            ws.inspecting.emit(fix.field)

    def _go(self, problem: Problem) -> None:
        ws = self._workspace
        if problem.node_ids or problem.link_ids:
            ws.show(problem.node_ids, problem.link_ids)
        elif problem.floor_id is not None and problem.floor_id in ws.building.levels:
            ws.selection.clear()
            ws.view.show_floor(problem.floor_id)
