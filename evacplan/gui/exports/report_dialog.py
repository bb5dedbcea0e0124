"""Choosing what goes into a report."""

from collections.abc import Collection
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QSpinBox

from evacplan.analysis.routes import MEASURES
from evacplan.gui.exports.exporter import Exporter, PagesWork
from evacplan.gui.exports.pages_dialog import PagesDialog
from evacplan.gui.exports.room_list import RoomList
from evacplan.gui.files import Files
from evacplan.gui.inputs import ChoiceBox
from evacplan.gui.widgets import column, label, row
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building
from evacplan.model.validation import LARGEST
from evacplan.report.export import report_bytes
from evacplan.report.options import DEFAULT_SECTIONS, FORMATS, PAPERS, SECTIONS, ReportOptions
from evacplan.report.pagination import paginate
from evacplan.report.sections import compose
from evacplan.report.source import Source
from evacplan.report.study import Study, most_in_need

_ONLY_TABLES = {
    ".xlsx": "A workbook has the words and the tables, without pictures.",
    ".csv": "A CSV file has only the table of all rooms.",
}


def usual_options(workspace: Workspace) -> ReportOptions:
    """What the window already knows."""
    files, settings = workspace.findChild(Files), workspace.settings
    source = files.source if files else Source()
    paper = settings.text("paper")
    return ReportOptions(
        scenario=workspace.choice.scenario,
        units=workspace.view.units,
        measure=workspace.analyst.question.measure,
        to=workspace.analyst.question.to,
        available_s=workspace.available_s,
        author=settings.text("author"),
        project=workspace.project,
        source=source.name,
        source_sha256=source.sha256,
        paper=paper if paper in PAPERS else PAPERS[0],
    )


class ReportDialog(PagesDialog):
    def __init__(self, workspace: Workspace, exporter: Exporter) -> None:
        super().__init__(workspace, exporter, "Export a report")
        self._usual = usual = usual_options(workspace)
        self.project, self.author = QLineEdit(usual.project), QLineEdit(usual.author)
        self.format, self.paper = QComboBox(), QComboBox()
        for suffix, kind in FORMATS.items():
            self.format.addItem(kind, suffix)
        self.paper.addItems(PAPERS)
        self.paper.setCurrentText(usual.paper)
        self.paper.setAccessibleName("Paper")
        self._about_format = label(scale=0.9)
        self.sections = {key: QCheckBox(title) for key, title in SECTIONS.items()}
        for key, box in self.sections.items():
            box.setChecked(key in DEFAULT_SECTIONS)
            box.toggled.connect(self._changed)
        self.rooms = self._room_list()
        self.crowd = QSpinBox(maximum=LARGEST)
        self.crowd.setSpecialValueText("Their own occupants")
        self.crowd.setToolTip("The crowd in each chosen room")
        self.question = self._question_box()
        form, last = QFormLayout(), QFormLayout()
        form.addRow("Pro&ject", self.project)
        form.addRow("&Author", self.author)
        form.addRow("Format", row(self.format, self.paper, grow=self.format))
        self.format.setAccessibleName("Format")
        last.addRow("&Crowd", self.crowd)
        last.addRow("&Routes", self.question)
        sections = column(label("Sections", bold=True), *self.sections.values(), spacing=1)
        chosen = (label("Chosen rooms", bold=True), self.rooms, last)
        self.set_choices(column(form, self._about_format, sections, *chosen, grow=self.rooms))
        for signal in (
            self.project.textChanged,
            self.author.textChanged,
            self.format.currentIndexChanged,
            self.paper.currentIndexChanged,
            self.crowd.valueChanged,
            self.question.currentIndexChanged,
            self.rooms.changed,
        ):
            signal.connect(self._changed)
        self._changed()

    def _question_box(self) -> ChoiceBox:
        """The measure and the goal of the Route panel are offered, and never taken unasked."""
        box = ChoiceBox("Routes", "What the chosen rooms' pages show. The Route panel offers more")
        usual = self._usual
        goal = self.building.nodes.get(usual.to or "")
        choices: list[tuple[str | None, str]] = [(None, f"{MEASURES['length']} to any exit")]
        if goal or usual.measure != "length":
            asked = f"{MEASURES[usual.measure]} to {goal.label if goal else 'any exit'}"
            choices.append(("as on screen", asked))
        box.show_choices(choices, None)
        return box

    def _room_list(self) -> RoomList:
        ws, rooms = self.workspace, self.building.rooms
        here = self.building.nodes.get(ws.inquiry.node_id or "")
        current = [here.id] if here and here.kind != "exit" else []
        rows = (
            ws.analyst.solved.overview.rooms() if ws.analyst.solved and ws.analyst.current else []
        )
        nodes = [*([here] if here and here.kind == "junction" else []), *rooms]
        presets: dict[str, Collection[str]] = {
            "Worst": [row.room.id for row in most_in_need(rows)] or current,
            "This one": current,
            "All": [room.id for room in rooms],
            "None": [],
        }
        return RoomList(self.building, nodes, presets)

    def _changed(self) -> None:
        self._about_format.setText(_ONLY_TABLES.get(self.format.currentData(), ""))
        self._about_format.setVisible(bool(self._about_format.text()))
        options = self.options()
        anything = set(options.sections) - (set() if options.rooms else {"routes"})
        self.export_button.setEnabled(bool(anything))
        self.print_button.setEnabled(bool(anything))
        self.workspace.project = options.project
        self.workspace.settings.keep_text("author", options.author)
        self.workspace.settings.keep_text("paper", options.paper)
        self.preview.refresh()

    def options(self) -> ReportOptions:
        as_on_screen = self.question.currentData() is not None
        return replace(
            self._usual if as_on_screen else replace(self._usual, measure="length", to=None),
            sections=tuple(key for key, box in self.sections.items() if box.isChecked()),
            rooms=self.rooms.ticked,
            crowd=self.crowd.value() or None,
            project=self.project.text().strip(),
            author=self.author.text().strip(),
            paper=self.paper.currentText(),
        )

    def pages_work(self) -> PagesWork:
        building, options = self.building, self.options()
        return lambda progress: paginate(compose(Study(building, options, progress)), progress)

    def export(self) -> bool:
        return export_report(
            self.exporter, self.building, self.options(), "routes", self.format.currentData()
        )


def export_report(
    exporter: Exporter, building: Building, options: ReportOptions, what: str, suffix: str
) -> bool:
    path = exporter.ask_where(what, suffix, FORMATS[suffix])
    if path is not None:
        exporter.export(
            path,
            lambda watch: report_bytes(compose(Study(building, options, watch)), suffix, watch),
        )
    return path is not None
