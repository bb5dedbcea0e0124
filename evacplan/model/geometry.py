"""Plane geometry on plain points."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from evacplan.model.values import Point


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


def path_length(path: Sequence[Point]) -> float:
    return sum(math.dist(a, b) for a, b in pairwise(path))


class Foot(NamedTuple):
    """The point of a path that is nearest to something, and the segment that it lies on."""

    distance: float
    point: Point
    segment: int


def foot_on(path: Sequence[Point], point: Point) -> Foot:
    feet = []
    for segment, (a, b) in enumerate(pairwise(path)):
        dx, dy = b[0] - a[0], b[1] - a[1]
        along = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy or 1.0)
        foot = between(a, b, min(max(along, 0.0), 1.0))
        feet.append(Foot(math.dist(foot, point), foot, segment))
    return min(feet)


def ring(polygon: Sequence[Point]) -> list[Point]:
    """The polygon's edge as a path."""
    return [*polygon, polygon[0]]


def stepped(point: Point, direction: float, distance: float) -> Point:
    return (point[0] + distance * math.cos(direction), point[1] + distance * math.sin(direction))


def crosses_itself(polygon: Sequence[Point]) -> bool:
    return any(
        crossing(a, b, c, d) is not None
        for (a, b), (c, d) in combinations(sides(polygon), 2)
        if len({a, b, c, d}) == 4
    )


def inner_point(polygon: Sequence[Point]) -> Point:
    """The centroid or, if that is outside, the middle of the widest span level with it."""
    x0, y0 = polygon[0]
    twice = sum_x = sum_y = 0.0
    for (ax, ay), (bx, by) in sides([(x - x0, y - y0) for x, y in polygon]):
        cross = ax * by - bx * ay
        twice, sum_x, sum_y = twice + cross, sum_x + (ax + bx) * cross, sum_y + (ay + by) * cross
    x, y = x0 + sum_x / (3 * twice or 1), y0 + sum_y / (3 * twice or 1)
    if contains(polygon, (x, y)):
        return (x, y)
    cuts = sorted(
        ax + (y - ay) * (bx - ax) / (by - ay)
        for (ax, ay), (bx, by) in sides(polygon)
        if (ay > y) != (by > y)
    )
    spans = zip(cuts[::2], cuts[1::2], strict=True)
    left, right = max(spans, key=lambda span: span[1] - span[0], default=(x, x))
    return ((left + right) / 2, y)
