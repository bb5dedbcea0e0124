"""Stock widgets and actions, set up the way this program always wants them."""

import html
import re
from collections.abc import Callable, Sequence

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QAction, QColor, QKeySequence, QPalette
from PySide6.QtWidgets import (
    QBoxLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QTableView,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from evacplan.gui.icons import icon

_ICON_NAME = "icon_name"
_LONG_WORD = re.compile(r"\S{25,}")
_BETWEEN_LETTERS = re.compile(r"(?<=\S)(?=\w)")
Index = QModelIndex | QPersistentModelIndex
Keys = str | QKeySequence.StandardKey | Sequence[str | QKeySequence.StandardKey]


def action(
    parent: QObject,
    text: str,
    icon_name: str,
    keys: Keys,
    tip: str,
    run: Callable[[], object] | None = None,
    *,
    checkable: bool = False,
) -> QAction:
    made = QAction(text, parent)
    made.setCheckable(checkable)
    if icon_name:
        made.setProperty(_ICON_NAME, icon_name)
        made.setIcon(icon(icon_name))
    made.setStatusTip(tip)
    give_keys(made, keys)
    if run is not None:
        made.triggered.connect(lambda: run())
    return made


def give_keys(entry: QAction, keys: Keys) -> None:
    listed = [keys] if isinstance(keys, str | QKeySequence.StandardKey) else keys
    entry.setShortcuts([QKeySequence(key) for key in listed if key != ""])
    shown = entry.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    entry.setToolTip(f"{entry.statusTip()} ({shown})" if shown else entry.statusTip())


def fill_menu(menu: QMenu, *entries: QAction | QMenu | None) -> QMenu:
    """None is a separator."""
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif isinstance(entry, QMenu):
            menu.addMenu(entry)
        else:
            menu.addAction(entry)
    return menu


def retint_icons(window: QWidget) -> None:
    for found in window.findChildren(QAction):
        if name := found.property(_ICON_NAME):
            found.setIcon(icon(name))


def tool_button(shown: QAction, *, with_text: bool = False) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(shown)
    button.setAutoRaise(True)
    button.setAccessibleName(shown.iconText())
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


class _WrappingLabel(QLabel):
    """Qt wraps only between words, so a long one is shown with unseen places to break."""

    _typed = ""

    def setText(self, text: str) -> None:
        self._typed = text
        super().setText(_LONG_WORD.sub(lambda word: _BETWEEN_LETTERS.sub("\u200b", word[0]), text))

    def text(self) -> str:
        return self._typed

    def clear(self) -> None:
        self.setText("")


def label(text: str = "", *, scale: float = 1.0, bold: bool = False, wrap: bool = True) -> QLabel:
    """A label that never takes its text for markup, and that a long word cannot widen."""
    made = _WrappingLabel() if wrap else QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if wrap:
        made.setMinimumWidth(1)
    font = made.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(bold)
    made.setFont(font)
    return made


def table_view(name: str, model: QAbstractItemModel, table: QTableView | None = None) -> QTableView:
    """A compact table that sorts when a heading is clicked, and starts unsorted."""
    table = table or QTableView()
    table.setAccessibleName(name)
    table.setModel(model)
    table.setWordWrap(False)
    table.setTabKeyNavigation(False)
    table.setAlternatingRowColors(True)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 7)
    table.horizontalHeader().setHighlightSections(False)
    table.horizontalHeader().setResizeContentsPrecision(60)
    table.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
    table.setSortingEnabled(True)
    return table


def fit_columns(table: QTableView) -> None:
    """Size the columns to their contents, trimming the widest so that all are in sight."""
    table.resizeColumnsToContents()
    widths = [table.columnWidth(number) for number in range(table.model().columnCount())]
    room = table.width() - 22
    most = next((w for w in range(240, 90, -5) if sum(min(w, x) for x in widths) <= room), 90)
    for number, width in enumerate(widths):
        table.setColumnWidth(number, min(width, most))


def set_ink(widget: QWidget, colour: str) -> None:
    if widget.palette().color(QPalette.ColorRole.WindowText) != QColor(colour):
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
        widget.setPalette(palette)


def tooltip(*lines: str) -> str:
    """A tooltip whose first line is its title. Names in it stay text."""
    title, *rest = (html.escape(line) for line in lines)
    return "<qt>" + "<br>".join([f"<b>{title}</b>" if rest else title, *rest]) + "</qt>"


def menu_text(text: str) -> str:
    """Text for a menu or a button, where & would otherwise mark a shortcut."""
    return text.replace("&", "&&")


Part = QWidget | QLayout | None


def row(*parts: Part, grow: Part = None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    """Parts side by side. None is a stretch, and `grow` is the part that takes spare room."""
    return _filled(QHBoxLayout(), parts, grow, margin, spacing)


def column(*parts: Part, grow: Part = None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, grow, margin, spacing)


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def _filled(
    layout: QBoxLayout, parts: Sequence[Part], grow: Part, margin: int, spacing: int
) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QWidget):
            layout.addWidget(part, int(part is grow))
        else:
            layout.addLayout(part, int(part is grow))
    return layout
