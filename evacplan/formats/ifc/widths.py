"""How wide the floor is, where a straight walk crosses it."""

import numpy as np
import shapely

from evacplan.formats.ifc.solids import Array, Shape

_SPACING_M = 0.4
_LARGEST_COLUMN_M2 = 1.5
_FACING = -0.7


class Gauge:
    """*Gates* span the floor from wall to wall. A walk is as wide as the narrowest that it crosses.

    People pass on both sides of a column, so a gate runs through one and loses only its thickness.
    Nothing is wider than the largest circle that fits on the floor.
    """

    def __init__(self, ground: Shape) -> None:
        holes = [r for r in ground.interiors if shapely.Polygon(r).area > _LARGEST_COLUMN_M2]
        hall = shapely.orient_polygons(shapely.Polygon(ground.exterior, holes))
        self.widest_m = 2 * float(shapely.maximum_inscribed_circle(hall, 0.005).length)
        before, corners, after = corners_of(hall)
        spans = [
            *_square_on(corners, after, self.widest_m),
            *_from_corners(before, corners, after, self.widest_m),
        ]
        gates = shapely.linestrings(np.array(spans).reshape(-1, 2, 2))
        inside = hall.buffer(0.002)
        shapely.prepare(inside)
        gates = gates[shapely.covers(inside, gates)]
        self._widths_m = shapely.length(shapely.intersection(gates, ground.buffer(0.0001)))
        self._gates = shapely.STRtree(gates)

    def widths_m(self, lines: Shape) -> Array:
        widths = np.full(len(lines), self.widest_m)
        line, gate = self._gates.query(lines, predicate="intersects")
        np.minimum.at(widths, line, self._widths_m[gate])
        return widths


def corners_of(polygon: Shape) -> tuple[Array, Array, Array]:
    """Each corner between the one before and the one after, with the floor on the left."""
    oriented = shapely.orient_polygons(shapely.remove_repeated_points(polygon))
    rings = [np.array(ring.coords)[:-1] for ring in shapely.get_rings(oriented)]
    before, here, after = (np.concatenate([np.roll(r, n, 0) for r in rings]) for n in (1, 0, -1))
    return before, here, after


def cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _square_on(starts: Array, ends: Array, longest_m: float) -> list[tuple[Array, Array]]:
    """From points along each wall straight across, to a wall that faces it."""
    sides = ends - starts
    lengths = np.hypot(*sides.T)
    inwards = np.column_stack((-sides[:, 1], sides[:, 0])) / lengths[:, None]
    spans = []
    for start, side, length_m, ray in zip(starts, sides, lengths, inwards, strict=True):
        count = min(int(length_m / _SPACING_M), 1000) + 1
        points = start + side * ((np.arange(count) + 0.5) / count)[:, None]
        to_sides = starts - points[:, None]
        with np.errstate(divide="ignore", invalid="ignore"):
            far = cross(to_sides, sides) / cross(ray, sides)
            share = cross(to_sides, ray) / cross(ray, sides)
        far[~((far > 1e-6) & (share >= 0) & (share <= 1))] = np.inf
        for point, far_m, hit in zip(points, far.min(axis=1), far.argmin(axis=1), strict=True):
            if far_m < longest_m and inwards[hit] @ ray < _FACING:
                spans.append((point, point + ray * far_m))
    return spans


def _from_corners(
    before: Array, corners: Array, after: Array, longest_m: float
) -> list[tuple[Array, Array]]:
    """Between two jutting corners, or one and a wall, where they are nearest to each other."""
    sides = after - corners
    spans = []
    for number in np.flatnonzero(cross(corners - before, sides) < 0):
        corner = corners[number]
        share = ((corner - corners) * sides).sum(axis=1) / (sides**2).sum(axis=1)
        feet = corners + sides * share.clip(0, 1)[:, None]
        far = np.hypot(*(feet - corner).T)
        away = _leaves(feet - corner, before[number] - corner, sides[number])
        back = _leaves(corner - feet, before - corners, sides)
        nearest = away & ((share > 0) & (share < 1) | (share <= 0) & back)
        spans += [(corner, foot) for foot in feet[nearest & (far > 1e-6) & (far < longest_m)]]
    return spans


def _leaves(direction: Array, one_wall: Array, other_wall: Array) -> Array:
    """Whether the direction leads away from both walls of a corner."""
    return np.asarray(
        ((direction * one_wall).sum(axis=-1) <= 1e-6)
        & ((direction * other_wall).sum(axis=-1) <= 1e-6)
    )
