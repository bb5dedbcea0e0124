"""The tables that a path stands for, before anything is made of their columns."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from evacplan.errors import InputError
from evacplan.formats.files import read_bytes
from evacplan.formats.limits import LARGEST_TABLE_BYTES
from evacplan.formats.suffixes import GRAPH_SUFFIXES
from evacplan.formats.tables import columns, delimited, folder, graphml, node_link, workbook
from evacplan.formats.tables.remarks import Remarks
from evacplan.formats.tables.table import Table
from evacplan.formats.tables.vocabulary import LINKS, NODES, Schema
from evacplan.progress import Progress


@dataclass(frozen=True)
class Source:
    """`offers` has the tables that could be the nodes and the links: several, in a workbook.

    `nodes_named` says that a file was given for the nodes, so that it must hold them.
    """

    name: str
    offers: Mapping[str, list[Table]]
    remarks: Remarks
    nodes_named: bool = False


def gather(path: Path, nodes_path: Path | None, progress: Progress) -> Source:
    remarks = Remarks()
    if not path.is_dir() and path.suffix.lower() in GRAPH_SUFFIXES:
        parse = graphml.parse if path.suffix.lower() == ".graphml" else node_link.parse
        graph = parse(read_bytes(path, LARGEST_TABLE_BYTES), str(path), remarks, progress)
        nodes = [graph.nodes] if graph.nodes else []
        if nodes_path:
            nodes = _tables(nodes_path, NODES, remarks, progress)
            remarks.note(str(path), f"its nodes were taken from {nodes_path}.")
        offers = {NODES.part: nodes, LINKS.part: [graph.links]}
        return Source(graph.name or path.stem, offers, remarks, bool(nodes))
    name, nodes_path, links_path = _files(path, nodes_path, remarks)
    offers, unreadable = {}, []
    for table_path, schema in ((nodes_path, NODES), (links_path, LINKS)):
        try:
            if table_path:
                offers[schema.part] = _tables(table_path, schema, remarks, progress)
        except InputError as error:
            unreadable.append(str(error))
    if unreadable:
        raise InputError.of(unreadable)
    sheets = offers[LINKS.part]
    offers.setdefault(NODES.part, sheets if len(sheets) > 1 else [])
    return Source(name, offers, remarks, nodes_path is not None)


def _files(path: Path, nodes_path: Path | None, remarks: Remarks) -> tuple[str, Path | None, Path]:
    """The building's name, the file of its nodes and the file of its links."""
    if path.is_dir():
        links_path = folder.required(path, LINKS.part)
        return path.resolve().name, nodes_path or folder.required(path, NODES.part), links_path
    part = folder.part_of(path)
    if nodes_path is None and part and path.exists():
        if part == NODES.part:
            nodes_path, links_path = path, folder.required(path.parent, LINKS.part, path.suffix)
        else:
            nodes_path, links_path = folder.table(path.parent, NODES.part, path.suffix), path
        if nodes_path:
            other = links_path if part == NODES.part else nodes_path
            remarks.note(str(path), f"it was read together with {other.name}, which is beside it.")
            return path.parent.resolve().name, nodes_path, links_path
    return path.stem, nodes_path, path


def _tables(path: Path, schema: Schema, remarks: Remarks, progress: Progress) -> list[Table]:
    content = read_bytes(path, LARGEST_TABLE_BYTES)
    # Programs save text as .xls, and people rename workbooks to .csv.
    if content.startswith(workbook.SIGNATURES) or path.suffix.lower() in workbook.NEVER_TEXT:
        return workbook.parse(content, str(path), progress)
    score = partial(columns.header_score, schema)
    table = delimited.parse(content, str(path), score, remarks, progress)
    if not table.rows:
        raise InputError(f"{path}: the file is empty.")
    return [table]
