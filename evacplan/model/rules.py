"""Rule sets and movement figures: every figure of the field comes from a file in `resources`."""

import tomllib
from functools import cache
from typing import TypeVar

import msgspec
from msgspec import field

from evacplan.assets import RESOURCES
from evacplan.model.parts import LinkKind
from evacplan.model.units import Units, trimmed
from evacplan.model.values import Value

_MICROMETRES = 1_000_000


class CapacityRule(Value, frozen=True):
    """How many people a clear width carries."""

    clause: str
    source: str
    stair_width_per_person_m: float = field(name="stair_width_per_person")
    level_width_per_person_m: float = field(name="level_width_per_person")

    def width_per_person_m(self, kind: LinkKind) -> float:
        return self.stair_width_per_person_m if kind == "stair" else self.level_width_per_person_m

    def in_words(self, units: Units) -> str:
        def each(metres: float) -> str:
            return (
                f"{trimmed(metres * 1000, 2)} mm" if units is Units.METRIC else units.width(metres)
            )

        stair, level = each(self.stair_width_per_person_m), each(self.level_width_per_person_m)
        return f"{stair} a person on stairs and {level} elsewhere, rounded down"

    def persons(self, kind: LinkKind, width_m: float) -> int:
        # Whole micrometres divide exactly; in floats, 32 in over 0.2 in is 159.99….
        return round(width_m * _MICROMETRES) // round(self.width_per_person_m(kind) * _MICROMETRES)


class Defaults(Value, frozen=True):
    """What is assumed where a building gives no figure."""

    length_m: float = field(name="length")
    floor_height_m: float = field(name="floor_height")
    width_m: dict[LinkKind, float] = field(name="width")


class RuleSet(Value, frozen=True):
    name: str
    title: str
    capacity: CapacityRule
    defaults: Defaults


class Pace(Value, frozen=True):
    """How people move along one kind of link."""

    speed_m_per_s: float = field(name="speed")
    specific_flow: float
    boundary_m: float = field(name="boundary")


class Movement(Value, frozen=True):
    name: str
    title: str
    source: str
    riser_m: float = field(name="riser")
    tread_m: float = field(name="tread")
    capacity_time_s: float = field(name="capacity_time")
    kinds: dict[LinkKind, Pace]


_Figures = TypeVar("_Figures", RuleSet, Movement)


def _shipped(name: str, schema: type[_Figures]) -> _Figures:
    return msgspec.convert(tomllib.loads((RESOURCES / name).read_text(encoding="utf-8")), schema)


@cache
def default_rules() -> RuleSet:
    return _shipped("rules/ibc.toml", RuleSet)


@cache
def default_movement() -> Movement:
    return _shipped("movement/sfpe.toml", Movement)
