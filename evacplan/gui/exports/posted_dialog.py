"""Choosing the escape plans to post."""

from collections.abc import Callable, Collection
from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QFormLayout, QPlainTextEdit, QSpinBox, QToolButton

from evacplan.gui.exports.exporter import Exporter, PagesWork
from evacplan.gui.exports.pages_dialog import PagesDialog
from evacplan.gui.exports.report_dialog import usual_options
from evacplan.gui.exports.room_list import RoomList
from evacplan.gui.widgets import column, label, row, set_ink
from evacplan.gui.workspace import Workspace
from evacplan.model.validation import LARGEST
from evacplan.progress import Progress
from evacplan.report.posted.options import INSTRUCTIONS, PAPERS, STRATEGIES, PostedOptions
from evacplan.report.posted.sheet import Sheet
from evacplan.report.posted.sheets import cautions, posted_pdf, posted_sheets, refusals
from evacplan.report.study import Study

_LANE = "posted-notes"
_NOTES_PX, _INSTRUCTIONS_PX = 96, 130


class PostedDialog(PagesDialog):
    def __init__(self, workspace: Workspace, exporter: Exporter) -> None:
        super().__init__(workspace, exporter, "Posted escape plans")
        self._usual = usual_options(workspace)
        self.spots = self._spot_list()
        self.strategy = QComboBox()
        self.strategy.setToolTip("The balanced plan empties the whole building soonest")
        for strategy, title in STRATEGIES.items():
            self.strategy.addItem(title, strategy)
        self.crowd = QSpinBox(maximum=LARGEST)
        self.crowd.setSpecialValueText("Their own occupants")
        self.crowd.setToolTip("The crowd at each chosen spot")
        self.turn = QSpinBox(maximum=359, suffix="° clockwise")
        self.turn.setWrapping(True)
        self.turn.setToolTip("Turn the plan so that what lies ahead of its reader is at the top")
        self.quarter_turn = _button("+90°", self._turn_a_quarter)
        self.paper = QComboBox()
        self.paper.addItems(PAPERS)
        self.paper.setCurrentText(workspace.settings.text("posted_paper"))
        self.instructions = QPlainTextEdit(tabChangesFocus=True)
        self.instructions.setPlainText(workspace.settings.text("instructions", INSTRUCTIONS))
        self.instructions.setAccessibleName("Safety instructions")
        self.instructions.setMaximumHeight(_INSTRUCTIONS_PX)
        self.verdict = label(bold=True)
        self.notes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.notes.setAccessibleName("Before you post")
        self.notes.setFixedHeight(_NOTES_PX)
        self._arrange()
        for signal in (
            self.spots.changed,
            self.strategy.currentIndexChanged,
            self.crowd.valueChanged,
            self.turn.valueChanged,
            self.paper.currentIndexChanged,
            self.instructions.textChanged,
        ):
            signal.connect(self._changed)
        self._changed()

    def _spot_list(self) -> RoomList:
        building = self.building
        here = building.nodes.get(self.workspace.inquiry.node_id or "")
        current = [here] if here and here.kind != "exit" else []
        named = [node for node in building.nodes.values() if node.kind == "junction" and node.name]
        spots = {node.id: node for node in (*current, *building.rooms, *named)}
        presets: dict[str, Collection[str]] = {"This one": [here.id for here in current]}
        presets = presets if current else {}
        presets |= {"All rooms": [room.id for room in building.rooms], "None": []}
        return RoomList(building, list(spots.values()), presets)

    def _arrange(self) -> None:
        form = QFormLayout()
        form.addRow("&Follow", self.strategy)
        form.addRow("&Crowd", self.crowd)
        form.addRow("Turn", row(self.turn, self.quarter_turn, grow=self.turn))
        self.turn.setAccessibleName("Turn")
        form.addRow("P&aper", self.paper)
        title = label("Safety instructions", bold=True, wrap=False)
        self.set_choices(
            column(
                label("A sheet for each of", bold=True),
                self.spots,
                form,
                row(title, None, _button("Reset", self._reset_instructions)),
                self.instructions,
                self.verdict,
                self.notes,
                grow=self.spots,
            )
        )

    def _turn_a_quarter(self) -> None:
        self.turn.setValue((self.turn.value() + 90) % 360)

    def _reset_instructions(self) -> None:
        # As an edit, so that Undo brings the user's own words back.
        self.instructions.selectAll()
        self.instructions.insertPlainText(INSTRUCTIONS)

    def _changed(self) -> None:
        # The balanced plan is for the rooms' own occupants.
        self.crowd.setEnabled(self.strategy.currentData() != "balanced")
        if not self.crowd.isEnabled():
            self.crowd.setValue(0)
        for button in (self.export_button, self.print_button):
            button.setEnabled(bool(self.spots.ticked))
        self.workspace.settings.keep_text("instructions", self.instructions.toPlainText())
        self.workspace.settings.keep_text("posted_paper", self.paper.currentText())
        self.preview.refresh()
        work = self._work()
        self._say("Checking the routes…")
        self.workspace.jobs.start(
            _LANE, "Checking", lambda watch: work(watch)[1], self._review, self._fail, quiet=True
        )

    def _review(self, sheets: list[Sheet]) -> None:
        refused, lesser = refusals(sheets), cautions(sheets)
        if refused:
            verdict = f"{len(refused):,} of {len(sheets):,} must not be posted"
        elif lesser:
            verdict = "Before you post"
        else:
            verdict = "Every sheet has routes to two exits" if sheets else "Nothing is chosen"
        self._say(verdict, "\n".join([*refused, *lesser]), grave=bool(refused))

    def _fail(self, message: str) -> None:
        self._say("The sheets cannot be made", message, grave=True)

    def _say(self, verdict: str, notes: str = "", *, grave: bool = False) -> None:
        theme = self.workspace.view.theme
        self.verdict.setText(verdict)
        set_ink(self.verdict, theme.danger if grave else theme.warning if notes else theme.text)
        self.notes.setPlainText(notes)

    def _work(self) -> Callable[[Progress], tuple[Study, list[Sheet]]]:
        building = self.building
        asked = replace(self._usual, rooms=self.spots.ticked, crowd=self.crowd.value() or None)
        options = PostedOptions(
            self.paper.currentText(),
            self.turn.value(),
            self.instructions.toPlainText(),
            self.strategy.currentData(),
        )

        def work(progress: Progress) -> tuple[Study, list[Sheet]]:
            study = Study(building, asked, progress)
            return study, posted_sheets(study, options)

        return work

    def pages_work(self) -> PagesWork:
        work = self._work()
        return lambda progress: [sheet.page for sheet in work(progress)[1]]

    def export(self) -> bool:
        path, work = self.exporter.ask_where("escape plans", ".pdf", "PDF"), self._work()
        if path is not None:
            self.exporter.export(path, lambda progress: posted_pdf(*work(progress)))
        return path is not None

    def run(self) -> None:
        super().run()
        self.workspace.jobs.drop(_LANE)


def _button(text: str, pressed: Callable[[], None]) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.clicked.connect(pressed)
    return button
