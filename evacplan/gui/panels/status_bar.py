"""The strip along the bottom: the drawer's buttons, a hint, and what is running."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QSizePolicy, QStatusBar, QWidget

from evacplan.gui.panels.activity import Activity
from evacplan.gui.widgets import label
from evacplan.gui.workspace import Workspace

_REMARK_MS = 6000


class StatusBar(QStatusBar):
    """A remark takes the hint's place for a few seconds."""

    def __init__(self, workspace: Workspace, buttons: QWidget) -> None:
        super().__init__()
        self._hint = ""
        self.text = label(wrap=False)
        self.text.setIndent(8)
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.activity = Activity(workspace)
        self.setSizeGripEnabled(False)
        self.setContentsMargins(2, 0, 8, 0)
        self.addPermanentWidget(buttons)
        self.addPermanentWidget(self.text, 1)
        self.addPermanentWidget(self.activity)
        self._remark = QTimer(self, singleShot=True, interval=_REMARK_MS)
        self._remark.timeout.connect(lambda: self.text.setText(self._hint))
        self.messageChanged.connect(lambda tip: self.text.setText(tip or self._hint))
        workspace.said.connect(self._say)

    def set_hint(self, hint: str) -> None:
        self._hint = hint
        self.text.setText(hint)

    def _say(self, remark: str) -> None:
        self.text.setText(remark)
        self._remark.start()
