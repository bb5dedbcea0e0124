"""What a building was read from, so that a report can be matched to it."""

from dataclasses import dataclass
from pathlib import Path

from evacplan.errors import InputError
from evacplan.formats import ImportOptions
from evacplan.formats.files import fingerprint_on_disk
from evacplan.formats.suffixes import TABLE_SUFFIXES


@dataclass(frozen=True)
class Source:
    """`sha256` is empty unless the building is what one file holds."""

    name: str = ""
    sha256: str = ""


def source_of(path: Path, options: ImportOptions) -> Source:
    """Ask before reading, so that the file cannot be a later one than was read."""
    name = path.resolve().name
    if options != ImportOptions():
        name += ", with choices made at import"
    if options.nodes or _has_companion(path):
        return Source(name)
    return Source(name, fingerprint_on_disk(path) or "")


def _has_companion(path: Path) -> bool:
    """Whether it is one of a pair such as nodes.csv and links.csv, which are read together."""
    if path.suffix.lower() not in TABLE_SUFFIXES:
        return False
    from evacplan.formats.tables import folder
    from evacplan.formats.tables.vocabulary import NODES

    try:
        return bool(folder.part_of(path) and folder.table(path.parent, NODES.part, path.suffix))
    except InputError:
        # The reader says what is wrong.
        return True
