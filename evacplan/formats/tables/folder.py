"""The pair of tables in a folder."""

from pathlib import Path

from evacplan.errors import InputError
from evacplan.formats.suffixes import TABLE_SUFFIXES

NODES_FILE = "nodes.csv"
LINKS_FILE = "links.csv"
_STEMS = {"nodes": ("nodes",), "links": ("links", "edges")}


def find(folder: Path, name: str) -> Path | None:
    """The folder's file of that name, in whatever letter case."""
    try:
        found = sorted(path for path in folder.iterdir() if path.name.lower() == name)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise InputError(f"{folder}: it cannot be read: {error.strerror or error}.") from error
    if len(found) > 1:
        names = " and ".join(path.name for path in found)
        raise InputError(f"{folder}: the folder holds {names}; remove or rename one.")
    return found[0] if found else None


def part_of(path: Path) -> str | None:
    """Whether the file's name calls it the nodes or the links."""
    return next((part for part, stems in _STEMS.items() if path.stem.lower() in stems), None)


def table(folder: Path, part: str, suffix: str = "") -> Path | None:
    """The folder's file of nodes or of links: with that suffix, or else with any, .csv first."""
    suffixes = [suffix.lower()] if suffix else TABLE_SUFFIXES
    found = (find(folder, stem + each) for each in suffixes for stem in _STEMS[part])
    return next(filter(None, found), None)


def required(folder: Path, part: str, suffix: str = "") -> Path:
    if found := table(folder, part, suffix):
        return found
    suffix = suffix or ".csv"
    raise InputError(
        f"{folder}: the folder has no {part}{suffix}. "
        f"A building needs nodes{suffix} and links{suffix}."
    )
