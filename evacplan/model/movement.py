"""How fast people walk, and how many a width lets through."""

from functools import cache

from msgspec import field

from evacplan.assets import RESOURCES
from evacplan.model.figure_files import from_toml
from evacplan.model.parts import LinkKind
from evacplan.model.values import Value

SHIPPED_MOVEMENTS = ("sfpe", "imo")


class Pace(Value, frozen=True):
    """How people move along one kind of link."""

    speed_m_per_s: float = field(name="speed")
    specific_flow: float
    boundary_m: float = field(name="boundary")


class Movement(Value, frozen=True):
    """`stair_up` is for climbing, where that differs from going down.

    A queue is too large for a room if each person has less than `standing_area_m2`.
    """

    name: str
    title: str
    source: str
    riser_m: float = field(name="riser")
    tread_m: float = field(name="tread")
    capacity_time_s: float = field(name="capacity_time")
    kinds: dict[LinkKind, Pace]
    stair_up: Pace | None = None
    standing_area_m2: float | None = field(default=None, name="standing_area")


@cache
def default_movement(name: str = SHIPPED_MOVEMENTS[0]) -> Movement:
    path = RESOURCES / "movement" / f"{name}.toml"
    return from_toml(path.read_text(encoding="utf-8"), path.name, Movement)
