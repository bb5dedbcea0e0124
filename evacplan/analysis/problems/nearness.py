"""Which of a floor's segments and points lie close together."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
Numbers = NDArray[np.intp]

_PAIRS_A_BATCH = 100_000


def close_pairs(
    starts: Points, ends: Points, reach: float, report: Callable[[], None]
) -> Iterator[tuple[Numbers, Numbers]]:
    """Batches of the pairs of segments whose bounding boxes are within reach, lower number first.

    A sweep along the axis that gives fewer pairs. Unlike a tree's query for all pairs, it takes
    segments of any length, and a heap of thousands in one spot costs no more memory than a batch.
    """
    low, high = np.minimum(starts, ends), np.maximum(starts, ends) + reach
    sweeps = []
    for axis in (0, 1):
        order = np.argsort(low[:, axis], kind="stable")
        reached = np.searchsorted(low[order, axis], high[order, axis], side="right")
        sweeps.append((np.cumsum(reached - np.arange(len(order)) - 1), reached, order, 1 - axis))
    totals, reached, order, across = min(sweeps, key=lambda sweep: int(sweep[0][-1]))
    low, high = low[order, across], high[order, across]
    for begin in range(0, totals[-1], _PAIRS_A_BATCH):
        report()
        pair = np.arange(begin, min(begin + _PAIRS_A_BATCH, totals[-1]))
        one = np.searchsorted(totals, pair, side="right")
        other = reached[one] - (totals[one] - pair)
        close = (low[one] <= high[other]) & (low[other] <= high[one])
        one, other = order[one[close]], order[other[close]]
        yield np.minimum(one, other), np.maximum(one, other)


def distances(points: Points, starts: Points, ends: Points) -> NDArray[np.float64]:
    """From each point to its segment."""
    along, off = ends - starts, points - starts
    share = (off * along).sum(axis=1) / np.maximum((along * along).sum(axis=1), 1e-18)
    gaps: NDArray[np.float64] = np.hypot(*(off - np.clip(share, 0, 1)[:, None] * along).T)
    return gaps


def straddles(starts: Points, ends: Points, these: Points, those: Points) -> NDArray[np.bool_]:
    """Whether the two points are not both to one side of the segment's line."""
    (dx, dy), (ax, ay), (bx, by) = (ends - starts).T, (these - starts).T, (those - starts).T
    apart: NDArray[np.bool_] = (dx * ay - dy * ax) * (dx * by - dy * bx) <= 1e-12
    return apart
