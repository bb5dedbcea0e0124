"""A form for the fields of one part, or of many at once."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from evacplan.editing.field_kinds import Field, Id, Part
from evacplan.editing.fields import WIDTH_FIELD, with_value
from evacplan.errors import InputError
from evacplan.gui.editor.field_rows import row_type
from evacplan.gui.inputs import Entry
from evacplan.gui.widgets import column, label, set_ink
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import Link, Node

CAPTION_PX = 84
_FOR_ROOMS = ("occupants", "area_m2", "delay_s", "outline")
_ORIGIN_PX = 84


class Inspector(QWidget):
    """Text that is refused stays in its box, with the reason below. `left` follows Enter."""

    left = Signal()

    def __init__(
        self, workspace: Workspace, fields: Sequence[Field], parts: Callable[[], Sequence[Part]]
    ) -> None:
        super().__init__()
        self._workspace, self._parts = workspace, parts
        self._refused: tuple[str, list[str]] | None = None
        self._refused_text = ""
        self.heading = label(scale=1.15, bold=True)
        self.error = label()
        self.rows = {f.attribute: row_type(f)(workspace, f, self._enter) for f in fields}
        grid = QGridLayout()
        grid.setSpacing(4)
        grid.setColumnStretch(1, 1)
        grid.setColumnMinimumWidth(0, CAPTION_PX)
        grid.setColumnMinimumWidth(2, _ORIGIN_PX - 26)
        grid.setColumnMinimumWidth(3, 26)
        for number, row in enumerate(self.rows.values()):
            row.caption.setBuddy(row.editor)
            grid.addWidget(row.caption, number, 0)
            grid.addWidget(row.editor, number, 1)
            grid.addWidget(row.origin, number, 2, 1, 2)
            grid.addWidget(row.reset, number, 3)
            if isinstance(row.editor, Entry):
                row.editor.left.connect(self._leave)
                workspace.finishing.connect(row.editor.commit)
        self.setLayout(column(self.heading, grid, self.error))

    def refresh(self, heading: str) -> None:
        parts = self._parts()
        self.setVisible(bool(parts))
        if self._refused and self._refused[1] != [part.id for part in parts]:
            self._refused = None
        self.error.setVisible(self._refused is not None)
        self.heading.setText(heading)
        for attribute, row in self.rows.items() if parts else ():
            if not (self._refused and self._refused[0] == attribute):
                row.show(parts)
            if attribute in _FOR_ROOMS:
                # An exit or a landing shows these only if it has them.
                useful = any(_has_people(part) or row.field.value(part) for part in parts)
                for widget in (row.caption, row.editor, row.origin):
                    widget.setVisible(useful)

    def focus(self, attribute: str) -> None:
        editor = self.rows[attribute].editor
        editor.setFocus()
        if isinstance(editor, Entry):
            editor.selectAll()

    def _leave(self) -> None:
        sender = self.sender()
        if self._refused and isinstance(sender, Entry) and sender.text() != self._refused_text:
            self._refused = None
            self.refresh(self.heading.text())
        if not self._refused:
            self.left.emit()

    def _enter(self, field: Field, new_value: Callable[[], Any]) -> None:
        ws, parts = self._workspace, self._parts()
        self._refused = None
        try:
            value = new_value()
            changed = with_value(ws.building, parts, field, value)
            ws.document.edit(f"Change the {field.title.lower()}", changed)
        except InputError as error:
            self._refused = (field.attribute, [part.id for part in parts])
            editor = self.rows[field.attribute].editor
            self._refused_text = editor.text() if isinstance(editor, Entry) else ""
            self.error.setText(str(error))
            set_ink(self.error, ws.view.theme.danger)
            ws.said.emit(f"Not changed. {error}")
        else:
            if field is WIDTH_FIELD and value is not None:
                ws.widths_m.update({part.kind: value for part in parts if isinstance(part, Link)})
            if isinstance(field, Id):
                ws.selection.set(*([[value], []] if isinstance(parts[0], Node) else [[], [value]]))
        self.refresh(self.heading.text())


def _has_people(part: Part) -> bool:
    return isinstance(part, Node) and part.kind != "exit" and not part.shaft
