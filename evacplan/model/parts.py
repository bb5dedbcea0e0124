"""The parts of a building. A quantity that is None was not typed; see `measures`."""

import re
from typing import Literal, get_args

from msgspec import field
from msgspec.structs import replace

from evacplan.model.floor_plan import FloorPlan
from evacplan.model.values import Point, Value

NodeKind = Literal["room", "junction", "exit"]
LinkKind = Literal["corridor", "door", "stair", "ramp", "lift"]
NODE_KINDS: tuple[NodeKind, ...] = get_args(NodeKind)
LINK_KINDS: tuple[LinkKind, ...] = get_args(LinkKind)

FIRST_FLOOR_ID = "1"
_WORD = re.compile(r"[^\W\d_]{4}")
_SHAFTS: dict[str, LinkKind] = {"stair": "stair", "lift": "lift"}


class Floor(Value, frozen=True):
    """One storey. Its height is the rise to the floor above."""

    id: str
    name: str = ""
    height_m: float | None = field(default=None, name="height")
    plan: FloorPlan | None = None

    @property
    def label(self) -> str:
        if self.name:
            return self.name
        return f"Floor {self.id}" if len(self.id) <= 3 else self.id


class Node(Value, frozen=True):
    """A place: a room, a junction, or an exit, which is a place of safety.

    x runs east and y north. A `schematic` position only says where to draw the node: no length is
    ever measured from it.
    """

    id: str
    name: str = ""
    kind: NodeKind = "room"
    floor: str = FIRST_FLOOR_ID
    x: float | None = None
    y: float | None = None
    schematic: bool = False
    occupants: int | None = None
    area_m2: float | None = field(default=None, name="area")
    use: str = ""
    delay_s: float | None = field(default=None, name="delay")
    outline: tuple[Point, ...] = ()

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def point(self) -> Point:
        """Where the node is drawn: the origin until it has been laid out."""
        return (self.x or 0.0, self.y or 0.0)

    @property
    def to_scale(self) -> bool:
        return self.x is not None and not self.schematic

    @property
    def shaft(self) -> LinkKind | None:
        """A junction whose use is a stair or a lift is its landing, even before it leads off."""
        return _SHAFTS.get(self.use) if self.kind == "junction" else None


class Link(Value, frozen=True):
    """A way between two nodes, open in both directions unless it is `one_way`.

    It runs straight unless it has `bends`, which are listed from its start. A capacity that
    follows from a kind or a width that an import only estimated is itself assumed.
    """

    id: str
    start: str = field(name="from")
    end: str = field(name="to")
    name: str = ""
    kind: LinkKind = "corridor"
    length_m: float | None = field(default=None, name="length")
    width_m: float | None = field(default=None, name="width")
    capacity: int | None = None
    flow_per_s: float | None = field(default=None, name="flow")
    one_way: bool = False
    protected: bool = False
    bends: tuple[Point, ...] = ()
    kind_assumed: bool = False
    width_assumed: bool = False

    @property
    def label(self) -> str:
        if self.name:
            return self.name
        says_what = _WORD.search(self.id) is not None
        return self.id if says_what else f"{self.kind.capitalize()} {self.id}"

    def with_width(self, width_m: float | None) -> "Link":
        return replace(self, width_m=width_m, width_assumed=False)

    def other_end(self, node_id: str) -> str:
        return self.end if node_id == self.start else self.start


class Scenario(Value, frozen=True):
    """Changes laid over a building. `occupants` pairs a node's id with its other head count."""

    name: str
    closed_links: tuple[str, ...] = ()
    closed_exits: tuple[str, ...] = ()
    occupants: tuple[tuple[str, int], ...] = ()
    lifts: bool = False


NORMAL = Scenario("Normal")
