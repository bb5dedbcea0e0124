"""From a file to a plan under a floor, and from a stored plan to pixels, on workers."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from evacplan.editing.plans import add_plan, floor_with_same_sheet
from evacplan.formats.plans.images import read_image
from evacplan.formats.plans.pdf import page_count, read_page
from evacplan.formats.plans.source import PLAN_SUFFIXES, LoadedPlan, Source, open_source
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.plans.dialogs import PREVIEW_LANE, PageDialog
from evacplan.model.floor_plan import FloorPlan
from evacplan.model.parts import Floor
from evacplan.progress import Progress
from evacplan.render.theme import Theme
from evacplan.render.underlay import is_prepared, keep_only, prepare
from evacplan.render.underlay_svg import read_svg

SAME_SCALE, OWN_SCALE = "Use the same scale and place", "Set its own scale"
_LANE = "plan"
_FAILED = "The floor plan could not be loaded"
_FILTERS = f"Floor plans (*{' *'.join(PLAN_SUFFIXES)});;All files (*)"
_Result = TypeVar("_Result")


class PlanLoader(QObject):
    """`loaded` comes once the plan is in the building, and its floor is shown."""

    loaded = Signal()

    def __init__(self, map_view: MapView) -> None:
        super().__init__(map_view)
        self._map, self._workspace = map_view, map_view.workspace
        self._last_path: Path | None = None
        self._next_page = 0
        self._workspace.document.opened.connect(self._drop)

    def choose_file(self) -> None:
        ws = self._workspace
        start = self._last_path or ws.settings.last_folder
        if path := ws.prompts.file_to_open("Load a floor plan", start, _FILTERS):
            self.load(path)

    def load(self, path: Path) -> None:
        """Under the floor that is shown now, whichever is shown by the time it has been read."""
        floor = self._open_floor(self._workspace.view.floor_id)
        if floor is not None:
            if path != self._last_path:
                self._last_path, self._next_page = path, 0
            self._start(path.name, partial(_open, path), partial(self._choose_page, floor))

    def _drop(self) -> None:
        self._workspace.jobs.drop(_LANE)

    def _start(
        self, name: str, work: Callable[[Progress], _Result], done: Callable[[_Result], None]
    ) -> None:
        ws = self._workspace
        ws.jobs.start(_LANE, f"Loading {name}", work, done, partial(ws.prompts.error, _FAILED))

    def _open_floor(self, floor_id: str) -> Floor | None:
        """The floor, if it can take a plan. If not, the user is told why."""
        ws = self._workspace
        if floor_id not in ws.building.levels:
            ws.prompts.error(_FAILED, "The floor that it was meant for has been deleted.")
            return None
        floor = ws.building.floor(floor_id)
        if floor.plan and floor.plan.locked:
            ws.prompts.error(
                _FAILED, f"The plan of {floor.label} is locked. Unlock it to replace it."
            )
            return None
        return floor

    def _choose_page(self, floor: Floor, opened: tuple[Source, int]) -> None:
        ws, (source, count), page = self._workspace, opened, 0
        if count > 1:
            dialog = PageDialog(self._map, ws, source, count, floor.label)
            dialog.pages.setCurrentRow(min(self._next_page, count - 1))
            accepted, page = ws.prompts.run(dialog), dialog.pages.currentRow()
            ws.jobs.drop(PREVIEW_LANE)
            dialog.deleteLater()
            if not accepted:
                return
            self._next_page = page + 1
        work = partial(_read, source, page, ws.view.theme)
        self._start(source.name, work, partial(self._place, floor.id))

    def _place(self, floor_id: str, loaded: LoadedPlan) -> None:
        ws, plan, like = self._workspace, loaded.plan, None
        ws.finishing.emit()
        if (floor := self._open_floor(floor_id)) is None:
            return
        if not plan.scaled and (model := floor_with_same_sheet(ws.building, floor_id, plan)):
            other = "the plan that it replaces" if model is floor else f"the plan of {model.label}"
            text = (
                f"This sheet is the same size as {other}. If both were drawn at the same scale, "
                "it can take over that plan's scale and place."
            )
            reply = ws.prompts.choose("Scale of the floor plan", text, [SAME_SCALE, OWN_SCALE])
            if reply is None:
                return
            like = model.plan if reply == SAME_SCALE else None
        step = "Replace floor plan" if floor.plan else "Add floor plan"
        if ws.edit(step, lambda building: add_plan(building, floor_id, plan, like)):
            ws.view.show_floor(floor_id)
            if loaded.notes:
                ws.noted.emit(list(loaded.notes))
            self.loaded.emit()


class PlanPreparer(QObject):
    """Decodes the shown floor's plan whenever it is not ready to paint."""

    prepared = Signal()

    def __init__(self, map_view: MapView) -> None:
        super().__init__(map_view)
        self._map, self._workspace = map_view, map_view.workspace
        self._under_way: tuple[bytes, Theme] | None = None
        map_view.scene_changed.connect(self._check)
        self._workspace.document.opened.connect(self._forget_others)

    def _forget_others(self) -> None:
        keep_only(floor.plan for floor in self._workspace.building.floors if floor.plan)

    def _check(self) -> None:
        ws = self._workspace
        plan: FloorPlan | None = ws.building.floor(ws.view.floor_id).plan
        theme = ws.view.theme
        if plan and self._under_way != (plan.drawing, theme) and not is_prepared(plan, theme):
            self._under_way = (plan.drawing, theme)
            ws.jobs.start(
                "plan pixels",
                "Loading the floor plan",
                lambda _: prepare(plan, theme),
                self._done,
                ws.said.emit,
                quiet=True,
            )

    def _done(self, _: None) -> None:
        self._under_way = None
        self._map.repaint_floors()
        self.prepared.emit()


def _open(path: Path, progress: Progress) -> tuple[Source, int]:
    source = open_source(path)
    return source, page_count(source) if source.kind == "pdf" else 1


def _read(source: Source, page: int, theme: Theme, progress: Progress) -> LoadedPlan:
    if source.kind == "pdf":
        loaded = read_page(source, page, progress)
    elif source.kind == "dxf":
        # ezdxf takes a good part of a second to import.
        from evacplan.formats.plans.dxf import read_dxf

        loaded = read_dxf(source, progress)
    else:
        loaded = (read_svg if source.kind == "svg" else read_image)(source, progress)
    progress("Showing the plan", None)
    prepare(loaded.plan, theme)
    return loaded
