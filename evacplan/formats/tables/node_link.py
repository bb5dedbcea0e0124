"""JSON with nodes and links or edges, such as networkx, D3 or Cytoscape saves, as `Table`s."""

import json
import re
from collections import Counter
from itertools import accumulate
from typing import Any

from evacplan.errors import InputError
from evacplan.formats.limits import check_depth, check_extent
from evacplan.formats.tables.encoding import decode
from evacplan.formats.tables.records import GraphTables, Record, as_table, joined
from evacplan.formats.tables.remarks import Remarks, quoted
from evacplan.formats.tables.table import Number, watched
from evacplan.formats.tables.text import tidied
from evacplan.formats.tables.vocabulary import NODES, YES_NO, squashed
from evacplan.progress import Progress

_ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)
_WRAPPERS = ("graph", "elements", "building", "network", "data")
_POSITIONS = ("pos", "position", "coordinates", "coords", "location", "xy")
_INNER = ("data", "properties", "attributes", "attrs", "metadata", *_POSITIONS)
_ENDS = {"source": "from", "target": "to"}


def parse(content: bytes, source: str, remarks: Remarks, progress: Progress) -> GraphTables:
    outer = _lower_keys(_load(decode(content, source, remarks), source))
    if "format_version" in outer:
        raise InputError(f"{source}: this is evacplan's own format. Rename it to end in .evac.")
    holders = [outer, *(_lower_keys(outer[key]) for key in _WRAPPERS if key in outer)]
    lists = [(h, key) for h in holders for key in ("links", "edges") if key in h]
    lists = [(h, key) for h, key in lists if h[key]] or lists[:1]
    if len(lists) != 1:
        has = "more than one list of them" if lists else quoted(list(outer)) or "neither"
        raise InputError(f"{source}: a graph needs a list of 'links' or 'edges'; this has {has}.")
    holder, key = lists[0]
    nodes = _records(holder.get("nodes", []), f"{source}, nodes", ("id",), progress)
    links = _records(holder[key], f"{source}, {key}", ("from", "to", "weight"), progress)
    for link in links:
        # networkx tells parallel edges apart by this.
        if "multigraph" in outer:
            link.pop("key", None)
    links = [_with_own_ends(link) for link in links]
    _resolve_places(nodes, links, source, remarks)
    directed = _cell(holder.get("directed", outer.get("directed"))).lower() or "no"
    if directed not in YES_NO:
        raise InputError(f"{source}: 'directed' is {quoted([directed])}, not true or false.")
    arrows = range(1, len(links) + 1) if YES_NO[directed] else ()
    names = (each["name"] for each in holders if isinstance(each.get("name"), str))
    return GraphTables(
        as_table(f"{source}, nodes", nodes, ["id"]) if nodes else None,
        as_table(f"{source}, {key}", links, ["from", "to"], arrows),
        tidied(str(next(names, ""))),
    )


def _with_own_ends(link: Record) -> Record:
    """Source and target are what this format calls the ends, so they need no note."""
    if "from" in link or "to" in link:
        return link
    return {_ENDS.get(name, name): cell for name, cell in link.items()}


def _load(text: str, source: str) -> Any:
    def record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(made := dict(pairs)) < len(pairs):
            name = Counter(name for name, _ in pairs).most_common(1)[0][0]
            raise InputError(f"{source}: one record has the key {quoted([tidied(name)])} twice.")
        return made

    steps = (1 if mark in "[{" else -1 for mark in _ALL_BUT_BRACKETS.sub("", text))
    for depth in accumulate(steps):
        check_depth(source, depth)
    try:
        # Numbers keep their spelling, so that ids 1.1 and 1.10 stay two.
        return json.loads(
            text,
            object_pairs_hook=record,
            parse_float=Number,
            parse_int=Number,
            parse_constant=Number,
        )
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = error.msg.removesuffix(" at").lower()
        fault = "stops in the middle; it is truncated" if cut else f"is damaged: {cause}"
        raise InputError(f"{source}: line {error.lineno}: the file {fault}.") from None


def _lower_keys(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        return {}
    return {tidied(key).lower(): each for key, each in value.items()}


def _records(entries: Any, source: str, order: tuple[str, ...], progress: Progress) -> list[Record]:
    """`order` names the values of an entry that is only a list, or only a value."""
    if not isinstance(entries, list | dict):
        raise InputError(f"{source}: this should be a list.")
    check_extent(source, len(entries))
    records: list[Record] = []
    named = entries.items() if isinstance(entries, dict) else ((None, e) for e in entries)
    for name, entry in watched(named, len(entries), "Reading the graph", progress):
        if isinstance(entry, dict):
            own, attributes = {}, entry
        else:
            values = list(entry) if isinstance(entry, list) else [entry]
            attributes = values.pop() if values and isinstance(values[-1], dict) else {}
            if len(values) > len(order) or name is not None:
                raise InputError(f"{source}: row {len(records) + 1}: this should be a record.")
            own = dict(zip(order, map(_cell, values), strict=False))
        records.append(joined(own if name is None else {"id": tidied(name)}, _flat(attributes)))
    return records


def _flat(entry: dict[str, Any]) -> Record:
    record = {}
    for key, value in entry.items():
        name = tidied(key)
        if isinstance(value, dict) and name in _ENDS and "id" in value:
            record[name] = _cell(value["id"])
        elif isinstance(value, dict) and name.lower() in _INNER:
            record = joined(record, _flat(value))
        elif isinstance(value, list) and name.lower() in _POSITIONS and len(value) in (2, 3):
            record = joined(record, dict(zip("xyz", map(_cell, value), strict=False)))
        else:
            record[name] = _cell(value)
    return record


def _cell(value: Any) -> str:
    if isinstance(value, Number):
        return value
    if isinstance(value, list):
        return f"({', '.join(map(_cell, value))})" if value else ""
    if isinstance(value, dict):
        return _cell([f"{key}: {_cell(each)}" for key, each in value.items()])
    return "" if value is None else str(value).lower() if isinstance(value, bool) else tidied(value)


def _resolve_places(
    nodes: list[Record], links: list[Record], source: str, remarks: Remarks
) -> None:
    """D3 and early networkx name a link's ends by their places in the list of nodes."""
    ends = {link.get(end, "") for link in links for end in ("from", "to")}
    places = {str(place): node for place, node in enumerate(nodes)}
    if not ends or not all(isinstance(end, Number) and end in places for end in ends):
        return
    naming = ({cell for name, cell in n.items() if _may_be_id(name)} for n in nodes)
    if any(ends & cells for cells in naming):
        return
    for place, node in places.items():
        node.setdefault("id", place)
    for link in links:
        link["from"], link["to"] = places[link["from"]]["id"], places[link["to"]]["id"]
    text = "the ends of links were read as places in the list of nodes, counted from 0."
    remarks.note(source, text, "columns")


def _may_be_id(name: str) -> bool:
    return NODES.fields.get(squashed(name), ("", 0))[0] in ("id", "name")
