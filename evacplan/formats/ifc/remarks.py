"""The notes of an import: one sentence for each kind of thing, naming the elements."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

_MOST_NAMED = 30


class Remarks:
    def __init__(self) -> None:
        self._names: dict[str, list[str]] = defaultdict(list)

    def add(self, sentence: str, name: str) -> None:
        if name not in self._names[sentence]:
            self._names[sentence].append(name)

    @contextmanager
    def skipping(self, name: str) -> Iterator[None]:
        """List the element if work on it fails. Damage meets the libraries' errors of any type."""
        try:
            yield
        except MemoryError:
            raise
        except Exception:
            self.add("Skipped, as their shape is missing or cannot be read", name)

    @property
    def notes(self) -> list[str]:
        return [f"{sentence}: {_listed(names)}." for sentence, names in self._names.items()]


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more
