"""A room's outline or a link's bends in one cell, as the well-known text of mapping programs."""

import re
from collections.abc import Sequence

from evacplan.errors import InputError
from evacplan.model.validation import number_fault
from evacplan.model.values import Point

_POLYGON = re.compile(r"(?i)polygon\s*\(\s*\(([^()]*)\)\s*\)")
_POINTS = re.compile(r"(?i)(?:multipoint|linestring)\s*\(([^()]*)\)")


def format_outline(corners: Sequence[Point]) -> str:
    return f"POLYGON (({_listed([*corners, corners[0]])}))" if corners else ""


def format_bends(bends: Sequence[Point]) -> str:
    return f"MULTIPOINT ({_listed(bends)})" if bends else ""


def parse_outline(cell: str, unit_m: float) -> tuple[Point, ...]:
    form = "an outline is written as POLYGON ((0 0, 4 0, 4 3, 0 0))"
    corners = _points(_POLYGON.fullmatch(cell), unit_m, form)
    return corners[:-1] if len(corners) > 1 and corners[0] == corners[-1] else corners


def parse_bends(cell: str, unit_m: float) -> tuple[Point, ...]:
    return _points(_POINTS.fullmatch(cell), unit_m, "bends are written as MULTIPOINT (4 0, 4 3)")


def _listed(points: Sequence[Point]) -> str:
    return ", ".join(f"{x!r} {y!r}" for x, y in points)


def _points(found: re.Match[str] | None, unit_m: float, form: str) -> tuple[Point, ...]:
    try:
        pairs = [point.split() for point in (found[1] if found else "").split(",")]
        points = tuple((float(x) * unit_m, float(y) * unit_m) for x, y in pairs)
    except ValueError:
        raise InputError(form) from None
    for figure in (figure for point in points for figure in point):
        if cause := number_fault(figure, signed=True):
            raise InputError(cause)
    return points
