"""People walking and queueing, one by one.

Each walks a link at its speed. A link lets in one person every 1/flow seconds, first come first
served, and the first without waiting. Queues take no room, and nobody slows down in a crowd.
"""

from dataclasses import dataclass

import numpy as np

from evacplan.analysis.evacuation.groups import Groups
from evacplan.analysis.evacuation.setting import LONGEST_S, Setting
from evacplan.analysis.timing import TICKS_A_SECOND
from evacplan.errors import InputError
from evacplan.spaf.compiled import WORK_A_CALL, Int64s, kernel
from evacplan.spaf.heap import drop_least, push

MOST_STEPS = 50_000_000
_PERSON_BITS = 19
_LAST_TICK = LONGEST_S * TICKS_A_SECOND


@dataclass(frozen=True)
class Run:
    """Times are ticks. Person p enters their arcs at `entered[first[p]:first[p + 1]]`."""

    groups: Groups
    group_of: Int64s
    first: Int64s
    entered: Int64s
    out: Int64s

    @property
    def time(self) -> int:
        return int(self.out.max(initial=0))

    def step_arcs(self) -> Int64s:
        """The arc of each of `entered`."""
        offsets = self.groups.first[self.group_of] - self.first[:-1]
        return self.groups.arcs[
            np.arange(len(self.entered)) + np.repeat(offsets, np.diff(self.first))
        ]

    def arrivals(self, setting: Setting, arcs: Int64s) -> Int64s:
        """For each of `entered`, when the person joined its queue."""
        arrived: Int64s = np.roll(self.entered + setting.walk[arcs], 1)
        arrived[self.first[:-1]] = setting.delay[self.groups.starts[self.group_of]]
        return arrived


def simulate(setting: Setting, groups: Groups) -> Run:
    # The parts of a divided room take turns, or one way would stand idle until the other is done.
    group_of = np.repeat(np.arange(len(groups)), groups.sizes)
    turn = np.arange(len(group_of)) - np.repeat(
        np.cumsum(groups.sizes) - groups.sizes, groups.sizes
    )
    order = (turn + 0.5) / groups.sizes[group_of] - groups.leads[group_of]
    group_of = group_of[np.argsort(order, kind="stable")]
    first = np.concatenate(([0], np.cumsum(np.diff(groups.first)[group_of])))
    if first[-1] > MOST_STEPS:
        raise InputError(
            f"People would walk {first[-1]:,} links in all; the limit is {MOST_STEPS:,}."
        )
    people = np.arange(len(group_of))
    keys = (setting.delay[groups.starts[group_of]] << _PERSON_BITS) + people
    # Sorted keys are a heap. Each goes with the place of the person's next arc.
    heap = np.column_stack((keys, groups.first[group_of]))[np.argsort(keys)]
    entered, out = np.empty(first[-1], np.int64), np.zeros(len(people), np.int64)
    free_at, step = np.zeros(len(setting.graph.links), np.int64), first[:-1].copy()
    arcs, size = (setting.link, setting.walk, setting.headway), len(heap)
    while size > 0:
        setting.watch()
        size = _advance(arcs, groups.arcs, heap, size, free_at, step, first, entered, out)
    if size < 0:
        slowest = setting.graph.links[int(free_at.argmax())].label
        raise InputError(f"The evacuation takes over {LONGEST_S:,} s. Check the flow of {slowest}.")
    return Run(groups, group_of, first, entered, out)


@kernel
def _advance(
    arcs: tuple[Int64s, Int64s, Int64s],
    ways: Int64s,
    heap: Int64s,
    size: int,
    free_at: Int64s,
    step: Int64s,
    first: Int64s,
    entered: Int64s,
    out: Int64s,
) -> int:
    """Returns how many are still on their way, or -1 if time has run out."""
    link, walk, headway = arcs
    for _ in range(WORK_A_CALL // 4):
        if not size:
            break
        key, place = heap[0, 0], heap[0, 1]
        size -= 1
        drop_least(heap, size)
        person, arc = key & ((1 << _PERSON_BITS) - 1), ways[place]
        now = max(key >> _PERSON_BITS, free_at[link[arc]])
        free_at[link[arc]], entered[step[person]] = now + headway[arc], now
        if now + walk[arc] > _LAST_TICK:
            return -1
        step[person] += 1
        if step[person] == first[person + 1]:
            out[person] = now + walk[arc]
        else:
            push(heap, size, ((now + walk[arc]) << _PERSON_BITS) + person, place + 1)
            size += 1
    return size
