"""What a reader returns."""

from dataclasses import dataclass

from evacplan.model.building import Building


@dataclass(frozen=True)
class Loaded:
    """A building, and sentences on whatever the reader merged, rounded, guessed or left out."""

    building: Building
    notes: tuple[str, ...] = ()
