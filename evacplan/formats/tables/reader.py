"""From a folder or a links table to a building, through each stage in turn."""

from functools import partial
from pathlib import Path

from evacplan.errors import InputError
from evacplan.formats.files import read_bytes
from evacplan.formats.loaded import Loaded
from evacplan.formats.tables import columns, delimited
from evacplan.formats.tables.assembly import assemble
from evacplan.formats.tables.folder import LINKS_FILE, NODES_FILE, find
from evacplan.formats.tables.remarks import Remarks
from evacplan.formats.tables.sheet import Sheet
from evacplan.formats.tables.vocabulary import LINKS, NODES, Schema
from evacplan.progress import Progress


def read(path: Path, nodes_path: Path | None, progress: Progress) -> Loaded:
    remarks = Remarks()
    links_path, name = path, path.stem
    if path.is_dir():
        links_path, name = _required(path, LINKS_FILE), path.resolve().name
        nodes_path = nodes_path or _required(path, NODES_FILE)
    elif nodes_path is None and path.name.lower() in (NODES_FILE, LINKS_FILE) and path.exists():
        nodes_path = find(path.parent, NODES_FILE)
        if nodes_path:
            links_path, name = _required(path.parent, LINKS_FILE), path.parent.resolve().name
            other = links_path if path.name.lower() == NODES_FILE else nodes_path
            remarks.note(str(path), f"it was read together with {other.name}, which is beside it.")
    sheets: dict[str, Sheet] = {}
    unreadable = []
    for table_path, schema in ((nodes_path, NODES), (links_path, LINKS)):
        try:
            if table_path:
                sheets[schema.part] = _sheet(table_path, schema, remarks, progress)
        except InputError as error:
            unreadable.append(str(error))
    if unreadable:
        raise InputError.of(unreadable)
    building = assemble(name, sheets[LINKS.part], sheets.get(NODES.part))
    return Loaded(building, tuple(remarks.notes))


def _required(folder: Path, name: str) -> Path:
    if found := find(folder, name):
        return found
    raise InputError(
        f"{folder}: the folder has no {name}. A building needs {NODES_FILE} and {LINKS_FILE}."
    )


def _sheet(path: Path, schema: Schema, remarks: Remarks, progress: Progress) -> Sheet:
    score = partial(columns.header_score, schema)
    table = delimited.parse(read_bytes(path), str(path), score, remarks, progress)
    return Sheet(table, columns.recognise(table, schema, remarks), remarks, progress)
