"""From how many people take each arc to who takes which way."""

import numpy as np

from evacplan.analysis.evacuation.groups import Groups
from evacplan.analysis.evacuation.setting import Setting
from evacplan.spaf.compiled import Int64s, doubled, kernel


def traced(setting: Setting, loads: Int64s, parcels: int = 1) -> Groups:
    """The loads must have no cycle, and carry everyone.

    Rooms go in the order in which they would get out, each by the arcs that have had least of
    their share, so that every way is fed from first to last. A room keeps together where an arc
    has space for it, unless it is cut into `parcels` that go in turn.
    """
    rooms = np.flatnonzero(setting.people)
    rooms = rooms[np.argsort((setting.delay + setting.least)[rooms], kind="stable")]
    shares = setting.people[rooms] * np.arange(parcels + 1)[:, None] // parcels
    wanted = np.column_stack((np.tile(rooms, parcels), np.diff(shares, axis=0).ravel()))
    found = np.empty((len(wanted) + len(loads) + 1, 3), np.int64)
    arcs = np.empty(32 * len(found), np.int64)
    while (
        count := _trace(*setting.leaving, setting.heads, loads, loads.copy(), wanted, found, arcs)
    ) < 0:
        arcs = doubled(arcs)
    ends = [0, *found[:count, 2].tolist()]
    return Groups.of(
        (start, size, arcs[begin:end])
        for (start, size, end), begin in zip(found[:count].tolist(), ends, strict=False)
    )


@kernel
def _trace(
    first: Int64s,
    leaving: Int64s,
    heads: Int64s,
    loads: Int64s,
    left: Int64s,
    wanted: Int64s,
    found: Int64s,
    arcs: Int64s,
) -> int:
    """Fill `found` with (start, size, end in `arcs`). Returns their number, or -1 for no room."""
    count = used = 0
    for parcel in range(len(wanted)):
        start, waiting = wanted[parcel, 0], wanted[parcel, 1]
        while waiting:
            node, size, begin = start, waiting, used
            while first[node] < first[node + 1]:
                best, best_score = -1, 0.0
                for place in range(first[node], first[node + 1]):
                    arc = leaving[place]
                    if left[arc]:
                        score = left[arc] / loads[arc] + (left[arc] >= size)
                        if score > best_score:
                            best, best_score = arc, score
                if used == len(arcs):
                    return -1
                arcs[used], used = best, used + 1
                node, size = heads[best], min(size, left[best])
            for place in range(begin, used):
                left[arcs[place]] -= size
            found[count, 0], found[count, 1], found[count, 2] = start, size, used
            count, waiting = count + 1, waiting - size
    return count
