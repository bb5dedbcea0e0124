"""The fields that a user edits: how each is shown, read from text, and put into a building.

The inspector and the tables share these, so that a field takes the same input in both.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from evacplan.editing.draft import Draft, rounded
from evacplan.editing.drawing import check_outline
from evacplan.editing.reshaping import shifted_node, with_id
from evacplan.errors import InputError, suggestion
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.measures import Origin
from evacplan.model.parts import LINK_KINDS, NODE_KINDS, Floor, Link, Node
from evacplan.model.units import Units, parse_area, parse_length, parse_number, trimmed
from evacplan.model.validation import number_fault

Part = Node | Link | Floor
WIDEST_BARE_M = 20.0
_YES, _NO = ("yes", "y", "true", "1", "x"), ("no", "n", "false", "0", "")


@dataclass(frozen=True)
class Field:
    """Plain text. A `single` field is edited for one part at a time."""

    attribute: str
    title: str
    tip: str
    single: bool = False

    def value(self, part: Part) -> Any:
        return getattr(part, self.attribute)

    def unit(self, units: Units) -> str:
        return ""

    def choices(self, building: Building) -> Mapping[str, str]:
        """The values that it can have, with their labels. Empty if it can have any."""
        return {}

    def text(self, building: Building, part: Part, units: Units) -> str:
        """What was typed, without its unit."""
        return str(self.value(part))

    def supplied(self, building: Building, part: Part, units: Units) -> tuple[str, Origin] | None:
        """What counts in place of a figure that was not typed, and where it comes from."""
        return None

    def parse(self, text: str, building: Building, units: Units) -> Any:
        return text.strip()

    def put(self, draft: Draft, part: Any, value: Any) -> None:
        draft.put(part, **{self.attribute: value})


@dataclass(frozen=True)
class Id(Field):
    def parse(self, text: str, building: Building, units: Units) -> Any:
        if not text.strip():
            raise InputError("it cannot be empty")
        return text.strip()

    def put(self, draft: Draft, part: Any, value: Any) -> None:
        renamed = with_id(draft.finished(), part, value)
        draft.nodes, draft.links = dict(renamed.nodes), dict(renamed.links)
        draft.scenarios, draft.opens_at = list(renamed.scenarios), renamed.opens_at


@dataclass(frozen=True)
class End(Field):
    def parse(self, text: str, building: Building, units: Units) -> Any:
        wanted = text.strip()
        if wanted in building.nodes:
            return wanted
        named = [node.id for node in building.nodes.values() if wanted and node.name == wanted]
        if len(named) != 1:
            raise InputError(f"no place has the id '{wanted}'.{suggestion(wanted, building.nodes)}")
        return named[0]


@dataclass(frozen=True)
class Choice(Field):
    options: Callable[[Building], Mapping[str, str]] = lambda building: {}

    def choices(self, building: Building) -> Mapping[str, str]:
        return self.options(building)

    def text(self, building: Building, part: Part, units: Units) -> str:
        return "" if self._is_guess(part) else self.choices(building)[self.value(part)]

    def supplied(self, building: Building, part: Part, units: Units) -> tuple[str, Origin] | None:
        guess = self._is_guess(part)
        return (self.choices(building)[self.value(part)], "assumed") if guess else None

    def _is_guess(self, part: Part) -> bool:
        return isinstance(part, Link) and part.kind_assumed

    def parse(self, text: str, building: Building, units: Units) -> Any:
        choices, wanted = self.choices(building), text.strip().casefold()
        by_label = (value for value, label in choices.items() if label.casefold() == wanted)
        for value in (*by_label, *(value for value in choices if value.casefold() == wanted)):
            return value
        raise InputError(f"'{text.strip()}' is not one of {', '.join(choices.values())}")

    def put(self, draft: Draft, part: Any, value: Any) -> None:
        chosen = {"kind_assumed": False} if isinstance(part, Link) else {}
        draft.put(part, **{self.attribute: value}, **chosen)


@dataclass(frozen=True)
class Flag(Field):
    def text(self, building: Building, part: Part, units: Units) -> str:
        return "yes" if self.value(part) else "no"

    def parse(self, text: str, building: Building, units: Units) -> Any:
        if text.strip().lower() not in (*_YES, *_NO):
            raise InputError(f"'{text.strip()}' is not yes or no")
        return text.strip().lower() in _YES


@dataclass(frozen=True)
class Quantity:
    unit: Callable[[Units], str]
    shown: Callable[[float, Units], float]
    read: Callable[[str, Units], float]
    places: int


def _persons(text: str, units: Units) -> int:
    number = parse_number(text)
    if number.denominator != 1:
        raise InputError(f"'{text.strip()}' is not a whole number of people")
    return int(number)


def parse_width(text: str, units: Units) -> float:
    width_m = parse_length(text, units.width_unit)
    if width_m > WIDEST_BARE_M and text.strip()[-1].isdigit():
        bare = text.strip()
        raise InputError(
            f"{bare} {units.width_unit} is very wide. Write the unit, as in {bare} mm or {bare} "
            f"{units.width_unit}"
        )
    return width_m


def _plain(unit: str) -> Quantity:
    def read(text: str, units: Units) -> float:
        return float(parse_number(text.strip().removesuffix(unit)))

    return Quantity(lambda units: unit, lambda value, units: value, read, 2)


LENGTH = Quantity(
    lambda units: units.length_unit,
    lambda value, units: units.length_value(value),
    lambda text, units: parse_length(text, units.length_unit),
    2,
)
WIDTH = Quantity(lambda u: u.width_unit, lambda value, u: u.width_value(value), parse_width, 3)
AREA = Quantity(
    lambda units: units.area_unit,
    lambda value, units: units.area_value(value),
    lambda text, units: parse_area(text, units.length_unit),
    1,
)
PERSONS = Quantity(lambda units: "", lambda value, units: value, _persons, 0)


@dataclass(frozen=True)
class Figure(Field):
    """A number. Emptying it goes back to what `measure` gives."""

    quantity: Quantity = LENGTH
    measure: Callable[[Building, Any], tuple[float, Origin] | None] | None = None
    signed: bool = False

    def unit(self, units: Units) -> str:
        return self.quantity.unit(units)

    def text(self, building: Building, part: Part, units: Units) -> str:
        value = self.value(part)
        return "" if value is None else trimmed(self.quantity.shown(value, units), 4)

    def supplied(self, building: Building, part: Part, units: Units) -> tuple[str, Origin] | None:
        found = self.measure(building, part) if self.measure and self.value(part) is None else None
        if found is None:
            return None
        return trimmed(self.quantity.shown(found[0], units), self.quantity.places), found[1]

    def parse(self, text: str, building: Building, units: Units) -> Any:
        value = self.quantity.read(text, units) if text.strip() else None
        if value is not None and (cause := number_fault(value, signed=self.signed)):
            raise InputError(cause)
        return value


@dataclass(frozen=True)
class Position(Figure):
    """The outline moves with it."""

    def parse(self, text: str, building: Building, units: Units) -> Any:
        if not text.strip():
            raise InputError("it cannot be empty")
        return super().parse(text, building, units)

    def put(self, draft: Draft, part: Any, value: Any) -> None:
        step = value - (self.value(part) or 0.0)
        draft.put(shifted_node(part, (step, 0.0) if self.attribute == "x" else (0.0, step)))


@dataclass(frozen=True)
class Points(Field):
    def unit(self, units: Units) -> str:
        return units.length_unit

    def text(self, building: Building, part: Part, units: Units) -> str:
        shown = ([trimmed(units.length_value(v), 4) for v in point] for point in self.value(part))
        return "; ".join(map(" ".join, shown))

    def parse(self, text: str, building: Building, units: Units) -> Any:
        pairs = [point.split() for point in text.split(";") if point.strip()]
        if any(len(pair) != 2 for pair in pairs):
            raise InputError("write x and y for each point, as in 0 0; 4 0; 4 3")
        unit = units.length_unit
        points = tuple(rounded((parse_length(x, unit), parse_length(y, unit))) for x, y in pairs)
        if points and self.attribute == "outline":
            check_outline(points)
        return points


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
    Figure("delay_s", "Delay", "Seconds before its people start to leave", quantity=_plain("s")),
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
WIDTH_FIELD = Figure(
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
        quantity=_plain("/s"),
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
