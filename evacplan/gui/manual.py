"""The manual, read from the pages that ship with the program."""

import re
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QTextCursor
from PySide6.QtWidgets import QDialog, QListWidget, QTextBrowser, QWidget

from evacplan.assets import MANUAL
from evacplan.gui.widgets import row

_FIRST = (
    *("routes", "drawing", "floor-plans", "problems", "formats", "ifc", "checks", "what-if"),
    *("evacuation", "reports", "posted-plans", "saving", "shortcuts"),
)
_PICTURE_PX = 680


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


class _Reader(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        """Pictures are shrunk to the width of the page."""
        image, ratio = QImage(str(MANUAL / QUrl(name).path())), self.devicePixelRatioF()
        if image.width() > _PICTURE_PX:
            smooth = Qt.TransformationMode.SmoothTransformation
            image = image.scaledToWidth(round(_PICTURE_PX * ratio), smooth)
            image.setDevicePixelRatio(ratio)
        return image


class Manual(QDialog):
    """It stays open beside the building."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("evacplan manual")
        rest = sorted(path.stem for path in MANUAL.glob("*.md") if path.stem not in _FIRST)
        self.pages = [MANUAL / f"{name}.md" for name in (*_FIRST, *rest)]
        self.contents = QListWidget()
        self.contents.setAccessibleName("Pages")
        self.contents.setFixedWidth(210)
        self.contents.setSpacing(2)
        self.contents.addItems([_text(page).partition("\n")[0].lstrip("# ") for page in self.pages])
        self.reader = _Reader()
        self.reader.setAccessibleName("Page")
        self.reader.setOpenLinks(False)
        self.reader.document().setDocumentMargin(16)
        self.setLayout(row(self.contents, self.reader, grow=self.reader, margin=8))
        self.resize(self.screen().availableSize().boundedTo(QSize(1020, 820)) - QSize(30, 60))
        self.contents.currentRowChanged.connect(self._load)
        self.reader.anchorClicked.connect(self.follow)

    def open_at(self, name: str) -> None:
        self.follow(QUrl(f"{name}.md"))
        self.show()
        self.raise_()
        self.activateWindow()

    def _load(self, number: int) -> None:
        self.reader.setMarkdown(_text(self.pages[number]))

    def follow(self, link: QUrl) -> None:
        path = MANUAL / link.path()
        if path in self.pages:
            self.contents.setCurrentRow(self.pages.index(path))
        elif link.path():
            QDesktopServices.openUrl(link if link.scheme() else QUrl.fromLocalFile(path.resolve()))
        block = self.reader.document().begin()
        while link.hasFragment() and block.isValid():
            anchor = re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and anchor == link.fragment():
                self.reader.moveCursor(QTextCursor.MoveOperation.End)
                self.reader.setTextCursor(QTextCursor(block))
                break
            block = block.next()
