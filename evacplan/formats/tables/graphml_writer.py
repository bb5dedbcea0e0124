"""A building as GraphML, with the columns of its tables as attributes."""

import json
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from evacplan.formats.files import write_atomically
from evacplan.formats.tables.export import Cell, grids, losses
from evacplan.formats.tables.graphml import EMPTY_FLOORS
from evacplan.formats.tables.text import tidied
from evacplan.formats.tables.vocabulary import QUANTITIES
from evacplan.model.building import Building

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
_STRUCTURE = {"id": "id", "from": "source", "to": "target"}
_TYPES = {
    **dict.fromkeys(QUANTITIES, "double"),
    **dict.fromkeys(("occupants", "capacity", "floor_order"), "long"),
    **dict.fromkeys(("one_way", "protected", "kind_assumed", "width_assumed"), "boolean"),
    **dict.fromkeys(("outline", "bends"), "string"),
}


def write_graphml(building: Building, path: Path) -> tuple[str, ...]:
    root = Element("graphml", xmlns=_NAMESPACE)
    # Programs turn undirected edges round as they please, and few read a mixed graph.
    directed = any(link.one_way for link in building.links.values())
    graph = Element("graph", edgedefault="directed" if directed else "undirected")
    about: dict[str, str] = {"name": tidied(building.name)}
    empty_floors = []
    for tag, grid in zip(("node", "edge"), grids(building, path, graph=True).values(), strict=True):
        types = {name: _TYPES.get(name.split()[0], "string") for name in grid.header}
        for name in grid.header:
            if name not in _STRUCTURE:
                _declare(root, tag, name, types[name])
        for row in grid.rows:
            cells = {n: cell for n, cell in zip(grid.header, row, strict=True) if cell is not None}
            if "id" not in cells:
                empty_floors.append(cells)
                continue
            element = SubElement(graph, tag)
            for name, cell in cells.items():
                if name in _STRUCTURE:
                    element.set(_STRUCTURE[name], str(cell))
                else:
                    element.append(_data(tag, name, _text(cell, types[name])))
    if empty_floors:
        about[EMPTY_FLOORS] = json.dumps(empty_floors)
    for name, text in about.items():
        _declare(root, "graph", name, "string")
        graph.insert(0, _data("graph", name, text))
    root.append(graph)
    indent(root)
    write_atomically({path: tostring(root, "utf-8", xml_declaration=True) + b"\n"})
    return tuple(losses(building, "GraphML does"))


def _declare(root: Element, tag: str, name: str, kind: str) -> None:
    SubElement(
        root, "key", {"id": _key(tag, name), "for": tag, "attr.name": name, "attr.type": kind}
    )


def _data(tag: str, name: str, text: str) -> Element:
    data = Element("data", key=_key(tag, name))
    data.text = text
    return data


def _key(tag: str, name: str) -> str:
    return f"{tag}_{name.split()[0]}"


def _text(cell: Cell, kind: str) -> str:
    return str(cell == "yes").lower() if kind == "boolean" else str(cell)
