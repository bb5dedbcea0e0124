"""Doors and bare openings, and the places on either side of each."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from evacplan.formats.ifc.elements import Gap
from evacplan.formats.ifc.levels import HEADROOM_M, SAME_LEVEL_M, Level, Place
from evacplan.formats.ifc.remarks import Remarks
from evacplan.formats.ifc.solids import Array, Shape, point_of, polygons
from evacplan.model.values import Point

FRAME_M = 0.1
"""What the frame and the open leaf are taken to cost of a door's overall width."""
NARROWEST_M = 0.45
_LOWEST_DOOR_M = 1.4
_HIGHEST_SILL_M = 1.0
_REACH_M = 0.7
_LINING_M = 0.15


class Side(NamedTuple):
    """`point` is where the place begins, or the face of the wall if there is no place."""

    place: Place | None
    point: Point
    outwards: float


@dataclass(frozen=True, eq=False)
class Doorway:
    """`hole` is what it takes out of the walls. A width of None is not in the model."""

    gap: Gap
    level: Level
    middle: Point
    hole: Shape
    clear_width_m: float | None
    sides: tuple[Side, Side]


def _level_of(gap: Gap, levels: list[Level]) -> Level | None:
    """The floor from which one can walk through the gap, if any."""
    solid = gap.solid
    sill_m = _HIGHEST_SILL_M if gap.is_door else SAME_LEVEL_M
    height_m = _LOWEST_DOOR_M if gap.is_door else HEADROOM_M
    fitting = [
        (abs(solid.bottom_m - floor_m), number)
        for number, level in enumerate(levels)
        for floor_m in [place.bottom_m for place in level.places_near(solid.hull, _REACH_M)]
        or [level.walking_m]
        if solid.bottom_m <= floor_m + sill_m
        and solid.top_m >= max(floor_m, solid.bottom_m) + height_m
    ]
    return levels[min(fitting)[1]] if fitting else None


def find_doorways(gaps: list[Gap], levels: list[Level], remarks: Remarks) -> list[Doorway]:
    found: list[Doorway] = []
    for gap in sorted(gaps, key=lambda gap: not gap.is_door):
        level = _level_of(gap, levels)
        if level is None or not gap.solid.hull.area:
            if gap.is_door:
                remarks.add("Hatches, and doors at no floor's level, left out", gap.called)
            continue
        if not gap.is_door and level.is_filled(gap):
            continue
        doorway = _doorway(gap, level)
        middle = shapely.Point(doorway.middle)
        twins = (other for other in found if other.level is level)
        twins = (other for other in twins if math.dist(other.middle, doorway.middle) < 10)
        # A door is often modelled apart from its hole, and a hole once for each layer of a wall.
        if any(
            other.hole.contains(middle) or doorway.hole.contains(shapely.Point(other.middle))
            for other in twins
        ):
            if gap.is_door:
                remarks.add("Doors in the same doorway as another, counted once", gap.called)
        elif gap.is_door or (doorway.clear_width_m or 0) >= NARROWEST_M:
            found.append(doorway)
    return found


def _axes(gap: Gap) -> tuple[Array, Array, float, float]:
    """The gap's middle, its direction along the wall, its width and its depth."""
    corners = np.array(shapely.oriented_envelope(gap.solid.hull).exterior.coords)
    one, other = corners[1] - corners[0], corners[2] - corners[1]
    sizes = [float(np.hypot(*one)), float(np.hypot(*other))]
    facing = np.array([math.cos(gap.heading), math.sin(gap.heading)])
    # A hole may be cut deeper than it is wide, so the longer side proves nothing unless it is thin.
    if min(sizes) < NARROWEST_M:
        first = sizes[0] > sizes[1]
    elif gap.width_m and abs(abs(sizes[0] - gap.width_m) - abs(sizes[1] - gap.width_m)) > 0.2:
        first = abs(sizes[0] - gap.width_m) < abs(sizes[1] - gap.width_m)
    else:
        first = bool(abs(one @ facing) / sizes[0] > abs(other @ facing) / sizes[1])
    width_m, depth_m = sizes if first else sizes[::-1]
    return (corners[0] + corners[2]) / 2, (one if first else other) / width_m, width_m, depth_m


def _doorway(gap: Gap, level: Level) -> Doorway:
    middle, along, width_m, depth_m = _axes(gap)
    across = np.array([-along[1], along[0]])
    line = shapely.LineString([middle - across * depth_m / 2, middle + across * depth_m / 2])
    in_wall = shapely.get_coordinates(line.intersection(level.walls))
    if len(in_wall):
        offsets = (in_wall - middle) @ across
        middle = middle + across * (offsets.max() + offsets.min()) / 2
        depth_m = float(np.ptp(offsets))
    half_m = depth_m / 2
    sides = [_side(gap, level, middle, sign * across, along * width_m, half_m) for sign in (1, -1)]
    ends = [
        middle + sign * across * (max(half_m, math.dist(side.point, middle)) + 0.02)
        for sign, side in zip((1, -1), sides, strict=True)
    ]
    hole = shapely.LineString(ends).buffer(width_m / 2, cap_style="flat")
    known = [w for w in (gap.width_m, width_m if gap.in_wall else None) if w]
    clear_m = round(max(min(known) - FRAME_M * gap.is_door, 0), 3) if known else None
    return Doorway(gap, level, point_of(middle), hole, clear_m, (sides[0], sides[1]))


def _side(gap: Gap, level: Level, middle: Array, out: Array, span: Array, half_m: float) -> Side:
    heading, face = math.atan2(out[1], out[0]), middle + out * half_m
    # Off the middle too, as a partition or a column may stand just there.
    for start in (middle, middle + span / 4, middle - span / 4):
        probe = shapely.LineString([start + out * 0.005, start + out * (half_m + _REACH_M)])
        places = level.places_near(probe)
        met = [
            (float(((shapely.get_coordinates(inside) - start) @ out).min()), number)
            for number, place in enumerate(places)
            if abs(place.bottom_m - gap.solid.bottom_m) <= _HIGHEST_SILL_M
            and (inside := probe.intersection(place.ground)).length > 0.05
        ]
        if met:
            distance_m, number = min(met)
            way = shapely.LineString([start, start + out * distance_m])
            if not _is_walled_off(way, level, half_m, gap):
                return Side(places[number], point_of(start + out * distance_m), heading)
    return Side(None, point_of(face), heading)


def _is_walled_off(way: Shape, level: Level, half_m: float, gap: Gap) -> bool:
    """Whether another wall stands behind the gap. A door is taken to pierce its wall's lining."""
    start_m = half_m + (_LINING_M if gap.is_door else 0.02)
    if way.length <= start_m:
        return False
    beyond = shapely.LineString([way.interpolate(start_m), way.coords[-1]])
    return bool(beyond.intersection(level.walls).length > 0.02)


def faces_outside(doorway: Doorway, side: Side) -> bool:
    x, y = side.point
    beyond = shapely.Point(x + 0.4 * math.cos(side.outwards), y + 0.4 * math.sin(side.outwards))
    return not doorway.level.envelope.contains(beyond)


def pierced_walls(level: Level, doorways: list[Doorway]) -> list[Shape]:
    holes = [doorway.hole for doorway in doorways if doorway.level is level]
    return polygons(level.walls.difference(shapely.union_all(holes)).union(level.columns))
