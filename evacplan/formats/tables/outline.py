"""A room's outline in one cell, as the well-known text of mapping programs."""

import re
from collections.abc import Sequence

from evacplan.errors import InputError
from evacplan.model.parts import Point

_POLYGON = re.compile(r"(?i)polygon\s*\(\s*\(([^()]*)\)\s*\)")


def format_outline(corners: Sequence[Point]) -> str:
    if not corners:
        return ""
    return f"POLYGON (({', '.join(f'{x!r} {y!r}' for x, y in [*corners, corners[0]])}))"


def parse_outline(cell: str, unit_m: float) -> tuple[Point, ...]:
    ring = _POLYGON.fullmatch(cell)
    try:
        pairs = [corner.split() for corner in (ring[1] if ring else "").split(",")]
        corners = [(float(x) * unit_m, float(y) * unit_m) for x, y in pairs]
    except ValueError:
        raise InputError("an outline is written as POLYGON ((0 0, 4 0, 4 3, 0 0))") from None
    return tuple(corners[:-1] if len(corners) > 1 and corners[0] == corners[-1] else corners)
