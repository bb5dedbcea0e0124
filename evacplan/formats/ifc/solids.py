"""An element's triangles, and the flat shapes that they give. Metres throughout."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from evacplan.model.values import Point

Shape: TypeAlias = Any
"""A Shapely geometry."""
Array = NDArray[np.float64]

GRID_M = 0.001


@dataclass(frozen=True, eq=False)
class Solid:
    """`triangles` is indexed by triangle, corner and axis."""

    triangles: Array

    @cached_property
    def bottom_m(self) -> float:
        return float(self.triangles[..., 2].min())

    @cached_property
    def top_m(self) -> float:
        return float(self.triangles[..., 2].max())

    @cached_property
    def normals(self) -> Array:
        """Each as long as twice its triangle's area."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        return np.asarray(np.cross(b - a, c - a), np.float64)

    @cached_property
    def footprint(self) -> Shape:
        return shadow(self.triangles[np.abs(self.normals[:, 2]) > 1e-7])

    @cached_property
    def hull(self) -> Shape:
        return shapely.multipoints(self.triangles[..., :2].reshape(-1, 2)).convex_hull

    def section(self, height_m: float) -> Shape:
        """What a level cut goes through. A bare surface is given a little thickness."""
        starts, ends = self.triangles, np.roll(self.triangles, -1, axis=1)
        cut = (starts[..., 2] < height_m) != (ends[..., 2] < height_m)
        a, b = starts[cut], ends[cut]
        points = a + (b - a) * ((height_m - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None]
        lines = merged(shapely.linestrings(points[:, :2].reshape(-1, 2, 2)))
        filled = merged(shapely.get_parts(shapely.polygonize([lines])))
        if filled.is_empty:
            return lines.buffer(0.01)
        # One wall may run right round a room, which is then not part of it.
        inside = filled.intersection(self.footprint)
        return merged(polygons(inside if inside.area else filled))


def shadow(triangles: Array) -> Shape:
    return merged(polygons(merged(shapely.polygons(triangles[..., :2])))).simplify(GRID_M)


def merged(shapes: Any) -> Shape:
    """Snapping to a grid closes the hairline cracks that rounding leaves between faces."""
    if not len(shapes):
        return shapely.Polygon()
    return shapely.union_all(shapely.make_valid(shapes), grid_size=GRID_M)


def polygons(shape: Shape) -> list[Shape]:
    """The parts that have an area, largest first."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return sorted((part for part in parts if part.area > 0), key=lambda part: -part.area)


def grown(shape: Shape, by_m: float) -> Shape:
    return shape.buffer(by_m, join_style="mitre", mitre_limit=2)


def point_of(place: Any) -> Point:
    """A Shapely point or a pair of numbers, to the millimetre."""
    x, y = place.coords[0] if isinstance(place, shapely.Point) else place[:2]
    return (round(float(x), 3) + 0.0, round(float(y), 3) + 0.0)


def nearest_in(shape: Shape, point: Point) -> Point:
    return point_of(shapely.shortest_line(shape, shapely.Point(point)).coords[0])
