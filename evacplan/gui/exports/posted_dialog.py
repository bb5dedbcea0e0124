"""Choosing the escape plans to post."""

from evacplan.gui.exports.exporter import Exporter
from evacplan.gui.exports.pages_dialog import PagesDialog
from evacplan.gui.workspace import Workspace


class PostedDialog(PagesDialog):
    def __init__(self, workspace: Workspace, exporter: Exporter) -> None:
        super().__init__(workspace, exporter, "Posted escape plans")
