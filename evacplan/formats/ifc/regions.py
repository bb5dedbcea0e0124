"""The pieces of a floor that one can cross without passing a door."""

from dataclasses import dataclass, field
from itertools import combinations

import shapely

from evacplan.formats.ifc.doors import NARROWEST_M, Doorway
from evacplan.formats.ifc.levels import SAME_LEVEL_M, Level, Place
from evacplan.formats.ifc.solids import Shape, grown, merged, point_of, polygons
from evacplan.formats.ifc.stairs import Run
from evacplan.formats.ifc.walks import Stop
from evacplan.model.values import Point

CLEARANCE_M = 0.2
"""How far a walker's middle keeps from walls."""
_TOUCHING_M = 0.06


@dataclass(eq=False)
class Region:
    """`lanes` is the part of `ground` that is clear of the walls."""

    places: list[Place]
    ground: Shape
    lanes: Shape
    stops: list[Stop] = field(default_factory=list)


@dataclass(frozen=True)
class Border:
    """Where two places meet with nothing between them."""

    places: tuple[Place, Place]
    line: Shape

    @property
    def middle(self) -> Point:
        return point_of(self.line.interpolate(0.5, normalized=True))


def open_borders(level: Level, doorways: list[Doorway]) -> list[Border]:
    """None on a floor with no walls, where spaces that touch may well have one between them."""
    if level.walls.is_empty:
        return []
    closed = merged([level.walls, level.doubtful, *(d.hole for d in doorways if d.level is level)])
    rooms = [place for place in level.places if place.role == "room"]
    reaches = [grown(place.ground, _TOUCHING_M) for place in rooms]
    borders = []
    for (one, _), (other, reach) in combinations(zip(rooms, reaches, strict=True), 2):
        if abs(one.bottom_m - other.bottom_m) <= SAME_LEVEL_M and reach.intersects(one.ground):
            shared = one.ground.boundary.intersection(reach)
            near = closed.intersection(shared.envelope.buffer(1))
            free = shared.difference(grown(near, _TOUCHING_M / 2))
            parts = [part for part in shapely.get_parts(free) if part.length]
            lines = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(parts)))
            borders += [Border((one, other), ln) for ln in lines if ln.length >= NARROWEST_M]
    return borders


def find_regions(level: Level, borders: list[Border], runs: list[Run]) -> list[Region]:
    groups = {place: [place] for place in level.places}
    for one, other in (border.places for border in borders):
        if groups[one] is not groups[other]:
            joined = groups[one] + groups[other]
            groups.update(dict.fromkeys(joined, joined))
    regions = []
    for places in {id(group): group for group in groups.values()}.values():
        ground = _joined(places, [border for border in borders if border.places[0] in places])
        for run in runs:
            for place in {run.foot.place, run.head.place}.intersection(places):
                ground = _without(ground, grown(run.in_the_way(place.bottom_m), 0.02), places)
        for piece in map(_plain, polygons(ground)):
            # A cupboard too small to stand in still has a door.
            lanes = polygons(grown(piece, -CLEARANCE_M)) or polygons(grown(piece, -0.05))
            regions += [Region(places, piece, part) for part in lanes]
    return regions


def _joined(places: list[Place], borders: list[Border]) -> Shape:
    """One ground, with a seam wherever two of the places touch along no open border."""
    if not borders:
        return places[0].ground
    seams = merged([grown(place.ground, -0.002) for place in places])
    strips = merged([grown(border.line, _TOUCHING_M + 0.01) for border in borders])
    # Closing the union fills the crack between two spaces, and adds nothing at its ends.
    whole = grown(grown(merged([place.ground for place in places]), _TOUCHING_M), -_TOUCHING_M)
    bridges = strips.intersection(whole).difference(places[0].level.walls)
    return merged([seams, bridges])


def _without(ground: Shape, stair: Shape, places: list[Place]) -> Shape:
    """The ground around a stair, unless that would cut a place up or leave it nowhere to stand."""
    rest = ground.difference(stair)
    before, after = (grown(shape, -CLEARANCE_M) for shape in (ground, rest))
    pieces = [sum(part.area > 0.1 for part in polygons(shape)) for shape in (before, after)]
    standing = all(after.intersection(place.ground).area > 0.05 for place in places)
    return rest if pieces[1] <= pieces[0] and standing else ground


def _plain(piece: Shape) -> Shape:
    """Without the many corners of curves and round columns, which only cost time."""
    columns = [shapely.Polygon(ring) for ring in piece.interiors if len(ring.coords) > 9]
    boxes = [shapely.oriented_envelope(column) for column in columns if column.area < 1]
    return polygons(piece.difference(merged(boxes)).simplify(0.01) or piece)[0]
