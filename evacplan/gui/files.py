"""Opening and saving buildings, without ever losing work unasked."""

import os
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction

from evacplan import formats
from evacplan.analysis.layout import laid_out
from evacplan.assets import SAMPLES
from evacplan.editing.change import Change
from evacplan.errors import OutputError
from evacplan.formats import evac
from evacplan.formats.exits import with_exits
from evacplan.formats.files import fingerprint, fingerprint_on_disk, write_atomically
from evacplan.formats.suffixes import GRAPH_SUFFIXES, IFC_SUFFIXES, TABLE_SUFFIXES
from evacplan.formats.summary import summary
from evacplan.gui.imports.exit_picker import ask_for_exits
from evacplan.gui.imports.table_exports import TableExports
from evacplan.gui.recovery import Recovery
from evacplan.gui.recovery_copies import Work
from evacplan.gui.whatif.changing import may_drop_trial
from evacplan.gui.widgets import action
from evacplan.gui.workspace import Workspace
from evacplan.model.building import Building
from evacplan.progress import Progress
from evacplan.report.source import Source, source_of

if TYPE_CHECKING:
    from evacplan.gui.imports.survey import Survey

SAVE, DISCARD = "Save", "Discard changes"
SAVE_ELSEWHERE, OVERWRITE = "Save elsewhere…", "Overwrite it"
_OPEN_LANE = "open"
_IMPORTED = {"Tables": TABLE_SUFFIXES, "Graphs": GRAPH_SUFFIXES, "IFC models": IFC_SUFFIXES}
_IMPORT_SUFFIXES = [suffix for suffixes in _IMPORTED.values() for suffix in suffixes]
_NO_EXIT = "No exit is marked, so there are no routes. Select a place and make its kind exit."

_Read = tuple[formats.Loaded, str | None]


class Files(QObject):
    """`offered` says that the recovery copies on disk may be others now."""

    offered = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        # Of the document's file, as it was when last opened or saved.
        self._fingerprint: str | None = None
        self._source = Source()
        workspace.document.opened.connect(self._forget_source)
        self.recovery = Recovery(workspace, self._work)
        self.tables = TableExports(workspace, self._name)
        self.review = action(
            self,
            "I&mport…",
            "table",
            "Ctrl+I",
            "Check and change how a table, a workbook or a graph is read",
            self.choose_import,
        )
        self.import_actions: list[QAction] = [self.review, self.tables.template]
        self.export_actions = [self.tables.workbook, self.tables.folder, self.tables.graphml]

    @property
    def source(self) -> Source:
        """What the building was last read from or saved to."""
        if self._source.name and self._workspace.document.modified:
            return Source(f"{self._source.name}, with unsaved changes")
        return self._source

    def _forget_source(self) -> None:
        path = self._workspace.document.path
        self._source = Source(path.name if path else "")

    def _name(self, suffix: str) -> str:
        return file_name(self._workspace.building.name or "building", suffix)

    def _work(self) -> Work:
        document = self._workspace.document
        return Work(document.committed, document.path, self._fingerprint)

    def may_leave(self) -> bool:
        """Whether the building may go: it is saved, or the user saves it now or gives it up."""
        ws = self._workspace
        self._stop_opening()
        if not may_drop_trial(ws):
            return False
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
        filters = _filters("Buildings", [evac.SUFFIX, *_IMPORT_SUFFIXES])
        if path := ws.prompts.file_to_open("Open a building", ws.settings.last_folder, filters):
            self.open(path)

    def choose_import(self) -> None:
        ws = self._workspace
        filters = _filters("Tables, graphs and models", _IMPORT_SUFFIXES)
        if path := ws.prompts.file_to_open("Import a building", ws.settings.last_folder, filters):
            self.open(path, review=True)

    def choose_folder(self) -> None:
        ws = self._workspace
        title = "Open a folder of nodes.csv and links.csv"
        if path := ws.prompts.folder(title, ws.settings.last_folder):
            self.open(path)

    def open(
        self, path: Path, options: formats.ImportOptions | None = None, *, review: bool = False
    ) -> None:
        """Read on a worker. The open building is replaced only once the new one is whole.

        Tables go through the import dialog if anything in them is in doubt, or for a `review`.
        """
        if not self.may_leave():
            return
        given_up, chosen = self._work(), options or formats.ImportOptions()
        self._start(
            path,
            lambda progress: (source_of(path, chosen), _read(path, chosen, review, progress)),
            lambda found: self._opened(path, options, given_up, *found),
        )

    def _start(
        self, path: Path, work: Callable[[Progress], Any], done: Callable[[Any], None]
    ) -> None:
        failed = partial(self._not_opened, path)
        self._workspace.jobs.start(_OPEN_LANE, f"Opening {path.name}", work, done, failed)

    def _opened(
        self,
        path: Path,
        options: formats.ImportOptions | None,
        given_up: Work,
        source: Source,
        result: "_Read | Survey",
        reviewed: bool = False,
    ) -> None:
        ws = self._workspace
        if not isinstance(result, tuple):
            from evacplan.gui.imports.import_dialog import ImportDialog

            if chosen := ImportDialog(ws, result).run():
                # The dialog can add a file of nodes, or read the file in another way.
                if not result.loaded or Change.between(result.loaded.building, chosen.building):
                    source = Source(f"{path.name}, with choices made at import")
                done = partial(self._opened, path, options, given_up, source, reviewed=True)
                self._start(path, lambda progress: (_placed(chosen, progress), None), done)
            return
        loaded, seen = result
        if loaded.exits_proposed:
            from evacplan.gui.imports.exits_dialog import confirm_exits

            if (confirmed := confirm_exits(ws, loaded.building)) is None:
                return
            loaded, reviewed = replace(loaded, building=confirmed), True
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
        self._source = source
        if not formats.is_import(path):
            ws.noted.emit(list(loaded.notes))
            return
        self._end_import(path, loaded, reviewed)

    def _end_import(self, path: Path, loaded: formats.Loaded, reviewed: bool) -> None:
        from evacplan.gui.imports.survey import without_folder

        ws = self._workspace
        if not (ws.building.exits or reviewed):
            ask_for_exits(ws)
        notes = [summary(replace(loaded, building=ws.building))]
        notes += [] if ws.building.exits else [_NO_EXIT]
        ws.noted.emit(notes + without_folder(loaded.notes, path))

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
        proposal = ws.document.path or ws.settings.last_folder / self._name(evac.SUFFIX)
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
        self._source = Source(path.name, self._fingerprint)
        ws.settings.remember(path)
        ws.document.mark_saved(path)
        ws.said.emit(f"Saved {path}")
        return True


def file_name(title: str, suffix: str) -> str:
    """A name that any system accepts."""
    return (re.sub(r'[<>:"/\\|?*\x00-\x1f]', "-", title)[:80].strip(" .") or "untitled") + suffix


def _filters(title: str, suffixes: Sequence[str]) -> str:
    kinds = {title: suffixes, **_IMPORTED, "All files": [""]}
    return ";;".join(f"{kind} (*{' *'.join(endings)})" for kind, endings in kinds.items())


def _read(
    path: Path, options: formats.ImportOptions, review: bool, progress: Progress
) -> "_Read | Survey":
    if not formats.holds_tables(path):
        # Taken first: a change during the reading then raises a question, and is not missed.
        seen = fingerprint_on_disk(path) if path.suffix.lower() == evac.SUFFIX else None
        return _placed(formats.read(path, options, progress), progress), seen
    from evacplan.gui.imports.survey import survey

    found = survey(path, options, None, progress)
    if review or found.loaded is None or found.loaded.doubts:
        return found
    building = with_exits(found.loaded.building, options.exits, options.not_exits, str(path))
    return _placed(replace(found.loaded, building=building), progress), None


def _placed(loaded: formats.Loaded, progress: Progress) -> formats.Loaded:
    return replace(loaded, building=laid_out(loaded.building, progress))
