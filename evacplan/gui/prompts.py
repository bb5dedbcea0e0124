"""Every modal question goes through one object, which tests replace."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

NOT_NOW = "Not now"
_MOST_LINES = 12


class Prompts:
    def __init__(self, parent: QWidget) -> None:
        self.parent = parent

    def later(self, show: Callable[[str], None], text: str) -> None:
        """Show something once the current event is over."""
        QTimer.singleShot(0, self.parent, lambda: show(text))

    def run(self, dialog: QDialog) -> bool:
        """Whether the user accepted the dialog."""
        return dialog.exec() == QDialog.DialogCode.Accepted

    def error(self, title: str, text: str, details: str = "") -> None:
        lines = text.splitlines()
        if len(lines) > _MOST_LINES:
            text, details = "\n".join([*lines[:_MOST_LINES], "…"]), text
        box = self._box(QMessageBox.Icon.Warning, title, text)
        box.setDetailedText(details)
        box.exec()
        box.deleteLater()

    def inform(self, title: str, text: str) -> None:
        box = self._box(QMessageBox.Icon.Information, title, text)
        box.exec()
        box.deleteLater()

    def choose(self, title: str, text: str, choices: Sequence[str]) -> str | None:
        """One of the choices, the first being the default, or None for Cancel.

        NOT_NOW, as the last choice, takes the place of Cancel.
        """
        box = self._box(QMessageBox.Icon.Question, title, text)
        buttons = [box.addButton(choice, QMessageBox.ButtonRole.AcceptRole) for choice in choices]
        if choices[-1] == NOT_NOW:
            box.setEscapeButton(buttons[-1])
        else:
            box.addButton(QMessageBox.StandardButton.Cancel)
        box.setDefaultButton(buttons[0])
        box.exec()
        clicked = box.clickedButton()
        box.deleteLater()
        return next((c for c, b in zip(choices, buttons, strict=True) if b is clicked), None)

    def file_to_open(self, title: str, folder: Path, filters: str) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(self.parent, title, str(folder), filters)
        return Path(name) if name else None

    def folder(self, title: str, start: Path) -> Path | None:
        name = QFileDialog.getExistingDirectory(self.parent, title, str(start))
        return Path(name) if name else None

    def file_to_save(self, title: str, proposal: Path, kind: str) -> Path | None:
        """A path with the proposal's suffix. The dialog asks before a file is replaced."""
        suffix = proposal.suffix
        name, _ = QFileDialog.getSaveFileName(
            self.parent, title, str(proposal), f"{kind} (*{suffix})"
        )
        if not name or name.lower().endswith(suffix):
            return Path(name) if name else None
        # The dialog has only asked about the name as typed.
        path = Path(name + suffix)
        if path.exists() and not self.choose(title, f"{path.name} exists.", ["Replace it"]):
            return None
        return path

    def _box(self, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
        box = QMessageBox(icon, title, text, parent=self.parent)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        return box
