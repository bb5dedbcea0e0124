"""A slow result that follows the building for as long as its panel is in sight."""

from collections.abc import Callable
from functools import partial
from typing import Generic, TypeVar

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from evacplan.analysis.routes import Routes
from evacplan.gui.workspace import Workspace
from evacplan.model.units import Units
from evacplan.progress import Progress

_Result = TypeVar("_Result")
_AFTER_MS = 250
WAITING = "This waits until you finish the change on the map."


class LiveResult(QObject, Generic[_Result]):
    """`value` is None unless it is for the building, scenario and units as they are now.

    `trouble` says why there is none, if it failed, was stopped or waits for a gesture to end.
    """

    changed = Signal()

    def __init__(
        self,
        panel: QWidget,
        workspace: Workspace,
        stage: str,
        work: Callable[[Routes, Units, Progress], _Result],
    ) -> None:
        super().__init__(panel)
        self._panel, self._workspace, self._stage, self._work = panel, workspace, stage, work
        self.value: _Result | None = None
        self.trouble = ""
        self._later = QTimer(self, singleShot=True, interval=_AFTER_MS)
        self._later.timeout.connect(self._start)
        for signal in (
            workspace.document.changed,
            workspace.analyst.changed,
            workspace.view.restyled,
        ):
            signal.connect(self._outdate)
        workspace.jobs.cancelled.connect(self._on_cancelled)
        panel.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._start()
        if event.type() in (QEvent.Type.Show, QEvent.Type.Hide) and not event.spontaneous():
            self.changed.emit()
        return False

    def _outdate(self) -> None:
        self._workspace.jobs.drop(self._stage)
        self.value, self.trouble = None, self._workspace.analyst.trouble
        if self._workspace.document.previewing:
            self.trouble = WAITING
        self.changed.emit()
        if self._panel.isVisible():
            self._later.start()

    def _start(self) -> None:
        ws = self._workspace
        wanted = self.value is None and self._panel.isVisible() and not ws.document.previewing
        if wanted and ws.analyst.solved and ws.analyst.current:
            work = partial(self._work, ws.analyst.solved.routes, ws.view.units)
            ws.jobs.start(self._stage, self._stage, work, self._take, self._fail)

    def _take(self, value: _Result) -> None:
        self.value, self.trouble = value, ""
        self.changed.emit()

    def _fail(self, message: str) -> None:
        self.trouble = message
        self.changed.emit()

    def _on_cancelled(self, lane: str) -> None:
        if lane == self._stage:
            self._fail("This was stopped. Press F5 to run it again.")
