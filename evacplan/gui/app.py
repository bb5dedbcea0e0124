"""Starting the application."""

import gc
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths, QTimer
from PySide6.QtWidgets import QApplication

from evacplan.formats import ImportOptions
from evacplan.gui.failures import FailureReporter
from evacplan.gui.identity import application
from evacplan.gui.main_window import MainWindow
from evacplan.gui.settings import Settings
from evacplan.model.parts import Scenario

_COLLECT_EVERY_MS = 1000


class GuiThreadCollector(QTimer):
    """Runs Python's cycle collector on the GUI thread only.

    Left to itself it runs on whichever thread allocates, and could destroy a widget on a worker.
    """

    def __init__(self, parent: QApplication) -> None:
        super().__init__(parent, interval=_COLLECT_EVERY_MS)
        gc.disable()
        # What the imports made lives for ever; scanning it would be most of a full collection.
        gc.freeze()
        self._ticks = 0
        self.timeout.connect(self._collect)
        self.start()

    def _collect(self) -> None:
        self._ticks += 1
        gc.collect(2 if self._ticks % 60 == 0 else 1 if self._ticks % 10 == 0 else 0)


def run_window(path: Path | None, options: ImportOptions, scenario: Scenario | None = None) -> int:
    app = application()
    folder = Path(
        QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    )
    store = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)
    window = MainWindow(Settings(store, folder))
    GuiThreadCollector(app)
    with FailureReporter(window.workspace.prompts, folder / "evacplan.log"):
        window.show()
        QTimer.singleShot(0, window, lambda: window.begin(path, options, scenario))
        return app.exec()
