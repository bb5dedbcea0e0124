"""Who takes which way: groups of people, each with a start and a list of arcs."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from evacplan.spaf.compiled import Int64s


@dataclass(frozen=True)
class Groups:
    """Group g walks `arcs[first[g]:first[g + 1]]`.

    Those `leading`, by start and way, leave their room before the rest of it.
    """

    starts: Int64s
    sizes: Int64s
    first: Int64s
    arcs: Int64s
    leading: frozenset[tuple[int, bytes]] = frozenset()

    @classmethod
    def of(cls, listed: Iterable[tuple[int, int, Int64s]]) -> "Groups":
        """From (start, size, arcs). Empty groups are dropped, and like ones joined."""
        joined: dict[tuple[int, bytes], tuple[int, int, Int64s]] = {}
        for start, size, arcs in listed:
            key = (start, arcs.tobytes())
            joined[key] = (start, size + joined.get(key, (0, 0))[1], arcs)
        kept = sorted((group for group in joined.values() if group[1]), key=lambda g: (g[0], -g[1]))
        return cls(
            np.array([start for start, _, _ in kept], np.int64),
            np.array([size for _, size, _ in kept], np.int64),
            np.cumsum([0, *(len(arcs) for _, _, arcs in kept)]),
            np.concatenate([np.empty(0, np.int64), *(arcs for _, _, arcs in kept)]),
        )

    def __len__(self) -> int:
        return len(self.starts)

    def way(self, group: int) -> Int64s:
        return self.arcs[self.first[group] : self.first[group + 1]]

    @cached_property
    def listed(self) -> list[tuple[int, int, Int64s]]:
        pairs = zip(self.starts.tolist(), self.sizes.tolist(), strict=True)
        return [(start, size, self.way(group)) for group, (start, size) in enumerate(pairs)]

    def key(self, group: int) -> tuple[int, bytes]:
        return (int(self.starts[group]), self.way(group).tobytes())

    @cached_property
    def leads(self) -> NDArray[np.bool_]:
        if not self.leading:
            return np.zeros(len(self), bool)
        divided = np.bincount(self.starts)[self.starts] > 1
        return np.array(
            [bool(divided[g]) and self.key(g) in self.leading for g in range(len(self))]
        )

    def loads(self, arc_count: int) -> Int64s:
        weights = np.repeat(self.sizes, np.diff(self.first))
        return np.bincount(self.arcs, weights, arc_count).astype(np.int64)
