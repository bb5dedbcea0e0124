"""The pitches of stair for which speeds and flows are published."""

from functools import cache

from msgspec import field

from evacplan.assets import RESOURCES
from evacplan.model.figure_files import from_toml
from evacplan.model.movement import Pace
from evacplan.model.values import Value


class StairShape(Value, frozen=True):
    riser_m: float = field(name="riser")
    tread_m: float = field(name="tread")
    pace: Pace

    @property
    def title(self) -> str:
        return f"Riser {self.riser_m * 1000:.0f} mm, tread {self.tread_m * 1000:.0f} mm (SFPE)"


class _File(Value, frozen=True):
    source: str
    shapes: tuple[StairShape, ...]


@cache
def stair_shapes() -> tuple[StairShape, ...]:
    path = RESOURCES / "movement" / "stair-shapes.toml"
    return from_toml(path.read_text(encoding="utf-8"), path.name, _File).shapes
