"""The shape of every export dialog: choices on the left, the preview on the right."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout

from evacplan.gui.exports.exporter import Exporter, PagesWork
from evacplan.gui.exports.preview import Preview
from evacplan.gui.widgets import column, holder, row
from evacplan.gui.workspace import Workspace

_CHOICES_PX = 350


class PagesDialog(QDialog):
    """It works on the building as it was when the dialog opened."""

    def __init__(self, workspace: Workspace, exporter: Exporter, title: str) -> None:
        super().__init__(workspace.prompts.parent)
        workspace.finishing.emit()
        self.workspace, self.exporter, self.building = workspace, exporter, workspace.building
        self.setWindowTitle(title)
        self.preview = Preview(workspace, self.pages_work)
        self._buttons = buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        role = QDialogButtonBox.ButtonRole.ActionRole
        self.print_button = buttons.addButton("&Print…", role)
        self.export_button = buttons.addButton("&Export…", role)
        self.export_button.setDefault(True)
        self.print_button.clicked.connect(self._print)
        self.export_button.clicked.connect(self._export)
        buttons.rejected.connect(self.reject)

    def set_choices(self, choices: QLayout) -> None:
        side = holder(choices)
        side.setFixedWidth(_CHOICES_PX)
        both = row(side, self.preview, grow=self.preview, spacing=14)
        self.setLayout(column(both, self._buttons, grow=both, margin=10))
        self.resize(self.screen().availableSize().boundedTo(QSize(1240, 940)) - QSize(60, 70))
        self.preview.refresh()

    def pages_work(self) -> PagesWork:
        """The job that lays out the pages. It must not touch a widget."""
        raise NotImplementedError

    def export(self) -> bool:
        """Ask where, and start. False if the user thinks better of it."""
        raise NotImplementedError

    def run(self) -> None:
        self.workspace.prompts.run(self)
        self.preview.stop()
        self.deleteLater()

    def _print(self) -> None:
        if self.exporter.print(self.pages_work()):
            self.accept()

    def _export(self) -> None:
        if self.export():
            self.accept()
