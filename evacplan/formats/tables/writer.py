"""A building as nodes.csv and links.csv. What was not typed stays empty, and so stays assumed."""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

from evacplan.errors import OutputError
from evacplan.formats.files import write_atomically
from evacplan.formats.tables.floors import level_of
from evacplan.formats.tables.folder import LINKS_FILE, NODES_FILE, find
from evacplan.formats.tables.outline import format_bends, format_outline
from evacplan.formats.tables.remarks import quoted
from evacplan.formats.tables.scale import WIDEST_BARE_M
from evacplan.formats.tables.text import guarded, without_invisibles
from evacplan.model.building import Building
from evacplan.model.rules import default_movement, default_rules

_NODE_COLUMNS = ("id", "name", "kind", "floor", "x", "y", "occupants")
_NODE_EXTRAS = ("area", "use", "delay", "floor_name", "floor_height", "floor_order", "outline")
_LINK_COLUMNS = ("id", "from", "to", "kind", "length", "width", "capacity", "one_way")
_LINK_EXTRAS = ("flow", "protected", "name", "bends")

_Row = Mapping[str, str | float | None]


def write(building: Building, folder: Path) -> tuple[str, ...]:
    _check_ids(building, folder)
    tables = {
        NODES_FILE: _encode(list(_node_rows(building)), _NODE_COLUMNS, _NODE_EXTRAS),
        LINKS_FILE: _encode(list(_link_rows(building)), _LINK_COLUMNS, _LINK_EXTRAS),
    }
    try:
        folder.mkdir(exist_ok=True)
    except FileExistsError as error:
        raise OutputError(f"{folder} could not be written: it is a file, not a folder.") from error
    except OSError as error:
        raise OutputError(f"{folder} could not be made: {error.strerror or error}.") from error
    old = {name: find(folder, name) for name in tables}
    write_atomically({old[name] or folder / name: data for name, data in tables.items()})
    return (*(f"{path} was replaced." for path in old.values() if path), *_losses(building))


def _as_read(text: str) -> str:
    return without_invisibles(text).strip()


def _check_ids(building: Building, folder: Path) -> None:
    for ids in (building.levels, building.nodes, building.links):
        counts = Counter(map(_as_read, ids))
        if lost := [each for each, count in counts.items() if count > 1 or not each]:
            raise OutputError(
                f"{folder} could not be written: tables ignore the spaces around an id, so "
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
        wide = (link.width_m or 0) > WIDEST_BARE_M
        yield {
            "id": link.id,
            "from": ends[0],
            "to": ends[1],
            "kind": None if link.kind_assumed and link.kind == guess else link.kind,
            "length": link.length_m,
            "width": f"{_cell(link.width_m)} m" if wide else link.width_m,
            "capacity": link.capacity,
            "one_way": "yes" if link.one_way else "no",
            "flow": link.flow_per_s,
            "protected": "yes" if link.protected else None,
            "name": link.name,
            "bends": format_bends(link.bends[:: 1 if ends[0] == link.start else -1]),
        }


def _cell(value: str | float | None) -> str:
    if isinstance(value, str):
        return guarded(_as_read(value))
    return "" if value is None else str(value).removesuffix(".0")


def _encode(rows: list[_Row], always: tuple[str, ...], extras: tuple[str, ...]) -> bytes:
    used = [name for name in extras if any(row.get(name) not in (None, "") for row in rows)]
    header = [*always, *used]
    buffer = io.StringIO()
    table = csv.writer(buffer)
    table.writerow(header)
    table.writerows([_cell(row.get(name)) for name in header] for row in rows)
    text = buffer.getvalue()
    # Excel needs the byte-order mark to see UTF-8; scripts are better off without one.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _losses(building: Building) -> Iterator[str]:
    if building.rules != default_rules() or building.movement != default_movement():
        yield (
            "Tables do not hold this building's own rule set and movement figures. They will be "
            "read with the standard ones, so capacities, lengths and times may differ."
        )
    if building.scenarios:
        names = quoted([scenario.name for scenario in building.scenarios])
        yield f"Tables do not hold scenarios, so these were left out: {names}."
    if any(node.schematic for node in building.nodes.values()):
        yield "Positions that are not to scale were left out, so that none becomes a length."
    if building.description or building.opens_at:
        yield "Tables do not hold the building's description or the room that it opens at."
