"""Tables under the map, shut until they are wanted."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from evacplan.gui.widgets import holder, row, tool_button

_OPEN_HEIGHT_PX = 220


class Drawer(QSplitter):
    """`above` with one page, or none, beneath it. `bar` holds a button for each page."""

    def __init__(self, above: QWidget) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._pages = QStackedWidget()
        self._actions: dict[QWidget, QAction] = {}
        self._buttons = row(spacing=2)
        self.bar = holder(self._buttons)
        self.addWidget(above)
        self.addWidget(self._pages)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(0, 1)
        self._pages.hide()
        self._sized = False

    def add_page(self, page: QWidget, toggle: QAction) -> None:
        self._pages.addWidget(page)
        self._actions[page] = toggle
        toggle.setCheckable(True)
        toggle.triggered.connect(lambda checked: self.show_page(page if checked else None))
        self._buttons.addWidget(tool_button(toggle, with_text=True))

    @property
    def toggles(self) -> list[QAction]:
        return list(self._actions.values())

    def show_page(self, page: QWidget | None) -> None:
        for other, toggle in self._actions.items():
            toggle.setChecked(other is page)
        if page is not None:
            self._pages.setCurrentWidget(page)
        self._pages.setVisible(page is not None)
        if page is not None and not self._sized:
            self._sized = True
            self.setSizes([self.height() - _OPEN_HEIGHT_PX, _OPEN_HEIGHT_PX])
