"""The first page: samples to try, recent files, and Open."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QAction, QColor, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QFrame,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QWidget,
)

from evacplan.assets import SAMPLES
from evacplan.formats import evac
from evacplan.gui.files import Files
from evacplan.gui.widgets import column, holder, label, menu_text, row, tooltip
from evacplan.gui.workspace import Workspace
from evacplan.render.floor import paint_floors
from evacplan.render.scene import Layer, Scene
from evacplan.render.shapes import FloorShapes
from evacplan.render.symbols import saved
from evacplan.render.theme import pen
from evacplan.render.viewport import Viewport

_SAMPLE_ORDER = ("school", "concert-hall", "office-tower", "paper-example")
_PATH = Qt.ItemDataRole.UserRole
_PICTURE_PX = 150


class SampleCard(QAbstractButton):
    def __init__(self, workspace: Workspace, path: Path) -> None:
        super().__init__()
        self._workspace, self.path = workspace, path
        self._building = building = evac.read(path)
        self._shapes = FloorShapes(building, building.exits[0].floor)
        self.setText(building.name)
        self.setAccessibleName(f"Open the sample {building.name}")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        layout = column(
            label(building.name, bold=True), label(building.description), None, margin=12
        )
        layout.insertSpacing(0, _PICTURE_PX)
        self.setLayout(layout)

    def sizeHint(self) -> QSize:
        return QSize(250, 270)

    def paintEvent(self, event: QPaintEvent) -> None:
        view = self._workspace.view
        scene = Scene(self._building, [Layer(self._shapes)], view.theme, view.units)
        lit = self.underMouse() or self.hasFocus()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(view.theme.route if lit else view.theme.faded_wall, 2 if lit else 1))
            painter.setBrush(QColor(view.theme.paper))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 8, 8)
            with saved(painter):
                # Drawn large and shrunk, so that the signs shrink with the rooms.
                painter.scale(0.5, 0.5)
                large = Viewport(self.width() * 2, _PICTURE_PX * 2 + 20).fitted(scene.bounds, 30)
                paint_floors(painter, scene, large, large.rect)


class StartPage(QWidget):
    chosen = Signal(object)

    def __init__(self, workspace: Workspace, files: Files, actions: Sequence[QAction]) -> None:
        super().__init__()
        self._workspace, self._files = workspace, files
        self.cards = [SampleCard(workspace, SAMPLES / f"{name}.evac") for name in _SAMPLE_ORDER]
        for card in self.cards:
            card.clicked.connect(lambda _=False, path=card.path: self.chosen.emit(path))
        self.recent = QListWidget()
        self.recent.setAccessibleName("Recent files")
        self.recent.setFrameShape(QFrame.Shape.NoFrame)
        self.recent.setSpacing(2)
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.itemClicked.connect(self._choose_recent)
        self.recent.itemActivated.connect(self._choose_recent)
        self.back = QPushButton()
        self.back.setMinimumHeight(32)
        self.recover = QPushButton("Recover unsaved work…")
        self.recover.setToolTip("Work that was not saved when evacplan last ended")
        self.recover.setMinimumHeight(32)
        self.recover.clicked.connect(files.recover)
        files.offered.connect(self._show_recover)
        buttons = []
        for shown in actions:
            button = QPushButton(shown.iconText())
            button.setToolTip(shown.toolTip())
            button.setMinimumSize(230, 32)
            button.clicked.connect(shown.trigger)
            buttons.append(button)
        own = column(
            label("Your building", scale=1.2, bold=True),
            *buttons,
            label("Or drop a file or a folder here."),
            None,
        )
        recent = column(label("Recent files", scale=1.2, bold=True), self.recent)
        page = holder(
            column(
                column(
                    row(
                        label("evacplan", scale=2.2, bold=True, wrap=False),
                        None,
                        self.recover,
                        self.back,
                    ),
                    label(
                        "Click a room, choose a crowd, and see the shortest way out that fits it.",
                        scale=1.15,
                    ),
                    spacing=2,
                ),
                column(label("Try a sample", scale=1.2, bold=True), row(*self.cards, spacing=14)),
                row(own, recent, grow=recent, spacing=36),
                margin=16,
                spacing=20,
            )
        )
        page.setMaximumSize(1120, 660)
        centred = row(None, page, None)
        centred.setStretchFactor(page, 1000)
        self.setLayout(centred)

    def _show_recover(self) -> None:
        self.recover.setVisible(self._files.recovery.any_abandoned())

    def showEvent(self, event: QShowEvent) -> None:
        self._show_recover()
        document = self._workspace.document
        self.back.setVisible(document.revision > 0)
        self.back.setText(menu_text(f"Back to {document.title[:40]}"))
        self.recent.clear()
        for path in self._workspace.settings.recent_files:
            item = QListWidgetItem(f"{path.name}   —   {path.parent}", self.recent)
            item.setData(_PATH, str(path))
            item.setToolTip(tooltip(str(path)))
        if not self.recent.count():
            QListWidgetItem(
                "Files that you open or save will be listed here.", self.recent
            ).setFlags(Qt.ItemFlag.NoItemFlags)

    def _choose_recent(self, item: QListWidgetItem) -> None:
        if item.data(_PATH):
            self.chosen.emit(Path(item.data(_PATH)))
