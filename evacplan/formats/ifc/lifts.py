"""Lifts: spaces that are named so or hold a lift, stacked into shafts."""

import shapely

from evacplan.formats.ifc.elements import Elements, Gap
from evacplan.formats.ifc.levels import Ids, Level, Place, add_place, repeat_on, rises_to
from evacplan.formats.ifc.remarks import Remarks
from evacplan.formats.ifc.solids import Solid

_LARGEST_WELL_M2 = 20.0
_DOOR_REACH_M = 0.15


def find_lifts(
    elements: Elements, levels: list[Level], ids: Ids, remarks: Remarks
) -> list[list[Place]]:
    """Each shaft's places from the lowest up. Places are added where a door opens into it."""
    gaps = elements.gaps
    for car in elements.lifts:
        _mark(car, gaps, levels, ids)
    for place in (p for level in levels for p in level.places if p.role == "room"):
        if _is_bare_well(place, elements, levels):
            place.role = "lift"
            remarks.add("Narrow wells with doors on several floors, taken as lifts", place.label)
    for place in [p for level in levels for p in level.places if p.role == "lift"]:
        for level in levels:
            free = not any(_stacked(place, other) for other in level.places if other.role == "lift")
            if free and rises_to(place, level) and _has_door(place, level, gaps):
                repeat_on(level, place, ids)
    shafts: list[list[Place]] = []
    for place in (p for level in levels for p in level.places if p.role == "lift"):
        below = (s for s in shafts if s[-1].level is not place.level and _stacked(s[-1], place))
        if shaft := next(below, None):
            shaft.append(place)
        else:
            shafts.append([place])
    return shafts


def _mark(car: Solid, gaps: list[Gap], levels: list[Level], ids: Ids) -> None:
    """The small spaces in line with a lift are its well. With none, it stands for its own."""
    middle = car.hull.centroid
    name = ""
    for level in levels:
        if not car.bottom_m - 1 < level.walking_m < car.top_m:
            continue
        over = [p for lv in levels for p in lv.places if p.level is level or rises_to(p, level)]
        over = [place for place in over if place.ground.contains(middle)]
        for place in over:
            if place.footprint.area <= _LARGEST_WELL_M2:
                place.role = "lift"
        own = Place("", "", level, car.hull, level.walking_m, level.walking_m, "lift", True)
        if not over and car.hull.area and _has_door(own, level, gaps):
            name = name or ids.next("Lift ")
            own.id, own.name = ids.next("lift-"), name
            add_place(level, own)


def _is_bare_well(place: Place, elements: Elements, levels: list[Level]) -> bool:
    if place.footprint.area > _LARGEST_WELL_M2:
        return False
    served = [level for level in levels if level is place.level or rises_to(place, level)]
    inside = place.footprint.buffer(-0.1)
    return (
        len(served) > 1
        and not any(p.hull.intersects(inside) for climb in elements.climbs for p in climb.parts)
        and sum(_has_door(place, level, elements.gaps) for level in served) > 1
    )


def _stacked(one: Place, other: Place) -> bool:
    shared = one.footprint.intersection(other.footprint).area
    return bool(shared > min(one.footprint.area, other.footprint.area) / 2)


def _has_door(place: Place, level: Level, gaps: list[Gap]) -> bool:
    return any(
        abs(gap.solid.bottom_m - level.walking_m) < 1
        and shapely.dwithin(gap.solid.hull, place.footprint, _DOOR_REACH_M)
        for gap in gaps
    )
