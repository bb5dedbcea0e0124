"""The line that one walks up a stair or a ramp, found from the faces that one treads on."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from evacplan.formats.ifc.elements import Climb
from evacplan.formats.ifc.solids import Array, Shape, Solid, grown, point_of, polygons, shadow
from evacplan.model.values import Point

_SMALLEST_TREAD_M2 = 0.06
_LOWEST_RISER_M = 0.08
_HIGHEST_RISER_M = 0.45
_LANDING_DEPTH_M = 0.6


@dataclass(frozen=True)
class Tread:
    """A step or a landing, or one end of a slope. Its width is None where it cannot be told."""

    height_m: float
    middle: Point
    shape: Shape
    width_m: float | None


def treads_of(climb: Climb) -> list[Tread]:
    """From the lowest up. Empty if there is nothing to walk on."""
    if not climb.parts:
        return []
    steps = _steps(Solid(np.concatenate([part.triangles for part in climb.parts])))
    if climb.kind == "stair" and len(steps) > 1:
        gaps = (b.height_m - a.height_m for a, b in pairwise(steps))
        if min(gaps) < _HIGHEST_RISER_M:
            return steps
    slopes = sorted(filter(None, map(_slope, climb.parts)), key=lambda ends: ends[0].height_m)
    return [end for ends in slopes for end in ends]


def _upwards(solid: Solid) -> Array:
    """How nearly each face looks straight up, from -1 to 1."""
    return np.asarray(
        solid.normals[:, 2] / np.maximum(np.linalg.norm(solid.normals, axis=1), 1e-12)
    )


def _steps(solid: Solid) -> list[Tread]:
    faces = solid.triangles[_upwards(solid) > 0.999]
    faces = faces[np.argsort(faces[:, 0, 2])]
    found: list[tuple[float, Shape]] = []
    for group in np.split(faces, np.flatnonzero(np.diff(faces[:, 0, 2]) > 0.005) + 1):
        # Opening the shape drops the tops of handrails, posts and stringers.
        parts = polygons(grown(grown(grown(shadow(group), 0.005), -0.055), 0.05))
        if parts and parts[0].area >= _SMALLEST_TREAD_M2:
            height_m = float(group[0, 0, 2])
            # A finish lies just above the step that carries it.
            if found and height_m - found[-1][0] < _LOWEST_RISER_M:
                found.pop()
            found.append((height_m, parts[0]))
    return [Tread(z, point_of(shape.centroid), shape, _tread_width_m(shape)) for z, shape in found]


def _tread_width_m(shape: Shape) -> float | None:
    corners = shapely.oriented_envelope(shape).exterior.coords
    depth_m, width_m = sorted(math.dist(a, b) for a, b in pairwise(corners[:3]))
    return width_m if depth_m < _LANDING_DEPTH_M else None


def _slope(solid: Solid) -> tuple[Tread, Tread] | None:
    upwards = _upwards(solid)
    faces = solid.triangles[(upwards > 0.6) & (upwards < 0.9999)]
    if not len(faces):
        return None
    corners, shape = np.unique(faces.reshape(-1, 3), axis=0), shadow(faces)
    heights = (float(corners[:, 2].min()), float(corners[:, 2].max()))
    low, high = (point_of(corners[abs(corners[:, 2] - z) < 0.01].mean(axis=0)) for z in heights)
    if not shape.buffer(0.01).covers(shapely.LineString([low, high])) or low == high:
        return None
    width_m = shape.area / math.dist(low, high)
    return Tread(heights[0], low, shape, width_m), Tread(heights[1], high, shape, width_m)
