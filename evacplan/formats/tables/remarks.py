"""The faults and notes of one import, gathered so that the user gets them all at once."""

from collections import Counter
from collections.abc import Collection
from copy import deepcopy
from itertools import islice

from evacplan.errors import MOST_FAULTS_SHOWN, InputError
from evacplan.formats.options import Choice

_MOST_LISTED = 6


class Remarks:
    """`doubts` has the choices that the notes invite, and `remedies` those that the faults do.

    It is `blocked` once a fault leaves no point in reading the rows.
    """

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.doubts: set[Choice] = set()
        self.remedies: set[Choice] = set()
        self.skipped: Counter[str] = Counter()
        self.blocked = False
        self._faults: dict[str, dict[tuple[int, str | None], str]] = {}

    def copy(self) -> "Remarks":
        return deepcopy(self)

    @property
    def crowded(self) -> bool:
        """Whether there are more faults than one message shows."""
        return sum(map(len, self._faults.values())) > MOST_FAULTS_SHOWN

    def note(self, source: str, text: str, doubt: Choice | None = None) -> None:
        self.notes.append(f"{source}: {text}")
        if doubt:
            self.doubts.add(doubt)

    def fault(
        self, source: str, row: int, column: str | None, cause: str, remedy: Choice | None = None
    ) -> None:
        """Row 0 is a header that the file does not have as a row."""
        places = [f"row {row}"] * bool(row) + [f"column '{column}'"] * (column is not None)
        stop = "" if cause.endswith((".", "?")) else "."
        # A second fault in one cell only follows from the first.
        faults = self._faults.setdefault(source, {})
        faults.setdefault((row, column), f"{source}: {', '.join(places)}: {cause}{stop}")
        if remedy:
            self.remedies.add(remedy)

    def block(self, source: str, cause: str, remedy: Choice | None) -> None:
        self.blocked = True
        self._faults.setdefault(source, {})[0, cause] = f"{source}: {cause}"
        if remedy:
            self.remedies.add(remedy)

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
