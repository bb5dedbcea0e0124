"""Algorithm 2: Dijkstra's search on (vertex, distance, flow) triplets in one bucket queue.

Triplets leave the queue in order of distance, so one is useful exactly if it carries more than all
that left before it at its vertex. They are queued on relaxation rather than all at the start, so
memory follows the steps found and not vertices times flows. With the one-level queue the time is
O(m² + nc) for m edges, n vertices and costs up to c.
"""

from collections.abc import Callable

import numpy as np

from evacplan.spaf.compiled import Int32s, Int64s, doubled, kernel
from evacplan.spaf.labels import EARLIER, FLOW, NONE, PARENT, VIA, Labels
from evacplan.spaf.network import COST, EDGE, HEAD, RANK, Network

# A queued triplet. Entry 0 is no entry; NEXT chains a bucket, or the free entries.
KEY, NEXT, PLACE, QUEUED_FLOW, QUEUED_PARENT, QUEUED_VIA = range(6)
# What is known of a place: the most flow settled, and the widest triplet queued.
SETTLED, WAITING_FLOW, WAITING_KEY = range(3)
# What the kernel carries from one call to the next.
NOW, QUEUED, FREE, ENTRIES, LABELS, REACHED, ARC_ROOM = range(7)

_WORK_A_CALL = 400_000


def search(net: Network, sources: Int64s, progress: Callable[[float], None]) -> Labels:
    """The labels of every vertex, from the nearest of the distinct `sources`."""
    labels = Labels.for_places(net.n)
    known = np.zeros((net.n, 3), np.int64)
    buckets = np.zeros(1 << net.largest_cost.bit_length(), np.int32)
    entries = np.empty((len(sources) + 1024, 6), np.int64)
    count = len(sources)
    seeds = entries[1 : count + 1]
    seeds[:] = (0, 0, 0, net.top_rank, NONE, -1)
    seeds[:, NEXT] = np.arange(count)
    seeds[:, PLACE] = sources[::-1]
    known[sources, WAITING_FLOW] = net.top_rank
    buckets[0] = count
    state = np.array([0, count, 0, count + 1, 1, 0, 0], np.int64)
    while state[QUEUED]:
        progress(state[REACHED] / net.n)
        labels.make_room(1)
        while state[ENTRIES] + state[ARC_ROOM] > len(entries):
            entries = doubled(entries)
        _settle(
            net.first_arc,
            net.arcs,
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
    # No queued key is more than the largest cost ahead, so the buckets can form a ring.
    ring = len(buckets) - 1
    work = 0
    while queued and work < _WORK_A_CALL and label < len(rows):
        entry = buckets[now & ring]
        while not entry:
            now += 1
            entry = buckets[now & ring]
        place, flow = entries[entry, PLACE], entries[entry, QUEUED_FLOW]
        first, last = first_arc[place], first_arc[place + 1]
        if used + last - first > len(entries):
            state[ARC_ROOM] = last - first
            break
        buckets[now & ring] = entries[entry, NEXT]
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
            onward, carried = arcs[arc, HEAD], min(flow, arcs[arc, RANK])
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
            entries[entry, NEXT] = buckets[key & ring]
            buckets[key & ring] = entry
            queued += 1
        label += 1
    state[NOW], state[QUEUED], state[FREE] = now, queued, free
    state[ENTRIES], state[LABELS], state[REACHED] = used, label, reached
