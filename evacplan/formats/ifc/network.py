"""Places, doorways and runs become nodes and links."""

import math
from collections import defaultdict
from itertools import pairwise

import shapely

from evacplan.formats.ifc.doors import Doorway, Side
from evacplan.formats.ifc.levels import Ids, Place
from evacplan.formats.ifc.regions import Border, Region
from evacplan.formats.ifc.remarks import Remarks
from evacplan.formats.ifc.solids import Shape, nearest_in, point_of, polygons
from evacplan.formats.ifc.stairs import Run
from evacplan.formats.ifc.uses import exit_name
from evacplan.formats.ifc.walks import STAGE, Stop, Walk, find_walks
from evacplan.formats.ifc.widths import Gauge
from evacplan.model.geometry import stepped
from evacplan.model.parts import Link, LinkKind, Node
from evacplan.model.values import Point
from evacplan.model.walks import DOORWAY, LANDING, OUTSIDE_DOOR
from evacplan.progress import Progress

_OUTSIDE_M = 0.6
_SAME_SPOT_M = 0.1
_FURTHEST_SHIFT_M = 1.5
_PROPOSED = "Exits are proposed, for doors that face outside near ground level. Check each"
_OTHERS = "Other doors with a room on one side only, which can be made exits"


class Network:
    def __init__(self, regions: list[Region], ids: Ids, remarks: Remarks) -> None:
        self.nodes: dict[str, Node] = {}
        self.links: list[Link] = []
        self.exit_remarks = Remarks()
        self._regions, self._ids, self._remarks = regions, ids, remarks
        self._regions_of: dict[Place, list[Region]] = defaultdict(list)
        for region in regions:
            for place in region.places:
                self._regions_of[place].append(region)
        self._stair_names: dict[Place, str] = {}

    def add_doorway(self, doorway: Doorway, is_exit: bool) -> None:
        gap, width_m = doorway.gap, doorway.clear_width_m
        indoors = [(side.place, side.point) for side in doorway.sides if side.place]
        spots = [self._spot(place, point) for place, point in indoors]
        found = [spot for spot in spots if spot]
        if len(found) < len(spots) or not found:
            if gap.is_door:
                why = "no room to stand at them" if spots else "no space on either side"
                self._remarks.add(f"Doors left out, with {why}", gap.called)
            return
        ends = [self._stop(*spot, width_m, DOORWAY) for spot in found]
        link_id = self._ids.next("D" if gap.is_door else "O")
        name = f"{'Door' if gap.is_door else 'Opening'} {link_id}"
        for side in doorway.sides:
            if side.place is None:
                ends.append(self._outside(doorway, side, link_id, indoors[0][0], is_exit))
        kind: LinkKind = "door" if gap.is_door else "corridor"
        self.links.append(
            Link(
                link_id,
                ends[0],
                ends[1],
                name,
                kind,
                width_m=width_m,
                bends=(doorway.middle,),
                width_assumed=gap.is_door and width_m is not None,
            )
        )
        if width_m is None:
            self._remarks.add("Doors with no width in the model, so one is assumed", name)

    def add_border(self, border: Border) -> None:
        """A stop on the border, by which its two rooms reach each other."""
        if spot := self._spot(border.places[0], border.middle):
            self._stop(*spot, border.line.length, DOORWAY)

    def add_run(self, run: Run) -> bool:
        foot, head = self._spot(*run.foot), self._spot(*run.head)
        if not (foot and head):
            return False
        name = self._stair_names.pop(run.foot.place, "")
        name = name or self._ids.next(f"{run.kind.capitalize()} ")
        self._stair_names[run.head.place] = name
        low, high = (self._stop(*spot, run.width_m, LANDING, name) for spot in (foot, head))
        length_m = run.length_m(self.nodes[low].point, self.nodes[high].point)
        link_id, bends = self._ids.next("S"), run.bends[::-1]
        self.links.append(
            Link(link_id, high, low, name, run.kind, length_m, run.width_m, bends=bends)
        )
        return True

    def add_place(self, place: Place) -> None:
        """After its doors and stairs, so that it can stand in a part that has one."""
        whole = polygons(place.footprint)[0]
        parts = [
            (region, part)
            for region in self._regions_of[place]
            for part in polygons(region.lanes.intersection(place.ground))
        ]
        largest = max((part.area for _, part in parts), default=0)
        # A sliver by the door must not pass for the room that is walled off from it.
        parts = [(region, part) for region, part in parts if part.area > largest / 5]
        region, part = max(
            parts, key=lambda found: (bool(found[0].stops), found[1].area), default=(None, whole)
        )
        x, y = _middle(place, part)
        outline = tuple(map(point_of, whole.exterior.simplify(0.005).coords[:-1]))
        net_m2 = place.footprint.area
        as_drawn = abs(shapely.Polygon(outline).area - net_m2) < 0.05
        self.nodes[place.id] = Node(
            place.id,
            place.name,
            "junction" if place.is_repeat else "room",
            place.level.id,
            x,
            y,
            area_m2=None if as_drawn or place.is_repeat else round(net_m2, 2),
            use="lift" if place.role == "lift" else place.use,
            outline=outline,
        )
        if region:
            region.stops.append(Stop(place.id, (x, y), is_room=True))

    def add_lift(self, shaft: list[Place]) -> None:
        for lower, upper in pairwise(shaft):
            self.links.append(Link(self._ids.next("L"), upper.id, lower.id, shaft[0].name, "lift"))

    def add_walks(self, progress: Progress) -> None:
        for number, region in enumerate(self._regions):
            if len(region.stops) < 2:
                continue
            gauge, done = Gauge(region.ground), number / len(self._regions)
            progress(STAGE, done)
            if region.places[0].role == "room":
                for walk in find_walks(region.stops, region.lanes, gauge, progress, done):
                    self._walk(region, region.stops, walk)
            elif region.stops[-1].is_room:
                self._ways_out_of_shaft(region, gauge, progress, done)

    def _ways_out_of_shaft(
        self, region: Region, gauge: Gauge, progress: Progress, done: float
    ) -> None:
        """Nobody walks in by one door of a shaft and out by another."""
        *doors, room = region.stops
        is_lift = region.places[0].role == "lift"
        for number, door in enumerate(doors):
            for walk in find_walks([room, door], region.lanes, gauge, progress, done)[:1]:
                kind: LinkKind = "lift" if is_lift and number else "corridor"
                self._walk(region, [room, door], walk, kind, one_way=not is_lift)

    def _walk(
        self,
        region: Region,
        stops: list[Stop],
        walk: Walk,
        kind: LinkKind = "corridor",
        *,
        one_way: bool = False,
    ) -> None:
        line = shapely.LineString(walk.path)
        place = max(region.places, key=lambda place: line.intersection(place.ground).length)
        self.links.append(
            Link(
                self._ids.next("W"),
                stops[walk.start].id,
                stops[walk.end].id,
                place.label,
                kind,
                width_m=walk.width_m,
                one_way=one_way,
                bends=tuple(line.simplify(0.002).coords[1:-1]),
            )
        )

    def _spot(self, place: Place, point: Point) -> tuple[Region, Point] | None:
        """The nearest point at which a walker can stand, with no wall in between."""
        at = shapely.Point(point)
        for region in sorted(self._regions_of[place], key=lambda r: r.lanes.distance(at)):
            if region.lanes.distance(at) <= _FURTHEST_SHIFT_M:
                spot = nearest_in(region.lanes, point)
                if shapely.LineString([point, spot]).intersection(place.level.walls).length < 0.02:
                    return region, spot
        return None

    def _stop(
        self, region: Region, point: Point, width_m: float | None, use: str, name: str = ""
    ) -> str:
        width_m = width_m or math.inf
        for number, stop in enumerate(region.stops):
            if math.dist(stop.point, point) < _SAME_SPOT_M:
                region.stops[number] = stop._replace(width_m=max(stop.width_m, width_m))
                return stop.id
        node_id, floor_id = self._ids.next("J"), region.places[0].level.id
        self.nodes[node_id] = Node(node_id, name, "junction", floor_id, *point, use=use)
        region.stops.append(Stop(node_id, point, width_m))
        return node_id

    def _outside(
        self, doorway: Doorway, side: Side, link_id: str, place: Place, is_exit: bool
    ) -> str:
        node_id = self._ids.like(f"{link_id}-out")
        self.nodes[node_id] = Node(
            node_id,
            exit_name(link_id) if is_exit else "",
            "exit" if is_exit else "junction",
            doorway.level.id,
            *point_of(stepped(side.point, side.outwards, _OUTSIDE_M)),
            use=OUTSIDE_DOOR,
        )
        self.exit_remarks.add(_PROPOSED if is_exit else _OTHERS, f"{node_id} from {place.label}")
        return node_id


def _middle(place: Place, part: Shape) -> Point:
    for middle in (place.footprint.centroid, part.centroid):
        if part.contains(middle):
            return point_of(middle)
    return point_of(shapely.maximum_inscribed_circle(part, 0.05).coords[0])
