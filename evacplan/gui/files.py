"""Opening and saving buildings, without ever losing work unasked."""

import os
import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction

from evacplan import formats
from evacplan.analysis.layout import laid_out
from evacplan.assets import SAMPLES
from evacplan.errors import OutputError
from evacplan.formats import evac
from evacplan.formats.files import fingerprint, fingerprint_on_disk, write_atomically
from evacplan.gui.recovery import Recovery
from evacplan.gui.recovery_copies import Work
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building
from evacplan.progress import Progress

SAVE, DISCARD = "Save", "Discard changes"
SAVE_ELSEWHERE, OVERWRITE = "Save elsewhere…", "Overwrite it"
_OPEN_LANE = "open"
_OPEN_FILTERS = f"Buildings (*{' *'.join((evac.SUFFIX, *formats.TABLE_SUFFIXES, *formats.IFC_SUFFIXES))});;All files (*)"


class Files(QObject):
    """`offered` says that the recovery copies on disk may be others now."""

    offered = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        # Of the document's file, as it was when last opened or saved.
        self._fingerprint: str | None = None
        self.recovery = Recovery(workspace, self._work)
        self.import_actions: list[QAction] = []
        self.export_actions: list[QAction] = []

    def _work(self) -> Work:
        document = self._workspace.document
        return Work(document.committed, document.path, self._fingerprint)

    def may_leave(self) -> bool:
        """Whether the building may go: it is saved, or the user saves it now or gives it up."""
        ws = self._workspace
        self._stop_opening()
        ws.finishing.emit()
        if not ws.document.modified:
            return True
        text = f"{ws.document.title} has changes that are not saved."
        choice = ws.prompts.choose("Save the changes?", text, [SAVE, DISCARD])
        return self.save() if choice == SAVE else choice == DISCARD

    def _stop_opening(self) -> None:
        """Or another building could arrive while a question about this one is on the screen."""
        self._workspace.jobs.drop(_OPEN_LANE)

    def new(self) -> bool:
        if not self.may_leave():
            return False
        self._show(Work(Building(), None, None))
        return True

    def _show(self, work: Work, *, modified: bool = False) -> None:
        self._fingerprint = work.fingerprint
        self._workspace.document.open(work.building, work.path, modified=modified)

    def recover(self) -> bool:
        """Offer the work that a crash left behind. True if some of it is now open."""
        self._stop_opening()
        recovered = self.recovery.offer(self._restore)
        self.offered.emit()
        if recovered:
            more = " There is more on the start page." if self.recovery.any_abandoned() else ""
            self._workspace.said.emit(f"Recovered, but not saved yet.{more}")
        return recovered

    def _restore(self, work: Work) -> bool:
        if not self.may_leave():
            return False
        self._show(work, modified=True)
        return True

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
        if not self.may_leave():
            return
        self._workspace.jobs.start(
            _OPEN_LANE,
            f"Opening {path.name}",
            partial(_read, path, options or formats.ImportOptions()),
            partial(self._opened, path, options, self._work()),
            partial(self._not_opened, path),
        )

    def _opened(
        self,
        path: Path,
        options: formats.ImportOptions | None,
        given_up: Work,
        result: tuple[formats.Loaded, str | None],
    ) -> None:
        ws, (loaded, seen) = self._workspace, result
        if loaded.exits_proposed:
            from evacplan.gui.imports.exits_dialog import confirm_exits

            if (confirmed := confirm_exits(ws, loaded.building)) is None:
                return
            loaded = replace(loaded, building=confirmed)
        ws.finishing.emit()
        if ws.document.committed is not given_up.building and not self.may_leave():
            return
        if self._fingerprint != given_up.fingerprint and self._is_own_file(path):
            # It has been saved over since it was read.
            self.open(path, options)
            return
        sample = path.absolute().parent == SAMPLES
        if not sample:
            ws.settings.remember(path)
        own = path.suffix.lower() == evac.SUFFIX and path.is_file() and not sample
        self._show(Work(loaded.building, path.absolute() if own else None, seen))
        ws.noted.emit(list(loaded.notes))

    def _is_own_file(self, path: Path) -> bool:
        own = self._workspace.document.path
        return own is not None and os.path.realpath(own) == os.path.realpath(path)

    def _not_opened(self, path: Path, message: str) -> None:
        if not path.exists():
            self._workspace.settings.forget(path)
        self._workspace.prompts.error("The building could not be opened", message)

    def save(self) -> bool:
        self._workspace.finishing.emit()
        path = self._workspace.document.path
        return self.save_as() if path is None else self._write(path)

    def save_as(self) -> bool:
        ws = self._workspace
        self._stop_opening()
        ws.finishing.emit()
        name = file_name(ws.building.name or "building", evac.SUFFIX)
        proposal = ws.document.path or ws.settings.last_folder / name
        path = ws.prompts.file_to_save("Save the building", proposal, "evacplan building")
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        ws = self._workspace
        # A slow disk holds up this thread, and the recovery copy's timer with it.
        self.recovery.catch_up()
        if self._is_own_file(path) and fingerprint_on_disk(path) not in (None, self._fingerprint):
            self._stop_opening()
            text = (
                f"{path} has been changed by someone else, or by another program, since you "
                "opened or saved it. Overwriting it loses those changes."
            )
            choice = ws.prompts.choose("The file has changed", text, [SAVE_ELSEWHERE, OVERWRITE])
            if choice != OVERWRITE:
                return choice == SAVE_ELSEWHERE and self.save_as()
        content = evac.encode(ws.document.committed)
        try:
            write_atomically({path: content})
        except OutputError as error:
            self._stop_opening()
            choice = ws.prompts.choose("The building was not saved", str(error), [SAVE_ELSEWHERE])
            return choice == SAVE_ELSEWHERE and self.save_as()
        self._fingerprint = fingerprint(content)
        ws.settings.remember(path)
        ws.document.mark_saved(path)
        ws.said.emit(f"Saved {path}")
        return True


def file_name(title: str, suffix: str) -> str:
    """A name that any system accepts."""
    return (re.sub(r'[<>:"/\\|?*\x00-\x1f]', "-", title)[:80].strip(" .") or "untitled") + suffix


def _read(
    path: Path, options: formats.ImportOptions, progress: Progress
) -> tuple[formats.Loaded, str | None]:
    # Taken first: a change during the reading then raises a question, and is not missed.
    seen = fingerprint_on_disk(path) if path.suffix.lower() == evac.SUFFIX else None
    loaded = formats.read(path, options, progress)
    return replace(loaded, building=laid_out(loaded.building, progress)), seen
