"""A binary heap of (key, item) rows, for kernels. Unlike `heapq`'s, it outlasts a call."""

from evacplan.spaf.compiled import Int64s, inlined


@inlined
def push(heap: Int64s, size: int, key: int, item: int) -> None:
    at = size
    while at and heap[(at - 1) >> 1, 0] > key:
        heap[at, 0], heap[at, 1] = heap[(at - 1) >> 1, 0], heap[(at - 1) >> 1, 1]
        at = (at - 1) >> 1
    heap[at, 0], heap[at, 1] = key, item


@inlined
def drop_least(heap: Int64s, size: int) -> None:
    """`size` is what the heap has afterwards."""
    at, child = 0, 1
    while child < size:
        if child + 1 < size and heap[child + 1, 0] < heap[child, 0]:
            child += 1
        if heap[child, 0] >= heap[size, 0]:
            break
        heap[at, 0], heap[at, 1] = heap[child, 0], heap[child, 1]
        at, child = child, 2 * child + 1
    heap[at, 0], heap[at, 1] = heap[size, 0], heap[size, 1]
