import heapq

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from evacplan.spaf.cascading import COUNT, insert, least_bucket, new_queue
from evacplan.spaf.search import ENTRY


class Queue:
    """The paper's example: k = 3 and p = 10, for keys up to 1399."""

    def __init__(self, *keys):
        self.levels, self.buckets = new_queue(k=3, p=10, largest_key=1399)
        self.entries, self.used = np.zeros(200, ENTRY), 0
        for key in keys:
            self.push(key)

    def push(self, key):
        self.used += 1
        self.entries[self.used]["key"] = key
        insert(self.levels, self.buckets, self.entries, self.used)

    def pop(self):
        bucket = least_bucket(self.levels, self.buckets, self.entries)
        entry = self.buckets[bucket]
        self.buckets[bucket] = self.entries[entry]["next"]
        self.levels[0, COUNT] -= 1
        return self.entries[entry]["key"]

    def places(self):
        """Each key's level and bucket."""
        found = {}
        for bucket, entry in enumerate(self.buckets):
            while entry:
                level = min(bucket // 10, 2)
                found[self.entries[entry]["key"]] = (level, bucket - 10 * level)
                entry = self.entries[entry]["next"]
        return found


def test_the_papers_example_cascades_once_19_has_gone():
    queue = Queue(12, 19, 31, 35, 78, 250, 1399)
    assert len(queue.buckets) == 10 + 10 + 14
    upper = {78: (1, 7), 250: (2, 2), 1399: (2, 13)}
    assert queue.places() == {12: (1, 1), 19: (1, 1), 31: (1, 3), 35: (1, 3)} | upper
    assert queue.pop() == 12
    assert queue.places()[19] == (0, 9)
    assert (queue.pop(), queue.levels[0, COUNT]) == (19, 0)
    assert queue.pop() == 31
    assert queue.places() == {35: (0, 5)} | upper
    assert [queue.pop() for _ in range(4)] == [35, 78, 250, 1399]


@given(st.lists(st.none() | st.integers(0, 400), max_size=150))
def test_keys_leave_in_the_order_of_a_heap(moves):
    queue, heap, last = Queue(), [], 0
    for ahead in moves:
        if ahead is not None:
            queue.push(key := min(last + ahead, 1399))
            heapq.heappush(heap, key)
        elif heap:
            last = heapq.heappop(heap)
            assert queue.pop() == last
