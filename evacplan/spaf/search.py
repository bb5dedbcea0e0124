"""Algorithms 2 and 3: Dijkstra's search on (place, distance, flow) triplets in one queue.

Triplets leave the queue in order of distance, so one is useful exactly if it carries more than all
that left before it at its place. They are queued on relaxation rather than all at the start, so
memory follows the steps found and not vertices times flows.

A place is a vertex in Algorithm 2. In Algorithm 3 it is a source and a vertex, numbered
source's slot * n + vertex, so that all sources share the queue. For m edges, n vertices and costs
up to c, one source takes O(m² + nc) on the one-level queue and O(m² k) on k cascading levels.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from evacplan.spaf import cascading
from evacplan.spaf.cascading import COUNT, insert, least_bucket
from evacplan.spaf.compiled import (
    WORK_A_CALL,
    Indices,
    Int32s,
    Int64s,
    Records,
    doubled,
    inlined,
    kernel,
)
from evacplan.spaf.labels import EARLIER, FLOW, NONE, PARENT, VIA, Labels, check_size
from evacplan.spaf.network import Network

# A queued triplet. `next` chains a bucket, or the free entries.
ENTRY = np.dtype(
    [
        ("key", "i8"),
        ("next", "u4"),
        ("place", "u4"),
        ("flow", "i4"),
        ("parent", "i4"),
        ("via", "i4"),
    ],
    align=True,
)
# What is known of a place: the most flow settled, and the widest triplet queued.
KNOWN = np.dtype([("settled", "i4"), ("flow", "i4"), ("key", "i8")])
# What the kernel carries from one call to the next.
NOW, QUEUED, FREE, ENTRIES, LABELS, REACHED, ARC_ROOM = range(7)

BUCKETS_A_LEVEL = 256
_NO_LEVELS = np.zeros((0, 6), np.int64)


def search(
    net: Network,
    starts: Int64s,
    progress: Callable[[float], None],
    *,
    cascade: bool,
    slots: int = 1,
) -> Labels:
    """The labels of every place, from the nearest of the distinct places in `starts`."""
    places, count = slots * net.n, len(starts)
    labels, known = Labels.for_places(places), np.zeros(places, KNOWN)
    if cascade:
        largest_key = net.n * net.largest_cost
        k = cascading.levels_for(BUCKETS_A_LEVEL, largest_key)
        levels, buckets = cascading.new_queue(k, BUCKETS_A_LEVEL, largest_key)
        levels[0, COUNT] = count
    else:
        levels, buckets = _NO_LEVELS, np.zeros(1 << net.largest_cost.bit_length(), np.uint32)
    entries = np.empty(count + 4096, ENTRY)
    _seed(starts, net.top_rank, entries, known)
    buckets[0] = count
    state = np.array([0, count, 0, count + 1, 1, 0, 0], np.int64)
    while state[QUEUED]:
        progress(state[REACHED] / places)
        labels.make_room(1 + state[ARC_ROOM])
        while state[ENTRIES] + state[ARC_ROOM] > len(entries):
            check_size(len(entries))
            entries = doubled(entries)
        (_settle_cascading if cascade else _settle_on_ring)(
            (net.first_arc, net.arcs),
            (levels, buckets, entries),
            known,
            (labels.rows, labels.distances, labels.widest),
            state,
        )
        labels.count = int(state[LABELS])
    return labels


@kernel
def _seed(starts: Int64s, top_rank: int, entries: Records, known: Records) -> None:
    for number, start in enumerate(starts[::-1]):
        seed = entries[number + 1]
        seed["key"], seed["next"], seed["place"] = 0, number, start
        seed["flow"], seed["parent"], seed["via"] = top_rank, NONE, -1
        known[start]["flow"] = top_rank


_Arcs = tuple[Indices, Records]
_Queue = tuple[Int64s, Indices, Records]
_Store = tuple[Int32s, Int64s, Int32s]


@inlined
def _store(
    store: _Store, label: int, place: Any, distance: int, flow: int, parent: int, via: int
) -> None:
    """Add a step to the place's staircase, in place of one that is as long."""
    (rows, distances, widest), row = store, np.uint32(label)
    earlier = np.uint32(widest[place])
    rows[row, EARLIER] = rows[earlier, EARLIER] if distances[earlier] == distance else earlier
    rows[row, FLOW], rows[row, PARENT], rows[row, VIA] = flow, parent, via
    distances[row], widest[place] = distance, label


@inlined
def _settle(
    graph: _Arcs, queue: _Queue, known: Records, store: _Store, state: Int64s, cascade: bool
) -> None:
    """Settle triplets until none is left, an array is full, or a few milliseconds have passed."""
    (first_arc, arcs), (levels, buckets, entries), rows = graph, queue, store[0]
    now, queued, free = state[NOW], state[QUEUED], np.uint32(state[FREE])
    used, label, reached = state[ENTRIES], state[LABELS], state[REACHED]
    # No queued key is more than the largest cost ahead, so one level of buckets can form a ring.
    n, ring, work = np.uint32(len(first_arc) - 1), len(buckets) - 1, 0
    while queued and work < WORK_A_CALL:
        if cascade:
            bucket = np.uint32(least_bucket(levels, buckets, entries))
            now = entries[buckets[bucket]]["key"]
        else:
            before = now
            while not buckets[np.uint32(now & ring)]:
                now += 1
            bucket = np.uint32(now & ring)
            work += (now - before) >> 4
        entry = buckets[bucket]
        taken = entries[entry]
        place, flow, parent, via = taken["place"], taken["flow"], taken["parent"], taken["via"]
        vertex = place if place < n else np.uint32(place % n)
        first, last = first_arc[vertex], first_arc[np.uint32(vertex + 1)]
        room = np.int64(last - first)
        if used + room > len(entries) or label + room >= len(rows):
            state[ARC_ROOM] = room
            break
        buckets[bucket] = taken["next"]
        if cascade:
            levels[0, COUNT] -= 1
        taken["next"], free = free, entry
        queued -= 1
        work += 1
        here = known[place]
        if (flow <= here["settled"]) | ((here["key"] == now) & (here["flow"] > flow)):
            continue
        reached += not here["settled"]
        here["settled"], settled = flow, label
        _store(store, label, place, now, flow, parent, via)
        label += 1

        work += int(room)
        for index in range(first, last):
            arc = arcs[index]
            onward, carried = np.uint32(place - vertex + arc["head"]), min(flow, arc["rank"])
            there, key = known[onward], now + arc["cost"]
            if (carried <= there["settled"]) | ((carried <= there["flow"]) & (key >= there["key"])):
                continue
            if arc["dead_end"]:
                # Most rooms are such. Their triplets come in order, and lead nowhere new.
                reached += not there["settled"]
                there["settled"] = carried
                _store(store, label, onward, key, carried, settled, arc["edge"])
                label += 1
                continue
            if carried >= there["flow"]:
                there["flow"], there["key"] = carried, key
            if free:
                entry, free = free, entries[free]["next"]
            else:
                entry, used = np.uint32(used), used + 1
            new = entries[entry]
            new["key"], new["place"], new["flow"] = key, onward, carried
            new["parent"], new["via"] = settled, arc["edge"]
            if cascade:
                insert(levels, buckets, entries, entry)
            else:
                bucket = np.uint32(key & ring)
                new["next"], buckets[bucket] = buckets[bucket], entry
            queued += 1
    state[NOW], state[QUEUED], state[FREE] = now, queued, free
    state[ENTRIES], state[LABELS], state[REACHED] = used, label, reached


@kernel
def _settle_on_ring(
    graph: _Arcs, queue: _Queue, known: Records, store: _Store, state: Int64s
) -> None:
    _settle(graph, queue, known, store, state, False)


@kernel
def _settle_cascading(
    graph: _Arcs, queue: _Queue, known: Records, store: _Store, state: Int64s
) -> None:
    _settle(graph, queue, known, store, state, True)
