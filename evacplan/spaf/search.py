"""Algorithms 2 and 3: Dijkstra's search on (place, distance, flow) triplets in one queue.

Triplets leave the queue in order of distance, so one is useful exactly if it carries more than all
that left before it at its place. They are queued on relaxation rather than all at the start, so
memory follows the steps found and not vertices times flows.

A place is a vertex in Algorithm 2. In Algorithm 3 it is a source and a vertex, numbered
source's slot * n + vertex, so that all sources share the queue. For m edges, n vertices and costs
up to c, one source takes O(m² + nc) on the one-level queue and O(m² k) on k cascading levels.
"""

from collections.abc import Callable

import numpy as np

from evacplan.spaf import cascading
from evacplan.spaf.cascading import COUNT, KEY, NEXT, insert, least_bucket
from evacplan.spaf.compiled import WORK_A_CALL, Int32s, Int64s, doubled, kernel
from evacplan.spaf.labels import EARLIER, FLOW, NONE, PARENT, VIA, Labels, check_size
from evacplan.spaf.network import COST, EDGE, HEAD, RANK, Network

# The rest of a queued triplet. NEXT chains a bucket, or the free entries.
PLACE, QUEUED_FLOW, QUEUED_PARENT, QUEUED_VIA = range(2, 6)
# What is known of a place: the most flow settled, and the widest triplet queued.
SETTLED, WAITING_FLOW, WAITING_KEY = range(3)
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
    labels = Labels.for_places(places)
    known = np.zeros((places, 3), np.int64)
    if cascade:
        largest_key = net.n * net.largest_cost
        k = cascading.levels_for(BUCKETS_A_LEVEL, largest_key)
        levels, buckets = cascading.new_queue(k, BUCKETS_A_LEVEL, largest_key)
        levels[0, COUNT] = count
    else:
        levels, buckets = _NO_LEVELS, np.zeros(1 << net.largest_cost.bit_length(), np.int32)
    entries = np.empty((count + 1024, 6), np.int64)
    seeds = entries[1 : count + 1]
    seeds[:] = (0, 0, 0, net.top_rank, NONE, -1)
    seeds[:, NEXT] = np.arange(count)
    seeds[:, PLACE] = starts[::-1]
    known[starts, WAITING_FLOW] = net.top_rank
    buckets[0] = count
    state = np.array([0, count, 0, count + 1, 1, 0, 0], np.int64)
    while state[QUEUED]:
        progress(state[REACHED] / places)
        labels.make_room(1)
        while state[ENTRIES] + state[ARC_ROOM] > len(entries):
            check_size(len(entries))
            entries = doubled(entries)
        _settle(
            net.first_arc,
            net.arcs,
            levels,
            buckets,
            entries,
            known,
            labels.rows,
            labels.distances,
            labels.widest,
            state,
        )
        labels.count = int(state[LABELS])
    return labels


@kernel
def _settle(
    first_arc: Int64s,
    arcs: Int64s,
    levels: Int64s,
    buckets: Int32s,
    entries: Int64s,
    known: Int64s,
    rows: Int32s,
    distances: Int64s,
    widest: Int32s,
    state: Int64s,
) -> None:
    """Settle triplets until none is left, an array is full, or a few milliseconds have passed."""
    now, queued, free = state[NOW], state[QUEUED], state[FREE]
    used, label, reached = state[ENTRIES], state[LABELS], state[REACHED]
    n, cascade = len(first_arc) - 1, len(levels) > 0
    # No queued key is more than the largest cost ahead, so one level of buckets can form a ring.
    ring = len(buckets) - 1
    work = 0
    while queued and work < WORK_A_CALL and label < len(rows):
        if cascade:
            bucket = least_bucket(levels, buckets, entries)
            now = entries[buckets[bucket], KEY]
        else:
            before = now
            while not buckets[now & ring]:
                now += 1
            bucket = now & ring
            work += (now - before) >> 4
        entry = buckets[bucket]
        place, flow = entries[entry, PLACE], entries[entry, QUEUED_FLOW]
        vertex = place if place < n else place % n
        first, last = first_arc[vertex], first_arc[vertex + 1]
        if used + last - first > len(entries):
            state[ARC_ROOM] = last - first
            break
        buckets[bucket] = entries[entry, NEXT]
        if cascade:
            levels[0, COUNT] -= 1
        entries[entry, NEXT] = free
        free = entry
        queued -= 1
        work += 1
        if flow <= known[place, SETTLED]:
            continue
        if known[place, WAITING_KEY] == now and known[place, WAITING_FLOW] > flow:
            continue

        earlier = widest[place]
        if earlier == NONE:
            reached += 1
        elif distances[earlier] == now:
            earlier = rows[earlier, EARLIER]
        rows[label, FLOW] = flow
        rows[label, PARENT] = entries[entry, QUEUED_PARENT]
        rows[label, VIA] = entries[entry, QUEUED_VIA]
        rows[label, EARLIER] = earlier
        distances[label] = now
        widest[place] = label
        known[place, SETTLED] = flow

        work += last - first
        for arc in range(first, last):
            onward, carried = place - vertex + arcs[arc, HEAD], min(flow, arcs[arc, RANK])
            if carried <= known[onward, SETTLED]:
                continue
            key = now + arcs[arc, COST]
            waiting = known[onward, WAITING_FLOW]
            if carried <= waiting and key >= known[onward, WAITING_KEY]:
                continue
            if carried >= waiting:
                known[onward, WAITING_FLOW], known[onward, WAITING_KEY] = carried, key
            if free:
                entry, free = free, entries[free, NEXT]
            else:
                entry, used = used, used + 1
            entries[entry, KEY] = key
            entries[entry, PLACE] = onward
            entries[entry, QUEUED_FLOW] = carried
            entries[entry, QUEUED_PARENT] = label
            entries[entry, QUEUED_VIA] = arcs[arc, EDGE]
            if cascade:
                insert(levels, buckets, entries, entry)
            else:
                entries[entry, NEXT] = buckets[key & ring]
                buckets[key & ring] = entry
            queued += 1
        label += 1
    state[NOW], state[QUEUED], state[FREE] = now, queued, free
    state[ENTRIES], state[LABELS], state[REACHED] = used, label, reached
