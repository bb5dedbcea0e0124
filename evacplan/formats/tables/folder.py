"""The pair of tables in a folder."""

from pathlib import Path

from evacplan.errors import InputError

NODES_FILE = "nodes.csv"
LINKS_FILE = "links.csv"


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
