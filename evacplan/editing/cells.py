"""Blocks of table cells, as they are typed or pasted from a spreadsheet."""

from collections.abc import Sequence

from evacplan.editing.draft import Draft
from evacplan.editing.field_kinds import Field, Figure, Id
from evacplan.editing.fields import parsed
from evacplan.errors import InputError
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.units import Units

_ASSUMED = " (assumed)"


def cell_text(field: Field, building: Building, part: Node | Link, units: Units) -> str:
    """The cell as it is shown and copied: only an assumed figure is not a plain number."""
    if supplied := field.supplied(building, part, units):
        return supplied[0] + _ASSUMED if supplied[1] == "assumed" else supplied[0]
    return field.text(building, part, units)


def with_cells(
    building: Building,
    rows: Sequence[tuple[Node | Link, Sequence[tuple[Field, str]]]],
    units: Units,
    *,
    pasted: bool,
) -> Building:
    """The building with each part's cells entered. A part with no id is a new one.

    A pasted cell that says what the table already shows changes nothing, so that a round trip
    through a spreadsheet does not turn measured figures into typed ones.
    """
    draft, faults = Draft(building), []
    for number, (part, cells) in enumerate(rows, 1):
        old = part if part.id else None
        if old is None:
            part = _added(draft, part, cells)
        # The id goes last: the part is looked up by the one that it has.
        for field, text in sorted(cells, key=lambda cell: isinstance(cell[0], Id)):
            text = text.strip()
            if pasted and old and text == cell_text(field, building, old, units):
                continue
            if isinstance(field, Figure) and text.endswith(_ASSUMED):
                text = ""
            if text or old:
                try:
                    now = (draft.nodes if isinstance(part, Node) else draft.links)[part.id]
                    field.put(draft, now, parsed(field, text, building, units))
                except InputError as error:
                    faults.append(
                        f"Row {number} of what was pasted. {error}" if pasted else str(error)
                    )
        given = {field.attribute for field, text in cells if text.strip()}
        if old is None and isinstance(part, Link) and not given >= {"start", "end"}:
            faults.append(f"Row {number} of what was pasted. A new link needs its From and To.")
    if faults:
        raise InputError.of(faults)
    return draft.finished()


def _added(draft: Draft, blank: Node | Link, cells: Sequence[tuple[Field, str]]) -> Node | Link:
    given = {field.attribute for field, text in cells if text.strip()}
    if isinstance(blank, Link):
        return draft.put(blank, id=draft.new_id(blank.kind), kind_assumed="kind" not in given)
    # Half a position is no position to measure from.
    half = len(given & {"x", "y"}) == 1
    return draft.put(blank, id=draft.new_id(blank.kind), schematic=half)
