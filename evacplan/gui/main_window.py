"""The window. It only wires its parts together."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QSize, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QWidget

from evacplan.formats import ImportOptions
from evacplan.gui.building_page import BuildingPage
from evacplan.gui.files import Files
from evacplan.gui.menus import Menus
from evacplan.gui.panels.status_bar import StatusBar
from evacplan.gui.plans.controls import PLAN_SUFFIXES
from evacplan.gui.prompts import Prompts
from evacplan.gui.settings import Settings
from evacplan.gui.start_page import StartPage
from evacplan.gui.widgets import retint_icons
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import Scenario
from evacplan.render.theme import DARK, LIGHT


class MainWindow(QMainWindow):
    def __init__(self, settings: Settings, prompts: Callable[[QWidget], Prompts] = Prompts) -> None:
        super().__init__()
        self._asks_on_closing = True
        self.workspace = workspace = Workspace(self, settings, prompts(self))
        self.files = Files(workspace)
        self.page = BuildingPage(workspace)
        self.menus = Menus(self, workspace, self.files, self.page, self._toggle_start)
        self.start_page = StartPage(
            workspace, self.files, [self.menus.new, self.menus.open, self.menus.open_folder]
        )
        self.start_page.chosen.connect(self.files.open)
        self.start_page.back.clicked.connect(self._toggle_start)
        self.status = StatusBar(workspace, self.page.drawer.bar)
        self.setStatusBar(self.status)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_page)
        self._pages.addWidget(self.page)
        self.setCentralWidget(self._pages)
        self.setAcceptDrops(True)
        workspace.document.opened.connect(lambda: self._show(self.page))
        workspace.document.state_changed.connect(self._retitle)
        workspace.document.changed.connect(self._retitle)
        self.page.map.tool_changed.connect(lambda: self.status.set_hint(self.page.map.tool.hint))
        self._follow_palette()
        self._show(self.start_page)
        if not self.restoreGeometry(settings.layout("window")):
            self.resize(self.screen().availableSize().boundedTo(QSize(1440, 900)) - QSize(8, 32))
        self.page.restoreState(settings.layout("panels"))
        self.page.drawer.restore_layout(settings.layout("drawer"))

    def begin(
        self,
        path: Path | None = None,
        options: ImportOptions | None = None,
        scenario: Scenario | None = None,
    ) -> None:
        """Offer any work that a crash left behind; if none is taken, open the file asked for."""
        self.workspace.analyst.warm_up()
        if not self.files.recover() and path is not None:
            self.workspace.choice.wanted = scenario
            self.files.open(path, options)

    def close_without_asking(self) -> None:
        """For scripts: unsaved work is given up."""
        self._asks_on_closing = False
        self.close()

    def _toggle_start(self) -> None:
        back = self._pages.currentWidget() is self.start_page and self.workspace.document.revision
        self._show(self.page if back else self.start_page)

    def _show(self, page: QWidget) -> None:
        building_shown = page is self.page
        self._pages.setCurrentWidget(page)
        self.menus.set_building_shown(building_shown)
        self.page.drawer.bar.setVisible(building_shown)
        self.status.set_hint(self.page.map.tool.hint if building_shown else "")
        (self.page.map if building_shown else self.start_page).setFocus()
        self._retitle()

    def _retitle(self) -> None:
        document = self.workspace.document
        # Qt puts its mark for unsaved work in place of [*], and shows a doubled one as it is.
        name = document.title.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – evacplan" if document.revision else "evacplan[*]")
        self.setWindowModified(document.modified)

    def _follow_palette(self) -> None:
        self.workspace.view.set_theme(
            DARK if self.palette().window().color().lightness() < 128 else LIGHT
        )
        retint_icons(self)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.centralWidget() is not None:
            self._follow_palette()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            # A question asked now would hold up the program that the file was dragged from.
            QTimer.singleShot(0, self, lambda: self._take(paths[0]))

    def _take(self, path: Path) -> None:
        if path.suffix.lower() not in PLAN_SUFFIXES:
            self.files.open(path)
        elif self._pages.currentWidget() is self.page or self.files.new():
            self.page.plan.load(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._asks_on_closing and not self.files.may_leave():
            event.ignore()
            return
        self._asks_on_closing = False
        settings = self.workspace.settings
        settings.keep_layout("window", self.saveGeometry())
        settings.keep_layout("panels", self.page.saveState())
        settings.keep_layout("drawer", self.page.drawer.saved_layout())
        # The first compilation cannot be interrupted; the window need not wait on screen for it.
        self.hide()
        self.workspace.jobs.shut_down()
        self.files.recovery.shut_down()
        # An undo stack clears itself as it is destroyed, and would tell panels that then ask it.
        self.workspace.document.history.blockSignals(True)
