"""What a reader returns."""

from dataclasses import dataclass

from evacplan.model.building import Building


@dataclass(frozen=True)
class Loaded:
    """A building, and sentences on whatever the reader merged, rounded, guessed or left out.

    `exits_proposed` says that the reader chose the exits, so that the user should confirm them.
    """

    building: Building
    notes: tuple[str, ...] = ()
    exits_proposed: bool = False
