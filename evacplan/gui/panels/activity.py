"""The status bar's corner: what is running, with a way to stop it, or how long the solve took."""

import time

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QToolButton, QWidget

from evacplan.gui.widgets import label, row
from evacplan.gui.workspace import Workspace

_POLL_MS = 80
_WORTH_SHOWING_S = 0.15


class Activity(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.text = label(wrap=False)
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedSize(110, 12)
        self.bar.setAccessibleName("Progress")
        self.cancel = QToolButton()
        self.cancel.setText("Cancel")
        self.cancel.setToolTip("Stop this work")
        self.cancel.clicked.connect(workspace.jobs.cancel)
        self.setLayout(row(self.text, self.bar, self.cancel))
        self._poll = QTimer(self, singleShot=True, interval=_POLL_MS)
        self._poll.timeout.connect(self._refresh)
        workspace.jobs.changed.connect(self._refresh)
        workspace.analyst.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        jobs, solved = self._workspace.jobs.shown, self._workspace.analyst.solved
        slow = next((job for job in jobs if time.monotonic() - job.began > _WORTH_SHOWING_S), None)
        if jobs:
            self._poll.start()
        self.bar.setVisible(slow is not None)
        self.cancel.setVisible(slow is not None)
        if slow is None:
            took = f"Solved in {max(1, round(solved.seconds * 1000)):,} ms" if solved else ""
            self.text.setText(took)
        else:
            self.text.setText(f"{slow.stage}…")
            self.bar.setRange(0, 0 if slow.share is None else 100)
            self.bar.setValue(round(100 * (slow.share or 0)))
