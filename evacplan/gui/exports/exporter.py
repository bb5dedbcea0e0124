"""Making a file, or printing, on a worker thread. What fails or is cancelled leaves nothing."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from evacplan.formats.files import write_atomically
from evacplan.gui.files import file_name
from evacplan.gui.workspace import Workspace
from evacplan.progress import Cancelled, Progress
from evacplan.report.pages import Page, print_pages

_LANE = "export"

PagesWork = Callable[[Progress], Sequence[Page]]


class Exporter(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        # A lane each, so that one export never cancels another.
        self._lanes = (f"{_LANE}-{number}" for number in count())
        self._folder: Path | None = None
        workspace.jobs.cancelled.connect(self._on_cancelled)

    def ask_where(self, what: str, suffix: str, kind: str) -> Path | None:
        ws = self._workspace
        folder = self._folder or ws.settings.last_folder
        name = file_name(f"{ws.building.name or 'Building'} - {what}", suffix)
        path = ws.prompts.file_to_save("Export", folder / name, kind)
        self._folder = path.parent if path else self._folder
        return path

    def export(self, path: Path, make: Callable[[Progress], bytes]) -> None:
        lane, stage = next(self._lanes), f"Exporting {path.name}"
        self._workspace.jobs.start(lane, stage, make, partial(self._write, lane, path), self._fail)

    def _write(self, lane: str, path: Path, content: bytes) -> None:
        """From here it cannot be cancelled, so a cancelled export has never touched the disk."""
        ws = self._workspace
        ws.jobs.start(
            lane,
            f"Writing {path.name}",
            lambda _: write_atomically({path: content}),
            lambda _: ws.said.emit(f"Exported {path}"),
            self._fail,
            quiet=True,
        )

    def print(self, make: PagesWork) -> bool:
        """False if the user thinks better of it."""
        ws, printer = self._workspace, QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(ws.document.title)
        dialog = QPrintDialog(printer, ws.prompts.parent)
        accepted = ws.prompts.run(dialog)
        dialog.deleteLater()

        def work(progress: Progress) -> None:
            pages = make(progress)[max(0, printer.fromPage() - 1) : printer.toPage() or None]
            try:
                print_pages(pages, printer, progress)
            except Cancelled:
                printer.abort()
                raise

        if accepted:
            said = partial(ws.said.emit, "Sent to the printer")
            ws.jobs.start(next(self._lanes), "Printing", work, lambda _: said(), self._fail)
        return accepted

    def _fail(self, message: str) -> None:
        self._workspace.prompts.error("Nothing was exported", message)

    def _on_cancelled(self, lane: str) -> None:
        if lane.startswith(_LANE):
            self._workspace.said.emit("The export was stopped. No file was written or changed.")
