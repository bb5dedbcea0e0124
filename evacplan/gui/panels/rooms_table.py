"""Every room in one table: its route, or its distance to each exit."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QWidget

from evacplan.analysis.exits import ExitChoices
from evacplan.analysis.room_table import rooms_table
from evacplan.analysis.tables import Table
from evacplan.analysis.wording import people
from evacplan.gui.analyst import Solved
from evacplan.gui.panels.result_table import NOTHING, ResultTable
from evacplan.gui.widgets import column, label, row
from evacplan.gui.workspace import Workspace
from evacplan.model.units import Units
from evacplan.progress import Progress

_REFRESH_AFTER_MS = 120
_LANE = "rooms"


class RoomsTable(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.table = ResultTable(workspace, "Rooms")
        self.content, self.basis = QComboBox(), QComboBox()
        self.content.addItems(["Routes", "Rooms by exits"])
        self.content.setAccessibleName("What the table shows")
        self.basis.addItems(["Own occupants", "The chosen crowd"])
        self.basis.setAccessibleName("Crowd for the table")
        self.summary = label()
        top = row(self.content, self.basis, self.summary, grow=self.summary, margin=4)
        self.setLayout(column(top, self.table, spacing=0))
        self._colouring = workspace.view.colouring
        self._later = QTimer(self, singleShot=True, interval=_REFRESH_AFTER_MS)
        self._later.timeout.connect(self._refresh)
        for signal in (self.content.currentIndexChanged, self.basis.currentIndexChanged):
            signal.connect(self._refresh)
        workspace.inquiry.changed.connect(self._later.start)
        workspace.view.restyled.connect(self._refresh)
        workspace.view.changed.connect(self._follow_colouring)
        workspace.document.opened.connect(self._refresh)
        self.table.chosen.connect(self._go)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _follow_colouring(self) -> None:
        """The table answers the same question as the colours above it."""
        if self._colouring is not (colouring := self._workspace.view.colouring):
            self._colouring = colouring
            self.basis.setCurrentIndex(colouring.for_crowd)

    def _crowd(self) -> int | None:
        answer = self._workspace.inquiry.answer
        return answer.crowd if answer and self.basis.currentIndex() else None

    def _refresh(self) -> None:
        ws = self._workspace
        ws.jobs.drop(_LANE)
        if ws.analyst.solved is None:
            self._show((NOTHING, ""))
        elif self.isVisible():
            make = _by_exits if self.content.currentIndex() else _routes
            work = partial(make, ws.analyst.solved, self._crowd(), ws.view.units)
            ws.jobs.start(_LANE, "Listing the rooms", work, self._show, self._fail, quiet=True)

    def _show(self, result: tuple[Table, str]) -> None:
        self.table.show_table(result[0], self._workspace.inquiry.node_id)
        self.summary.setText(result[1])

    def _fail(self, message: str) -> None:
        self._show((NOTHING, message))

    def _go(self, number: int) -> None:
        room_id, crowd = str(self.table.results.table.rows[number][0]), self._crowd()
        if room_id in self._workspace.building.nodes:
            self._workspace.go_to(room_id)
            if crowd:
                self._workspace.inquiry.set_crowd(crowd)


def _routes(
    solved: Solved, crowd: int | None, units: Units, progress: Progress
) -> tuple[Table, str]:
    routes = solved.asked.routes
    table = rooms_table(routes, solved.asked.rooms(crowd), units)
    whom = people(crowd) if crowd else "their own occupants"
    words = f"All rooms have a route for {whom}, each taken alone." if table.rows else ""
    if table.bad:
        words = f"{len(table.bad):,} of {len(table.rows):,} rooms have no route for {whom}."
    if routes.timing:
        words += " Times leave out each room's delay."
    return table, f"{routes.in_words}. {words}" if routes.in_words else words


def _by_exits(
    solved: Solved, crowd: int | None, units: Units, progress: Progress
) -> tuple[Table, str]:
    choices = ExitChoices.of(solved.routes, solved.overview.rooms(crowd), progress)
    whom = people(crowd) if crowd else "each room's occupants"
    return choices.table(
        units
    ), f"The shortest route to each exit that carries {whom}, if any does."
