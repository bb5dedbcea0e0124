"""Files in, buildings out, and back: one module a format, imported when it is first needed."""

from dataclasses import dataclass, replace
from pathlib import Path

from msgspec import structs

from evacplan.errors import InputError
from evacplan.formats import evac
from evacplan.formats.files import read_bytes
from evacplan.formats.loaded import Loaded
from evacplan.model.building import Building
from evacplan.progress import Progress, unwatched

__all__ = ["IFC_SUFFIXES", "TABLE_SUFFIXES", "ImportOptions", "Loaded", "read", "write"]

TABLE_SUFFIXES = (".csv", ".tsv", ".txt")
IFC_SUFFIXES = (".ifc", ".ifczip")


@dataclass(frozen=True)
class ImportOptions:
    """What a file does not say: the nodes table of a links table, and ids to mark as exits."""

    nodes: Path | None = None
    exits: tuple[str, ...] = ()


_NO_OPTIONS = ImportOptions()


def read(
    path: Path, options: ImportOptions = _NO_OPTIONS, progress: Progress = unwatched
) -> Loaded:
    """The building in a `.evac` file, a folder of tables or a links table. It may have no exit."""
    progress(f"Reading {path.name}", None)
    suffix = path.suffix.lower()
    if _is_folder(path) or suffix in TABLE_SUFFIXES:
        from evacplan.formats import tables

        loaded = tables.read(path, options.nodes, progress)
    elif suffix in IFC_SUFFIXES:
        from evacplan.formats import ifc

        loaded = ifc.read(path, progress)
    elif suffix == evac.SUFFIX:
        if options.nodes:
            raise InputError(
                f"{path}: this file has its own nodes, so {options.nodes} cannot be used with it."
            )
        building = evac.read(path)
        loaded = Loaded(replace(building, name=building.name or path.stem))
    else:
        # A mistyped path should be called missing, not of an unknown type.
        read_bytes(path)
        raise InputError(
            f"{path}: evacplan does not read this type of file. It reads a .evac file, a folder "
            f"holding nodes.csv and links.csv, or a links table ({', '.join(TABLE_SUFFIXES)})."
        )
    return replace(loaded, building=_with_exits(loaded.building, options.exits, path))


def write(building: Building, path: Path) -> tuple[str, ...]:
    """Save in the format that the path names. Returns notes on what that format cannot hold."""
    if _is_folder(path) or not path.suffix:
        from evacplan.formats import tables

        return tables.write(building, path)
    if path.suffix.lower() == evac.SUFFIX:
        evac.write(building, path)
        return ()
    raise InputError(
        f"{path}: evacplan does not write '{path.suffix}' files. Name a .evac file, or a folder "
        "(a name with no suffix) for nodes.csv and links.csv."
    )


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError as error:
        raise InputError(f"{path}: it cannot be reached: {error.strerror or error}.") from error


def _with_exits(building: Building, exits: tuple[str, ...], path: Path) -> Building:
    nodes, faults = dict(building.nodes), []
    for node_id in exits:
        try:
            nodes[node_id] = structs.replace(building.node(node_id), kind="exit")
        except InputError as error:
            faults.append(f"{path}: cannot mark an exit. {error}")
    if faults:
        raise InputError.of(faults)
    return replace(building, nodes=nodes)
