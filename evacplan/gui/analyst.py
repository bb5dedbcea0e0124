"""Keeps the routes in step with the document, solving on a worker thread."""

import time
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from evacplan.analysis.graph import Graph
from evacplan.analysis.overview import Overview
from evacplan.analysis.routes import Measure, Routes, solve
from evacplan.gui.document import Document
from evacplan.gui.jobs import Jobs
from evacplan.gui.scenario_choice import ScenarioChoice
from evacplan.model.building import Building
from evacplan.model.parts import NORMAL, Node, Scenario
from evacplan.progress import Progress

LANE = "solve"
WARMING_UP = "Getting the route finder ready; the very first start takes a few seconds"


@dataclass(frozen=True)
class Question:
    """What a route has least of, and where it ends if not at any exit."""

    measure: Measure = "length"
    to: str | None = None


@dataclass(frozen=True)
class Solved:
    """`routes` are the shortest to any exit, and `asked` those of the question.

    Both are under the scenario in force. `normal` and `normal_asked` are the same without it.
    """

    revision: int
    question: Question
    routes: Routes
    overview: Overview
    asked: Overview
    seconds: float
    normal: Overview
    normal_asked: Overview


class Analyst(QObject):
    """`solved` is the latest result. After an edit it lags until `current` is true again.

    If the solve is cancelled or fails, there is no result, and `trouble` says why.
    """

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs, choice: ScenarioChoice) -> None:
        super().__init__(document)
        self._document, self._jobs, self._choice = document, jobs, choice
        self.solved: Solved | None = None
        self.trouble = ""
        self.ready = False
        self.question = Question()
        document.opened.connect(self._forget)
        document.changed.connect(self.solve)
        choice.changed.connect(self.solve)
        jobs.cancelled.connect(self._on_cancelled)

    @property
    def current(self) -> bool:
        return self.solved is not None and self._is_current(self.solved)

    def _is_current(self, solved: Solved) -> bool:
        wanted = (self._document.revision, self.question, self._choice.scenario)
        return (solved.revision, solved.question, solved.routes.graph.scenario) == wanted

    def ask(self, **changes: Any) -> None:
        """Change the question's `measure` or `to`."""
        self.question = replace(self.question, **changes)
        self.solve()

    def warm_up(self) -> None:
        """Load or compile the solver before any building needs it."""
        self._jobs.start(LANE, WARMING_UP, lambda _: _warm_up(), self._on_ready, self._fail)

    def solve(self) -> None:
        self.trouble = ""
        if self.question.to not in self._document.building.nodes:
            self.question = replace(self.question, to=None)
        document, scenario = self._document, self._choice.scenario
        work = partial(_solve, document.building, scenario, document.revision, self.question)
        stage = "Finding routes" if self.ready else WARMING_UP
        self._jobs.start(LANE, stage, work, self._accept, self._fail)
        if self.solved is None:
            self.changed.emit()

    def _on_ready(self, _: None) -> None:
        self.ready = True

    def _accept(self, solved: Solved) -> None:
        self.ready = True
        if self._is_current(solved):
            self.solved = solved
            self.changed.emit()

    def _forget(self) -> None:
        self.solved, self.question = None, Question()

    def _fail(self, message: str) -> None:
        self.solved, self.trouble = None, message
        self.changed.emit()

    def _on_cancelled(self, lane: str) -> None:
        if lane == LANE:
            self._fail("The search for routes was stopped. Press F5 to run it again.")


@cache
def _warm_up() -> None:
    solve(Building.of([Node("exit", kind="exit")], []))


def _solve(
    building: Building, scenario: Scenario, revision: int, question: Question, progress: Progress
) -> Solved:
    _warm_up()
    began = time.perf_counter()
    normal = in_force = _overviews(Graph(building, NORMAL, progress), question, progress)
    if scenario != NORMAL:
        in_force = _overviews(Graph(building, scenario, progress), question, progress)
    seconds = time.perf_counter() - began
    return Solved(revision, question, in_force[0].routes, *in_force, seconds, *normal)


def _overviews(graph: Graph, question: Question, progress: Progress) -> tuple[Overview, Overview]:
    routes = Routes(graph, progress=progress)
    asked = overview = Overview(routes)
    if question != Question():
        asked = Overview(Routes(graph, "auto", progress, measure=question.measure, to=question.to))
    return overview, asked
