"""The state that the window's parts share. They talk to it, and never to each other."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from evacplan.errors import InputError
from evacplan.gui.analyst import Analyst
from evacplan.gui.document import Document
from evacplan.gui.inquiry import Inquiry
from evacplan.gui.jobs import Jobs
from evacplan.gui.prompts import Prompts
from evacplan.gui.scenario_choice import ScenarioChoice
from evacplan.gui.selection import Selection
from evacplan.gui.settings import Settings
from evacplan.gui.view_state import ViewState
from evacplan.model.building import Building
from evacplan.model.parts import LinkKind, Node


class Workspace(QObject):
    """`said` carries a passing remark for the status bar; `noted` a file reader's notes.

    `finishing` asks whatever holds half-entered input, a field or a tool, to commit it now.
    `inspecting` asks for a field of the selection to be shown, by its attribute's name.
    """

    said = Signal(str)
    noted = Signal(list)
    finishing = Signal()
    inspecting = Signal(str)

    def __init__(self, window: QWidget, settings: Settings, prompts: Prompts) -> None:
        super().__init__(window)
        self.settings, self.prompts = settings, prompts
        self.jobs = Jobs(self)
        self.document = Document(self)
        self.choice = ScenarioChoice(self.document)
        self.choice.said.connect(self.said)
        self.selection = Selection(self.document)
        self.view = ViewState(self.document, settings)
        self.analyst = Analyst(self.document, self.jobs, self.choice)
        self.inquiry = Inquiry(self.document, self.analyst)
        self.document.opened.connect(self._start_afresh)
        self.selection.changed.connect(self._ask_about_selected)
        # The width that was last typed for each kind of link, which new ones take.
        self.widths_m: dict[LinkKind, float | None] = {}
        # For the front of reports. These last as long as the building is open.
        self.project = ""
        self.available_s: float | None = None

    @property
    def building(self) -> Building:
        return self.document.building

    def go_to(self, node_id: str) -> None:
        """Ask about a place, and show it."""
        self.inquiry.ask_about(node_id)
        self.view.seek(node_id)

    def edit(self, text: str, change: Callable[[Building], Building]) -> bool:
        """Make one undo step. If it is refused, the user is told why and nothing changes."""
        self.finishing.emit()
        try:
            return self.document.edit(text, change(self.building))
        except InputError as error:
            self.prompts.error(text, str(error))
            return False

    def show(self, node_ids: Sequence[str] = (), link_ids: Sequence[str] = ()) -> None:
        """Select these, and bring the first into sight on its floor."""
        self.selection.set(node_ids, link_ids)
        if parts := self.selection.parts:
            self.view.seek(parts[0].id if isinstance(parts[0], Node) else parts[0].start)

    def _ask_about_selected(self) -> None:
        nodes = self.selection.nodes
        if len(nodes) == 1 and nodes[0].kind == "room":
            self.inquiry.ask_about(nodes[0].id)

    def _start_afresh(self) -> None:
        self.widths_m, self.project, self.available_s = {}, "", None
        start = self.building.nodes.get(self.inquiry.node_id or "")
        self.view.floor_id = start.floor if start else self.building.floors[0].id
        self.view.stacked = False
