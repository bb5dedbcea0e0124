"""The state that the window's parts share. They talk to it, and never to each other."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from evacplan.gui.analyst import Analyst
from evacplan.gui.document import Document
from evacplan.gui.inquiry import Inquiry
from evacplan.gui.jobs import Jobs
from evacplan.gui.prompts import Prompts
from evacplan.gui.settings import Settings
from evacplan.gui.view_state import ViewState
from evacplan.model.building import Building


class Workspace(QObject):
    """`said` carries a passing remark for the status bar; `noted` a file reader's notes."""

    said = Signal(str)
    noted = Signal(list)

    def __init__(self, window: QWidget, settings: Settings, prompts: Prompts) -> None:
        super().__init__(window)
        self.settings, self.prompts = settings, prompts
        self.jobs = Jobs(self)
        self.document = Document(self)
        self.view = ViewState(self.document, settings)
        self.analyst = Analyst(self.document, self.jobs)
        self.inquiry = Inquiry(self.document, self.analyst)
        self.document.opened.connect(self._show_first_floor)

    @property
    def building(self) -> Building:
        return self.document.building

    def go_to(self, node_id: str) -> None:
        """Ask about a place, and show it."""
        self.inquiry.ask_about(node_id)
        self.view.seek(node_id)

    def _show_first_floor(self) -> None:
        start = self.building.nodes.get(self.inquiry.node_id or "")
        self.view.floor_id = start.floor if start else self.building.floors[0].id
        self.view.stacked = False
