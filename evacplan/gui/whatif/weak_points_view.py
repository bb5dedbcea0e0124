"""The ranked list of weak points."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QHeaderView, QPushButton, QWidget

from evacplan.analysis.comparison import overview_under
from evacplan.analysis.weak_points import (
    ABOUT,
    WeakPoint,
    already_failing,
    find_weak_points,
    weak_points_table,
)
from evacplan.editing.scenarios import blocked
from evacplan.gui.panels.result_table import ResultTable
from evacplan.gui.whatif.changing import change
from evacplan.gui.widgets import column, label, row, tooltip
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building
from evacplan.model.parts import Scenario
from evacplan.progress import Progress
from evacplan.render.overlays import Marks

LANE = "weak points"
_COLUMNS = ("Blocked", "Cut off", "Too many", "Added")
_INVITATION = "Block each exit, stair and link in use in turn, to see which would be missed most."


class WeakPointsView(QWidget):
    """The list is of one building under one scenario, and goes when either changes."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = ws = workspace
        self._points: list[WeakPoint] = []
        self._failing = ""
        self._marks: Marks | None = None
        self._chosen: WeakPoint | None = None
        self.listed: list[WeakPoint] = []
        self.search = QPushButton("Find weak points")
        self.search.setToolTip(tooltip(ABOUT))
        self.hide_own = QCheckBox("Hide rooms' own only doors")
        self.hide_own.setChecked(True)
        self.table = ResultTable(workspace, "Weak points, worst first")
        self.table.horizontalHeader().setSortIndicatorShown(False)
        self.words = label()
        self.block = QPushButton("Block it")
        self.block.setToolTip("Block this weak point, and see the routes without it")
        self.setLayout(
            column(
                row(label("Weak points", bold=True, wrap=False), None, self.search),
                self.hide_own,
                self.table,
                row(self.words, self.block, grow=self.words),
                grow=self.table,
            )
        )
        self.search.clicked.connect(self._search)
        self.hide_own.toggled.connect(self._list)
        self.table.chosen.connect(self._choose)
        self.table.clicked.connect(lambda at: self._choose(self.table.results.order[at.row()]))
        self.block.clicked.connect(self._block)
        ws.view.restyled.connect(self._list)
        ws.jobs.cancelled.connect(self._on_cancelled)
        ws.selection.changed.connect(self._unmark)
        for signal in (ws.document.changed, ws.choice.changed):
            signal.connect(self._forget)
        self._forget()

    def hideEvent(self, event: QHideEvent) -> None:
        self._unmark()

    def _forget(self, why: str = _INVITATION) -> None:
        self._workspace.jobs.drop(LANE)
        self._points = []
        self._list()
        self.words.setText(why)

    def _search(self) -> None:
        ws = self._workspace
        ws.finishing.emit()
        self._forget("Looking for weak points…")
        work = partial(_find, ws.building, ws.choice.scenario)
        ws.jobs.start(LANE, "Looking for weak points", work, self._found, self._forget)

    def _on_cancelled(self, lane: str) -> None:
        if lane == LANE:
            self._forget("The search for weak points was stopped.")

    def _found(self, result: tuple[list[WeakPoint], str]) -> None:
        self._points, self._failing = result
        self.words.setText("No exit is open, so there is nothing to close.")
        self._list()

    def _list(self) -> None:
        own = sum(point.own_door for point in self._points)
        self.hide_own.setText("Hide rooms' own only doors" + f" ({own:,})" * bool(own))
        self.listed = [p for p in self._points if not (p.own_door and self.hide_own.isChecked())]
        # The panel has no room for a column of floors, so each goes under its name.
        named = [replace(p, label=f"{p.label}\n{p.where}".strip()) for p in self.listed]
        table = weak_points_table(named, self._workspace.view.units)
        lines = 2 if any(point.where for point in named) else 1
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() * lines + 4)
        self.table.show_table(table.only(table.name, _COLUMNS))
        self.table.resizeColumnsToContents()
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._unmark()

    def _unmark(self) -> None:
        view = self._workspace.view
        if self._marks is not None and view.overlay is self._marks:
            view.set_overlay(None)
        self._marks = self._chosen = None
        self.block.hide()
        self.table.clearSelection()
        if self._points:
            hint = "Cut off and Too many count people. Click a row to see it on the map."
            self.words.setText(f"{self._failing} {hint}".strip())

    def _choose(self, number: int) -> None:
        ws, point = self._workspace, self.listed[number]
        self._chosen, self._marks = point, _marks(point)
        ws.view.set_overlay(self._marks)
        ws.view.seek(point.id if point.ways.exits else ws.building.links[point.id].start)
        self.words.setText(point.sentence(ws.view.units))
        self.block.show()

    def _block(self) -> None:
        if point := self._chosen:
            change(self._workspace, f"Block {point.label}", partial(blocked, ways=point.ways))


def _find(
    building: Building, scenario: Scenario, progress: Progress
) -> tuple[list[WeakPoint], str]:
    overview = overview_under(building, scenario, progress)
    return find_weak_points(overview.routes, progress), already_failing(overview)


def _marks(point: WeakPoint) -> Marks:
    harms = (
        (point.cut_off, "danger", "Cut off"),
        (point.too_many, "warning", "No single route"),
        (point.diverted, "preview", "Walks farther"),
    )
    nodes = {node_id: colour for harm, colour, _ in harms for node_id in harm.places}
    key = [(colour, text) for harm, colour, text in harms[1:] if harm.places]
    return Marks(
        links=dict.fromkeys(point.ways.links, "danger"),
        nodes=nodes | dict.fromkeys(point.ways.exits, "danger"),
        notes=dict.fromkeys(point.ways.links, "If blocked"),
        key=[("danger", "If blocked, and cut off" if point.cut_off.places else "If blocked"), *key],
    )
