"""A user who presses, drags and types at random, on whatever the window offers at the time."""

import random
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QContextMenuEvent, QKeySequence
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QMenu,
    QSlider,
    QTabBar,
    QWidget,
)
from shiboken6 import isValid

from evacplan.gui.evacuate.curves_view import CurvesView
from evacplan.gui.main_window import MainWindow
from evacplan.gui.panels.chart_view import ChartView
from evacplan.gui.prompts import Prompts
from tests.gui.planner import LEFT, NO_KEYS, click, drag, hover, send_mouse

_TEXTS = ["", "0", "1", "2", "3", "12", "40", "250", "0.9", "1,5", "-1", "900 mm", "4 ft", "1e99"]
_TEXTS += ["exit", "room", "stair", "yes", "Hall", "<b>A&B</b>"]
_KEYS = ["Esc", "Return", "Backspace", "Del", "Tab", "Space", "PgUp", "PgDown", "Left", "Up"]
_KEYS += ["Down", "Shift+Right", "F2", "Ctrl+A", "Ctrl+C", "Ctrl+V", "Ctrl+X", "Ctrl+D"]
_HELD = [NO_KEYS] * 6 + [Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier]
_CONTROLS = (
    *(QAbstractButton, QAbstractItemView, QAbstractSpinBox, QComboBox),
    *(QLineEdit, QSlider, QTabBar, ChartView, CurvesView),
)


def wait(seconds: float) -> None:
    end = time.monotonic() + seconds
    QApplication.processEvents()
    while time.monotonic() < end:
        time.sleep(0.002)
        QApplication.processEvents()


class RandomPrompts(Prompts):
    """Answers at random. It names only files in the user's folder, and never prints."""

    def __init__(self, parent: QWidget, user: "RandomUser") -> None:
        super().__init__(parent)
        self._user, self._rng = user, user.rng

    def error(self, title: str, text: str, details: str = "") -> None:
        self._user.log.append(f"  told: {title}")
        # Timers fire and jobs end behind a real message too.
        wait(0.002)

    inform = error

    def choose(self, title: str, text: str, choices: Sequence[str]) -> str | None:
        self.inform(title, text)
        return self._rng.choice([*choices, *choices[-1:] * 3, None])

    def run(self, dialog: QDialog) -> bool:
        if isinstance(dialog, QPrintDialog):
            return False
        self._user.log.append(f"  dialog: {dialog.windowTitle()}")
        dialog.open()
        for _ in range(self._rng.randrange(4)):
            wait(0.02)
            if dialog.isVisible():
                self._user.use_a_control(dialog)
        for box in dialog.findChildren(QDialogButtonBox):
            for button in box.buttons():
                agrees = box.buttonRole(button) != QDialogButtonBox.ButtonRole.RejectRole
                if agrees and dialog.isVisible() and self._rng.random() < 0.7:
                    button.click()
        if dialog.isVisible():
            dialog.reject()
        return dialog.result() == QDialog.DialogCode.Accepted

    def file_to_open(self, title: str, folder: Path, filters: str) -> Path | None:
        files = sorted(self._user.folder.glob("*.*"))
        return self._rng.choice([None, *(p for p in files if f"*{p.suffix}" in filters)])

    def folder(self, title: str, start: Path) -> Path | None:
        path = self._user.folder / "tables"
        path.mkdir(exist_ok=True)
        return self._rng.choice([None, path, path])

    def file_to_save(self, title: str, proposal: Path, kind: str) -> Path | None:
        path = self._user.folder / f"written{proposal.suffix}"
        return self._rng.choice([None, path, path, path])


class RandomUser:
    """Controls and commands are found by looking, so a new panel is tried without being listed."""

    window: MainWindow

    def __init__(self, seed: int, folder: Path) -> None:
        self.rng, self.folder = random.Random(seed), folder
        self.log: list[str] = []
        self._held = False

    def act(self) -> None:
        weights = {
            self._use_the_map: 26,
            self._choose_a_tool: 7,
            self._press_a_key: 8,
            self._undo_or_redo: 6,
            self._command: 11,
            self._change_panel: 8,
            self._use_a_panel: 20,
            self._use_the_window: 9,
            self._block: 2,
            self._cancel: 1,
            self._change_palette: 0.3,
            self._pause: 1,
        }
        (step,) = self.rng.choices(list(weights), list(weights.values()))
        if not self.window.page.isVisible() and self.rng.random() < 0.7:
            step = self.window.menus.start.trigger
        self.log.append(step.__name__.strip("_"))
        # With the mouse button down, only the keys are free.
        if step not in (self._press_a_key, self._undo_or_redo, self._choose_a_tool, self._pause):
            self.let_go()
        step()
        self._answer_popups()

    def let_go(self) -> None:
        if self._held:
            self._held = False
            send_mouse(self.window.page.map, QEvent.Type.MouseButtonRelease, self._pixel(), LEFT)

    def _note(self, text: str) -> None:
        self.log[-1] += f" {text}"

    def _pixel(self) -> QPointF:
        """Mostly on a place or a link, since that is where things happen."""
        view, ws = self.window.page.map, self.window.workspace
        nodes = list(ws.building.nodes_on[ws.view.floor_id])
        if links := ws.building.links_on[ws.view.floor_id]:
            link = self.rng.choice(links)
            nodes = [ws.building.nodes[link.start], ws.building.nodes[link.end]]
        if nodes and self.rng.random() < 0.7:
            a, b = (
                view.scene.pixel(view.viewport, n.floor, n.point) for n in (nodes[0], nodes[-1])
            )
            if a is not None and b is not None:
                pixel = a + (b - a) * self.rng.choice([0, 0.5, 1])
                if view.viewport.rect.contains(pixel):
                    return pixel
        return QPointF(self._spot(view))

    def _spot(self, widget: QWidget) -> QPoint:
        across, down = self.rng.random(), self.rng.random()
        return QPoint(int(across * widget.width()), int(down * widget.height()))

    def _use_the_map(self) -> None:
        view = self.window.page.map
        if not view.isVisible():
            return
        how = self.rng.choice(["click"] * 5 + ["drag"] * 3 + ["hold", "hover", "double", "menu"])
        at, keys = self._pixel(), self.rng.choice(_HELD)
        self._note(f"{how} with {view.tool.name}")
        if how == "hover":
            hover(view, at, keys)
            return
        view.setFocus()
        if how == "menu":
            spot, reason = at.toPoint(), QContextMenuEvent.Reason.Mouse
            QApplication.sendEvent(view, QContextMenuEvent(reason, spot, view.mapToGlobal(spot)))
        elif how in ("drag", "hold"):
            self._held = how == "hold"
            drag(view, at, self._pixel(), keys, release=not self._held)
        else:
            click(view, at, keys)
            if how == "double":
                send_mouse(view, QEvent.Type.MouseButtonDblClick, at, LEFT, LEFT, keys)
                send_mouse(view, QEvent.Type.MouseButtonRelease, at, LEFT, keys=keys)

    def _trigger(self, actions: Sequence[QAction]) -> None:
        if usable := [a for a in actions if a.isEnabled() and a.isVisible() and a.text()]:
            chosen = self.rng.choice(usable)
            self._note(chosen.text())
            chosen.trigger()

    def _choose_a_tool(self) -> None:
        tools = list(self.window.page.toolbox.choices.values())
        self._trigger(tools + tools[:2] * 2)

    def _undo_or_redo(self) -> None:
        edits = self.window.page.edit_actions
        self._trigger([edits.undo, edits.undo, edits.redo])

    def _block(self) -> None:
        self._trigger(self.window.page.what_if.map_actions)

    def _command(self) -> None:
        menus = [menu for menu in self.window.menuBar().findChildren(QMenu) if menu.title()]
        offered = [a for menu in menus if menu.menuAction().isEnabled() for a in _entries(menu)]
        self._trigger([action for action in offered if action.text() != "&Quit"])

    def _press_a_key(self) -> None:
        key = self.rng.choice(_KEYS)
        self._note(key)
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))

    def _change_panel(self) -> None:
        page = self.window.page
        if self.rng.random() < 0.3:
            self._trigger(page.drawer.toggles)
        elif page.isVisible():
            self._use(page.panels.tabBar())
            wait(0.02)

    def _use_a_panel(self) -> None:
        page = self.window.page
        self.use_a_control(self.rng.choice([page.panels.currentWidget()] * 3 + [page.drawer]))

    def _use_the_window(self) -> None:
        self.use_a_control(self.window)

    def _cancel(self) -> None:
        self.window.workspace.jobs.cancel()

    def _change_palette(self) -> None:
        QApplication.setPalette(self.rng.choice([Qt.GlobalColor.white, Qt.GlobalColor.black]))

    def _pause(self) -> None:
        """Long enough for the panels that wait for the user to stop."""
        wait(0.3)

    def use_a_control(self, within: QWidget) -> None:
        controls = [
            widget
            for widget in within.findChildren(QWidget)
            if isinstance(widget, _CONTROLS) and widget.isVisible() and widget.isEnabled()
        ]
        # Buttons are many, and mostly repeat the menus.
        weights = [1 if isinstance(widget, QAbstractButton) else 3 for widget in controls]
        if controls:
            self._use(self.rng.choices(controls, weights)[0])

    def _use(self, widget: QWidget) -> None:
        rng = self.rng
        self._note(f"{type(widget).__name__} {widget.accessibleName()}")
        if widget.focusPolicy() & Qt.FocusPolicy.ClickFocus:
            widget.setFocus()
        if not isValid(widget) or not widget.isVisible():
            return
        if isinstance(widget, QAbstractButton):
            self._note(widget.text())
            widget.click()
        elif isinstance(widget, QTabBar):
            QTest.mouseClick(
                widget, LEFT, pos=widget.tabRect(rng.randrange(widget.count())).center()
            )
        elif isinstance(widget, QComboBox):
            key = rng.choice([Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Home])
            QTest.keyClick(widget, key)
        elif isinstance(widget, QLineEdit | QAbstractSpinBox):
            self._type(widget)
        elif isinstance(widget, QAbstractItemView):
            self._use_a_list(widget)
        else:
            drag(widget, QPointF(self._spot(widget)), QPointF(self._spot(widget)))

    def _use_a_list(self, view: QAbstractItemView) -> None:
        spot, keys = self._spot(view.viewport()), self.rng.choice(_HELD)
        if not view.indexAt(spot).isValid():
            spot.setY(spot.y() % 50)
        QTest.mouseClick(view.viewport(), LEFT, keys, spot)
        if self.rng.random() < 0.4:
            QTest.mouseDClick(view.viewport(), LEFT, keys, spot)
            if isinstance(editor := QApplication.focusWidget(), QLineEdit):
                self._type(editor)

    def _type(self, box: QLineEdit | QAbstractSpinBox) -> None:
        text = self.rng.choice(_TEXTS)
        self._note(repr(text))
        box.selectAll()
        QTest.keyClick(box, Qt.Key.Key_Backspace)
        QTest.keyClicks(box, text)
        if self.rng.random() < 0.8:
            QTest.keyClick(box, Qt.Key.Key_Return)

    def _answer_popups(self) -> None:
        if popup := QApplication.activePopupWidget():
            popup.close()
            if isinstance(popup, QMenu):
                self._trigger(list(_entries(popup)))
        # The manual has links, and a key pressed there could start a browser.
        for dialog in self.window.findChildren(QDialog):
            if dialog.isVisible():
                dialog.close()
        if not self.window.isActiveWindow():
            self.window.activateWindow()


def _entries(menu: QMenu) -> Iterator[QAction]:
    for action in menu.actions():
        if isinstance(inner := action.menu(), QMenu):
            yield from _entries(inner)
        else:
            yield action
