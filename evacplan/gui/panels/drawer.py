"""Tables under the map, shut until they are wanted."""

import msgspec
from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction, QShowEvent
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
        self._height_px = _OPEN_HEIGHT_PX
        self.splitterMoved.connect(self._note_height)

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
        self._take_height()

    def saved_layout(self) -> QByteArray:
        shown = -1 if self._pages.isHidden() else self._pages.currentIndex()
        return QByteArray(msgspec.json.encode((shown, self._height_px)))

    def restore_layout(self, saved: QByteArray) -> None:
        try:
            shown, height_px = msgspec.json.decode(saved.data(), type=tuple[int, int])
        except msgspec.DecodeError:
            return
        self._height_px = height_px
        self.show_page(self._pages.widget(shown) if 0 <= shown < self._pages.count() else None)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._take_height()

    def _note_height(self) -> None:
        self._height_px = self.sizes()[1]

    def _take_height(self) -> None:
        room_px = self.height() - self.handleWidth()
        height_px = max(1, min(self._height_px, room_px - 1))
        self.setSizes([room_px - height_px, height_px])
