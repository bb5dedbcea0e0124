"""Opening and saving buildings."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject

from evacplan import formats
from evacplan.analysis.layout import laid_out
from evacplan.assets import SAMPLES
from evacplan.errors import OutputError
from evacplan.formats import evac
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building
from evacplan.progress import Progress

_OPEN_FILTERS = f"Buildings (*{' *'.join((evac.SUFFIX, *formats.TABLE_SUFFIXES))});;All files (*)"


class Files(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace

    def new(self) -> None:
        self._workspace.document.open(Building())

    def choose_file(self) -> None:
        ws = self._workspace
        if path := ws.prompts.file_to_open(
            "Open a building", ws.settings.last_folder, _OPEN_FILTERS
        ):
            self.open(path)

    def choose_folder(self) -> None:
        ws = self._workspace
        title = "Open a folder of nodes.csv and links.csv"
        if path := ws.prompts.folder(title, ws.settings.last_folder):
            self.open(path)

    def open(self, path: Path, options: formats.ImportOptions | None = None) -> None:
        """Read on a worker. The open building is replaced only once the new one is whole."""
        self._workspace.jobs.start(
            "open",
            f"Opening {path.name}",
            partial(_read, path, options or formats.ImportOptions()),
            partial(self._opened, path),
            partial(self._not_opened, path),
        )

    def _opened(self, path: Path, loaded: formats.Loaded) -> None:
        ws = self._workspace
        sample = path.absolute().parent == SAMPLES
        if not sample:
            ws.settings.remember(path)
        own = path.suffix.lower() == evac.SUFFIX and path.is_file() and not sample
        ws.document.open(loaded.building, path.absolute() if own else None)
        ws.noted.emit(list(loaded.notes))

    def _not_opened(self, path: Path, message: str) -> None:
        if not path.exists():
            self._workspace.settings.forget(path)
        self._workspace.prompts.error("The building could not be opened", message)

    def save(self) -> bool:
        path = self._workspace.document.path
        return self.save_as() if path is None else self._write(path)

    def save_as(self) -> bool:
        ws = self._workspace
        name = file_name(ws.building.name or "building", evac.SUFFIX)
        proposal = ws.document.path or ws.settings.last_folder / name
        path = ws.prompts.file_to_save("Save the building", proposal, "evacplan building")
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        ws = self._workspace
        try:
            evac.write(ws.building, path)
        except OutputError as error:
            if ws.prompts.choose("The building was not saved", str(error), ["Save elsewhere…"]):
                return self.save_as()
            return False
        ws.settings.remember(path)
        ws.document.mark_saved(path)
        ws.said.emit(f"Saved {path}")
        return True


def file_name(title: str, suffix: str) -> str:
    """A name that any system accepts."""
    return (re.sub(r'[<>:"/\\|?*\x00-\x1f]', "-", title)[:80].strip(" .") or "untitled") + suffix


def _read(path: Path, options: formats.ImportOptions, progress: Progress) -> formats.Loaded:
    loaded = formats.read(path, options, progress)
    return replace(loaded, building=laid_out(loaded.building, progress))
