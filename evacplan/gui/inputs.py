"""Boxes for typing and choosing that change something only when the user means them to."""

from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QLineEdit


class Entry(QLineEdit):
    """`entered` comes only if the text was changed; `left` after Enter or Escape."""

    entered = Signal()
    left = Signal()

    def __init__(self, name: str, tip: str) -> None:
        super().__init__()
        self._shown = ""
        self._suggested: list[str] = []
        self.setAccessibleName(name)
        self.setToolTip(tip)
        self.editingFinished.connect(self.commit)

    def commit(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.entered.emit()

    def suggest(self, words: list[str]) -> None:
        if words != self._suggested:
            self._suggested, completer = words, QCompleter(words, self)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            completer.activated.connect(lambda: QTimer.singleShot(0, self, self.entered.emit))
            self.setCompleter(completer)

    def show_text(self, text: str, placeholder: str = "") -> None:
        """What is being typed is left alone."""
        self.setPlaceholderText(placeholder)
        if not (self.hasFocus() and self.isModified()) and text != self.text():
            self.setText(text)
            self.setCursorPosition(0)
        self._shown = text

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.setText(self._shown)
            self.left.emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.commit()
            self.left.emit()
        else:
            super().keyPressEvent(event)


class ChoiceBox(QComboBox):
    """A long name cannot widen it, and scrolling past it does not change it."""

    def __init__(self, name: str, tip: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(tip)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def show_choices(self, choices: list[tuple[Any, str]], chosen: Any) -> None:
        """List these (value, text) pairs. Nothing is chosen if `chosen` is not among the values."""
        with QSignalBlocker(self):
            if [(self.itemData(i), self.itemText(i)) for i in range(self.count())] != choices:
                self.clear()
                for value, text in choices:
                    self.addItem(text, value)
            values = [value for value, _ in choices]
            self.setCurrentIndex(values.index(chosen) if chosen in values else -1)
