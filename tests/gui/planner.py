"""Drives the window as a person would: with the mouse and keys."""

from PySide6.QtCore import QEvent, QPointF, QSettings, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from evacplan.gui.main_window import MainWindow
from evacplan.gui.prompts import Prompts
from evacplan.gui.settings import Settings

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
NO_KEYS = Qt.KeyboardModifier.NoModifier


class ScriptedPrompts(Prompts):
    """Records what is shown, and answers questions from `replies`, in order."""

    def __init__(self, parent):
        super().__init__(parent)
        self.shown, self.replies = [], []

    def error(self, title, text, details=""):
        self.shown.append(text)

    inform = error

    def choose(self, title, text, choices):
        self.shown.append(text)
        reply = self.replies.pop(0)
        assert reply is None or reply in choices
        return reply

    def run(self, dialog):
        """The reply is a function that fills in the dialog and says whether to accept it."""
        return self.replies.pop(0)(dialog) is not False

    def file_to_open(self, *_):
        return self.replies.pop(0)

    folder = file_to_save = file_to_open


def send_mouse(widget, kind, pixel, button=NO_BUTTON, held=NO_BUTTON, keys=NO_KEYS):
    """Unlike QTest's events, these keep fractions of a pixel and can drag with keys held."""
    event = QMouseEvent(kind, pixel, widget.mapToGlobal(pixel), button, held, keys)
    QApplication.sendEvent(widget, event)


def hover(widget, pixel, keys=NO_KEYS):
    send_mouse(widget, QEvent.Type.MouseMove, pixel, keys=keys)


def drag(widget, start, end, keys=NO_KEYS, release=True):
    hover(widget, start, keys)
    send_mouse(widget, QEvent.Type.MouseButtonPress, start, LEFT, LEFT, keys)
    for share in (0.5, 1.0):
        send_mouse(
            widget, QEvent.Type.MouseMove, start + (end - start) * share, held=LEFT, keys=keys
        )
    if release:
        send_mouse(widget, QEvent.Type.MouseButtonRelease, end, LEFT, keys=keys)


def click(widget, pixel, keys=NO_KEYS):
    hover(widget, pixel, keys)
    QTest.mouseClick(widget, LEFT, keys, pixel.toPoint())


class Planner:
    def __init__(self, qtbot, folder):
        self.qtbot = qtbot
        store = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)
        self.window = MainWindow(Settings(store, folder), ScriptedPrompts)
        self.workspace, self.page = self.window.workspace, self.window.page
        self.prompts, self.map, self.panel = self.workspace.prompts, self.page.map, self.page.route
        self.window.resize(1366, 740)
        self.window.show()
        self.window.activateWindow()
        qtbot.waitUntil(self.window.isActiveWindow)

    def close(self):
        self.window.close_without_asking()
        # Qt's offscreen clipboard outlives Python, and crashes on what Python has put in it.
        QApplication.clipboard().clear()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def settle(self):
        self.qtbot.waitUntil(lambda: self.workspace.jobs.idle, timeout=60_000)
        QApplication.processEvents()

    def open(self, path):
        self.window.files.open(path)
        self.settle()

    def show(self, building):
        self.workspace.document.open(building)
        self.settle()

    def pixel_of(self, node_id):
        node = self.workspace.building.nodes[node_id]
        return self.map.scene.pixel(self.map.viewport, node.floor, node.point)

    def click_node(self, node_id, keys=NO_KEYS):
        click(self.map, self.pixel_of(node_id), keys)

    def chart(self):
        self.qtbot.waitUntil(lambda: self.panel.chart.settled)
        return self.panel.chart

    def colour_at(self, pixel):
        return self.map.grab().toImage().pixelColor(QPointF(pixel).toPoint()).name()

    @property
    def highlighted(self):
        """The links of each route drawn on the map."""
        return [trail.route.links for trail in self.map.trails]
