"""Files in, buildings out, and back: one module a format, imported when it is first needed."""

from dataclasses import replace
from pathlib import Path

from evacplan.errors import InputError
from evacplan.formats import evac
from evacplan.formats.exits import with_exits
from evacplan.formats.files import read_bytes
from evacplan.formats.loaded import Loaded
from evacplan.formats.options import ImportOptions
from evacplan.formats.suffixes import GRAPH_SUFFIXES, IFC_SUFFIXES, TABLE_SUFFIXES
from evacplan.model.building import Building
from evacplan.progress import Progress, unwatched

__all__ = [
    "ImportOptions",
    "Loaded",
    "holds_tables",
    "is_import",
    "read",
    "write",
    "write_template",
]

_NO_OPTIONS = ImportOptions()


def holds_tables(path: Path) -> bool:
    """Whether the path is read as a table of nodes and a table of links, as graph files are."""
    return _is_folder(path) or path.suffix.lower() in (*TABLE_SUFFIXES, *GRAPH_SUFFIXES)


def is_import(path: Path) -> bool:
    return _is_folder(path) or path.suffix.lower() != evac.SUFFIX


def read(
    path: Path, options: ImportOptions = _NO_OPTIONS, progress: Progress = unwatched
) -> Loaded:
    """The building in a file of any format, or in a folder of tables. It may have no exit."""
    progress(f"Reading {path.name}", None)
    suffix = path.suffix.lower()
    if holds_tables(path):
        from evacplan.formats import tables

        loaded = tables.read(path, options, progress)
    elif suffix not in (evac.SUFFIX, *IFC_SUFFIXES):
        # A mistyped path should be called missing, not of an unknown type.
        read_bytes(path)
        raise InputError(
            f"{path}: evacplan does not read this type of file. It reads a .evac file, a folder "
            f"holding nodes.csv and links.csv, tables ({', '.join(TABLE_SUFFIXES)}), graphs "
            f"({', '.join(GRAPH_SUFFIXES)}) and models ({', '.join(IFC_SUFFIXES)})."
        )
    elif options.about_tables:
        unusable = options.nodes or "choices about tables"
        raise InputError(
            f"{path}: this file has its own nodes and figures, so {unusable} cannot be used "
            "with it."
        )
    elif suffix in IFC_SUFFIXES:
        from evacplan.formats import ifc

        loaded = ifc.read(path, progress)
    else:
        building = evac.read(path)
        loaded = Loaded(replace(building, name=building.name or path.stem))
    building = with_exits(loaded.building, options.exits, options.not_exits, str(path))
    return replace(loaded, building=building)


def write(building: Building, path: Path) -> tuple[str, ...]:
    """Save in the format that the path names. Returns notes on what that format cannot hold."""
    if not is_import(path):
        evac.write(building, path)
        return ()
    from evacplan.formats import tables

    if _is_folder(path) or not path.suffix:
        return tables.write_folder(building, path)
    if path.suffix.lower() == ".xlsx":
        return tables.write_workbook(building, path)
    if path.suffix.lower() == ".graphml":
        return tables.write_graphml(building, path)
    raise InputError(
        f"{path}: evacplan does not write '{path.suffix}' files. Name a .evac, .xlsx or .graphml "
        "file, or a folder (a name with no suffix) for nodes.csv and links.csv."
    )


def write_template(path: Path) -> None:
    """Empty tables to fill in: a workbook, or a folder of two files."""
    from evacplan.formats import tables

    if _is_folder(path) or not path.suffix:
        tables.write_folder_template(path)
    elif path.suffix.lower() == ".xlsx":
        tables.write_workbook_template(path)
    else:
        raise InputError(
            f"{path}: a template is a .xlsx file, or a folder (a name with no suffix)."
        )


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError as error:
        raise InputError(f"{path}: it cannot be reached: {error.strerror or error}.") from error
