"""A building as rows for any writer. What was not typed stays empty, and so stays assumed."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from evacplan.errors import OutputError
from evacplan.formats.tables.floors import level_of
from evacplan.formats.tables.outline import format_bends, format_outline
from evacplan.formats.tables.positions import may_be_pixels, why_not_metres
from evacplan.formats.tables.remarks import quoted
from evacplan.formats.tables.scale import may_be_another_unit
from evacplan.formats.tables.text import tidied
from evacplan.model.building import Building
from evacplan.model.movement import default_movement
from evacplan.model.rules import default_rules

_NODE_COLUMNS = ("id", "name", "kind", "floor", "x", "y", "occupants")
_NODE_EXTRAS = ("area", "use", "delay", "floor_name", "floor_height", "floor_order", "outline")
_LINK_COLUMNS = ("id", "from", "to", "kind", "length", "width", "capacity", "one_way")
_LINK_EXTRAS = ("flow", "protected", "name", "bends", "kind_assumed", "width_assumed")

Cell = str | float | None
_Row = Mapping[str, Cell]


@dataclass(frozen=True)
class Grid:
    header: list[str]
    rows: list[list[Cell]]


def grids(building: Building, path: Path, *, graph: bool = False) -> dict[str, Grid]:
    """The nodes and the links. A header names its unit where a reader would doubt metres."""
    _check_ids(building, path)
    nodes, links = building.nodes, building.links
    marked = set()
    measured = graph and any(link.length_m is None for link in links.values())
    if any(node.to_scale for node in nodes.values()) and (
        measured or why_not_metres(nodes, links) or may_be_pixels(nodes, links)
    ):
        marked |= {"x", "y"}
    if may_be_another_unit([link.width_m for link in links.values()]):
        marked.add("width")
    return {
        "nodes": _grid(list(_node_rows(building)), _NODE_COLUMNS, _NODE_EXTRAS, marked),
        "links": _grid(list(_link_rows(building)), _LINK_COLUMNS, _LINK_EXTRAS, marked),
    }


def blank_grids() -> dict[str, Grid]:
    return {
        "nodes": Grid([*_NODE_COLUMNS, "area", "use", "delay"], []),
        "links": Grid([*_LINK_COLUMNS, "flow", "protected", "name"], []),
    }


def _grid(
    rows: list[_Row], always: tuple[str, ...], extras: tuple[str, ...], marked: set[str]
) -> Grid:
    used = [name for name in extras if any(row.get(name) not in (None, "") for row in rows)]
    fields = [*always, *used]
    return Grid(
        [f"{name} (m)" if name in marked else name for name in fields],
        [[_cell(row.get(name)) for name in fields] for row in rows],
    )


def _cell(value: Cell) -> Cell:
    return tidied(value) or None if isinstance(value, str) else value


def _check_ids(building: Building, path: Path) -> None:
    for ids in (building.levels, building.nodes, building.links):
        counts = Counter(map(tidied, ids))
        if lost := [each for each, count in counts.items() if count > 1 or not each]:
            raise OutputError(
                f"{path} could not be written: tables ignore the spaces around an id, so "
                f"{quoted(lost)} would not name one thing. Change the id, or save as .evac."
            )


def _node_rows(building: Building) -> Iterator[_Row]:
    levels = [level for floor in building.floors if (level := level_of(floor.id)) is not None]
    names_give_order = bool(levels) and levels == [
        levels[0] + above for above in range(len(building.floors))
    ]
    floors: dict[str, _Row] = {
        floor.id: {
            "floor": floor.id,
            "floor_name": floor.name,
            "floor_height": floor.height_m,
            "floor_order": None if names_give_order else order,
        }
        for order, floor in enumerate(building.floors, 1)
    }
    for node in building.nodes.values():
        yield {
            "id": node.id,
            "name": node.name,
            "kind": node.kind,
            "x": node.x if node.to_scale else None,
            "y": node.y if node.to_scale else None,
            "occupants": node.occupants,
            "area": node.area_m2,
            "use": node.use,
            "delay": node.delay_s,
            "outline": None if node.schematic else format_outline(node.outline),
            **floors[node.floor],
        }
    yield from (row for floor_id, row in floors.items() if not building.nodes_on[floor_id])


def _link_rows(building: Building) -> Iterator[_Row]:
    written: set[tuple[str, str]] = set()
    for link in building.links.values():
        ends = (link.start, link.end)
        if not link.one_way:
            # Twins that faced each other could be read back as one link listed both ways.
            ends = (link.end, link.start) if (link.end, link.start) in written else ends
            written.add(ends)
        guess = "stair" if building.changes_floor(link) else "corridor"
        yield {
            "id": link.id,
            "from": ends[0],
            "to": ends[1],
            "kind": None if link.kind_assumed and link.kind == guess else link.kind,
            "kind_assumed": "yes" if link.kind_assumed and link.kind != guess else None,
            "length": link.length_m,
            "width": link.width_m,
            "width_assumed": "yes" if link.width_assumed else None,
            "capacity": link.capacity,
            "one_way": "yes" if link.one_way else "no",
            "flow": link.flow_per_s,
            "protected": "yes" if link.protected else None,
            "name": link.name,
            "bends": format_bends(link.bends[:: 1 if ends[0] == link.start else -1]),
        }


def losses(building: Building, holder: str) -> Iterator[str]:
    """What is left out. `holder` starts a sentence, as "Tables do" does."""
    if building.rules != default_rules() or building.movement != default_movement():
        yield (
            f"{holder} not hold this building's own rule set and movement figures. It will be "
            "read with the standard ones, so capacities, lengths and times may differ."
        )
    if building.scenarios:
        names = quoted([scenario.name for scenario in building.scenarios])
        yield f"{holder} not hold scenarios, so these were left out: {names}."
    if any(node.schematic for node in building.nodes.values()):
        yield "Positions that are not to scale were left out, so that none becomes a length."
    if any(floor.plan for floor in building.floors):
        yield f"{holder} not hold floor plans."
    if building.description or building.opens_at:
        yield f"{holder} not hold the building's description or the room that it opens at."
