"""Draws in a planner's window with the mouse and keys alone."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.gui.planner import LEFT, NO_KEYS, click, drag

SHIFT, CTRL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


class Drafter:
    def __init__(self, planner):
        self.planner, self.map, self.panel = planner, planner.map, planner.page.edit
        self.workspace = planner.workspace

    @property
    def building(self):
        return self.workspace.building

    @property
    def steps(self):
        return self.workspace.document.history.index()

    def press(self, *keys):
        for key in keys:
            target = QApplication.focusWidget() or self.planner.window
            QTest.keySequence(target, QKeySequence(key))
            QApplication.processEvents()

    def pixel(self, point):
        return self.map.viewport.to_screen(point)

    def click(self, *points, keys=NO_KEYS):
        for point in points:
            click(self.map, self.pixel(point), keys)

    def drag(self, start, end, keys=NO_KEYS, release=True):
        drag(self.map, self.pixel(start), self.pixel(end), keys, release)

    def type_in(self, entry, text):
        assert entry.isVisible()
        QTest.mouseClick(entry, LEFT)
        QTest.keySequence(entry, QKeySequence.StandardKey.SelectAll)
        QTest.keyClick(entry, Qt.Key.Key_Backspace)
        QTest.keyClicks(entry, text)
        QTest.keyClick(entry, Qt.Key.Key_Return)

    def tool(self, key, width=None):
        self.press(key)
        if width:
            self.type_in(self.panel.options.width_entry, width)

    def node_at(self, point):
        (node,) = (
            n for n in self.building.nodes_on[self.workspace.view.floor_id] if n.point == point
        )
        return node

    def staircase(self, node_id):
        self.planner.settle()
        routes = self.workspace.analyst.solved.routes.staircase(node_id)
        return [(route.length_m, route.capacity) for route in routes]
