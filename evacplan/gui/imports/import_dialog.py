"""Shows how tables are understood, and lets the user say otherwise."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QPlainTextEdit,
    QPushButton,
)

from evacplan.formats import Loaded
from evacplan.formats.options import Choice, Unsettled
from evacplan.formats.suffixes import TABLE_SUFFIXES
from evacplan.formats.summary import summary
from evacplan.formats.tables.vocabulary import SCHEMAS
from evacplan.gui.imports.exit_picker import ExitPicker
from evacplan.gui.imports.survey import Survey, survey, without_folder
from evacplan.gui.imports.table_preview import TablePreview
from evacplan.gui.widgets import column, holder, label, row
from evacplan.gui.workspace import Workspace

_LANE = "import"
_SIDE_PX = 270
_MESSAGES_PX = 104
_REMEDIES: dict[Choice, str] = {
    "sheets": "choose the sheets",
    "columns": "say what each column is read as",
    "units": "choose the column's unit",
    "positions": "choose the unit of x",
    "decimal": "choose the decimal mark",
    "skip_missing": "skip the links to missing places",
}


class ImportDialog(QDialog):
    def __init__(self, workspace: Workspace, found: Survey) -> None:
        super().__init__(workspace.prompts.parent)
        self._workspace, self._survey, self._options = workspace, found, found.options
        self._loaded: Loaded | None = None
        self._stale = False
        self.setWindowTitle(f"Import {found.path.name}")
        self.nodes_file = QPushButton("&Places file…", autoDefault=False)
        self.nodes_file.clicked.connect(self._choose_nodes_file)
        self.previews = {
            "nodes": TablePreview(SCHEMAS["nodes"], self.nodes_file),
            "links": TablePreview(SCHEMAS["links"]),
        }
        for part, preview in self.previews.items():
            preview.sheet_chosen.connect(partial(self._choose_sheet, part))
            preview.header_chosen.connect(partial(self._choose_header, part))
            preview.field_chosen.connect(partial(self._choose_field, part))
            preview.unit_chosen.connect(partial(self._choose_unit, part))
        marks = dict.fromkeys(found.options.not_exits, False)
        self.exits = ExitPicker(marks | dict.fromkeys(found.options.exits, True))
        self.exits.changed.connect(self._show_outcome)
        self._make_choices()
        self.verdict = label(bold=True)
        self.messages = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.messages.setAccessibleName("Notes and faults")
        self.messages.setFixedHeight(_MESSAGES_PX)
        self._lay_out()
        self._show(found)

    def chosen(self) -> Loaded | None:
        """The building with the ticked exits, if the tables as they now stand give one."""
        return self._loaded and replace(self._loaded, building=self.exits.marked())

    def run(self) -> Loaded | None:
        accepted = self._workspace.prompts.run(self)
        self._workspace.jobs.drop(_LANE)
        self.deleteLater()
        return self.chosen() if accepted else None

    def _make_choices(self) -> None:
        options = self._options
        self.decimal = QComboBox()
        self.decimal.setAccessibleName("Decimal mark")
        for text, mark in (
            ("as the cells show", ""),
            ("point: 1,250.5", "."),
            ("comma: 1.250,5", ","),
        ):
            self.decimal.addItem(f"Decimal {'mark ' * (not mark)}{text}", mark)
        self.decimal.setCurrentIndex(self.decimal.findData(options.decimal or ""))
        self.decimal.activated.connect(
            lambda: self._choose(decimal=self.decimal.currentData() or None)
        )
        self.skip_missing = QCheckBox("&Skip links that name a missing node")
        self.skip_missing.setChecked(options.skip_missing)
        self.skip_missing.toggled.connect(lambda on: self._choose(skip_missing=on))
        self.two_way = QCheckBox("Directed edges go &both ways")
        self.two_way.setChecked(options.two_way)
        self.two_way.toggled.connect(lambda on: self._choose(two_way=on))

    def _lay_out(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.again = buttons.addButton("&Read again", QDialogButtonBox.ButtonRole.ResetRole)
        self.again.setToolTip("Read the files again, after you have changed them")
        self.again.clicked.connect(lambda: self._try(reread=True))
        self.import_button = buttons.addButton("&Import", QDialogButtonBox.ButtonRole.AcceptRole)
        # Or Enter would cancel whenever there is nothing to import yet.
        for button in buttons.findChildren(QPushButton):
            button.setAutoDefault(False)
        self.import_button.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        choices = (self.decimal, self.skip_missing, self.two_way)
        side = holder(column(label("Exits", bold=True), self.exits, *choices, grow=self.exits))
        side.setFixedWidth(max(_SIDE_PX, self.skip_missing.sizeHint().width()))
        self._tables = column(*self.previews.values(), spacing=10)
        both = row(self._tables, side, grow=self._tables, spacing=14)
        self.setLayout(column(both, self.verdict, self.messages, buttons, grow=both, margin=10))
        self.resize(self.screen().availableSize().boundedTo(QSize(1300, 900)) - QSize(60, 70))

    def _choose(self, **changes: Any) -> None:
        reread = "nodes" in changes
        self._options = replace(self._options, **changes)
        self._try(reread=reread)

    def _choose_nodes_file(self) -> None:
        filters = f"Tables (*{' *'.join(TABLE_SUFFIXES)});;All files (*)"
        folder = self._survey.path.parent
        if path := self._workspace.prompts.file_to_open("The table of places", folder, filters):
            self._choose(nodes=path, **self._forgetting("nodes", "sheets", "header_rows"))

    def _choose_sheet(self, part: str, name: str) -> None:
        sheets = {**self._options.sheets, part: name}
        self._choose(sheets=sheets, **self._forgetting(part, "header_rows"))

    def _choose_header(self, part: str, number: int) -> None:
        self._choose(header_rows={**self._options.header_rows, part: number})

    def _forgetting(self, part: str, *also: str) -> dict[str, Any]:
        """What was said of one table's columns must not be taken as said of another's."""
        own = {part, *SCHEMAS[part].names, *(f"{part}.{field}" for field in SCHEMAS[part].names)}
        changes: dict[str, Any] = {"positions": None} if part == "nodes" else {}
        for name in ("columns", "units", *also):
            changes[name] = _without(getattr(self._options, name), *own)
        return changes

    def _choose_field(self, part: str, index: int, field: str) -> None:
        columns, units = dict(self._options.columns), self._options.units
        was = self.previews[part].field_at(index)
        if was == field:
            return
        positions = None if {was, field} & {"x", "y"} else self._options.positions
        for each, name in ((was, ""), (field, f"#{index + 1}")):
            if each:
                columns = {**_without(columns, each), f"{part}.{each}": name}
                units = _without(units, each, f"{part}.{each}")
        self._choose(columns=columns, units=units, positions=positions)

    def _choose_unit(self, part: str, field: str, unit: str) -> None:
        if field in ("x", "y"):
            self._choose(positions=unit or None)
        else:
            units = _without(self._options.units, field, f"{part}.{field}")
            self._choose(units=units | ({f"{part}.{field}": unit} if unit else {}))

    def _try(self, *, reread: bool) -> None:
        # Until the files have been read again, no later choice may go back to the old tables.
        self._stale |= reread
        self._loaded = None
        self.import_button.setEnabled(False)
        self.verdict.setText("Reading…")
        source = None if self._stale else self._survey.source
        work = partial(survey, self._survey.path, self._options, source)
        self._workspace.jobs.start(_LANE, "Reading the tables", work, self._show, self._fail)

    def _show(self, found: Survey) -> None:
        self._survey, self._loaded, self._stale = found, found.loaded, False
        tables, outcome = found.attempt.tables, found.attempt.outcome
        for at, (part, preview) in enumerate(self.previews.items()):
            preview.show_table(tables.get(part), found.source.offers[part])
            self._tables.setStretch(at, int(part in tables))
        self.two_way.setVisible(any(table.arrows for table, _ in tables.values()))
        self.exits.setEnabled(not isinstance(outcome, Unsettled))
        if isinstance(outcome, Unsettled):
            self._fail(str(outcome), outcome.choices)
            return
        self.exits.offer(outcome.building)
        self.messages.setPlainText("\n".join(without_folder(outcome.notes, found.path)))
        self.messages.setPlaceholderText("Nothing is in doubt.")
        self.import_button.setEnabled(True)
        self._show_outcome()

    def _show_outcome(self) -> None:
        if loaded := self.chosen():
            ask = "" if loaded.building.exits else "No exit is marked: tick one in the list. "
            self.verdict.setText(ask + summary(loaded))

    def _fail(self, message: str, choices: frozenset[Choice] = frozenset()) -> None:
        remedies = [text for choice, text in _REMEDIES.items() if choice in choices]
        ways = ", or ".join([*remedies, "mend the file and press Read again"])
        self.verdict.setText(f"This cannot be imported yet. {ways[0].upper()}{ways[1:]}.")
        lines = without_folder(message.splitlines(), self._survey.path)
        self.messages.setPlainText("\n".join(lines))
        self.import_button.setEnabled(False)


def _without(chosen: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in chosen.items() if key not in keys}
