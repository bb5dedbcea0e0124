"""The Edit menu: undo, the clipboard, and what can be done to the selection."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QMimeData, QObject, QPointF, QTimer
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMenu

from evacplan.editing import fragments, reshaping
from evacplan.editing.draft import Draft
from evacplan.formats import evac
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.widgets import action, fill_menu, menu_text
from evacplan.model.building import Building
from evacplan.model.values import Point
from evacplan.render.guides import grid_step_m

_MIME_TYPE = "application/x-evacplan"
_ASIDE_SQUARES = 3
_Key = QKeySequence.StandardKey


class EditActions(QObject):
    """`menu_first` holds further entries for the top of the map's context menu."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__(map_view)
        self._map = map_view
        self._workspace = ws = map_view.workspace
        new = partial(action, self)
        self.undo = new("&Undo", "undo", _Key.Undo, "Undo the last change", self._undo)
        self.redo = new("&Redo", "redo", ["Ctrl+Shift+Z", "Ctrl+Y"], "Redo it", self._redo)
        self.cut = new("Cu&t", "cut", _Key.Cut, "Cut the selection", self._cut)
        self.copy = new("&Copy", "copy", _Key.Copy, "Copy the selection", self._copy)
        self.paste = new("&Paste", "paste", _Key.Paste, "Paste onto this floor", self._paste)
        self.duplicate = new(
            "Dupl&icate", "duplicate", "Ctrl+D", "Make a copy beside it", self._duplicate
        )
        self.delete = new("&Delete", "delete", _Key.Delete, "Delete the selection", self._delete)
        self.rename = new(
            "Re&name", "rename", "F2", "Rename the selection", partial(ws.inspecting.emit, "name")
        )
        self.reverse = new(
            "Re&verse", "reverse", "Ctrl+R", "Swap the ends of the selected links", self._reverse
        )
        self.merge = new(
            "&Merge places", "merge", "Ctrl+M", "Make the selected places one", self._merge
        )
        self.select_all = new(
            "Select &all",
            "select-all",
            _Key.SelectAll,
            "Select all of this floor",
            self._select_all,
        )
        self.entries: list[QAction | None] = [
            *(self.cut, self.copy, self.paste, self.duplicate, self.delete),
            None,
            *(self.rename, self.reverse, self.merge),
            None,
            self.select_all,
        ]
        self.menu_first: list[QAction] = []
        self.context_menu = QMenu(map_view)
        self._menu_point: Point | None = None
        # The chosen entry is triggered just after the menu hides.
        self.context_menu.aboutToHide.connect(lambda: QTimer.singleShot(0, self, self._menu_closed))
        self._shown = False
        map_view.menu_wanted.connect(self._show_menu)
        for signal in (ws.selection.changed, ws.document.changed, ws.document.history.indexChanged):
            signal.connect(self._refresh)

    def set_shown(self, shown: bool) -> None:
        self._shown = shown
        self._refresh()

    def _refresh(self) -> None:
        ws = self._workspace
        history, selection = ws.document.history, ws.selection
        anything = bool(selection.node_ids or selection.link_ids)
        possible = {
            self.undo: history.canUndo() or ws.document.previewing,
            self.redo: history.canRedo(),
            self.reverse: bool(selection.link_ids),
            self.merge: len(selection.node_ids) > 1,
            self.paste: True,
            self.select_all: True,
        }
        for entry in filter(None, (self.undo, self.redo, *self.entries)):
            entry.setEnabled(self._shown and possible.get(entry, anything))
        self.undo.setText(f"&Undo: {menu_text(history.undoText())}".removesuffix(": "))
        self.redo.setText(f"&Redo: {menu_text(history.redoText())}".removesuffix(": "))

    def _show_menu(self, pixel: QPointF) -> None:
        selection, thing = self._workspace.selection, self._map.pick(pixel)
        if thing is None or not selection.holds(thing):
            selection.choose([thing] if thing else [])
        self._menu_point = self._map.viewport.to_plane(pixel)
        self.context_menu.clear()
        entries = (*self.menu_first, None, *self.entries)
        fill_menu(self.context_menu, *(e for e in entries if e is None or e.isEnabled()))
        self.context_menu.popup(self._map.mapToGlobal(pixel).toPoint())

    def _menu_closed(self) -> None:
        self._menu_point = None

    def _undo(self) -> None:
        if self._workspace.document.previewing:
            self._map.tool.cancel()
            self._workspace.document.abandon()
        else:
            self._workspace.document.history.undo()

    def _redo(self) -> None:
        self._workspace.document.history.redo()

    def _piece(self) -> Building:
        ws = self._workspace
        return fragments.fragment(ws.building, ws.selection.node_ids, ws.selection.link_ids)

    def _copy(self) -> None:
        piece, data = self._piece(), QMimeData()
        data.setData(_MIME_TYPE, evac.encode(piece))
        QGuiApplication.clipboard().setMimeData(data)

    def _cut(self) -> None:
        self._copy()
        self._delete("Cut")

    def _delete(self, text: str = "Delete") -> None:
        ws = self._workspace
        ws.edit(text, lambda b: reshaping.deleted(b, ws.selection.node_ids, ws.selection.link_ids))

    def _paste(self) -> None:
        data = QGuiApplication.clipboard().mimeData()
        if data is None or not data.hasFormat(_MIME_TYPE):
            self._workspace.said.emit("There is nothing to paste. Select something and copy it.")
            return
        content = bytes(data.data(_MIME_TYPE).data())
        at = self._menu_point or self._map.pointer
        self._put("Paste", lambda: evac.decode(content, "The clipboard"), at)

    def _duplicate(self) -> None:
        self._put("Duplicate", self._piece, None)

    def _put(self, text: str, make_piece: Callable[[], Building], at: Point | None) -> None:
        ws = self._workspace
        added: list[list[str]] = []

        def change(building: Building) -> Building:
            piece, draft = make_piece(), Draft(building)
            added.extend(fragments.paste(draft, piece, ws.view.floor_id, self._step(piece, at)))
            return draft.finished()

        if ws.edit(text, change):
            ws.selection.set(*added)
            self._map.selecting.emit()

    def _step(self, piece: Building, at: Point | None) -> Point:
        """In place on another floor, so that floors line up; else at the mouse, or just beside."""
        ws = self._workspace
        grid_m = grid_step_m(1 / self._map.viewport.scale, ws.view.units)
        points = [node.point for node in piece.nodes.values()]
        taken = {node.point for node in ws.building.nodes_on[ws.view.floor_id]}
        if piece.floors[0].id != ws.view.floor_id and taken.isdisjoint(points):
            return (0.0, 0.0)
        if at is None:
            return (_ASIDE_SQUARES * grid_m, -_ASIDE_SQUARES * grid_m)
        east, north = (
            round((to - (min(values) + max(values)) / 2) / grid_m) * grid_m
            for to, values in zip(at, zip(*points, strict=True), strict=True)
        )
        return (east, north)

    def _reverse(self) -> None:
        ws = self._workspace
        ws.edit("Reverse", lambda b: reshaping.reversed_links(b, ws.selection.link_ids))

    def _merge(self) -> None:
        ws = self._workspace
        ws.edit("Merge places", lambda b: reshaping.merged(b, ws.selection.node_ids))

    def _select_all(self) -> None:
        ws = self._workspace
        nodes = ws.building.nodes_on[ws.view.floor_id]
        links = ws.building.links_on[ws.view.floor_id]
        ws.selection.choose([*nodes, *(k for k in links if not ws.building.changes_floor(k))])
        self._map.selecting.emit()
