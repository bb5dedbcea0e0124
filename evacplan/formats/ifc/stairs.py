"""Stairs and ramps as runs from one place to another."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple

import shapely

from evacplan.formats.ifc.elements import Climb
from evacplan.formats.ifc.levels import SAME_LEVEL_M, Ids, Level, Place, repeat_on, rises_to
from evacplan.formats.ifc.remarks import Remarks
from evacplan.formats.ifc.solids import Shape, merged, nearest_in, point_of
from evacplan.formats.ifc.treads import Tread, treads_of
from evacplan.model.geometry import heading, stepped
from evacplan.model.values import Point

_REACH_M = 1.5
_WIDEST_LANDING_M = 4.0
_LARGEST_WELL_M2 = 80.0
_STEP_OFF_M = 0.35


class End(NamedTuple):
    place: Place
    point: Point


@dataclass(frozen=True)
class Run:
    kind: Literal["stair", "ramp"]
    foot: End
    head: End
    treads: list[Tread]

    @property
    def width_m(self) -> float | None:
        """That of the narrowest steps. One odd step, such as one cut by a post, does not count."""
        widths = [tread.width_m for tread in self.treads if tread.width_m]
        threes = [statistics.median(widths[i : i + 3]) for i in range(len(widths) - 2)]
        return round(min(threes or widths), 3) if widths else None

    def length_m(self, foot: Point, head: Point) -> float:
        line = [(*foot, self.foot.place.bottom_m), *self._line(), (*head, self.head.place.bottom_m)]
        return round(sum(math.dist(a, b) for a, b in pairwise(line)), 2)

    @property
    def bends(self) -> tuple[Point, ...]:
        line = shapely.LineString([point[:2] for point in self._line()]).simplify(0.05)
        return tuple(map(point_of, line.coords))

    def _line(self) -> Iterator[tuple[float, float, float]]:
        """Up the middle of the steps, and square round a landing, at half their width."""
        treads, half_m = self.treads, (self.width_m or 0) / 2
        for number, tread in enumerate(treads):
            points = [tread.middle]
            if tread.width_m is None and 2 <= number < len(treads) - 2:
                flights = (treads[number - 1 :: -1], treads[number + 1 :])
                turns = [_step_off(flight, half_m + 0.15) for flight in flights]
                points = turns if tread.shape.covers(shapely.LineString(turns)) else points
            yield from ((*point, tread.height_m) for point in points)

    def in_the_way(self, floor_m: float) -> Shape:
        """The steps too low to walk under, and the well that those going down need."""
        return merged([t.shape for t in self.treads if 0.1 < abs(t.height_m - floor_m) < 2])


@dataclass(frozen=True)
class _Flights:
    called: str
    kind: Literal["stair", "ramp"]
    treads: list[Tread]


def find_runs(climbs: list[Climb], levels: list[Level], ids: Ids, remarks: Remarks) -> list[Run]:
    stairs = []
    for climb in climbs:
        with remarks.skipping(climb.called):
            if treads := treads_of(climb):
                stairs.append(_Flights(climb.called, climb.kind, treads))
            else:
                remarks.add("Stairs and ramps with no steps or slope, left out", climb.called)
    runs = []
    for stair in _chained(stairs, levels):
        for treads in _by_floor(stair.treads, levels):
            foot, head = _end(treads, levels, ids), _end(treads[::-1], levels, ids)
            if foot and head and foot.place is not head.place:
                runs.append(Run(stair.kind, foot, head, treads))
            elif not (foot and head):
                where = "head" if foot else "foot" if head else "ends"
                remarks.add(
                    f"Stairs and ramps left out, with no space at their {where}", stair.called
                )
    return runs


def _chained(stairs: list[_Flights], levels: list[Level]) -> list[_Flights]:
    """Flights that were modelled one by one, and meet at a landing between floors, become one."""
    chains: list[_Flights] = []
    for stair in sorted(stairs, key=lambda stair: stair.treads[0].height_m):
        first = stair.treads[0]
        below = [
            (math.dist(chain.treads[-1].middle, first.middle), number)
            for number, chain in enumerate(chains)
            if chain.kind == stair.kind and _leads_to(chain.treads[-1], first, levels)
        ]
        if below and not _nearest(stair.treads, levels):
            number = min(below)[1]
            chains[number] = replace(chains[number], treads=chains[number].treads + stair.treads)
        else:
            chains.append(stair)
    return chains


def _leads_to(last: Tread, first: Tread, levels: list[Level]) -> bool:
    if not -0.05 <= first.height_m - last.height_m <= SAME_LEVEL_M:
        return False
    level = min(levels, key=lambda level: abs(level.walking_m - first.height_m))
    ends = shapely.multipoints([last.middle, first.middle])
    # A wall between the two flights does not part them if it stops short of the landing.
    landing = ends.convex_hull.buffer(1.0).difference(level.walls)
    return math.dist(last.middle, first.middle) <= _WIDEST_LANDING_M and any(
        part.covers(ends) for part in shapely.get_parts(landing)
    )


def _by_floor(treads: list[Tread], levels: list[Level]) -> Iterator[list[Tread]]:
    """A stair through several floors is cut at each that has a space beside it."""
    for level in levels:
        floor_m = level.walking_m
        if treads[0].height_m + 1 < floor_m < treads[-1].height_m - 1:
            below = [tread for tread in treads if tread.height_m < floor_m - 0.05]
            above = [tread for tread in treads if tread.height_m > floor_m + 0.05]
            if min(len(below), len(above)) > 1 and (
                _nearest(above, levels) or _well(above, levels)
            ):
                yield below
                treads = above
    # The top of a balustrade can pass for a step.
    while len(treads) > 2 and treads[-1].shape is not treads[-2].shape:
        if treads[-1].height_m - treads[-2].height_m < SAME_LEVEL_M:
            break
        treads = treads[:-1]
    yield treads


def _step_off(treads: list[Tread], by_m: float = _STEP_OFF_M) -> Point:
    """Just beyond the first of the treads."""
    return stepped(treads[0].middle, heading(treads[1].middle, treads[0].middle), by_m)


def _nearest(treads: list[Tread], levels: list[Level]) -> End | None:
    """The place that the first of the treads leads to, with no wall in between."""
    tread, off = treads[0], shapely.Point(_step_off(treads))
    near = [
        place
        for level in levels
        for place in level.places_near(off, _REACH_M)
        if place.role == "room"
        and abs(place.bottom_m - tread.height_m) <= SAME_LEVEL_M
        and place.ground.distance(off) <= _REACH_M
    ]
    for place in sorted(near, key=lambda place: place.ground.distance(off)):
        point = nearest_in(place.ground, point_of(off))
        way = shapely.LineString([tread.middle, point])
        if way.intersection(place.level.walls).length < 0.02:
            return End(place, point)
    return None


def _well(treads: list[Tread], levels: list[Level]) -> tuple[Level, Place] | None:
    """A stairwell that is one tall space, and its floor at the height of the first tread."""
    level = min(levels, key=lambda level: abs(level.walking_m - treads[0].height_m))
    wells = (
        (level, place)
        for lower in levels
        for place in lower.places
        if abs(level.walking_m - treads[0].height_m) <= SAME_LEVEL_M
        and place.role == "room"
        and rises_to(place, level)
        and place.footprint.area <= _LARGEST_WELL_M2
        and place.footprint.contains(shapely.Point(_step_off(treads)))
    )
    return next(wells, None)


def _end(treads: list[Tread], levels: list[Level], ids: Ids) -> End | None:
    end = _nearest(treads, levels)
    if end is None and (well := _well(treads, levels)):
        repeat_on(*well, ids)
        return _nearest(treads, levels)
    return end
