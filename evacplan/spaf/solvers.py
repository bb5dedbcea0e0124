"""The entry points, and the choice of method."""

import os
import threading
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from dataclasses import replace

import numpy as np

from evacplan.errors import InputError
from evacplan.spaf.compiled import Int64s
from evacplan.spaf.labels import Labels, check_size
from evacplan.spaf.network import LARGEST_SIZE, Network
from evacplan.spaf.table import Pairs, Table

METHODS = ("auto", "buckets", "cascading", "unit", "per-flow")

LARGEST_BUCKET_COST = 2**24 - 1
"""The one-level queue has a bucket for every unit of the largest cost."""

# The one-level queue scans every unit of distance. Up to here that is quicker than cascading.
_RING_LARGEST_COST, _RING_MEAN_COST = 65_535, 2000
# Sources are solved a few at a time: enough to be worth a call, few enough to stay in the cache.
_PLACES_A_BATCH = 8000
_QUEUES = ("buckets", "cascading")
_WATCH_EVERY_S = 0.02

Watch = Callable[[float], None]


def single_source(
    net: Network,
    sources: Iterable[Hashable],
    method: str = "auto",
    *,
    progress: Watch | None = None,
) -> Table:
    """Every vertex's shortest paths for all flows, from whichever of the sources is nearest.

    `progress` is called every few milliseconds with the share done; an exception from it ends the
    solve.
    """
    method = _chosen(net, method)
    return Table(net, _labels(net, _numbers(net, sources), method, progress or _unwatched))


def all_pairs(
    net: Network,
    sources: Iterable[Hashable] | None = None,
    method: str = "auto",
    *,
    progress: Watch | None = None,
) -> Pairs:
    """The shortest paths for all flows from each source, by default every vertex, to every vertex.

    "buckets" and "cascading" share one queue among all sources. The other methods solve for a few
    sources at a time, on as many threads as there are cores.
    """
    chosen, watch = _chosen(net, method), progress or _unwatched
    numbers = np.arange(net.n) if sources is None else _numbers(net, sources)
    if len(numbers) * net.n > LARGEST_SIZE:
        raise InputError(
            f"{len(numbers):,} sources and {net.n:,} vertices make more than {LARGEST_SIZE:,} "
            "pairs, which is the limit. Solve for fewer sources at a time."
        )
    solve = _on_one_queue if method in _QUEUES else _on_threads
    tables = [Table(net, labels) for labels in solve(net, numbers, chosen, watch)]
    return Pairs(net, dict(zip(numbers.tolist(), tables, strict=True)))


def _unwatched(done: float) -> None:
    pass


def _numbers(net: Network, sources: Iterable[Hashable]) -> Int64s:
    if not isinstance(sources, Iterable):
        raise InputError(f"The sources must be a list, such as [{sources!r}].")
    return np.array(list(dict.fromkeys(map(net.number, sources))), np.int64)


def _chosen(net: Network, method: str) -> str:
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'. There are: {', '.join(METHODS)}.")
    if method == "auto":
        short = net.largest_cost <= _RING_LARGEST_COST and net.mean_cost <= _RING_MEAN_COST
        return "buckets" if short else "cascading"
    if method == "buckets" and net.largest_cost > LARGEST_BUCKET_COST:
        raise InputError(
            f"The method 'buckets' takes costs up to {LARGEST_BUCKET_COST:,}, and this network "
            f"has one of {net.largest_cost:,}. Use 'cascading' or 'auto'."
        )
    if method == "unit" and len(others := net.arcs[net.arcs["cost"] != 1]):
        edge = int(others["edge"].min())
        raise InputError(
            f"The method 'unit' needs every cost to be 1. {net.describe(edge)} costs "
            f"{net.costs[edge]:,}."
        )
    return method


def _labels(net: Network, starts: Int64s, method: str, progress: Watch, slots: int = 1) -> Labels:
    # Importing a kernel loads Numba, which is slow enough to leave until a solve needs it.
    from evacplan.spaf.per_flow import per_flow
    from evacplan.spaf.search import search
    from evacplan.spaf.unit import unit

    if method in _QUEUES:
        return search(net, starts, progress, cascade=method == "cascading", slots=slots)
    return (unit if method == "unit" else per_flow)(net, starts, progress)


def _on_one_queue(net: Network, sources: Int64s, method: str, progress: Watch) -> list[Labels]:
    starts = sources + net.n * np.arange(len(sources))
    labels = _labels(net, starts, method, progress, slots=len(sources))
    return [replace(labels, widest=row) for row in labels.widest.reshape(len(sources), net.n)]


def _on_threads(net: Network, sources: Int64s, method: str, progress: Watch) -> list[Labels]:
    """`progress` is called from the caller's thread only."""
    stopped = threading.Event()
    counts: list[int] = []

    def check(done: float) -> None:
        if stopped.is_set():
            raise CancelledError

    def solve(batch: Int64s) -> list[Labels]:
        if method in _QUEUES:
            found = _on_one_queue(net, batch, method, check)
            counts.append(found[0].count)
        else:
            found = [_labels(net, source, method, check) for source in batch[:, None]]
            counts.append(sum(labels.count for labels in found))
        return found

    size = max(1, _PLACES_A_BATCH // max(net.n, 1))
    pool = ThreadPoolExecutor(os.cpu_count(), thread_name_prefix="evacplan-pairs")
    try:
        progress(0.0)
        batches = [
            pool.submit(solve, sources[at : at + size]) for at in range(0, len(sources), size)
        ]
        for batch in batches:
            while not wait([batch], _WATCH_EVERY_S).done:
                progress(len(counts) / len(batches))
            batch.result()
            check_size(sum(counts))
            progress(len(counts) / len(batches))
        return [labels for batch in batches for labels in batch.result()]
    finally:
        stopped.set()
        pool.shutdown(cancel_futures=True)
