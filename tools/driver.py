"""A real window with settings of its own, for screenshots and benchmarks."""

import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from evacplan.gui.main_window import MainWindow
from evacplan.gui.settings import Settings
from evacplan.model.building import Building


class Driver:
    def __enter__(self) -> "Driver":
        self.app = QApplication.instance() or QApplication([])
        QApplication.setStyle("Fusion")
        self._folder = tempfile.TemporaryDirectory()
        folder = Path(self._folder.name)
        store = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)
        self.window = MainWindow(Settings(store, folder))
        self.workspace = self.window.workspace
        self.window.resize(1366, 740)
        self.window.show()
        return self

    def __exit__(self, *_: object) -> None:
        self.window.close_without_asking()
        self._folder.cleanup()

    def open(self, source: Path | Building) -> None:
        if isinstance(source, Path):
            self.window.files.open(source)
        else:
            self.workspace.document.open(source)
        self.settle()
        self.settle(0.3)

    def settle(self, seconds: float = 0.0) -> None:
        """Run the event loop for at least this long, and until no job is left."""
        end = time.monotonic() + seconds
        while time.monotonic() < end or not self.workspace.jobs.idle:
            self.app.processEvents()
            time.sleep(0.002)
