"""Floors, each with its walls and the places that people can stand in."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Literal

import shapely

from evacplan.formats.ifc.elements import Elements, Gap, Space, Storey
from evacplan.formats.ifc.remarks import Remarks
from evacplan.formats.ifc.solids import Shape, Solid, grown, merged, polygons
from evacplan.formats.ifc.uses import names_a_lift, names_a_shaft, use_of
from evacplan.progress import Progress

SAME_LEVEL_M = 0.45
"""A difference in height that a floor's finish, or a step or two, explains."""
HEADROOM_M = 1.8
NEAR_GROUND_M = 1.5
# Above skirtings and below window sills, and a second cut for walls that stand on a plinth.
_CUTS_M = (0.6131, 1.3131)
_FURTHEST_FROM_STOREY_M = 1.5


@dataclass(eq=False)
class Place:
    """A space on one floor. One that rises through several has a place on each that it serves.

    `ground` is the footprint without walls, columns and the smaller places inside it.
    """

    id: str
    name: str
    level: "Level"
    footprint: Shape
    bottom_m: float
    top_m: float
    role: Literal["room", "lift", "shaft"] = "room"
    is_repeat: bool = False
    use: str = ""
    ground: Shape = None

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(eq=False)
class Level:
    """No doorway has been cut from `walls`. In `doubtful`, a wall may be missing."""

    storey: Storey
    id: str = ""
    places: list[Place] = field(default_factory=list)
    walls: Shape = None
    columns: Shape = None
    unpierced: Shape = None
    doubtful: Shape = None

    @property
    def label(self) -> str:
        return self.storey.name or f"Floor {self.id}"

    def places_near(self, shape: Shape, reach_m: float = 0.0) -> list[Place]:
        near = shapely.dwithin([place.footprint for place in self.places], shape, reach_m)
        return list(compress(self.places, near))

    def is_filled(self, gap: Gap) -> bool:
        """Whether glazing or another wall stands in an opening that has no door."""
        filling = grown(gap.solid.hull, -0.01).intersection(self.unpierced)
        across_m = shapely.minimum_bounding_radius([filling, gap.solid.hull])
        return bool(across_m[0] > across_m[1] / 2 and filling.length > across_m[1] * 2)

    @cached_property
    def walking_m(self) -> float:
        """The height of the finished floor: that of its largest space."""
        return max(self.places, key=lambda place: place.footprint.area).bottom_m

    @cached_property
    def envelope(self) -> Shape:
        """All that the floor's walls and spaces enclose."""
        built = grown(merged([self.walls, *(place.footprint for place in self.places)]), 0.15)
        return grown(merged([shapely.Polygon(part.exterior) for part in polygons(built)]), -0.15)


class Ids:
    """Ids that are unique, and as near as can be to the ones wanted."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._counts: dict[str, int] = {}

    def like(self, wanted: str) -> str:
        if wanted in self._taken:
            return self.next(f"{wanted}-")
        self._taken.add(wanted)
        return wanted

    def next(self, prefix: str) -> str:
        while True:
            count = self._counts[prefix] = self._counts.get(prefix, 0) + 1
            if f"{prefix}{count}" not in self._taken:
                return self.like(f"{prefix}{count}")


def find_levels(elements: Elements, ids: Ids, remarks: Remarks, progress: Progress) -> list[Level]:
    """The floors that have spaces, from the lowest up."""
    levels: list[Level] = []
    for storey in sorted(elements.storeys, key=lambda storey: storey.level_m):
        if not levels or storey.level_m - levels[-1].storey.level_m > 0.05:
            levels.append(Level(storey))
    all_outdoors = all(space.outdoors for space in elements.spaces)
    for space in elements.spaces:
        level = _level_of(space, levels, remarks)
        if space.outdoors and not all_outdoors and abs(level.storey.datum_m) < NEAR_GROUND_M:
            remarks.add("Outdoor spaces at ground level, taken as outside", _name(space))
        else:
            level.places.append(_place(space, level, ids, remarks))
    for level in levels:
        if not level.places:
            remarks.add("Storeys with no spaces, left out", level.storey.name or "unnamed")
    levels = sorted((lv for lv in levels if lv.places), key=lambda lv: lv.storey.level_m)
    for number, level in enumerate(levels):
        progress("Drawing walls", number / len(levels))
        level.id = str(number + 1)
        _build_walls(level, elements)
        _share_ground(level, remarks)
    return levels


def add_place(level: Level, place: Place) -> Place:
    """It gets only the ground that no other place has."""
    taken = [level.walls, level.columns, *(other.footprint for other in level.places)]
    place.ground = place.footprint.difference(merged(taken))
    level.places.append(place)
    return place


def repeat_on(level: Level, place: Place, ids: Ids) -> Place:
    """The tall place, as it is on a higher floor."""
    new_id, bottom_m = ids.like(f"{place.id}@{level.id}"), level.walking_m
    return add_place(
        level,
        Place(new_id, place.name, level, place.footprint, bottom_m, bottom_m, place.role, True),
    )


def rises_to(place: Place, level: Level) -> bool:
    return place.level is not level and place.bottom_m < level.walking_m < place.top_m - HEADROOM_M


def _name(space: Space) -> str:
    """The number is part of it, as a model has many a "Bedroom"."""
    if space.number in space.name.split() or len(space.number) > 12:
        return space.name or space.number
    return f"{space.name} {space.number}".strip()


def _level_of(space: Space, levels: list[Level], remarks: Remarks) -> Level:
    bottom_m = space.solid.bottom_m
    for height_m in (space.storey_m, bottom_m):
        if height_m is not None and levels:
            level = min(levels, key=lambda lv: abs(lv.storey.level_m - height_m))
            if abs(level.storey.level_m - bottom_m) <= _FURTHEST_FROM_STOREY_M:
                return level
    name = f"Level at {bottom_m:.2f} m"
    remarks.add("Floors added for spaces that lie at no storey's level", name)
    levels.append(Level(Storey(name, bottom_m, bottom_m)))
    return levels[-1]


def _place(space: Space, level: Level, ids: Ids, remarks: Remarks) -> Place:
    solid, words = space.solid, space.name or space.number
    place_id = ids.like(space.number or space.name) if words else ids.next("space-")
    place = Place(place_id, _name(space), level, solid.footprint, solid.bottom_m, solid.top_m)
    place.role = "lift" if names_a_lift(words) else "shaft" if names_a_shaft(words) else "room"
    place.use = use_of(words)
    if sum(part.area > 1 for part in polygons(solid.footprint)) > 1:
        remarks.add("Spaces in several pieces, of which only the largest is drawn", place.label)
    return place


def _build_walls(level: Level, elements: Elements) -> None:
    floor_m = level.walking_m
    level.columns = _cut(elements.columns, floor_m)
    level.unpierced = _cut(elements.unpierced, floor_m)
    glazed = [
        gap.solid.hull
        for gap in elements.gaps
        if not gap.is_door and gap.solid.bottom_m < floor_m + _CUTS_M[0] < gap.solid.top_m
        if level.is_filled(gap)
    ]
    pierced = _cut(elements.walls, floor_m).difference(grown(merged(glazed), 0.002))
    level.walls = merged([*polygons(pierced), level.unpierced])
    lost = (line for z, line in elements.lost_walls if abs(z - floor_m) < _FURTHEST_FROM_STOREY_M)
    level.doubtful = merged([line.buffer(0.25) for line in lost])


def _cut(solids: list[Solid], floor_m: float) -> Shape:
    sections = []
    for solid in solids:
        heights = (floor_m + cut_m for cut_m in _CUTS_M)
        if height_m := next((h for h in heights if solid.bottom_m < h < solid.top_m), None):
            sections.append(solid.section(height_m))
    return merged(polygons(merged(sections)))


def _share_ground(level: Level, remarks: Remarks) -> None:
    """Where spaces overlap the smaller has the ground, so a flat drawn over its rooms has none."""
    places = sorted(level.places, key=lambda place: place.footprint.area)
    tree = shapely.STRtree([place.footprint for place in places])
    built = merged([level.walls, level.columns])
    for number, place in enumerate(places):
        smaller = [places[i].footprint for i in tree.query(place.footprint) if i < number]
        own = place.footprint.difference(merged(smaller))
        place.ground = own.difference(built)
        if own.area < place.footprint.area / 2 and grown(place.ground, -0.25).is_empty:
            level.places.remove(place)
            remarks.add("Spaces that only cover other spaces, left out", place.label)
