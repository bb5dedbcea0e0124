"""What a reader returns."""

from collections.abc import Mapping
from dataclasses import dataclass

from evacplan.formats.options import Choice
from evacplan.model.building import Building


@dataclass(frozen=True)
class Loaded:
    """A building, and sentences on whatever the reader merged, rounded, guessed or left out.

    `exits_proposed` says that the reader chose the exits, so that the user should confirm them.
    `doubts` names the choices that the notes invite. `skipped` counts what was passed over, by a
    noun such as "row", if the reader keeps count. `metres_presumed` is for positions with no unit.
    """

    building: Building
    notes: tuple[str, ...] = ()
    exits_proposed: bool = False
    doubts: frozenset[Choice] = frozenset()
    skipped: Mapping[str, int] | None = None
    metres_presumed: bool = False
