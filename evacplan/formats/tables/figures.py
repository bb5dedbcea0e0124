"""A cell's text as a figure in the model's units."""

import re
from collections.abc import Iterable
from fractions import Fraction

from evacplan.errors import InputError
from evacplan.formats.tables.remarks import shortened
from evacplan.formats.tables.table import Number
from evacplan.formats.tables.vocabulary import AREA, LENGTH, PERSONS, Quantity, squashed
from evacplan.model.units import parse_area, parse_length, parse_number

_PLAIN = re.compile(r"(-?[0-9]{1,15})(?:[.,]([0-9]{1,20}))?")
_POINTED = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?")
_TWO_READINGS = re.compile(r"(?<![\d.,])(?<!\d\s)[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|[eE][+-]?\d)")
_ONLY_DECIMAL = r"{0}(?:\d\d?|\d{{4,}})(?![\d.,])|(?<![\d.,])(?:0|\d{{4,}}){0}\d"
_NUMBER_AND_UNIT = re.compile(r"([^a-z/]*\d(?:e[+-]?\d+)?)\s*([a-z/].*)", re.IGNORECASE)
_UNIT = re.compile(r"(?i)(?<=[\d.])\s*(?!e[+-]?\d)([a-z'\"′″’”]+)")


class TwoReadings(InputError):
    """A number that the decimal mark would settle."""


class Figures:
    """Reads the numbers of one table, whose cells together show which decimal mark it uses."""

    def __init__(
        self, cells: Iterable[str], *, decimal_comma_likely: bool, decimal: str | None
    ) -> None:
        self._chosen = decimal
        text = "\n".join(cells)
        marks = [m for m in ".," if m in text and re.search(_ONLY_DECIMAL.format(f"[{m}]"), text)]
        self._decimal = marks[0] if len(marks) == 1 else None
        self._point_in_doubt = decimal_comma_likely or len(marks) == 2

    def read(self, cell: str, quantity: Quantity, unit: str | None) -> tuple[float, str | None]:
        """The figure and, if a mark in it could be taken two ways, the way it was taken."""
        size = quantity.sizes[unit] if unit else 1
        decimal, reading = None, None
        if size == 1 and self._point_is_sure(quantity) and _POINTED.fullmatch(cell):
            return float(cell), None
        if isinstance(cell, Number):
            exact = size == 1 and _POINTED.fullmatch(cell)
            return float(cell if exact else parse_number(cell, decimal=".") * size), None
        if self._chosen and _TWO_READINGS.search(cell):
            decimal = self._chosen
        elif doubtful := _TWO_READINGS.search(cell):
            decimal, reading = self._settle(doubtful[0], doubtful[1], quantity)
        if not reading and not (decimal and self._chosen) and (plain := _PLAIN.fullmatch(cell)):
            places = plain[2] or ""
            # Whole numbers up to the last division keep 812.8 mm exactly 0.8128 m.
            scale: int = size.denominator * 10 ** len(places)
            return int(plain[1] + places) * size.numerator / scale, None
        if quantity is LENGTH:
            return parse_length(cell, unit or "m", decimal=decimal), reading
        if quantity is AREA:
            return parse_area(cell, "m" if size == 1 else "ft", decimal=decimal), reading
        return float(_with_unit(cell, quantity, Fraction(size), decimal)), reading

    def _point_is_sure(self, quantity: Quantity) -> bool:
        return (self._chosen or self._decimal) == "." and quantity is not PERSONS

    def _settle(self, number: str, mark: str, quantity: Quantity) -> tuple[str, str | None]:
        whole, part = number.replace(mark, ""), number.replace(mark, ".")
        if self._decimal and self._decimal != mark:
            return self._decimal, f"'{number}' as {whole}"
        # 1.250 people is more likely a crowd than a person and a quarter.
        fraction_of_a_person = quantity is PERSONS and not number.endswith("000")
        if self._decimal and not fraction_of_a_person:
            return mark, f"'{number}' as {part}" if mark == "," else None
        if mark == "." and not self._point_in_doubt and quantity is not PERSONS:
            return mark, None
        plainly = part.rstrip("0").rstrip(".") if part.endswith("0") else f"{part}0"
        raise TwoReadings(f"'{number}' could be {whole} or {plainly}; write one of those")


def unit_in(cell: str) -> str | None:
    """The unit that follows the number in a cell, if one does."""
    found = _UNIT.search(cell)
    return found[1].lower() if found else None


def _with_unit(cell: str, quantity: Quantity, size: Fraction, decimal: str | None) -> Fraction:
    if marked := _NUMBER_AND_UNIT.fullmatch(cell) if unit_in(cell) else None:
        unit = squashed(marked[2])
        if unit not in quantity.sizes:
            raise InputError(f"'{shortened(cell)}' is not a figure in {quantity.choices}")
        cell, size = marked[1], quantity.sizes[unit]
    return parse_number(cell, decimal=decimal) * size
