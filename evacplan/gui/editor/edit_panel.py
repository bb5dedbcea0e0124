"""The Edit panel: the fields of the selection or, with none, of the floor and the building."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFormLayout, QFrame, QScrollArea, QWidget

from evacplan.analysis.sentences import sentences
from evacplan.analysis.wording import people
from evacplan.editing.fields import FLOOR_FIELDS, LINK_FIELDS, NODE_FIELDS
from evacplan.editing.shafts import shaft_links
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.editor.inspector import Inspector
from evacplan.gui.editor.tool_options import ToolOptions
from evacplan.gui.inputs import Entry
from evacplan.gui.panels.chart_view import ChartView
from evacplan.gui.plans.controls import PlanControls
from evacplan.gui.widgets import column, holder, label, set_ink
from evacplan.model.names import counted
from evacplan.model.parts import Floor, Link, Node

_REFRESH_AFTER_MS = 80
_CHART_PX = 150
_BUILDING_FIELDS = {"name": "Name", "description": "Description"}


class EditPanel(QWidget):
    """Below the fields, the answer and its staircase follow each edit."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__()
        self._workspace = ws = map_view.workspace
        self.options = ToolOptions(map_view)
        self.nodes = Inspector(ws, NODE_FIELDS, lambda: ws.selection.nodes)
        self.links = Inspector(ws, LINK_FIELDS, self._links)
        self.floor = Inspector(ws, FLOOR_FIELDS, self._floor)
        self.plan = PlanControls(map_view)
        self.building = {name: Entry(title, title) for name, title in _BUILDING_FIELDS.items()}
        form = QFormLayout()
        form.addRow(label("Building", scale=1.15, bold=True))
        for name, entry in self.building.items():
            form.addRow(_BUILDING_FIELDS[name], entry)
            entry.entered.connect(lambda name=name: self._describe(name))
            ws.finishing.connect(entry.commit)
            entry.left.connect(map_view.setFocus)
        for inspector in (self.nodes, self.links, self.floor):
            inspector.left.connect(map_view.setFocus)
        self._whole = holder(column(self.floor, self.plan, form, spacing=14))
        self._scroll = scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        sections = (self.options, self.links, self.nodes, self._whole, None)
        scroll.setWidget(holder(column(*sections, margin=8, spacing=10)))
        self.answer = label(bold=True)
        self.chart = ChartView(ws)
        self.chart.setFixedHeight(_CHART_PX)
        below = column(self.answer, self.chart, margin=8, spacing=2)
        self.setLayout(column(scroll, below, grow=scroll, spacing=0))

        self._later = QTimer(self, singleShot=True, interval=_REFRESH_AFTER_MS)
        self._later.timeout.connect(self.refresh)
        ws.document.changed.connect(self._later.start)
        ws.inquiry.changed.connect(self._show_answer)
        for signal in (ws.selection.changed, ws.view.changed, ws.view.restyled):
            signal.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def focus(self, attribute: str) -> None:
        self.refresh()
        for inspector in (self.nodes, self.links, self.floor):
            if inspector.isVisible() and attribute in inspector.rows:
                inspector.focus(attribute)
                self._scroll.ensureWidgetVisible(inspector.rows[attribute].editor)
                return

    def _links(self) -> list[Link]:
        """A landing stands for its stair, whose flights cannot be clicked."""
        ws = self._workspace
        if ws.selection.link_ids or len(nodes := ws.selection.nodes) != 1:
            return ws.selection.links
        return shaft_links(ws.building, nodes[0])

    def _floor(self) -> list[Floor]:
        return [self._workspace.building.floor(self._workspace.view.floor_id)]

    def refresh(self) -> None:
        if not self.isVisible():
            return
        ws = self._workspace
        self.options.refresh()
        self.nodes.refresh(_heading(ws.selection.nodes, "places"))
        links = self._links()
        whole = f"{links[0].label}, {counted(len(links), 'flight')}" if links else ""
        self.links.refresh(_heading(links, "links") if ws.selection.link_ids else whole)
        self._whole.setVisible(not ws.selection.parts)
        self.floor.refresh(self._floor()[0].label)
        for name, entry in self.building.items():
            entry.show_text(getattr(ws.building, name))
        self._show_answer()

    def _describe(self, name: str) -> None:
        ws, text = self._workspace, self.building[name].text().strip()
        described = replace(ws.building, **{name: text})  # type: ignore[arg-type]
        ws.document.edit(f"Change the building's {name}", described)

    def _show_answer(self) -> None:
        ws = self._workspace
        answer = ws.inquiry.answer
        if not self.isVisible():
            return
        self.chart.setVisible(bool(answer and answer.has_steps))
        if answer is None:
            self.answer.setText("")
            return
        words = sentences(answer, ws.view.units)
        about = f"{answer.node.label}, {people(answer.crowd)}: " if self.chart.isVisible() else ""
        self.answer.setText(about + words.headline)
        set_ink(self.answer, ws.view.theme.text if words.ok else ws.view.theme.danger)


def _heading(parts: list[Node] | list[Link], plural: str) -> str:
    return parts[0].label if len(parts) == 1 else f"{len(parts):,} {plural}"
