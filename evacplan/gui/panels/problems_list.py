"""What is wrong with the building, kept up to date as it is edited."""

from PySide6.QtWidgets import QWidget

from evacplan.gui.widgets import action
from evacplan.gui.workspace import Workspace


class ProblemsList(QWidget):
    """`toggle` opens the list in the drawer, and shows how many problems there are."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.toggle = action(self, "&Problems", "warning", "Ctrl+2", "List what needs mending")
