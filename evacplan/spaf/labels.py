"""The store that every method fills: one label for each (distance, flow) pair that it settles."""

from dataclasses import dataclass

import numpy as np

from evacplan.errors import InputError
from evacplan.spaf.compiled import Int32s, Int64s, doubled

FLOW, PARENT, VIA, EARLIER = range(4)
"""The columns of `Labels.rows`: the rank of the flow; the label and the edge that the path
arrived by; and the vertex's step before this one, which is shorter and carries less."""

NONE = 0
"""Label 0 is no label: it carries nothing and leads to itself."""

MOST_LABELS = 40_000_000


def check_size(labels: int) -> None:
    if labels > MOST_LABELS:
        raise InputError(
            f"The staircases of this network have over {MOST_LABELS:,} steps, which is the limit. "
            "Round the capacities to fewer distinct values, or use fewer sources."
        )


@dataclass
class Labels:
    """`widest[place]` is the last step of a staircase, and the rest hang from it by EARLIER.

    A parent is always stored before its children. It need not be a step itself: a wider label may
    since have been found at the same distance.
    """

    rows: Int32s
    distances: Int64s
    widest: Int32s
    count: int = 1

    @classmethod
    def for_places(cls, places: int) -> "Labels":
        # Rows that are never written cost no memory, and spare most solves a copy.
        size = 2 * places + min(8 * places, 200_000) + 64
        labels = cls(
            np.empty((size, 4), np.int32), np.empty(size, np.int64), np.zeros(places, "i4")
        )
        labels.rows[NONE] = (0, NONE, -1, NONE)
        labels.distances[NONE] = -1
        return labels

    def make_room(self, more: int) -> None:
        check_size(self.count)
        while self.count + more > len(self.rows):
            self.rows, self.distances = doubled(self.rows), doubled(self.distances)
