"""The window's actions, and their places in the menus and the toolbar."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar

from evacplan.gui.building_page import BuildingPage
from evacplan.gui.canvas.map_view import ZOOM_STEP
from evacplan.gui.files import Files
from evacplan.gui.manual import Manual
from evacplan.gui.widgets import action, fill_menu, give_keys, holder, menu_text, row, tool_button
from evacplan.gui.workspace import Workspace
from evacplan.model.units import Units
from evacplan.version import __version__

_ABOUT = (
    f"evacplan {__version__}\n\n"
    "The shortest way out for every crowd size, by Shinn and Takaoka's Shortest Paths for All "
    "Flows.\n\nIt is a planning aid, and certifies nothing. MIT licence."
)
_PANEL_PAGES = {
    "Route": "routes",
    "Edit": "drawing",
    "Checks": "checks",
    "What if": "what-if",
    "Evacuate": "evacuation",
}
_Key = QKeySequence.StandardKey


class Menus(QObject):
    def __init__(
        self,
        window: QMainWindow,
        workspace: Workspace,
        files: Files,
        page: BuildingPage,
        show_start: Callable[[], None],
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._files, self._page = window, workspace, files, page
        self._for_building: list[QAction] = []
        self.toolbar = QToolBar("Toolbar")
        self.toolbar.setObjectName("toolbar")
        self.toolbar.setMovable(False)
        self.toolbar.setIconSize(QSize(20, 20))
        window.addToolBar(self.toolbar)
        window.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self._file_menu(show_start)
        self._edit_menus()
        self._help_menu()
        self._chords("Ctrl+K", "SMTLR", page.plan.menu_actions[1:])
        exports = (*files.export_actions, *page.exports.map_pictures, *page.exports.plot_pictures)
        self._chords("Ctrl+T", "WCG123456", exports)
        self._chords("Ctrl+T", "B", [a for a in files.import_actions if a.shortcut().isEmpty()])

    def _chords(self, first: str, seconds: str, entries: Sequence[QAction]) -> None:
        """Two strokes for what is seldom wanted. Ctrl+Alt would take letters from AltGr."""
        for second, entry in zip(seconds, entries, strict=True):
            give_keys(entry, f"{first}, {second}")

    def _help_menu(self) -> None:
        new = partial(action, self)
        about = partial(self._workspace.prompts.inform, "About evacplan", _ABOUT)
        self.help = new("&Manual", "help", "F1", "Open the manual at this panel", self._open_manual)
        keys = partial(self._open_manual, "shortcuts")
        self._menu(
            "&Help",
            self.help,
            new("&Shortcuts", "keys", "Shift+F1", "List every key", keys),
            new("&About evacplan", "about", "Ctrl+F1", "Version and licence", about),
        )

    @cached_property
    def manual(self) -> Manual:
        return Manual(self._window)

    def _open_manual(self, name: str = "") -> None:
        panels = self._page.panels
        self.manual.open_at(name or _PANEL_PAGES[panels.tabText(panels.currentIndex())])

    def set_building_shown(self, shown: bool) -> None:
        self.toolbar.setVisible(shown)
        self._page.edit_actions.set_shown(shown)
        self._page.floor_actions.set_shown(shown)
        self._page.exports.set_shown(shown)
        for needs_one in self._for_building:
            needs_one.setEnabled(shown)

    def _menu(self, title: str, *entries: QAction | QMenu | None) -> QMenu:
        return fill_menu(self._window.menuBar().addMenu(title), *entries)

    def _edit_menus(self) -> None:
        page = self._page
        edits, tools = page.edit_actions, list(page.toolbox.choices.values())
        self._menu("&Edit", edits.undo, edits.redo, None, *edits.entries)
        self.toolbar.addActions([edits.undo, edits.redo, *page.plan.menu_actions[:1]])
        self.toolbar.addSeparator()
        self._view_menu()
        self._menu("&Tools", *tools)
        building = self._menu(
            "&Building",
            *page.what_if.map_actions,
            None,
            *page.floor_actions.entries,
            None,
            *page.plan.menu_actions,
        )
        self._for_building += [*tools, building.menuAction()]

    def _file_menu(self, show_start: Callable[[], None]) -> None:
        files, new = self._files, partial(action, self)
        self.new = new("&New building", "new", _Key.New, "Draw a building", files.new)
        self.open = new("&Open a file…", "open", _Key.Open, "Open a building", files.choose_file)
        self.open_folder = new(
            "Open a &folder of tables…",
            "table",
            "Ctrl+Shift+O",
            "Open a folder that holds nodes.csv and links.csv",
            files.choose_folder,
        )
        self.save = new("&Save", "save", _Key.Save, "Save the building", files.save)
        self.save_as = new(
            "Save &as…", "save", "Ctrl+Shift+S", "Save as a .evac file", files.save_as
        )
        self.start = new("Start &page", "home", "Ctrl+Home", "Samples and recent files", show_start)
        self._recent = QMenu("Open &recent", self._window)
        self._recent.aboutToShow.connect(self._list_recent)
        exports, pictures = self._page.exports, QMenu("Export a p&icture", self._window)
        leave = new("&Quit", "quit", "Ctrl+Q", "Close evacplan", self._window.close)
        self._menu(
            "&File",
            self.new,
            self.open,
            self.open_folder,
            *files.import_actions,
            self._recent,
            self.start,
            None,
            self.save,
            self.save_as,
            None,
            exports.report,
            exports.route,
            exports.posted,
            fill_menu(QMenu("Export the &building", self._window), *files.export_actions),
            fill_menu(pictures, *exports.map_pictures, None, *exports.plot_pictures),
            None,
            leave,
        )
        self._for_building += [self.save, self.save_as, *files.export_actions]
        self.toolbar.addActions([self.start, self.new, self.open, self.save])
        self.toolbar.addSeparator()

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self._workspace.settings.recent_files:
            self._recent.addAction(menu_text(str(path)), partial(self._files.open, path))
        if self._recent.isEmpty():
            self._recent.addAction("No files yet").setEnabled(False)

    def _panel_actions(self) -> list[QAction]:
        tabs = self._page.panels

        def show(number: int) -> None:
            tabs.setCurrentIndex(number)
            tabs.setFocus()

        names = (f"{tabs.tabText(number)} panel" for number in range(tabs.count()))
        return [
            action(
                self, name, "panel", f"Alt+{number + 1}", f"Show the {name}", partial(show, number)
            )
            for number, name in enumerate(names)
        ]

    def _view_menu(self) -> None:
        page, view, new = self._page, self._workspace.view, partial(action, self)
        zoom = page.map.zoom
        self.zoom_in = new(
            "Zoom &in", "zoom-in", ["+", "=", "Ctrl++"], "Zoom in", partial(zoom, ZOOM_STEP)
        )
        self.zoom_out = new(
            "Zoom &out", "zoom-out", ["-", "Ctrl+-"], "Zoom out", partial(zoom, 1 / ZOOM_STEP)
        )
        self.fit = new("&Fit", "fit", ["F", "Ctrl+0"], "Fit the floor in the window", page.map.fit)
        self.floor_up = new(
            "Floor &up", "up", "Ctrl+PgUp", "Show the floor above", partial(view.step_floor, 1)
        )
        self.floor_down = new(
            "Floor &down",
            "down",
            "Ctrl+PgDown",
            "Show the floor below",
            partial(view.step_floor, -1),
        )
        self.all_floors = new(
            "&All floors", "floors", "A", "Show the floors stacked", checkable=True
        )
        self.all_floors.triggered.connect(view.set_stacked)
        for signal in (view.changed, self._workspace.document.changed):
            signal.connect(lambda: self.all_floors.setChecked(view.stacked))
        self.grid = new("&Grid", "grid", "G", "Show the grid and snap to it", checkable=True)
        for signal in (view.changed, self._workspace.document.changed):
            signal.connect(lambda: self.grid.setChecked(view.grid))
        self.grid.triggered.connect(view.set_grid)
        self.floor_below = new(
            "Floor &below", "below", "B", "Let the floor below show through", checkable=True
        )
        self.floor_below.triggered.connect(view.set_show_below)
        self.find_room = new(
            "Find a roo&m", "find", _Key.Find, "Find a room by name", page.find_box.setFocus
        )
        again = new(
            "Find routes agai&n", "refresh", "F5", "Solve again", self._workspace.analyst.solve
        )

        group = QActionGroup(self)
        for units, text, keys in (
            (Units.METRIC, "Metric units", "Ctrl+U"),
            (Units.US, "US units", "Ctrl+Shift+U"),
        ):
            tip = f"Show lengths in {units.length_unit}"
            choice = group.addAction(
                new(text, "units", keys, tip, partial(view.set_units, units), checkable=True)
            )
            choice.setChecked(units is view.units)
        self.metric, self.us = group.actions()

        zooming = [self.zoom_in, self.zoom_out, self.fit]
        floors = [self.floor_up, self.floor_down, self.all_floors, self.floor_below, self.grid]
        rest = [self.find_room, *page.drawer.toggles, again]
        panels = self._panel_actions()
        self._menu(
            "&View", *zooming, None, *floors, None, *panels, None, *rest, None, *group.actions()
        )
        self._for_building += [*zooming, *floors, *panels, *rest]
        self.toolbar.addActions([*zooming, self.all_floors, self.floor_below])
        self.toolbar.addSeparator()
        self.toolbar.addWidget(page.what_if.chooser)
        self.toolbar.addWidget(page.colouring)
        self.toolbar.addSeparator()
        self.toolbar.addWidget(page.find_box)
        report = tool_button(page.exports.report, with_text=True)
        report.setAutoRaise(False)
        self.toolbar.addWidget(holder(row(None, report)))
