"""Writing the building, or a blank template, in the formats that are imported."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject

from evacplan import formats
from evacplan.errors import EvacplanError
from evacplan.gui.widgets import action
from evacplan.gui.workspace import Workspace

REPLACE = "Replace them"
_FAILED = "The file was not written"


class TableExports(QObject):
    """`name` gives the file name to propose, for a suffix."""

    def __init__(self, workspace: Workspace, name: Callable[[str], str]) -> None:
        super().__init__(workspace)
        self._workspace, self._name = workspace, name
        new = partial(action, self)
        self.workbook = new(
            "Export as a &workbook…",
            "table",
            "",
            "Write the places and links as two sheets of a .xlsx file",
            partial(self._to_file, ".xlsx", "Excel workbook"),
        )
        self.folder = new(
            "Export as &CSV tables…",
            "table",
            "",
            "Write nodes.csv and links.csv in a folder",
            self._to_folder,
        )
        self.graphml = new(
            "Export as &GraphML…",
            "links",
            "",
            "Write a graph for networkx, yEd or Gephi",
            partial(self._to_file, ".graphml", "GraphML"),
        )
        self.template = new(
            "Save a &blank template…",
            "new",
            "",
            "Write an empty workbook to fill in and import",
            self._blank,
        )

    def _to_file(self, suffix: str, kind: str) -> None:
        ws = self._workspace
        proposal = ws.settings.last_folder / self._name(suffix)
        if path := ws.prompts.file_to_save("Export the building", proposal, kind):
            self._export(path)

    def _to_folder(self) -> None:
        from evacplan.formats.tables.writer import existing_tables

        ws, title = self._workspace, "A folder for nodes.csv and links.csv"
        if not (path := ws.prompts.folder(title, ws.settings.last_folder)):
            return
        try:
            old = " and ".join(table.name for table in existing_tables(path))
        except EvacplanError as error:
            ws.prompts.error(_FAILED, str(error))
            return
        if not old or ws.prompts.choose(title, f"{path} already holds {old}.", [REPLACE]):
            self._export(path)

    def _blank(self) -> None:
        ws = self._workspace
        proposal = ws.settings.last_folder / "building template.xlsx"
        if path := ws.prompts.file_to_save("Save a blank template", proposal, "Excel workbook"):
            self._start(path, partial(formats.write_template, path))

    def _export(self, path: Path) -> None:
        self._workspace.finishing.emit()
        self._start(path, partial(formats.write, self._workspace.document.committed, path))

    def _start(self, path: Path, write: Callable[[], tuple[str, ...] | None]) -> None:
        ws = self._workspace
        done, failed = partial(self._written, path), partial(ws.prompts.error, _FAILED)
        ws.jobs.start(f"write {path}", f"Writing {path.name}", lambda _: write(), done, failed)

    def _written(self, path: Path, notes: tuple[str, ...] | None) -> None:
        self._workspace.said.emit(f"Wrote {path}")
        if notes:
            self._workspace.noted.emit(list(notes))
