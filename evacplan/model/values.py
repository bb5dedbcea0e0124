"""What every part of a building is made of."""

from msgspec import Struct

Point = tuple[float, float]


class Value(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, gc=False):
    """An immutable record that is also its own schema in a `.evac` file."""
