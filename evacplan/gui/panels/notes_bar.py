"""What a file's reader wants the user to know, above the map until it is dismissed."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFrame, QPlainTextEdit, QPushButton

from evacplan.gui.widgets import action, column, label, row, tool_button
from evacplan.gui.workspace import Workspace

_LONGEST_SHOWN = 220
_LONGEST_IN_A_BOX = 900
_TITLE = "Notes on this file"


class NotesBar(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._notes: list[str] = []
        self.text = label()
        self._more = QPushButton("Read all")
        self._more.clicked.connect(self._show_all)
        dismiss = tool_button(action(self, "Dismiss", "close", "", "Hide these notes", self.hide))
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setLayout(row(self.text, self._more, dismiss, grow=self.text, margin=5))
        self.hide()
        workspace.noted.connect(self._show)
        workspace.document.opened.connect(self.hide)

    def _show(self, notes: list[str]) -> None:
        self._notes = notes = sorted(notes, key=lambda note: "assumed" not in note.lower())
        self.setVisible(bool(notes))
        if notes:
            cut = len(notes[0]) > _LONGEST_SHOWN
            self.text.setText(notes[0][:_LONGEST_SHOWN] + "…" * cut)
            self._more.setText(f"Read all {len(notes)} notes" if len(notes) > 1 else "Read all")
            self._more.setVisible(cut or len(notes) > 1)

    def _show_all(self) -> None:
        prompts, text = self._workspace.prompts, "\n\n".join(self._notes)
        if len(text) <= _LONGEST_IN_A_BOX:
            prompts.inform(_TITLE, text)
            return
        dialog = QDialog(prompts.parent)
        dialog.setWindowTitle(_TITLE)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(dialog.reject)
        notes = QPlainTextEdit(plainText=text, readOnly=True, tabChangesFocus=True)
        dialog.setLayout(column(notes, buttons, margin=10))
        dialog.resize(720, 480)
        prompts.run(dialog)
        dialog.deleteLater()
