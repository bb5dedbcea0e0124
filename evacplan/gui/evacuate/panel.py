"""How long the building takes to empty by the nearest exits, and by the balanced plan."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QWidget

from evacplan.analysis.evacuation import tables
from evacplan.analysis.evacuation.outcome import Strategy
from evacplan.analysis.wording import people
from evacplan.errors import InputError
from evacplan.gui.evacuate.curves_view import CurvesView
from evacplan.gui.evacuate.listings_view import ListingsView
from evacplan.gui.evacuate.movement_dialog import MovementDialog
from evacplan.gui.evacuate.player import Player
from evacplan.gui.evacuate.results import PlanResult, Subject, work_out
from evacplan.gui.inputs import Entry
from evacplan.gui.live_result import LiveResult
from evacplan.gui.widgets import column, holder, label, row, set_ink
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import Floor, Node
from evacplan.model.units import parse_number, trimmed
from evacplan.model.validation import LARGEST
from evacplan.render.overlays import Overlay
from evacplan.render.playback import Playback

_PLANS: dict[Strategy, tuple[str, str]] = {
    "nearest": ("Nearest exits", "Everyone takes the shortest way out"),
    "balanced": ("Balanced", "People are shared among the ways so that the last is out soonest"),
}
_NOBODY = (
    "Nobody is in the building, so there is nothing to simulate.\n\nSelect a room and give it "
    "occupants in the Edit tab, or fill in many rooms at once in the Places table (Ctrl+3)."
)
_CAUTION_LINES = 3


class EvacuatePanel(QWidget):
    """The map shows the chosen plan's ways or, once the player has a time, its people."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.strategy: Strategy = "balanced"
        self.playback: Playback | None = None
        self._overlay: Overlay | None = None
        self.stranded, self.status, self.bound = label(bold=True), label(), label(bold=True)
        self.buttons = {strategy: self._plan_button(strategy) for strategy in _PLANS}
        self.available = Entry("Time available", "Seconds until the ways out become unsafe")
        self.available.setFixedWidth(64)
        self.margin, self.clock, self.cautions = label(), label(), label()
        self.curves, self.player = CurvesView(workspace), Player()
        self.listings = ListingsView(workspace)
        self.movement = QPushButton("Movement figures…")
        self.limits = QPushButton("Limits of the model…")
        self._arrange()
        self.result = LiveResult(self, workspace, "Planning the evacuation", work_out)
        self.result.changed.connect(self._refresh)
        self.available.entered.connect(self._set_available)
        workspace.finishing.connect(self.available.commit)
        self.curves.sought.connect(self.player.seek)
        self.player.moved.connect(self._show_moment)
        self.listings.chosen.connect(self._go)
        self.movement.clicked.connect(self._edit_movement)
        text = "\n\n".join(tables.MODEL_LIMITS)
        self.limits.clicked.connect(lambda: workspace.prompts.inform("Limits of the model", text))

    def _plan_button(self, strategy: Strategy) -> QPushButton:
        button = QPushButton()
        button.setCheckable(True)
        button.setAutoExclusive(True)
        button.setChecked(strategy == self.strategy)
        button.setToolTip(_PLANS[strategy][1])
        button.toggled.connect(partial(self._choose, strategy))
        return button

    def _arrange(self) -> None:
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.cautions.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._notes = QScrollArea(widgetResizable=True)
        self._notes.setAccessibleName("Cautions")
        self._notes.setFrameShape(QFrame.Shape.NoFrame)
        self._notes.setWidget(holder(column(self.cautions)))
        self._notes.setBackgroundRole(QPalette.ColorRole.Window)
        self._notes.setMinimumHeight(_CAUTION_LINES * self.fontMetrics().lineSpacing() + 4)
        available = (label("Available (s)", wrap=False), self.available, self.margin)
        self._times = holder(
            column(
                row(*self.buttons.values(), spacing=4),
                self.bound,
                row(*available, grow=self.margin),
                self.curves,
                self.player,
                self.clock,
                grow=self.curves,
                spacing=4,
            )
        )
        parts = (self.stranded, self.status, self._times, self.listings, self._notes)
        layout = column(*parts, row(self.movement, self.limits), margin=8, spacing=4)
        for part, share in (
            (self.status, 2),
            (self._times, 3),
            (self.listings, 2),
            (self._notes, 1),
        ):
            layout.setStretchFactor(part, share)
        self.setLayout(layout)

    @property
    def plan(self) -> PlanResult | None:
        """The chosen one, while the panel is in sight."""
        results = self.result.value
        return results.plans[self.strategy] if results and self.isVisible() else None

    def _refresh(self) -> None:
        results, theme = self.result.value, self._workspace.view.theme
        timed = results is not None and results.people > 0
        self.stranded.setText(results.stranded if results else "")
        self.stranded.setVisible(bool(self.stranded.text()))
        set_ink(self.stranded, theme.danger)
        set_ink(self.cautions, theme.warning)
        if results is None:
            self.status.setText(self.result.trouble or "Planning the evacuation…")
        else:
            self.status.setText("Nobody can get out." if results.stranded else _NOBODY)
        self.status.setVisible(not timed)
        self._times.setVisible(timed)
        plans = results.plans if results and timed else {}
        for strategy, plan in plans.items():
            time = tables.whole_seconds(plan.outcome.time_s, plan.outcome.assumed)
            self.buttons[strategy].setText(f"{_PLANS[strategy][0]}\n{time}")
        self.curves.show_outcomes([plan.outcome for plan in plans.values()])
        self.movement.setToolTip(f"Now: {self._workspace.building.movement.title}")
        self.player.seek(None)
        self._show_plan()

    def _choose(self, strategy: Strategy, on: bool) -> None:
        if on:
            self.strategy = strategy
            self._show_plan()

    def _show_plan(self) -> None:
        plan = self.plan
        for strategy, button in self.buttons.items():
            font = button.font()
            font.setBold(strategy == self.strategy)
            button.setFont(font)
        self.playback = Playback(plan.map) if plan and plan.outcome.assignments else None
        self.listings.setVisible(bool(plan and plan.listings))
        self.listings.show_listings(plan.listings if plan else {})
        self.cautions.setText("\n".join(plan.cautions) if plan else "")
        self._notes.setVisible(bool(self.cautions.text()))
        if plan:
            plan.map.chosen = ()
            self.bound.setText(f"{_PLANS[self.strategy][0]}: {plan.bound}.")
        self._show_margin()
        self.player.set_end(plan.outcome.time_s if plan else 0.0)

    def _show_moment(self) -> None:
        view, plan, time_s = self._workspace.view, self.plan, self.player.time_s
        total = self.result.value.people if self.result.value else 0
        overlay: Overlay | None = plan.map if plan and plan.listings else None
        if self.playback and time_s is not None:
            overlay = self.playback
            self.playback.go_to(time_s)
            moment = self.playback.moment
            queueing = sum(moment.queueing_for.values())
            self.clock.setText(
                f"{time_s:,.1f} s: {moment.out:,} of {total:,} out, {queueing:,} queueing"
            )
        else:
            self.clock.setText(f"Play to watch {people(total)} leave.")
        self.curves.show_time(time_s)
        if overlay or view.overlay is self._overlay:
            view.set_overlay(overlay)
        self._overlay = overlay
        view.animated.emit()

    def _set_available(self) -> None:
        ws, text = self._workspace, self.available.text().strip().removesuffix("s")
        try:
            time_s = float(parse_number(text)) if self.available.text().strip() else None
            if time_s is not None and not 0 < time_s <= LARGEST:
                raise InputError(f"it must be over 0 and at most {LARGEST:,}")
        except InputError as error:
            ws.prompts.error("Time available", f"Give the time in seconds: {error}.")
        else:
            ws.available_s = time_s
        self._show_margin()
        self.curves.update()

    def _show_margin(self) -> None:
        plan, available_s = self.plan, self._workspace.available_s
        theme = self._workspace.view.theme
        self.available.show_text("" if available_s is None else trimmed(available_s, 3), "optional")
        self.margin.setText("")
        if plan and available_s is not None:
            words = tables.margin_words(plan.outcome, available_s).partition(": ")[2]
            left = bool(self.stranded.text())
            self.margin.setText(words.replace(".", ", but not all get out.") if left else words)
            late = left or "too slow" in words
            set_ink(self.margin, theme.danger if late else theme.exit)

    def _go(self, subject: Subject) -> None:
        view, plan = self._workspace.view, self.plan
        if plan is None:
            return
        plan.map.chosen = () if isinstance(subject, Floor) else subject
        if isinstance(subject, Floor):
            view.show_floor(subject.id)
        elif subject:
            view.seek(subject[0].id if isinstance(subject[0], Node) else subject[0].start)
        view.animated.emit()

    def _edit_movement(self) -> None:
        ws = self._workspace
        dialog = MovementDialog(self, ws.building.movement, ws.view.theme)
        if ws.prompts.run(dialog) and (movement := dialog.movement):
            ws.edit("Change the movement figures", lambda b: replace(b, movement=movement))
        dialog.deleteLater()
