"""The floors that a nodes table mentions, from the lowest up."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

from evacplan.formats.tables.remarks import listed, quoted
from evacplan.formats.tables.sheet import Sheet
from evacplan.formats.tables.text import folded
from evacplan.model.parts import FIRST_FLOOR_ID, Floor

_ORDINALS = "ground first second third fourth fifth sixth seventh eighth ninth tenth"
_NAMED_LEVELS: dict[str, float] = {
    **{word: level for level, word in enumerate(_ORDINALS.split())},
    **dict.fromkeys(("g", "gf", "g/f", "eg"), 0),
    **dict.fromkeys(("lg", "lower ground"), -0.5),
    **dict.fromkeys(("b", "basement", "cellar"), -1),
    "upper ground": 0.25,
    "roof": math.inf,
}
_FLOOR_WORD = re.compile(r"\b(?:floor|level|lvl|storey|story|fl)(?![a-z])[._]?")
_BELOW_GROUND = re.compile(r"(?:b|basement)[ -]?(\d{1,3})f?")
_NUMBERED = re.compile(r"[lf]? ?([+-]?\d{1,4}(?:[.,]\d{1,4})?)(?:st|nd|rd|th|/?f|\.? ?og)?")

_Value = TypeVar("_Value")


def level_of(name: str) -> float | None:
    """How high a floor's name puts it, with the ground at 0, if the name tells."""
    plain = _FLOOR_WORD.sub("", folded(name).replace("−", "-")).strip()
    if below := _BELOW_GROUND.fullmatch(plain):
        return -int(below[1])
    if numbered := _NUMBERED.fullmatch(plain):
        return float(numbered[1].replace(",", "."))
    return _NAMED_LEVELS.get(plain)


def read_floors(sheet: Sheet) -> tuple[tuple[Floor, ...], list[str]]:
    """The floors, and the floor of each row."""
    on = sheet.ids("floor" if "floor" in sheet.columns else "floor_name")
    orders = _by_floor(sheet, "floor_order", on, sheet.figures("floor_order", signed=True))
    if not any(on):
        ids, ground = [FIRST_FLOOR_ID], FIRST_FLOOR_ID
    elif orders:
        ids = _in_typed_order(sheet, on, orders)
        ground = _ground(ids)
    else:
        on = _with_one_spelling(sheet, on)
        ids = _in_order_of_name(sheet, on)
        ground = _ground(ids)
    if len(ids) > 1 and (blank := [row for row, floor in enumerate(on) if not floor]):
        sheet.note(f"no floor is given, so floor '{ground}' was assumed.", blank)
    on = [floor or ground for floor in on]
    typed_names = sheet.texts("floor_name") if "floor" in sheet.columns else [""] * len(sheet)
    names = _by_floor(sheet, "floor_name", on, [name or None for name in typed_names])
    heights = _by_floor(sheet, "floor_height", on, sheet.figures("floor_height"))
    return tuple(Floor(each, names.get(each, ""), heights.get(each)) for each in ids), on


def _ground(ids: list[str]) -> str:
    return next((each for each in ids if (level_of(each) or 0) >= 0), ids[-1])


def _by_floor(
    sheet: Sheet, field: str, on: list[str], values: Sequence[_Value | None]
) -> dict[str, _Value]:
    found: dict[str, tuple[int, _Value]] = {}
    for row, (floor, value) in enumerate(zip(on, values, strict=True)):
        if value is not None:
            first, known = found.setdefault(floor, (row, value))
            if value != known:
                cause = f"it differs from row {sheet.numbers[first]}, which is on the same floor"
                sheet.fault(row, field, cause)
    return {floor: value for floor, (_, value) in found.items()}


def _in_typed_order(sheet: Sheet, on: list[str], orders: dict[str, float]) -> list[str]:
    ids = sorted(dict.fromkeys(filter(None, on)), key=lambda each: orders.get(each, math.inf))
    if unplaced := [each for each in ids if each not in orders]:
        sheet.fault(None, "floor_order", f"it is empty for floor {quoted(unplaced)}")
    for low, high in pairwise(ids):
        if high in orders and orders[low] == orders[high]:
            sheet.fault(
                on.index(high), "floor_order", f"it is the same for floors '{low}' and '{high}'"
            )
    return ids


def _with_one_spelling(sheet: Sheet, on: list[str]) -> list[str]:
    firsts: dict[float | str, str] = {}
    spelling = {"": ""}
    for name in dict.fromkeys(filter(None, on)):
        level = level_of(name)
        spelling[name] = firsts.setdefault(folded(name) if level is None else level, name)
    if merged := [f"'{name}' as '{first}'" for name, first in spelling.items() if name != first]:
        sheet.note(f"read {listed(merged)}: they name the same floor.", field="floor")
    return [spelling[name] for name in on]


def _in_order_of_name(sheet: Sheet, on: list[str]) -> list[str]:
    names = dict.fromkeys(filter(None, on))
    levels = {name: level for name in names if (level := level_of(name)) is not None}
    known = sorted(levels, key=levels.__getitem__)
    unknown = [name for name in names if name not in levels]
    ids = [*known, *unknown]
    if unknown and len(ids) > 1:
        sheet.note(
            f"nothing says how high floor {quoted(unknown)} is, so the order from the bottom was "
            f"assumed to be {quoted(ids)}. A 'floor_order' column of numbers sets it."
        )
    # Many buildings count -1, 1, 2 with no floor 0.
    gaps = [
        f"'{low}' and '{high}'"
        for low, high in pairwise(known)
        if 1 < levels[high] - levels[low] < math.inf
        and not -1 <= levels[low] < 0 < levels[high] <= 1
    ]
    if gaps:
        sheet.note(f"no floor lies between {listed(gaps)}, so they count as one storey apart.")
    return ids
