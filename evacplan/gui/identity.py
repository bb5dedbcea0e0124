"""The application as the desktop sees it. It needs only Qt, so it can report a failed start."""

import ctypes
import sys

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMessageBox

from evacplan.assets import RESOURCES
from evacplan.version import __version__


def application() -> QApplication:
    """The one application object, with evacplan's name and icon."""
    if sys.platform == "win32":
        # The taskbar would otherwise file the window under Python, with Python's icon.
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("evacplan.evacplan")
    running = QApplication.instance()
    app = running if isinstance(running, QApplication) else QApplication(["evacplan"])
    app.setApplicationName("evacplan")
    app.setApplicationVersion(__version__)
    app.setStyle("Fusion")
    app.setWindowIcon(QIcon(str(RESOURCES / "icons" / "evacplan.svg")))
    return app


def show_alone(text: str, *, failed: bool) -> None:
    """Show a message when there is no main window."""
    application()
    icon = QMessageBox.Icon.Warning if failed else QMessageBox.Icon.Information
    box = QMessageBox(icon, "evacplan", text)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.exec()
