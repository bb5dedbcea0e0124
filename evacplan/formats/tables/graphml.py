"""A GraphML file, such as networkx, Gephi or yEd saves, as `Table`s."""

import contextlib
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from evacplan.errors import InputError
from evacplan.formats.tables.records import GraphTables, Record, as_table, joined
from evacplan.formats.tables.remarks import Remarks, quoted
from evacplan.formats.tables.safe_xml import parse_xml
from evacplan.formats.tables.table import Number, watched
from evacplan.formats.tables.text import tidied
from evacplan.progress import Progress

EMPTY_FLOORS = "empty_floors"
"""A graph attribute: the floors that no node mentions, as JSON."""

_NUMBER_TYPES = ("int", "integer", "long", "float", "double")


@dataclass(frozen=True)
class _Key:
    name: str
    domain: str
    numeric: bool
    default: str
    drawing: bool

    def cell(self, text: str | None) -> str:
        cell = tidied(text or "")
        return Number(cell) if self.numeric and cell else cell


class _Attributes:
    """Reads elements' data, and counts the defaults that stood in for it."""

    def __init__(self, root: Element) -> None:
        self.defaulted: Counter[_Key] = Counter()
        self._keys = {
            key.get("id", ""): _Key(
                name=tidied(key.get("attr.name") or key.get("id", "")),
                domain=key.get("for", "all"),
                numeric=key.get("attr.type") in _NUMBER_TYPES,
                default=tidied(key.findtext("default", "")),
                drawing="yfiles.type" in key.attrib,
            )
            for key in root.iterfind("key")
        }
        self._defaults = [key for key in self._keys.values() if key.default and not key.drawing]

    def of(self, element: Element) -> Record:
        record = {}
        for data in element.iterfind("data"):
            name = data.get("key", "")
            key = self._keys.get(name) or _Key(tidied(name), "all", False, "", False)
            if not key.drawing and not len(data):
                record[key.name] = key.cell(data.text)
        for key in self._defaults:
            if key.domain in (element.tag, "all") and key.name not in record:
                record[key.name] = key.cell(key.default)
                self.defaulted[key] += element.tag != "graph"
        return record


def parse(content: bytes, source: str, remarks: Remarks, progress: Progress) -> GraphTables:
    root = parse_xml(content, source, progress)
    graphs = root.findall("graph")
    if root.tag != "graphml" or not graphs:
        raise InputError(f"{source}: this is not GraphML: it holds no graph.")
    if len(graphs) > 1:
        raise InputError(f"{source}: it holds {len(graphs)} graphs. Save the building's by itself.")
    if root.find(".//hyperedge") is not None or root.find(".//locator") is not None:
        raise InputError(f"{source}: hyperedges, and graphs kept in other files, are not read.")
    graph, attributes = graphs[0], _Attributes(root)
    edges = list(_edges(graph, attributes, progress))
    links = _with_ids([record for record, _, _ in edges], [name for _, name, _ in edges])
    ends = {link[end] for link in links for end in ("from", "to")}
    nodes = _nodes(graph, attributes, ends, source, remarks)
    about = attributes.of(graph)
    nodes += _empty_floors(about.get(EMPTY_FLOORS, "[]"), source)
    for key, count in (+attributes.defaulted).items():
        text = f"the file's default for '{key.name}', {quoted([key.default])}, was used {count:,}"
        remarks.note(source, f"{text} time{'s' * (count > 1)}.", "columns")
    arrows = [number for number, (_, _, one_way) in enumerate(edges, 1) if one_way]
    return GraphTables(
        as_table(f"{source}, nodes", nodes, ["id"]) if nodes else None,
        as_table(f"{source}, edges", links, ["from", "to"], arrows),
        str(about.get("name", "")),
    )


def _nodes(
    graph: Element, attributes: _Attributes, ends: set[str], source: str, remarks: Remarks
) -> list[Record]:
    records, drawn, groups = [], [], []
    for node in graph.iter("node"):
        node_id = tidied(node.get("id", ""))
        if node.find("graph") is not None and node_id not in ends:
            groups.append(_label(node, "NodeLabel") or node_id)
            continue
        record = joined({"id": node_id}, attributes.of(node))
        if label := _label(node, "NodeLabel"):
            record.setdefault("name", label)
        records.append(record)
        drawn.append(node.find("data//Geometry"))
    if not any(name.lower()[:2].strip(" _") == "x" for record in records for name in record):
        for record, box in zip(records, drawn, strict=True):
            record.update({} if box is None else _middle(box))
    if groups:
        remarks.note(
            source, f"groups are not places, so only their nodes were read: {quoted(groups)}."
        )
        remarks.skipped["group"] += len(groups)
    return records


def _label(element: Element, tag: str) -> str:
    """The text that yEd shows on a node or an edge."""
    return next(filter(None, (tidied(e.text or "") for e in element.iterfind(f"data//{tag}"))), "")


def _middle(box: Element) -> Record:
    """yEd gives the top left corner, in pixels that run down the screen."""
    with contextlib.suppress(ValueError):
        x, y, width, height = (float(box.get(n, "0")) for n in ("x", "y", "width", "height"))
        return {"x (px)": Number(x + width / 2), "y (px)": Number(-y - height / 2)}
    return {}


def _edges(
    graph: Element, attributes: _Attributes, progress: Progress
) -> Iterator[tuple[Record, str, bool]]:
    """Each edge's record, its id, and whether it points one way."""
    edges = [(inner, edge) for inner in graph.iter("graph") for edge in inner.iterfind("edge")]
    for inner, edge in watched(edges, len(edges), "Reading edges", progress):
        start, end = tidied(edge.get("source", "")), tidied(edge.get("target", ""))
        usual = "true" if inner.get("edgedefault") == "directed" else "false"
        one_way = edge.get("directed", usual) in ("true", "1")
        # yEd calls every graph directed. Its arrowheads are what the author saw.
        if (heads := edge.find("data//Arrows")) is not None:
            back, forth = (heads.get(side, "none") != "none" for side in ("source", "target"))
            one_way = back != forth
            if back and not forth:
                start, end = end, start
        record = joined({"from": start, "to": end}, attributes.of(edge))
        if label := _label(edge, "EdgeLabel"):
            record.setdefault("name", label)
        yield record, tidied(edge.get("id", "")), one_way


def _with_ids(records: list[Record], ids: list[str]) -> list[Record]:
    """networkx numbers the edges of each pair of nodes from 0, which names nothing."""
    given = [name for name in ids if name]
    if not given or len(set(given)) < len(given) or any("id" in record for record in records):
        return records
    return [{"id": name, **record} for name, record in zip(ids, records, strict=True)]


def _empty_floors(text: str, source: str) -> list[Record]:
    try:
        floors = json.loads(text, parse_float=Number, parse_int=Number)
        return [
            {name: cell if isinstance(cell, Number) else tidied(cell) for name, cell in row.items()}
            for row in floors
        ]
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{source}: the graph's '{EMPTY_FLOORS}' is damaged.") from None
