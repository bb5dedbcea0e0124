"""The rows of a nodes table, as floors and nodes."""

from collections.abc import Sequence

from evacplan.formats.tables.floors import read_floors
from evacplan.formats.tables.outline import parse_outline
from evacplan.formats.tables.remarks import quoted
from evacplan.formats.tables.sheet import Sheet
from evacplan.formats.tables.vocabulary import LENGTH, NODE_KINDS, squashed
from evacplan.model.parts import Floor, Node, NodeKind
from evacplan.model.validation import node_faults
from evacplan.model.values import Point


def read_nodes(sheet: Sheet) -> tuple[tuple[Floor, ...], dict[str, Node]]:
    id_field = "id" if "id" in sheet.columns else "name"
    ids, names, uses = sheet.ids(id_field), sheet.texts("name"), sheet.texts("use")
    floors, on = read_floors(sheet)
    xs, ys = sheet.figures("x", signed=True), sheet.figures("y", signed=True)
    occupants = sheet.persons("occupants", round_up=True)
    kinds = _kinds(sheet, ids, occupants)
    areas, delays, outlines = sheet.figures("area"), sheet.figures("delay"), _outlines(sheet)
    floors_alone = _rows_of_a_floor_alone(sheet, ids)
    nodes: dict[str, Node] = {}
    first_rows: dict[str, int] = {}
    for row in sheet.each_row():
        if row in floors_alone:
            continue
        node = Node(
            id=ids[row],
            name=names[row],
            kind=kinds[row],
            floor=on[row],
            x=xs[row],
            y=ys[row],
            occupants=occupants[row],
            area_m2=areas[row],
            use=uses[row],
            delay_s=delays[row],
            outline=outlines[row] or (),
        )
        for field, cause in node_faults(node):
            sheet.fault(row, id_field if field == "id" else field, cause)
        first = first_rows.setdefault(node.id, row)
        if node.id and first != row:
            cause = f"duplicate id '{node.id}': row {sheet.numbers[first]} has it too"
            sheet.fault(row, id_field, cause)
        nodes[node.id] = node
    return floors, nodes


def _rows_of_a_floor_alone(sheet: Sheet, ids: list[str]) -> set[int]:
    """A floor with no nodes still adds its height to a stair, so it may have a row to itself."""
    if all(ids):
        return set()
    others = [sheet.cells(field) for field in sheet.columns if not field.startswith("floor")]
    floors = sheet.cells("floor")
    return {row for row, floor in enumerate(floors) if floor and not any(c[row] for c in others)}


def _outlines(sheet: Sheet) -> list[tuple[Point, ...] | None]:
    # An outline is drawn around a position, so it shares that unit unless it names its own.
    units = [sheet.columns[field].unit for field in ("outline", "x") if field in sheet.columns]
    unit_m = float(LENGTH.sizes[next(filter(None, units), "m")])
    return sheet.values("outline", lambda cell: parse_outline(cell, unit_m))


def _kinds(sheet: Sheet, ids: list[str], occupants: Sequence[int | None]) -> list[NodeKind]:
    cells, exits = sheet.cells("kind"), sheet.answers("exit")
    meant = {cell: NODE_KINDS.get(squashed(cell)) for cell in set(cells)}
    counted = any(occupants)
    kinds: list[NodeKind] = []
    guessed: dict[tuple[str, NodeKind], list[int]] = {}
    for row, cell in enumerate(cells):
        kind = "exit" if exits[row] else meant[cell]
        if kind == "exit" and exits[row] is False:
            sheet.fault(row, "exit", f"it says no, but the kind is '{cell}'")
        if kind is None:
            kind = "junction" if counted and not occupants[row] else "room"
            if ids[row]:
                guessed.setdefault((cell, kind), []).append(row)
        kinds.append(kind)
    for (cell, kind), rows in guessed.items():
        why = f"{quoted([cell])} is not room, junction or exit" if cell else "no kind is given"
        basis = ", going by the occupants" if counted else ""
        sheet.note(f"{why}, so {kind} was assumed{basis}.", rows)
    return kinds
