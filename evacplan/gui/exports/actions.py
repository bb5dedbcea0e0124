"""The commands that export, print and copy."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QGuiApplication

from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.exports.exporter import Exporter
from evacplan.gui.exports.posted_dialog import PostedDialog
from evacplan.gui.exports.report_dialog import ReportDialog, export_report, usual_options
from evacplan.gui.widgets import action
from evacplan.render.chart import StaircaseChart
from evacplan.render.chart_picture import ChartPicture
from evacplan.render.map_picture import MapPicture
from evacplan.render.pictures import Picture, as_image, as_png
from evacplan.render.route import answer_trails
from evacplan.render.theme import PRINT

_PLOT_PX = (640, 340)
_Make = Callable[[], tuple[Picture, float, float]]


class ExportActions(QObject):
    """Pictures are what the window shows, in the colours of paper."""

    def __init__(self, map_view: MapView) -> None:
        super().__init__(map_view)
        self._map = map_view
        self._workspace = ws = map_view.workspace
        self.exporter = Exporter(ws)
        new = partial(action, self)
        self.report = new(
            "&Export report…",
            "report",
            ["Ctrl+E", "Ctrl+P"],
            "Export or print a report",
            self._report,
        )
        self.route = new(
            "Export this rou&te…",
            "report",
            "Ctrl+Shift+E",
            "Save this route as a PDF page",
            self._route,
        )
        self.posted = new(
            "Posted escape p&lans…",
            "exit",
            "Ctrl+Shift+P",
            "Make sheets to hang on walls",
            self._posted,
        )
        self.map_pictures = self._picture_actions("map", self._map_picture)
        self.plot_pictures = self._picture_actions("plot", self._plot_picture)
        self._shown = False
        ws.inquiry.changed.connect(self._refresh)

    def _picture_actions(self, what: str, make: _Make) -> list[QAction]:
        def saving(suffix: str) -> QAction:
            text = f"Export the {what} as {suffix[1:].upper()}"
            return action(
                self, f"{text}…", "picture", "", text, partial(self._save, what, make, suffix)
            )

        text = f"Copy the {what}"
        copying = action(self, text, "copy", "", f"{text} as a picture", partial(self._copy, make))
        return [saving(".png"), saving(".svg"), copying]

    def set_shown(self, shown: bool) -> None:
        self._shown = shown
        self._refresh()

    def _refresh(self) -> None:
        answer = self._workspace.inquiry.answer
        asking = self._shown and answer is not None and answer.node.kind != "exit"
        for entry in (self.report, self.posted, *self.map_pictures):
            entry.setEnabled(self._shown)
        self.route.setEnabled(asking)
        for entry in self.plot_pictures:
            entry.setEnabled(self._shown and answer is not None and answer.has_steps)

    def _report(self) -> None:
        ReportDialog(self._workspace, self.exporter).run()

    def _posted(self) -> None:
        PostedDialog(self._workspace, self.exporter).run()

    def _route(self) -> None:
        ws = self._workspace
        ws.finishing.emit()
        if (answer := ws.inquiry.answer) and answer.node.id in ws.building.nodes:
            options = replace(
                usual_options(ws),
                sections=("routes",),
                rooms=(answer.node.id,),
                crowd=ws.inquiry.crowd,
            )
            export_report(self.exporter, ws.building, options, answer.node.label, ".pdf")

    def _map_picture(self) -> tuple[Picture, float, float]:
        ws, viewport = self._workspace, self._map.viewport
        scene = self._map.scenes.scene(PRINT)
        trails = (
            answer_trails(ws.inquiry.answer, PRINT)
            if ws.inquiry.answer and not ws.view.overlay
            else []
        )
        picture = MapPicture(
            replace(scene, editing=False, grid=False),
            trails,
            viewport=viewport,
            overlay=ws.view.overlay,
        )
        return picture, viewport.width, picture.height_for(viewport.width)

    def _plot_picture(self) -> tuple[Picture, float, float]:
        ws = self._workspace
        assert ws.inquiry.answer is not None
        draw = partial(StaircaseChart, answer=ws.inquiry.answer, units=ws.view.units, theme=PRINT)
        return ChartPicture(draw), *_PLOT_PX

    def _is_current(self) -> bool:
        if not self._workspace.analyst.current:
            self._workspace.said.emit("The routes are not up to date yet. Try again in a moment.")
        return self._workspace.analyst.current

    def _save(self, what: str, make: _Make, suffix: str) -> None:
        if not self._is_current():
            return
        picture, width, height = make()
        if path := self.exporter.ask_where(what, suffix, f"{suffix[1:].upper()} picture"):
            if suffix == ".svg":
                self.exporter.export(path, lambda _: picture.svg(width, height))
            else:
                self.exporter.export(path, lambda _: as_png(as_image(picture, width, height)))

    def _copy(self, make: _Make) -> None:
        if self._is_current():
            QGuiApplication.clipboard().setImage(as_image(*make()))
            self._workspace.said.emit("Copied as a picture")
