"""The question being asked, a place and a crowd, and its answer."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from evacplan.analysis.answer import Answer
from evacplan.analysis.routes import Route
from evacplan.gui.analyst import Analyst
from evacplan.gui.document import Document


class Inquiry(QObject):
    """`crowd` is None, for the place's own occupants, until the user sets one.

    `preview` is a step of the staircase that is being pointed at. `ghost` is the place's
    normal staircase, if the scenario in force changes it.
    """

    changed = Signal()
    previewed = Signal()

    def __init__(self, document: Document, analyst: Analyst) -> None:
        super().__init__(document)
        self._document, self._analyst = document, analyst
        self.node_id: str | None = None
        self.crowd: int | None = None
        self.answer: Answer | None = None
        self.preview: int | None = None
        self.ghost: list[Route] = []
        document.opened.connect(self._start_afresh)
        analyst.changed.connect(self._look_up)

    def ask_about(self, node_id: str | None) -> None:
        if node_id != self.node_id:
            self.node_id, self.crowd = node_id, None
            self._look_up()

    def set_crowd(self, crowd: int | None) -> None:
        """None goes back to the place's own occupants."""
        self.crowd = crowd
        if self.answer is not None:
            crowd = crowd or self.answer.routes.graph.own_crowd(self.answer.node)
            if crowd != self.answer.crowd:
                self.answer = replace(self.answer, crowd=crowd)
                self.changed.emit()

    def set_preview(self, step: int | None) -> None:
        if step != self.preview:
            self.preview = step
            self.previewed.emit()

    def _start_afresh(self) -> None:
        building = self._document.building
        fullest = max(building.rooms, key=lambda room: room.occupants or 0, default=None)
        self.node_id = building.opens_at or (fullest.id if fullest else None)
        self.crowd = self.answer = self.preview = None
        self.ghost = []

    def _look_up(self) -> None:
        solved, self.answer, self.preview = self._analyst.solved, None, None
        self.ghost = []
        if self.node_id not in self._document.building.nodes:
            self.node_id = None
        if solved and self.node_id and self.node_id in solved.routes.building.nodes:
            self.answer = Answer.of(solved.asked.routes, self.node_id, self.crowd)
            if solved.normal_asked is not solved.asked:
                normal = solved.normal_asked.routes.staircase(self.node_id)
                if normal != self.answer.staircase:
                    self.ghost = [route for route in normal if route.links]
        self.changed.emit()
