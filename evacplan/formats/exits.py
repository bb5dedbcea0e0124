"""The user's word on which nodes are exits."""

from collections.abc import Iterable
from dataclasses import replace

from msgspec import structs

from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.model.parts import NodeKind


def with_exits(
    building: Building, exits: Iterable[str], not_exits: Iterable[str], source: str
) -> Building:
    """An exit that is unmarked becomes a room if anybody starts there, and else a junction."""
    nodes, faults = dict(building.nodes), []
    for ids, marked in ((not_exits, False), (exits, True)):
        for node_id in ids:
            try:
                node = building.node(node_id)
            except InputError as error:
                faults.append(f"{source}: cannot {'' if marked else 'un'}mark an exit. {error}")
                continue
            if marked or node.kind == "exit":
                kind: NodeKind = "exit" if marked else "room" if node.occupants else "junction"
                nodes[node_id] = structs.replace(node, kind=kind)
    if faults:
        raise InputError.of(faults)
    scenarios = tuple(
        structs.replace(s, closed_exits=tuple(i for i in s.closed_exits if nodes[i].kind == "exit"))
        for s in building.scenarios
    )
    return replace(building, nodes=nodes, scenarios=scenarios)
