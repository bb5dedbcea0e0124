"""The kinds of field: how each is shown, read from text, and put into a building."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from evacplan.editing.draft import Draft, rounded
from evacplan.editing.drawing import check_outline
from evacplan.editing.reshaping import shifted_node, with_id
from evacplan.errors import InputError, suggestion
from evacplan.model.building import Building
from evacplan.model.measures import Origin
from evacplan.model.parts import Floor, Link, Node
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


def in_unit(unit: str) -> Quantity:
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
class Width(Figure):
    """One that an import estimated counts as not typed."""

    def value(self, part: Any) -> Any:
        return None if part.width_assumed else part.width_m

    def put(self, draft: Draft, part: Any, value: Any) -> None:
        if value is not None or not part.width_assumed:
            draft.put(part.with_width(value))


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
