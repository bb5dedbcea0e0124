"""Turns outlines, corridor centre lines and doors into nodes and links. All figures are metres."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from msgspec.structs import replace

from evacplan.model.building import Building
from evacplan.model.geometry import between
from evacplan.model.parts import Floor, Link, LinkKind, Node, NodeKind, Scenario
from evacplan.model.rules import default_rules
from evacplan.model.values import Point

Outline = Sequence[Point]

SINGLE_DOOR_M = 0.9

# Doors that nearly face each other share a junction, which spares the directions a tiny step.
_SHARED_JUNCTION_M = 0.55
_ID_LETTERS: dict[LinkKind, str] = {"corridor": "C", "door": "D", "stair": "S", "lift": "L"}


def box(west: float, south: float, east: float, north: float) -> Outline:
    return [(west, south), (east, south), (east, north), (west, north)]


def bow(start: Point, end: Point, bulge: float, pieces: int = 9) -> Outline:
    """A curved wall, bulging to the right as seen from `start`.

    With an odd number of pieces, a door on its axis meets a flat piece and not a corner.
    """
    span = math.dist(start, end)
    right_x, right_y = (end[1] - start[1]) / span, (start[0] - end[0]) / span
    corners = []
    for piece in range(pieces + 1):
        share = piece / pieces
        x, y = between(start, end, share)
        offset = 4 * bulge * share * (1 - share)
        corners.append((x + right_x * offset, y + right_y * offset))
    return corners


def flipped(outline: Outline, *, x: int = 1, y: int = 1) -> Outline:
    """The outline mirrored in each coordinate that is given as -1."""
    return [(x * east, y * north) for east, north in outline]


@dataclass(frozen=True)
class Corridor:
    """A centre line. It becomes links last, once every door has put its junction on it."""

    name: str
    width_m: float
    line: tuple[Point, ...]
    protected: bool

    def nearest(self, point: Point) -> Point:
        feet = (_foot(point, a, b) for a, b in pairwise(self.line))
        return min(feet, key=lambda foot: math.dist(foot, point))


class Drawing:
    """A building in the making. Add its floors from the lowest up."""

    def __init__(self) -> None:
        self.nodes: dict[str, Node] = {}
        self._links: list[Link] = []
        self._sheets: list[Sheet] = []
        self._issued = Counter[str]()

    def floor(self, floor_id: str, name: str, height_m: float) -> "Sheet":
        self._sheets.append(Sheet(self, Floor(floor_id, name, height_m)))
        return self._sheets[-1]

    def next_id(self, letter: str) -> str:
        self._issued[letter] += 1
        return f"{letter}{self._issued[letter]}"

    def link(
        self,
        kind: LinkKind,
        start: str,
        end: str,
        width_m: float,
        name: str = "",
        *,
        length_m: float | None = None,
        one_way: bool = False,
        protected: bool = False,
    ) -> None:
        self._links.append(
            Link(
                self.next_id(_ID_LETTERS[kind]),
                start,
                end,
                name=name,
                kind=kind,
                length_m=length_m,
                width_m=width_m,
                one_way=one_way,
                protected=protected,
            )
        )

    def stair(self, name: str, width_m: float, landings: Sequence[str]) -> None:
        """A protected dog-leg stair through the landings, which are listed from the lowest up."""
        heights = {sheet.floor.id: sheet.floor.height_m or 0.0 for sheet in self._sheets}
        for lower, upper in pairwise(landings):
            # Risers of 178 mm on treads of 279 mm, and two turns, each about two widths long.
            flights = heights[self.nodes[lower].floor] * math.hypot(1, 279 / 178)
            length_m = round(flights + 4 * width_m, 1)
            self.link("stair", upper, lower, width_m, name, length_m=length_m, protected=True)

    def lift(self, name: str, width_m: float, stops: Sequence[str]) -> None:
        for lower, upper in pairwise(stops):
            self.link("lift", upper, lower, width_m, name)

    def links_named(self, name: str) -> tuple[str, ...]:
        return tuple(link.id for link in self._links if link.name == name)

    def finish(
        self,
        name: str,
        description: str,
        opens_at: str,
        group: str = "B",
        scenarios: Sequence[Scenario] = (),
    ) -> Building:
        """`group` is the use group under the default rules."""
        for sheet in self._sheets:
            sheet.link_corridors()
        return Building.of(
            self.nodes.values(),
            self._links,
            name=name,
            description=description,
            floors=tuple(sheet.floor for sheet in self._sheets),
            opens_at=opens_at,
            rules=replace(default_rules(), group=group),
            scenarios=tuple(scenarios),
        )


class Sheet:
    """One floor of a drawing. Methods that add a node return its id."""

    def __init__(self, drawing: Drawing, floor: Floor) -> None:
        self.floor = floor
        self._drawing = drawing
        self._corridors: list[Corridor] = []
        self._ids_at: dict[Point, str] = {}

    def corridor(
        self, name: str, width_m: float, *stops: Point | str, protected: bool = False
    ) -> Corridor:
        """A corridor through points and nodes. It joins every junction that lies on its line."""
        line = tuple(self._point(self._node_id(stop)) for stop in stops)
        self._corridors.append(Corridor(name, width_m, line, protected))
        return self._corridors[-1]

    def room(
        self,
        node_id: str,
        name: str,
        outline: Outline,
        occupants: int = 0,
        use: str = "",
        onto: Corridor | str | None = None,
        door_m: float = SINGLE_DOOR_M,
        *,
        at: Point | None = None,
    ) -> str:
        """A room, with a door `onto` a corridor or a neighbour. `at` moves its node off centre."""
        self._add(node_id, name, "room", at or _centre(outline), outline, occupants, use)
        if onto is not None:
            self.door(node_id, onto, door_m)
        return node_id

    def space(self, node_id: str, name: str, outline: Outline, at: Point | None = None) -> str:
        """A junction with walls: a lobby, a stair well or a lift shaft."""
        return self._add(node_id, name, "junction", at or _centre(outline), outline)

    def door(
        self,
        start: str,
        onto: Corridor | str,
        width_m: float,
        name: str = "",
        *,
        one_way: bool = False,
    ) -> None:
        end = self._junction_facing(start, onto) if isinstance(onto, Corridor) else onto
        self._drawing.link("door", start, end, width_m, name, one_way=one_way)

    def exit(
        self,
        node_id: str,
        name: str,
        at: Point,
        inside: Point | str,
        width_m: float,
        door_name: str,
        *,
        one_way: bool = False,
        protected: bool = False,
    ) -> str:
        start = self._node_id(inside)
        self._add(node_id, name, "exit", at)
        self._drawing.link(
            "door", start, node_id, width_m, door_name, one_way=one_way, protected=protected
        )
        return node_id

    def link_corridors(self) -> None:
        for corridor in self._corridors:
            for start, end in self._stretches(corridor):
                self._drawing.link(
                    "corridor",
                    start,
                    end,
                    corridor.width_m,
                    corridor.name,
                    protected=corridor.protected,
                )

    def _stretches(self, corridor: Corridor) -> Iterator[tuple[str, str]]:
        for a, b in pairwise(corridor.line):
            stops = sorted(
                (math.dist(a, point), node_id)
                for point, node_id in self._ids_at.items()
                if math.dist(point, _foot(point, a, b)) < 0.01
            )
            yield from pairwise(node_id for _, node_id in stops)

    def _junction_facing(self, node_id: str, corridor: Corridor) -> str:
        foot = corridor.nearest(self._point(node_id))
        near = (point for point in self._ids_at if math.dist(point, foot) < _SHARED_JUNCTION_M)
        return self._node_id(next(near, foot))

    def _node_id(self, place: Point | str) -> str:
        """The node at a place. A point with none gets a junction."""
        if isinstance(place, str):
            return place
        known = self._ids_at.get(_to_centimetres(place))
        return known or self._add(self._drawing.next_id("J"), "", "junction", place)

    def _point(self, node_id: str) -> Point:
        return self._drawing.nodes[node_id].point

    def _add(
        self,
        node_id: str,
        name: str,
        kind: NodeKind,
        at: Point,
        outline: Outline = (),
        occupants: int | None = None,
        use: str = "",
    ) -> str:
        if node_id in self._drawing.nodes:
            raise ValueError(f"Two nodes have the id '{node_id}'.")
        x, y = _to_centimetres(at)
        corners = tuple(map(_to_centimetres, outline))
        self._drawing.nodes[node_id] = Node(
            node_id, name, kind, self.floor.id, x, y, occupants=occupants, use=use, outline=corners
        )
        self._ids_at[x, y] = node_id
        return node_id


def _centre(outline: Outline) -> Point:
    xs, ys = zip(*outline, strict=True)
    return ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)


def _foot(point: Point, a: Point, b: Point) -> Point:
    """The point of a–b that is nearest to `point`."""
    along = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])
    return between(a, b, min(1.0, max(0.0, along / math.dist(a, b) ** 2)))


def _to_centimetres(point: Point) -> Point:
    # Adding 0.0 keeps integers and negative zeros out of the file.
    return (round(point[0], 2) + 0.0, round(point[1], 2) + 0.0)
