"""Rule sets. Every figure comes from a file in `resources`, or from the user's copy of one."""

import re
from bisect import bisect_left
from functools import cache
from typing import Annotated

from msgspec import Meta, field

from evacplan.assets import RESOURCES
from evacplan.model.figure_files import from_toml
from evacplan.model.parts import LinkKind
from evacplan.model.units import Units, trimmed
from evacplan.model.values import Value

SHIPPED_RULES = ("ibc", "adb")
_MICROMETRES = 1_000_000
_WIDEST_MM = 10**12

Positive = Annotated[float, Meta(ge=1e-4, le=1e9)]
Persons = Annotated[int, Meta(ge=0, le=10**9)]
Limits = tuple[Positive, Positive]
"""Without sprinklers, and with them."""


class Clause(Value, frozen=True):
    clause: str
    source: str


class Reduction(Value, frozen=True):
    stair_width_per_person_m: Positive = field(name="stair_width_per_person")
    level_width_per_person_m: Positive = field(name="level_width_per_person")
    except_groups: tuple[str, ...] = ()


class StoreysTogether(Value, frozen=True):
    """What each further storey adds to a stair's capacity."""

    per_metre: Positive
    less_width_m: Positive = field(name="less_width")
    narrow: Persons = 0


class CapacityRule(Clause, frozen=True):
    """How many people a clear width carries."""

    stair_width_per_person_m: Positive = field(name="stair_width_per_person")
    level_width_per_person_m: Positive = field(name="level_width_per_person")
    reduced: Reduction | None = None
    steps_end_m: Positive | None = field(default=None, name="steps_end")
    level_steps: tuple[tuple[Positive, Persons], ...] = ()
    stair_steps: tuple[tuple[Positive, Persons], ...] = ()
    storeys_together: StoreysTogether | None = None

    def width_per_person_m(self, kind: LinkKind) -> float:
        """Without any reduction."""
        return self.stair_width_per_person_m if kind == "stair" else self.level_width_per_person_m


class Occupancy(Clause, frozen=True):
    area_per_person_m2: dict[str, Positive] = field(name="area_per_person")
    same_as: dict[str, str] = {}  # noqa: RUF012

    def area_each_m2(self, use: str) -> float | None:
        areas, key = self.area_per_person_m2, re.sub(r"[\s_,]+", "-", use.strip().lower())
        return areas.get(use) or areas.get(key) or areas.get(self.same_as.get(key, ""))


class ExitCount(Clause, frozen=True):
    one_more_over: tuple[Persons, ...] = ()


class ExitLoss(Clause, frozen=True):
    share: Annotated[float, Meta(gt=0, le=1)]


class CommonPath(Clause, frozen=True):
    crowded_over: Persons = 0


class DeadEnd(Clause, frozen=True):
    free_widths: Annotated[float, Meta(ge=0, le=1e9)] = 0.0


class MinWidth(Clause, frozen=True):
    width_m: dict[LinkKind, Positive] = field(name="width")
    few_below: Persons = 0
    width_for_few_m: dict[LinkKind, Positive] = field(default_factory=dict, name="width_for_few")


class Group(Value, frozen=True):
    """The limits for one use of a building."""

    title: str = ""
    one_exit: Persons | None = None
    travel_m: Limits | None = field(default=None, name="travel")
    common_path_m: Limits | None = field(default=None, name="common_path")
    common_path_crowded_m: Positive | None = field(default=None, name="common_path_crowded")
    dead_end_m: Limits | None = field(default=None, name="dead_end")


class Defaults(Value, frozen=True):
    """What is assumed where a building gives no figure."""

    length_m: Positive = field(name="length")
    floor_height_m: Positive = field(name="floor_height")
    width_m: dict[LinkKind, Positive] = field(name="width")


class RuleSet(Value, frozen=True):
    name: str
    title: str
    capacity: CapacityRule
    defaults: Defaults
    group: str = ""
    sprinklers: bool = False
    voice_alarm: bool = False
    groups: dict[str, Group] = {}  # noqa: RUF012
    occupancy: Occupancy | None = None
    exit_count: ExitCount | None = None
    exit_loss: ExitLoss | None = None
    travel_distance: Clause | None = None
    common_path: CommonPath | None = None
    dead_end: DeadEnd | None = None
    min_width: MinWidth | None = None

    @property
    def limits(self) -> Group:
        return self.groups.get(self.group, Group())

    def limit_m(self, limits: Limits | None) -> float | None:
        return limits[self.sprinklers] if limits else None

    @property
    def heeds_sprinklers(self) -> bool:
        pairs = (
            p for g in self.groups.values() for p in (g.travel_m, g.common_path_m, g.dead_end_m)
        )
        return self.capacity.reduced is not None or any(p and p[0] != p[1] for p in pairs)

    @property
    def in_words(self) -> str:
        parts = [self.title]
        if self.group:
            title = self.limits.title
            same = title.lower() in ("", self.group.lower())
            parts.append(f"group {self.group}" + ("" if same else f" ({title})"))
        if self.heeds_sprinklers:
            parts.append(f"{'with' if self.sprinklers else 'no'} sprinklers")
        if self.capacity.reduced:
            parts.append(f"{'with a' if self.voice_alarm else 'no'} voice alarm")
        return ", ".join(parts)

    def width_per_person_m(self, kind: LinkKind) -> float:
        rule: CapacityRule | Reduction = self.capacity
        reduced = self.capacity.reduced
        if (
            reduced
            and self.sprinklers
            and self.voice_alarm
            and self.group not in reduced.except_groups
        ):
            rule = reduced
        return rule.stair_width_per_person_m if kind == "stair" else rule.level_width_per_person_m

    def persons(self, kind: LinkKind, width_m: float, storeys: int = 1) -> int:
        """How many a width carries. `storeys` counts for a stair, if they all leave at once."""
        # Whole micrometres divide exactly; in floats, 32 in over 0.2 in is 159.99….
        rule, width = self.capacity, round(width_m * _MICROMETRES)
        together, more = rule.storeys_together, max(0, storeys - 1)
        if rule.steps_end_m and width < round(rule.steps_end_m * _MICROMETRES):
            steps = rule.stair_steps if kind == "stair" else rule.level_steps
            count = max(
                (n for least, n in steps if width >= round(least * _MICROMETRES)), default=0
            )
            return count + (together.narrow * more if together and count else 0)
        each = round(self.width_per_person_m(kind) * _MICROMETRES)
        if not (together and more):
            return width // each
        spare = max(0, width - round(together.less_width_m * _MICROMETRES))
        return int(width / each + together.per_metre * spare * more / _MICROMETRES + 1e-9)

    def least_width_m(self, kind: LinkKind, persons: int, storeys: int = 1) -> float:
        """The fewest whole millimetres that carry so many."""
        widths = range(_WIDEST_MM)
        return (
            bisect_left(widths, persons, key=lambda mm: self.persons(kind, mm / 1000, storeys))
            / 1000
        )

    def capacity_in_words(self, units: Units) -> str:
        def each(kind: LinkKind) -> str:
            metres = self.width_per_person_m(kind)
            return (
                f"{trimmed(metres * 1000, 2)} mm" if units is Units.METRIC else units.width(metres)
            )

        end_m = self.capacity.steps_end_m
        steps = f", and by fixed steps below {units.width(end_m)}" if end_m else ""
        return (
            f"{each('stair')} a person on stairs and {each('door')} elsewhere, rounded down{steps}"
        )


def shipped_text(name: str) -> str:
    return (RESOURCES / "rules" / f"{name}.toml").read_text(encoding="utf-8")


@cache
def default_rules(name: str = SHIPPED_RULES[0]) -> RuleSet:
    return from_toml(shipped_text(name), f"{name}.toml", RuleSet)
