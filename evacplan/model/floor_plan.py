"""The planner's own drawing of a floor, kept inside the building."""

import math
from typing import Literal

from msgspec import field

from evacplan.model.values import Point, Value

PlanKind = Literal["image", "lines"]
SMALLEST_SIDE_M, LARGEST_SIDE_M = 0.01, 1_000_000.0
FAINTEST = 0.1


class FloorPlan(Value, frozen=True):
    """A sheet of `width` by `height` units of its own, with its middle at x, y on the floor.

    Until it is `scaled`, `unit_m` only says how large to draw it, and nothing traced over it is to
    scale. It is turned anticlockwise about its middle. `over_diagram` records that the floor had
    schematic nodes before the plan came, which may have nothing to do with it. `formats.plans`
    makes and reads the `drawing`.
    """

    name: str = ""
    kind: PlanKind = "image"
    width: float = 1.0
    height: float = 1.0
    unit_m: float = field(default=1.0, name="unit")
    scaled: bool = False
    x: float = 0.0
    y: float = 0.0
    turn_deg: float = field(default=0.0, name="turn")
    opacity: float = 0.7
    locked: bool = False
    over_diagram: bool = False
    drawing: bytes = b""

    def __repr__(self) -> str:
        return f"<FloorPlan {self.name!r}: {self.kind}, {len(self.drawing):,} bytes>"

    @property
    def centre(self) -> Point:
        return (self.x, self.y)

    @property
    def size_m(self) -> tuple[float, float]:
        return (self.width * self.unit_m, self.height * self.unit_m)

    @property
    def corners(self) -> list[Point]:
        """On the floor, anticlockwise from the sheet's bottom left."""
        across, up = (side / 2 for side in self.size_m)
        cos, sin = math.cos(math.radians(self.turn_deg)), math.sin(math.radians(self.turn_deg))
        return [
            (self.x + dx * cos - dy * sin, self.y + dx * sin + dy * cos)
            for dx, dy in ((-across, -up), (across, -up), (across, up), (-across, up))
        ]


def plan_faults(plan: FloorPlan) -> list[tuple[str, str]]:
    """Each field that cannot be, by its name in files, with the cause."""
    ranges = {
        "width": (plan.width, 1e-9, 1e12),
        "height": (plan.height, 1e-9, 1e12),
        "x": (plan.x, -1e9, 1e9),
        "y": (plan.y, -1e9, 1e9),
        "turn": (plan.turn_deg, -360, 360),
        "opacity": (plan.opacity, FAINTEST, 1),
    }
    faults = [
        (f"plan {name}", f"{value:g} is not between {low:g} and {high:g}")
        for name, (value, low, high) in ranges.items()
        if not low <= value <= high
    ]
    side_m = max(plan.size_m)
    if not faults and not SMALLEST_SIDE_M <= side_m <= LARGEST_SIDE_M:
        limits = f"{SMALLEST_SIDE_M} m and {LARGEST_SIDE_M:,.0f} m"
        faults.append(("plan unit", f"it makes the plan {side_m:g} m long, not between {limits}"))
    return faults
