"""What the scenario in force changes, and the controls that change it."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace as with_fields
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QPushButton, QWidget

from evacplan.analysis.wording import people
from evacplan.editing.scenarios import Ways, unblocked, with_occupants
from evacplan.gui.inputs import Entry
from evacplan.gui.whatif import changing
from evacplan.gui.widgets import action, column, label, row, set_ink, tool_button
from evacplan.gui.workspace import Workspace
from evacplan.model.names import counted
from evacplan.model.parts import NORMAL, Link, Node, Scenario
from evacplan.model.validation import LARGEST

_NORMAL = "Right-click a door, a corridor, a room or an exit on the map to block it."
_TRIAL = "This trial is in force, and is not in the file until you keep it."
_NAMED = "This scenario is in force. Changes to it go into the file, and can be undone."


class ScenarioView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = ws = workspace
        self._listed: object = None
        self._changes: list[tuple[Node | Link, Callable[[Scenario], Scenario]]] = []
        self.title, self.about = label(scale=1.25, bold=True), label()
        self.keep, self.clear = QPushButton(changing.KEEP), QPushButton("Clear")
        self.rename, self.delete = QPushButton("Rename…"), QPushButton("Delete")
        self.compare = QPushButton("Compare…")
        self.changes = QListWidget()
        self.changes.setAccessibleName("What the scenario changes")
        self.changes.setFixedHeight(self.fontMetrics().lineSpacing() * 4 + 8)
        self.changes.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.take_out = tool_button(
            action(self, "Take out", "close", "", "Take the chosen change out", self._take_out)
        )
        self.occupants = Entry("Other occupants", "People in each selected room; empty for its own")
        self.occupants.setFixedWidth(84)
        self._whose = label()
        self.lifts = QCheckBox("Lifts may be used")
        self.setLayout(
            column(
                column(self.title, self.about, spacing=0),
                row(self.keep, self.clear, self.rename, self.delete, self.compare, None),
                row(self.changes, column(self.take_out, None), spacing=2),
                row(self._whose, self.occupants, grow=self._whose),
                self.lifts,
            )
        )
        self.keep.clicked.connect(lambda: changing.keep(ws))
        self.clear.clicked.connect(ws.choice.clear)
        self.rename.clicked.connect(lambda: changing.rename(ws))
        self.delete.clicked.connect(lambda: changing.delete(ws))
        self.changes.currentRowChanged.connect(lambda at: self.take_out.setEnabled(at >= 0))
        self.changes.itemClicked.connect(self._show_change)
        self.occupants.entered.connect(self._set_occupants)
        self.lifts.clicked.connect(self._set_lifts)
        ws.finishing.connect(self.occupants.commit)
        for signal in (
            ws.choice.changed,
            ws.document.changed,
            ws.selection.changed,
            ws.view.restyled,
        ):
            signal.connect(self._refresh)
        self._refresh()

    @property
    def _rooms(self) -> list[Node]:
        return [node for node in self._workspace.selection.nodes if node.kind != "exit"]

    def _refresh(self) -> None:
        ws = self._workspace
        scenario, on_trial, named = ws.choice.scenario, ws.choice.on_trial, bool(ws.choice.named)
        self.title.setText(scenario.name)
        self.about.setText(_TRIAL if on_trial else _NAMED if named else _NORMAL)
        set_ink(self.about, ws.view.theme.muted if scenario == NORMAL else ws.view.theme.warning)
        for button in (self.keep, self.clear):
            button.setVisible(on_trial)
        for button in (self.rename, self.delete):
            button.setVisible(named)
        self.compare.setVisible(bool(ws.choice.trial or ws.building.scenarios))
        self.lifts.setChecked(scenario.lifts)
        self._list(scenario)
        rooms, others = self._rooms, dict(scenario.occupants)
        whose = rooms[0].label if len(rooms) == 1 else f"each of {counted(len(rooms), 'place')}"
        self._whose.setText(
            f"Other occupants in {whose}" if rooms else "Other occupants: select rooms"
        )
        self.occupants.setEnabled(bool(rooms))
        counts = {str(others.get(room.id, "")) for room in rooms}
        self.occupants.show_text(
            *(("", "various") if len(counts) > 1 else ("".join(counts), "own"))
        )

    def _list(self, scenario: Scenario) -> None:
        building = self._workspace.building
        if self._listed == (scenario, self._workspace.document.revision):
            return
        self._listed, self._changes = (scenario, self._workspace.document.revision), []
        self.changes.clear()

        def add(part: Node | Link, what: str, undo: Callable[[Scenario], Scenario]) -> None:
            node = part if isinstance(part, Node) else building.nodes[part.start]
            where = f", {building.floor(node.floor).label}" * (len(building.floors) > 1)
            self.changes.addItem(f"{part.label}{where}: {what}")
            self._changes.append((part, undo))

        for i in scenario.closed_exits:
            add(building.nodes[i], "blocked", partial(unblocked, ways=Ways(exits=(i,))))
        for i in scenario.closed_links:
            add(building.links[i], "blocked", partial(unblocked, ways=Ways((i,))))
        for i, persons in scenario.occupants:
            add(
                building.nodes[i],
                people(persons),
                partial(with_occupants, node_ids=[i], persons=None),
            )
        self.take_out.setEnabled(False)
        for part in (self.changes, self.take_out):
            part.setVisible(bool(self._changes))

    def _show_change(self, item: QListWidgetItem) -> None:
        part, _ = self._changes[self.changes.row(item)]
        self._workspace.show(*(([part.id], []) if isinstance(part, Node) else ([], [part.id])))

    def _take_out(self) -> None:
        part, undo = self._changes[self.changes.currentRow()]
        changing.change(self._workspace, f"Take {part.label} out of the scenario", undo)

    def _set_occupants(self) -> None:
        ws, text = self._workspace, self.occupants.text().strip()
        if text and not (text.isdecimal() and len(text) < 12 and int(text) <= LARGEST):
            cause = f"'{text}' is not a whole number from 0 to {LARGEST:,}."
            ws.prompts.later(partial(ws.prompts.error, "Other occupants"), cause)
        else:
            ids, persons = [room.id for room in self._rooms], int(text) if text else None
            changed = partial(with_occupants, node_ids=ids, persons=persons)
            changing.change(ws, "Set other occupants", changed)
        self._refresh()

    def _set_lifts(self, lifts: bool) -> None:
        text = "Allow lifts" if lifts else "Do without lifts"
        changing.change(self._workspace, text, lambda scenario: with_fields(scenario, lifts=lifts))
        self._refresh()
