"""The fields that a user edits. The inspector and the tables share them."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from evacplan.editing.draft import Draft
from evacplan.editing.field_kinds import (
    AREA,
    PERSONS,
    WIDTH,
    Choice,
    End,
    Field,
    Figure,
    Flag,
    Id,
    Part,
    Points,
    Position,
    Width,
    in_unit,
)
from evacplan.errors import InputError
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.measures import Origin
from evacplan.model.parts import LINK_KINDS, NODE_KINDS, Floor
from evacplan.model.units import Units


def _kinds(kinds: Iterable[str]) -> Callable[[Building], Mapping[str, str]]:
    labels = {kind: kind.capitalize() for kind in kinds}
    return lambda building: labels


def _height(building: Building, floor: Floor) -> tuple[float, Origin]:
    return building.rules.defaults.floor_height_m, "assumed"


_NAME = Field("name", "Name", "The name on the map and in reports")
_ID = Id("id", "Id", "What tables and commands call it", single=True)
NODE_FIELDS = (
    _NAME,
    Choice("kind", "Kind", "An exit is a place of safety", options=_kinds(NODE_KINDS)),
    Figure(
        "occupants",
        "Occupants",
        "How many people start here: from the area and the use unless typed",
        quantity=PERSONS,
        measure=measures.occupants,
    ),
    Figure(
        "area_m2",
        "Area",
        "Measured from the outline unless typed",
        quantity=AREA,
        measure=lambda building, node: measures.area_m2(node),
    ),
    Field("use", "Use", "What the room is for, which gives its occupants"),
    Figure("delay_s", "Delay", "Seconds before its people start to leave", quantity=in_unit("s")),
    Choice(
        "floor",
        "Floor",
        "The floor that it is on",
        options=lambda building: {floor.id: floor.label for floor in building.floors},
    ),
    Position("x", "X", "How far east it is", signed=True),
    Position("y", "Y", "How far north it is", signed=True),
    Flag("schematic", "Not to scale", "Its position is only for drawing, and gives no lengths"),
    Points("outline", "Outline", "Its corners, as in 0 0; 4 0; 4 3", single=True),
    _ID,
)
WIDTH_FIELD = Width(
    "width_m",
    "Width",
    "The clear width, such as 900 mm, 0,9 or 3'-8\"",
    quantity=WIDTH,
    measure=measures.width_m,
)
LINK_FIELDS = (
    _NAME,
    Choice(
        "kind", "Kind", "A stair carries fewer people for its width", options=_kinds(LINK_KINDS)
    ),
    WIDTH_FIELD,
    Figure(
        "length_m", "Length", "Measured from the drawing unless typed", measure=measures.length_m
    ),
    Figure(
        "capacity",
        "Capacity",
        "How many people it carries: from the width unless typed. 0 closes it",
        quantity=PERSONS,
        measure=measures.capacity,
    ),
    Figure(
        "flow_per_s",
        "Flow",
        "People a second: from the width unless typed",
        quantity=in_unit("/s"),
        measure=measures.flow_per_s,
    ),
    Flag("one_way", "One way", "Usable only from its start to its end"),
    Flag("protected", "Protected", "Inside a fire-protected stair or passage"),
    End("start", "From", "The id or name of the place where it starts"),
    End("end", "To", "The id or name of the place where it ends"),
    Points("bends", "Bends", "The points that it passes, as in 4 0; 4 3", single=True),
    _ID,
)
FLOOR_FIELDS = (
    Field("name", "Name", "The floor's name"),
    Figure(
        "height_m",
        "Rise to next",
        "The rise to the floor above, which sets the stairs' length",
        measure=_height,
    ),
)


def parsed(field: Field, text: str, building: Building, units: Units) -> Any:
    """The field's value for this text, or an error that names the field."""
    try:
        return field.parse(text, building, units)
    except InputError as error:
        cause = str(error)
        raise InputError(f"{field.title}: {cause}{'' if cause[-1] in '.?' else '.'}") from None


def with_value(building: Building, parts: Iterable[Part], field: Field, value: Any) -> Building:
    draft = Draft(building)
    for part in parts:
        field.put(draft, part, value)
    return draft.finished()
