"""The floor plan's actions and its part of the Edit panel."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDoubleSpinBox, QSlider, QToolButton, QWidget

from evacplan.editing.plans import adjust_plan, with_plan
from evacplan.formats.plans.source import PLAN_SUFFIXES
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.plans.loading import PlanLoader, PlanPreparer
from evacplan.gui.plans.scaling import show_whole_plan
from evacplan.gui.plans.tools import MoveTool, PlanTool, ScaleTool
from evacplan.gui.widgets import action, column, holder, label, row, set_ink, tool_button
from evacplan.model.floor_plan import FAINTEST, FloorPlan
from evacplan.render.underlay import is_damaged

__all__ = ["PLAN_SUFFIXES", "PlanControls"]


class PlanControls(QWidget):
    """`menu_actions` go in the Building menu; the first, which loads a plan, in the toolbar too.

    `loaded` comes when a plan has been put under the shown floor.
    """

    loaded = Signal()

    def __init__(self, map_view: MapView) -> None:
        super().__init__()
        self._map, self._workspace = map_view, map_view.workspace
        self._loader, preparer = PlanLoader(map_view), PlanPreparer(map_view)
        self.scale_tool, self.move_tool = ScaleTool(map_view), MoveTool(map_view)
        self._make_actions()
        self._make_fields()
        self._lay_out()
        self._loader.loaded.connect(self._on_loaded)
        preparer.prepared.connect(self._refresh)
        map_view.scene_changed.connect(self._refresh)
        self._workspace.document.opened.connect(self._leave_tool)
        self._refresh()

    def load(self, path: Path) -> None:
        """Put this file under the floor that is shown."""
        self._loader.load(path)

    @property
    def _plan(self) -> FloorPlan | None:
        return self._workspace.building.floor(self._workspace.view.floor_id).plan

    def _make_actions(self) -> None:
        new = partial(action, self)
        tip = "Put a PDF, PNG, JPEG, SVG or DXF drawing under this floor"
        self.load_action = new("Load floor &plan…", "plan", "Ctrl+L", tip, self._loader.choose_file)
        tip = "Click two points of the plan and type their distance"
        self.scale_action = new(
            "Set the plan's &scale", "plan-scale", "", tip, self.scale_tool.begin
        )
        tip = "Drag the plan under what is drawn"
        self.move_action = new("&Move the plan", "plan-move", "", tip, self.move_tool.begin)
        tip = "Turn the plan a quarter turn anticlockwise"
        self.turn_action = new("&Turn the plan", "plan-turn", "", tip, self._quarter_turn)
        tip = "Keep the plan from being moved, scaled, replaced or removed"
        self.lock_action = new("Loc&k the plan", "lock", "", tip, self._toggle_lock, checkable=True)
        tip = "Remove the plan, and keep what is drawn"
        self.remove_action = new("Remo&ve the plan", "delete", "", tip, self._remove)
        self.scale_action.setIconText("Set scale")
        self.move_action.setIconText("Move")
        self.menu_actions: list[QAction] = [
            self.load_action,
            self.scale_action,
            self.move_action,
            self.turn_action,
            self.lock_action,
            self.remove_action,
        ]

    def _make_fields(self) -> None:
        self.title, self.state = label(bold=True), label()
        self.turn = QDoubleSpinBox(minimum=-360, maximum=360, singleStep=0.5, suffix="°")
        self.turn.setAccessibleName("Turn of the plan")
        self.turn.setToolTip("Degrees anticlockwise")
        self.turn.setKeyboardTracking(False)
        self.turn.valueChanged.connect(self._turn_to)
        self.fade = QSlider(Qt.Orientation.Horizontal)
        self.fade.setMaximum(round(100 * (1 - FAINTEST)))
        self.fade.setAccessibleName("Fade the plan")
        self.fade.setSingleStep(5)
        self.fade.valueChanged.connect(self._fade)
        self.fade.sliderReleased.connect(self._fade)

    def _lay_out(self) -> None:
        buttons = row(
            _button(self.scale_action),
            _button(self.move_action),
            None,
            tool_button(self.lock_action),
            tool_button(self.remove_action),
            spacing=4,
        )
        fields = row(
            label("Turn", wrap=False),
            self.turn,
            tool_button(self.turn_action),
            label("Fade", wrap=False),
            self.fade,
            grow=self.fade,
        )
        self._details = holder(column(buttons, fields))
        head = row(self.title, _button(self.load_action), grow=self.title)
        self.setLayout(column(head, self.state, self._details, None))

    def _refresh(self) -> None:
        plan, view = self._plan, self._workspace.view
        free = plan is not None and not plan.locked
        self.load_action.setText("Replace floor &plan…" if plan else "Load floor &plan…")
        self.load_action.setIconText("Replace…" if plan else "Load floor plan…")
        self.load_action.setEnabled(plan is None or free)
        for changes_it in (
            self.scale_action,
            self.move_action,
            self.turn_action,
            self.remove_action,
        ):
            changes_it.setEnabled(free)
        self.lock_action.setEnabled(plan is not None)
        self.lock_action.setChecked(plan is not None and plan.locked)
        self.turn.setEnabled(free)
        self._details.setVisible(plan is not None)
        self.title.setText(plan.name or "Floor plan" if plan else "No floor plan")
        words, worrying = self._describe(plan)
        self.state.setText(words)
        set_ink(self.state, view.theme.warning if worrying else view.theme.muted)
        if plan:
            with QSignalBlocker(self.turn), QSignalBlocker(self.fade):
                if self.turn.value() != round(plan.turn_deg, self.turn.decimals()):
                    self.turn.setValue(plan.turn_deg)
                self.fade.setValue(round(100 * (1 - plan.opacity)))
        if not free:
            self._leave_tool()

    def _describe(self, plan: FloorPlan | None) -> tuple[str, bool]:
        """What to say of the plan, and whether it is a warning."""
        view = self._workspace.view
        if plan is None:
            return "Trace over a PDF, PNG, JPEG, SVG or DXF drawing.", False
        if is_damaged(plan, view.theme):
            return "The stored plan is damaged and cannot be shown. Replace or remove it.", True
        if not plan.scaled:
            return "No scale yet. Until you set it, lengths traced here are assumed.", True
        width, height = map(view.units.length, plan.size_m)
        return f"To scale: {width} × {height}.{' Locked.' if plan.locked else ''}", False

    def _leave_tool(self) -> None:
        if isinstance(self._map.tool, PlanTool):
            self._map.tool.end()

    def _on_loaded(self) -> None:
        self._leave_tool()
        self.loaded.emit()
        show_whole_plan(self._map)
        if self._plan and not self._plan.scaled:
            self.scale_tool.begin()

    def _adjust(self, step: str, **changes: Any) -> None:
        floor_id = self._workspace.view.floor_id
        self._workspace.edit(step, partial(adjust_plan, floor_id=floor_id, **changes))

    def _turn_to(self, degrees: float) -> None:
        self._adjust("Turn floor plan", turn_deg=round(180 - (180 - degrees) % 360, 6))

    def _quarter_turn(self) -> None:
        if self._plan:
            self._turn_to(self._plan.turn_deg + 90)
            show_whole_plan(self._map)

    def _fade(self) -> None:
        ws, opacity = self._workspace, (100 - self.fade.value()) / 100
        if self.fade.isSliderDown():
            ws.document.preview(
                adjust_plan(ws.document.committed, ws.view.floor_id, opacity=opacity)
            )
        else:
            self._adjust("Fade floor plan", opacity=opacity)

    def _toggle_lock(self) -> None:
        locked = self.lock_action.isChecked()
        self._adjust("Lock floor plan" if locked else "Unlock floor plan", locked=locked)

    def _remove(self) -> None:
        floor_id = self._workspace.view.floor_id
        self._workspace.edit("Remove floor plan", partial(with_plan, floor_id=floor_id, plan=None))


def _button(shown: QAction) -> QToolButton:
    button = tool_button(shown, with_text=True)
    button.setAutoRaise(False)
    return button
