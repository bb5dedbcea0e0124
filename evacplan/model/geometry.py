"""Plane geometry on plain points."""

import math
from collections.abc import Iterator, Sequence

from evacplan.model.parts import Point


def sides(polygon: Sequence[Point]) -> Iterator[tuple[Point, Point]]:
    return zip(polygon, [*polygon[1:], *polygon[:1]], strict=True)


def polygon_area(polygon: Sequence[Point]) -> float:
    # Measured from the first corner, so that national-grid coordinates lose no precision.
    x0, y0 = polygon[0]
    twice = sum(
        (ax - x0) * (by - y0) - (bx - x0) * (ay - y0) for (ax, ay), (bx, by) in sides(polygon)
    )
    return abs(twice) / 2


def contains(polygon: Sequence[Point], point: Point) -> bool:
    x, y = point
    inside = False
    for (ax, ay), (bx, by) in sides(polygon):
        if (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay):
            inside = not inside
    return inside


def between(a: Point, b: Point, share: float) -> Point:
    return (a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share)


def heading(a: Point, b: Point) -> float:
    """The direction from a to b, in radians anticlockwise from east."""
    return math.atan2(b[1] - a[1], b[0] - a[0])


def crossing(a: Point, b: Point, c: Point, d: Point) -> float | None:
    """How far along a–b, from 0 to 1, it meets c–d. None if it does not, or they are parallel."""
    rx, ry, sx, sy = b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]
    cross = rx * sy - ry * sx
    if abs(cross) < 1e-12:
        return None
    qx, qy = c[0] - a[0], c[1] - a[1]
    along, across = (qx * sy - qy * sx) / cross, (qx * ry - qy * rx) / cross
    slack = 1e-9
    return along if -slack <= along <= 1 + slack and -slack <= across <= 1 + slack else None


def way_out(polygon: Sequence[Point], a: Point, b: Point) -> tuple[float, float] | None:
    """Where a–b first meets the polygon's edge: how far along, and that side's heading."""
    met = [
        (share, heading(c, d))
        for c, d in sides(polygon)
        if (share := crossing(a, b, c, d)) is not None
    ]
    return min(met, default=None)
