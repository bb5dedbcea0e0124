"""The errors that evacplan raises on purpose. Their text is written for the user."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

MOST_FAULTS_SHOWN = 25
_MOST_NAMES_COMPARED = 5_000


class EvacplanError(Exception):
    """Base of every error whose message can be shown as it is."""


class InputError(EvacplanError, ValueError):
    """A file or an argument that cannot be used. The message names the place and the cause."""

    @classmethod
    def of(cls, faults: Sequence[str]) -> "InputError":
        """One error for many faults, a line each."""
        lines = list(faults[:MOST_FAULTS_SHOWN])
        if len(faults) > MOST_FAULTS_SHOWN:
            lines.append(f"… and {len(faults) - MOST_FAULTS_SHOWN:,} more.")
        return cls("\n".join(lines))


class OutputError(EvacplanError):
    """A file that could not be written. What was there before is untouched."""


def suggestion(wanted: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest of the known names, or nothing."""
    near_in_length = (name for name in known if abs(len(name) - len(wanted)) <= 3)
    folded = {
        name.casefold(): name
        for name, _ in zip(near_in_length, range(_MOST_NAMES_COMPARED), strict=False)
    }
    matches = get_close_matches(wanted.casefold(), folded, n=1, cutoff=0.7)
    return f" Did you mean '{folded[matches[0]]}'?" if matches else ""
