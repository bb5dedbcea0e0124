"""The map's actions that block and unblock what is selected."""

from functools import partial

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction

from evacplan.editing.scenarios import Ways, blocked, unblocked
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.whatif.changing import change
from evacplan.gui.widgets import action, menu_text

_LONGEST_NAME = 40


class BlockActions(QObject):
    """Each unblocks if all that it stands for is blocked."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__(map_view)
        self._workspace = ws = map_view.workspace
        self.selected = action(self, "Block", "block", "X", "Block or unblock the selection")
        self.stair = action(self, "Block", "stair", "Shift+X", "Block or unblock all its flights")
        self.entries = [self.selected, self.stair]
        self._asked = (ws.inquiry.node_id, ws.inquiry.crowd)
        for entry in self.entries:
            entry.triggered.connect(partial(self._toggle, entry))
        map_view.addActions(self.entries)
        map_view.installEventFilter(self)
        map_view.menu_wanted.connect(self._keep_question)
        for signal in (ws.selection.changed, ws.document.changed, ws.choice.changed):
            signal.connect(self._refresh)
        self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.MouseButtonPress, QEvent.Type.ContextMenu):
            self._asked = (self._workspace.inquiry.node_id, self._workspace.inquiry.crowd)
        return False

    def _keep_question(self) -> None:
        """A room that is right-clicked, to be blocked, must not become the start of the route."""
        inquiry, (node_id, crowd) = self._workspace.inquiry, self._asked
        if node_id is not None and node_id != inquiry.node_id:
            inquiry.ask_about(node_id)
            inquiry.set_crowd(crowd)

    def _ways(self, entry: QAction) -> Ways:
        ws = self._workspace
        return (Ways.of_stairs if entry is self.stair else Ways.of)(ws.building, ws.selection.parts)

    def _words(self, entry: QAction, ways: Ways) -> str:
        parts = self._workspace.selection.parts
        what = parts[0].label[:_LONGEST_NAME] if len(parts) == 1 else "the selection"
        verb = "Unblock" if ways and ways.all_closed(self._workspace.choice.scenario) else "Block"
        return f"{verb} {'the whole stair' if entry is self.stair else what}"

    def _refresh(self) -> None:
        for entry in self.entries:
            ways = self._ways(entry)
            entry.setEnabled(bool(ways))
            entry.setText(menu_text(self._words(entry, ways)))

    def _toggle(self, entry: QAction, checked: bool = False) -> None:
        ways = self._ways(entry)
        changed = unblocked if ways.all_closed(self._workspace.choice.scenario) else blocked
        change(self._workspace, self._words(entry, ways), partial(changed, ways=ways))
