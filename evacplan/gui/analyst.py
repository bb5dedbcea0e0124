"""Keeps the routes in step with the document, solving on a worker thread."""

import time
from dataclasses import dataclass
from functools import cache, partial

from PySide6.QtCore import QObject, Signal

from evacplan.analysis.graph import Graph
from evacplan.analysis.overview import Overview
from evacplan.analysis.routes import Routes, solve
from evacplan.gui.document import Document
from evacplan.gui.jobs import Jobs
from evacplan.model.building import Building
from evacplan.model.parts import Node
from evacplan.progress import Progress

LANE = "solve"
WARMING_UP = "Getting the route finder ready; the very first start takes a few seconds"


@dataclass(frozen=True)
class Solved:
    revision: int
    routes: Routes
    overview: Overview
    seconds: float


class Analyst(QObject):
    """`solved` is the latest result. After an edit it lags until `current` is true again.

    If the solve is cancelled or fails, there is no result, and `trouble` says why.
    """

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self.solved: Solved | None = None
        self.trouble = ""
        self.ready = False
        document.opened.connect(self._forget)
        document.changed.connect(self.solve)
        jobs.cancelled.connect(self._on_cancelled)

    @property
    def current(self) -> bool:
        return self.solved is not None and self.solved.revision == self._document.revision

    def warm_up(self) -> None:
        """Load or compile the solver before any building needs it."""
        self._jobs.start(LANE, WARMING_UP, lambda _: _warm_up(), self._on_ready, self._fail)

    def solve(self) -> None:
        self.trouble = ""
        work = partial(_solve, self._document.building, self._document.revision)
        stage = "Finding routes" if self.ready else WARMING_UP
        self._jobs.start(LANE, stage, work, self._accept, self._fail)
        if self.solved is None:
            self.changed.emit()

    def _on_ready(self, _: None) -> None:
        self.ready = True

    def _accept(self, solved: Solved) -> None:
        self.ready = True
        if solved.revision == self._document.revision:
            self.solved = solved
            self.changed.emit()

    def _forget(self) -> None:
        self.solved = None

    def _fail(self, message: str) -> None:
        self.solved, self.trouble = None, message
        self.changed.emit()

    def _on_cancelled(self, lane: str) -> None:
        if lane == LANE:
            self._fail("The search for routes was stopped. Press F5 to run it again.")


@cache
def _warm_up() -> None:
    solve(Building.of([Node("exit", kind="exit")], []))


def _solve(building: Building, revision: int, progress: Progress) -> Solved:
    _warm_up()
    began = time.perf_counter()
    routes = Routes(Graph(building, building.scenario(), progress), progress=progress)
    return Solved(revision, routes, Overview(routes), time.perf_counter() - began)
