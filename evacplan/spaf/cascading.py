"""The k-level cascading bucket system: a queue whose cost does not grow with its keys.

Each level divides one bucket of the level above into p. An entry waits at the lowest level whose
range holds its key: at first, that of its highest digit in base p. When level 0 is empty, the first
bucket in use above it is spread over the levels below. An entry moves at most k times.

The queue is two arrays, so that kernels can share it. Its entries are the caller's records, with a
`key` and a `next` that chains a bucket; entry 0 is no entry.
"""

import numpy as np

from evacplan.spaf.compiled import Indices, Int64s, Records, inlined

# The keys in one of a level's buckets; its range; its first bucket in the array; its entries; and
# the paper's active pointer, before which its buckets are empty.
SPAN, START, END, FIRST, COUNT, ACTIVE = range(6)


def new_queue(k: int, p: int, largest_key: int) -> tuple[Int64s, Indices]:
    """The levels and the buckets. The top level is as long as the largest key needs."""
    levels = np.zeros((k, 6), np.int64)
    levels[:, SPAN] = [p**level for level in range(k)]
    levels[:, END] = [*levels[1:, SPAN], largest_key + 1]
    levels[:, FIRST] = p * np.arange(k)
    return levels, np.zeros(p * (k - 1) + largest_key // p ** (k - 1) + 1, np.uint32)


def levels_for(p: int, largest_key: int) -> int:
    """The fewest levels with which the top one is no longer than the others."""
    return next(k for k in range(1, 64) if p**k > largest_key)


@inlined
def insert(levels: Int64s, buckets: Indices, entries: Records, entry: int) -> None:
    """The key may not be less than the last one taken."""
    key, level = entries[entry]["key"], 0
    while key >= levels[level, END]:
        level += 1
    index = key - levels[level, START]
    if level:
        index //= levels[level, SPAN]
    bucket = levels[level, FIRST] + index
    entries[entry]["next"] = buckets[bucket]
    buckets[bucket] = entry
    if not levels[level, COUNT] or index < levels[level, ACTIVE]:
        levels[level, ACTIVE] = index
    levels[level, COUNT] += 1


@inlined
def least_bucket(levels: Int64s, buckets: Indices, entries: Records) -> int:
    """The bucket of level 0 with the least key, after cascading if need be. There must be one.

    Whoever takes an entry from it lowers level 0's COUNT.
    """
    level = 0
    while not levels[level, COUNT]:
        level += 1
    bucket: int = levels[level, FIRST] + levels[level, ACTIVE]
    while not buckets[bucket]:
        bucket += 1
    levels[level, ACTIVE] = bucket - levels[level, FIRST]
    if level:
        entry = first = buckets[bucket]
        buckets[bucket], least = 0, entries[first]["key"]
        while entry:
            least, entry = min(least, entries[entry]["key"]), entries[entry]["next"]
        # Placing the lower levels around the least key spares the entries a stop on each.
        for lower in range(level):
            size = levels[lower + 1, SPAN]
            levels[lower, START] = least - least % size
            levels[lower, END] = levels[lower, START] + size
        while first:
            entry, first = first, entries[first]["next"]
            levels[level, COUNT] -= 1
            insert(levels, buckets, entries, entry)
        bucket = levels[0, ACTIVE]
    return bucket
