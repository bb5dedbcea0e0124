"""What the import dialog works on. It is made on a worker."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from evacplan.formats import ImportOptions, Loaded
from evacplan.formats.tables.reader import Attempt, attempt
from evacplan.formats.tables.source import Source, gather
from evacplan.progress import Progress


@dataclass(frozen=True)
class Survey:
    path: Path
    options: ImportOptions
    source: Source
    attempt: Attempt

    @property
    def loaded(self) -> Loaded | None:
        outcome = self.attempt.outcome
        return outcome if isinstance(outcome, Loaded) else None


def survey(path: Path, options: ImportOptions, source: Source | None, progress: Progress) -> Survey:
    """The files are read unless their `source` is given."""
    source = source or gather(path, options.nodes, progress)
    return Survey(path, options, source, attempt(source, options, progress))


def without_folder(notes: Iterable[str], path: Path) -> list[str]:
    """The user has just chosen the file, and knows where it is."""
    folders = (f"{path}{os.sep}", f"{path.parent}{os.sep}")
    return [note.removeprefix(folders[0]).removeprefix(folders[1]) for note in notes]
