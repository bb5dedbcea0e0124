"""The faults and notes of one import, gathered so that the user gets them all at once."""

from collections.abc import Collection
from itertools import islice

from evacplan.errors import MOST_FAULTS_SHOWN, InputError

_MOST_LISTED = 6


class Remarks:
    def __init__(self) -> None:
        self.notes: list[str] = []
        self._faults: dict[str, dict[tuple[int, str | None], str]] = {}

    @property
    def crowded(self) -> bool:
        """Whether there are more faults than one message shows."""
        return sum(map(len, self._faults.values())) > MOST_FAULTS_SHOWN

    def note(self, source: str, text: str) -> None:
        self.notes.append(f"{source}: {text}")

    def fault(self, source: str, row: int, column: str | None, cause: str) -> None:
        place = f"row {row}" if column is None else f"row {row}, column '{column}'"
        stop = "" if cause.endswith((".", "?")) else "."
        # A second fault in one cell only follows from the first.
        faults = self._faults.setdefault(source, {})
        faults.setdefault((row, column), f"{source}: {place}: {cause}{stop}")

    def raise_faults(self) -> None:
        if self._faults:
            raise InputError.of(
                [
                    faults[cell]
                    for faults in self._faults.values()
                    for cell in sorted(faults, key=lambda cell: cell[0])
                ]
            )


def listed(items: Collection[object]) -> str:
    shown = ", ".join(map(str, islice(items, _MOST_LISTED)))
    hidden = len(items) - _MOST_LISTED
    return f"{shown} and {hidden:,} more" if hidden > 0 else shown


def quoted(texts: Collection[str]) -> str:
    return listed([f"'{shortened(text)}'" for text in texts])


def shortened(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= 80 else f"{line[:79]}…"


def rows_named(numbers: Collection[int]) -> str:
    return f"row{'s' if len(numbers) > 1 else ''} {listed(sorted(numbers))}"
