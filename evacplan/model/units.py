"""Metric and US units: figures as they are shown, and as people type them."""

import re
from enum import StrEnum
from fractions import Fraction

from evacplan.errors import InputError

INCH_M = 0.0254
FOOT_M = 0.3048

_INCH = Fraction(254, 10_000)
_SPELLINGS = {
    "mm": (Fraction(1, 1000), "millimetre millimetres millimeter millimeters"),
    "cm": (Fraction(1, 100), "centimetre centimetres centimeter centimeters"),
    "m": (Fraction(1), "metre metres meter meters"),
    "in": (_INCH, 'inch inches "'),
    "ft": (12 * _INCH, "foot feet '"),
}
METRES_IN: dict[str, Fraction] = {
    word: size for unit, (size, words) in _SPELLINGS.items() for word in (unit, *words.split())
}
"""Exact metres in each unit of length, under each of its spellings."""

_PLAIN_MARKS = str.maketrans(
    {"′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"', "−": "-", "–": "-"}
)
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_MIXED_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)")
_FEET_AND_INCHES = re.compile(
    r"(-?)(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?(\d[\d.,/ -]*?) ?(?:\"|in\.?|inch|inches)?"
)
_WITH_UNIT = re.compile(r"(.*?[\d.]) ?([a-z]+|['\"])\.?")
_WITH_AREA_UNIT = re.compile(r"(.*?[\d.]) ?(?:sq\.? ?(m|ft)\.?|(m|ft)\^?[2²]|(sf))")
_LONGEST_FIGURE = 60


class Units(StrEnum):
    """The units that a user reads. Values given to these methods are in metres."""

    METRIC = "metric"
    US = "us"

    @property
    def length_unit(self) -> str:
        return "m" if self is Units.METRIC else "ft"

    @property
    def width_unit(self) -> str:
        return "m" if self is Units.METRIC else "in"

    @property
    def area_unit(self) -> str:
        return f"{self.length_unit}²"

    def length_value(self, metres: float) -> float:
        return metres if self is Units.METRIC else metres / FOOT_M

    def width_value(self, metres: float) -> float:
        return metres if self is Units.METRIC else metres / INCH_M

    def area_value(self, square_metres: float) -> float:
        return self.length_value(self.length_value(square_metres))

    def length(self, metres: float) -> str:
        places = 2 if self is Units.METRIC else 1
        return f"{trimmed(self.length_value(metres), places)} {self.length_unit}"

    def width(self, metres: float) -> str:
        places = 3 if self is Units.METRIC else 2
        return f"{trimmed(self.width_value(metres), places)} {self.width_unit}"

    def area(self, square_metres: float) -> str:
        return f"{trimmed(self.area_value(square_metres), 1)} {self.area_unit}"


def trimmed(value: float, places: int) -> str:
    """The number rounded, without trailing zeros."""
    text = f"{value:.{places}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def _tidy(text: str) -> str:
    return " ".join(text.translate(_PLAIN_MARKS).lower().replace("''", '"').split())


def parse_number(text: str, *, decimal: str | None = None) -> Fraction:
    """A number, exactly as typed.

    `decimal` is the decimal mark, "." or ",", where it is known; the other then separates
    thousands. Where it is not, either is a decimal mark, and "1,250" is refused as ambiguous.
    """
    plain = _tidy(text)
    if len(plain) > _LONGEST_FIGURE:
        raise InputError(f"'{text.strip()[:20]}…' is not a number")
    if mixed := _MIXED_FRACTION.fullmatch(plain):
        return int(mixed[1] or 0) + Fraction(int(mixed[2]), int(mixed[3]))
    if decimal is None and _MAYBE_THOUSANDS.fullmatch(plain):
        whole, point = plain.replace(",", ""), plain.replace(",", ".")
        raise InputError(f"'{plain}' could be {whole} or {point}; write one of those")
    if decimal is None:
        decimal = "," if plain.count(",") == 1 and plain.rfind(",") > plain.rfind(".") else "."
    group = "., ".replace(decimal, "")
    if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+(?:[{decimal}]\d*)?", plain):
        plain = re.sub(f"[{group}]", "", plain)
    plain = plain.replace(",", ".")
    if not _NUMBER.fullmatch(plain):
        raise InputError(f"'{text.strip()}' is not a number")
    number = Fraction(plain)
    if abs(number) > 10**300:
        raise InputError(f"'{text.strip()}' is too large")
    return number


def parse_length(text: str, unit: str = "m", *, decimal: str | None = None) -> float:
    """Metres from `900 mm`, `0,9` or `3'-8"`. A bare number is in `unit`."""
    plain = _tidy(text)
    if both := _FEET_AND_INCHES.fullmatch(plain):
        inches = parse_number(both[3], decimal=decimal)
        # Swiss spreadsheets write 1250 as 1'250.
        if inches >= 12:
            raise InputError(f"'{text.strip()}' is not feet and inches: a foot has 12 inches")
        inches += 12 * parse_number(both[2])
        return float((-inches if both[1] else inches) * _INCH)
    if marked := _WITH_UNIT.fullmatch(plain):
        if marked[2] not in METRES_IN:
            raise InputError(f"'{text.strip()}' is not a length in m, cm, mm, ft or in")
        text, unit = marked[1], marked[2]
    return float(parse_number(text, decimal=decimal) * METRES_IN[unit])


def parse_area(text: str, unit: str = "m", *, decimal: str | None = None) -> float:
    """Square metres from `40 m2` or `430 sq ft`. A bare number is in `unit` squared."""
    if marked := _WITH_AREA_UNIT.fullmatch(_tidy(text)):
        text, unit = marked[1], marked[2] or marked[3] or "ft"
    return float(parse_number(text, decimal=decimal) * METRES_IN[unit] ** 2)
