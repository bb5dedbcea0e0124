"""The main job: from here, with this crowd, which way?"""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QSizePolicy,
    QSpinBox,
    QToolButton,
    QWidget,
)

from evacplan.analysis.answer import Answer
from evacplan.analysis.directions import directions
from evacplan.analysis.routes import MEASURES, Route
from evacplan.analysis.sentences import caveat, sentences
from evacplan.analysis.wording import people
from evacplan.gui.analyst import WARMING_UP
from evacplan.gui.inputs import ChoiceBox
from evacplan.gui.panels.chart_view import ChartView
from evacplan.gui.panels.crowd_slider import CrowdSlider
from evacplan.gui.whatif.banner import ScenarioBanner
from evacplan.gui.widgets import column, holder, label, row, set_ink, tool_button
from evacplan.gui.workspace import Workspace
from evacplan.model.units import Units
from evacplan.model.validation import LARGEST
from evacplan.render.chart import crowd_axis_end

_START = Qt.ItemDataRole.UserRole
_ANSWER_LINES, _TIMED_ANSWER_LINES = 7, 8
_LEAST_LOWER_LINES = 6
_MOST_GOALS = 50


class RoutePanel(QWidget):
    def __init__(self, workspace: Workspace, export: QAction) -> None:
        super().__init__()
        self._workspace = workspace
        self._listed: tuple[Route | None, Units] | None = None
        self.banner = ScenarioBanner(workspace)
        self.place = label(scale=1.25, bold=True)
        self.place_facts = label()
        self.crowd = QSpinBox(minimum=1, maximum=LARGEST)
        self.crowd.setAccessibleName("Crowd size")
        self.crowd.setFixedWidth(84)
        self.crowd.setKeyboardTracking(False)
        self.slider = CrowdSlider()
        self.own_crowd = QToolButton()
        self.own_crowd.setText("Reset")
        self.own_crowd.setToolTip("Go back to the room's own occupants")
        self.headline = label(scale=1.15, bold=True)
        self.details = label()
        self.assumptions = label()
        self.chart = ChartView(workspace)
        self.steps = QListWidget()
        self.steps.setAccessibleName("Directions")
        self.steps.setWordWrap(True)
        self.steps.setSpacing(1)
        self.steps.setFrameShape(QFrame.Shape.NoFrame)
        self.steps.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.steps.setMinimumHeight(40)
        # The list takes what is left, or a long answer would push it over the plot.
        self.steps.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.caveat = label(scale=0.9)
        for text in (self.headline, self.details):
            text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)

        self.measure = ChoiceBox("Measure", "What the route should have least of")
        self.goal = ChoiceBox("Where the route ends", "Or Shift-click any place on the map")
        self._question = holder(
            row(self.measure, label("to", wrap=False), self.goal, grow=self.goal)
        )
        self.measure.setMinimumContentsLength(13)
        self.measure.activated.connect(
            lambda: workspace.analyst.ask(measure=self.measure.currentData())
        )
        self.goal.activated.connect(lambda: workspace.analyst.ask(to=self.goal.currentData()))
        caption = label("&Crowd", wrap=False)
        caption.setBuddy(self.crowd)
        self._controls = holder(
            row(caption, self.crowd, self.slider, self.own_crowd, grow=self.slider)
        )
        self._words = holder(column(self.headline, self.details, self.assumptions, None, spacing=3))
        self.chart.setFixedHeight(190)
        self._lower = holder(column(self.steps, self.caveat, grow=self.steps))
        self._lower.setMinimumHeight(self.fontMetrics().lineSpacing() * _LEAST_LOWER_LINES)
        facts = row(self.place_facts, tool_button(export, with_text=True), grow=self.place_facts)
        heading = column(self.banner, self.place, facts, spacing=0)
        layout = column(
            heading, self._controls, self._question, self._words, self.chart, self._lower, margin=10
        )
        layout.setStretchFactor(self._lower, 1000)
        layout.addStretch(1)
        # Long names can need more height than there is.
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setWidget(inside := holder(layout))
        inside.setAutoFillBackground(False)
        scroller.viewport().setAutoFillBackground(False)
        self.setLayout(column(scroller))

        self.crowd.valueChanged.connect(workspace.inquiry.set_crowd)
        self.slider.valueChanged.connect(workspace.inquiry.set_crowd)
        self.own_crowd.clicked.connect(lambda: workspace.inquiry.set_crowd(None))
        self.steps.currentItemChanged.connect(self._show_step)
        self.steps.itemClicked.connect(self._show_step)
        workspace.inquiry.changed.connect(self._refresh)
        workspace.view.restyled.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        ws = self._workspace
        answer, theme = ws.inquiry.answer, ws.view.theme
        node = ws.building.nodes.get(ws.inquiry.node_id or "")
        self.place.setText(f"From {node.label}" if node else "Which way out?")
        facts = [ws.building.floor(node.floor).label] if node else []
        if answer and (occupants := answer.routes.graph.occupants(answer.node)):
            facts.append(people(occupants))
        self.place_facts.setText(" · ".join(facts))
        for quiet in (self.place_facts, self.caveat):
            set_ink(quiet, theme.muted)
        set_ink(self.assumptions, theme.warning)
        asking = answer is not None and (answer.has_steps or bool(ws.inquiry.ghost))
        self._question.setVisible(node is not None)
        self._show_question()
        for part in (self._controls, self.chart, self._lower):
            part.setVisible(asking)
        if answer is None:
            self._say("", self._what_next(), "")
            return
        # The words get a steady height, or the plot would jump under the mouse that drags it.
        lines = _TIMED_ANSWER_LINES if answer.routes.timing else _ANSWER_LINES
        self._words.setMinimumHeight(self.fontMetrics().lineSpacing() * lines)
        self.caveat.setText(caveat(answer.routes))
        words = sentences(answer, ws.view.units)
        set_ink(self.headline, theme.text if words.ok else theme.danger)
        warnings = " ".join([*words.cautions, *words.assumptions])
        self._say(words.headline, " ".join(words.details), warnings)
        if asking:
            self._show_crowd(answer)
            self._list_directions(answer)

    def _show_question(self) -> None:
        building, question = self._workspace.building, self._workspace.analyst.question
        self.measure.show_choices(list(MEASURES.items()), question.measure)
        chosen = filter(None, [building.nodes.get(question.to or "")])
        goals = {node.id: node.label for node in (*building.exits[:_MOST_GOALS], *chosen)}
        self.goal.show_choices([(None, "Any exit"), *goals.items()], question.to)

    def _what_next(self) -> str:
        ws = self._workspace
        if ws.analyst.trouble:
            return ws.analyst.trouble
        if ws.analyst.solved is None and ws.building.nodes:
            return "Finding routes…" if ws.analyst.ready else f"{WARMING_UP}…"
        if not ws.building.nodes:
            return "Draw a room, a door and an exit with the tools on the left to see a route."
        if ws.analyst.question.measure == "time":
            return "Click a room on the map to see the quickest route for its crowd."
        return "Click a room on the map to see the shortest route that carries its crowd."

    def _say(self, *texts: str) -> None:
        for shown, text in zip((self.headline, self.details, self.assumptions), texts, strict=True):
            shown.setText(text)
            shown.setVisible(bool(text))

    def _show_crowd(self, answer: Answer) -> None:
        with QSignalBlocker(self.crowd), QSignalBlocker(self.slider):
            self.crowd.setValue(answer.crowd)
            self.slider.setMaximum(crowd_axis_end(answer, self._workspace.inquiry.ghost))
            self.slider.setValue(answer.crowd)
        ends = [route.up_to for route in answer.staircase]
        self.slider.set_marks([int(end) for end in ends if end <= self.slider.maximum()])
        self.own_crowd.setEnabled(answer.crowd != answer.routes.graph.own_crowd(answer.node))

    def _list_directions(self, answer: Answer) -> None:
        route = None if answer.step is None else answer.staircase[answer.step]
        units = self._workspace.view.units
        if self._listed and self._listed[0] is route and self._listed[1] is units:
            return
        self._listed = (route, units)
        with QSignalBlocker(self.steps):
            self.steps.clear()
            for number, step in enumerate(
                directions(answer.routes.graph, route, units) if route else [], 1
            ):
                item = QListWidgetItem(f"{number}.  {step.text}", self.steps)
                item.setData(_START, step.start)
            if route is None and answer.staircase:
                text = "The route that carries the most is dashed on the map."
                QListWidgetItem(text, self.steps).setFlags(Qt.ItemFlag.ItemIsEnabled)

    def _show_step(self, item: QListWidgetItem | None) -> None:
        if item is not None and item.data(_START) in self._workspace.building.nodes:
            self._workspace.view.seek(item.data(_START))
