"""What a simulated evacuation shows. Times here are seconds."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.storeys import shared_capacity, storeys_served
from evacplan.analysis.timing import TICKS_A_SECOND
from evacplan.model import measures
from evacplan.model.parts import Floor, Link, Node

if TYPE_CHECKING:
    from evacplan.analysis.evacuation.setting import Setting
    from evacplan.analysis.evacuation.simulation import Run

Strategy = Literal["nearest", "balanced"]
Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


@dataclass(frozen=True)
class Assignment:
    """These people of the room take this way, and the last of them is out at `time_s`.

    If `first`, they leave before the rest of the room; otherwise its parts leave in turn.
    """

    room: str
    persons: int
    nodes: list[str]
    links: list[str]
    length_m: float
    time_s: float
    first: bool = False


@dataclass(frozen=True)
class LinkUse:
    link: Link
    persons: int
    longest_queue: int
    longest_wait_s: float


@dataclass(frozen=True)
class Crowding:
    """More people queue at a node than its area has room for."""

    node: Node
    queue: int
    room_for: int


@dataclass(frozen=True)
class Moment:
    """Who is where. Walkers are a link's number and how far along it, from its start, they are."""

    out: int
    walking_on: Ints
    walked: Floats
    queueing_for: dict[tuple[int, int], int]
    """By the numbers of the node that they stand at and of the link that they wait for."""
    not_started: dict[int, int]


class Outcome:
    def __init__(self, strategy: Strategy, setting: "Setting", run: "Run") -> None:
        self.strategy, self.graph, self._setting, self._run = strategy, setting.graph, setting, run
        self.time_s = run.time / TICKS_A_SECOND

    @cached_property
    def times_out_s(self) -> Floats:
        """When each person is out, the first one first."""
        return np.sort(self._run.out) / TICKS_A_SECOND

    @cached_property
    def _group_times_s(self) -> Floats:
        last = np.zeros(len(self._run.groups), np.int64)
        np.maximum.at(last, self._run.group_of, self._run.out)
        return last / TICKS_A_SECOND

    @cached_property
    def assignments(self) -> list[Assignment]:
        graph, setting = self.graph, self._setting
        node_ids, link_ids = (
            np.array(list(ids), object) for ids in (graph.building.nodes, graph.building.links)
        )
        return [
            Assignment(
                node_ids[start],
                size,
                [node_ids[start], *node_ids[setting.heads[way]]],
                link_ids[setting.link[way]].tolist(),
                int(graph.length_cm[setting.link[way]].sum()) / 100,
                time_s,
                first,
            )
            for (start, size, way), time_s, first in zip(
                self._run.groups.listed,
                self._group_times_s.tolist(),
                self._run.groups.leads.tolist(),
                strict=True,
            )
        ]

    def _by(self, keys: Ints) -> dict[int, tuple[int, float]]:
        """The people and the last time out, for each of the groups' keys."""
        sizes, times_s = self._run.groups.sizes, self._group_times_s
        return {
            key: (int(sizes[keys == key].sum()), float(times_s[keys == key].max()))
            for key in np.unique(keys).tolist()
        }

    @cached_property
    def exits(self) -> list[tuple[Node, int, float]]:
        """Every open exit, its people, and when the last is out."""
        groups = self._run.groups
        used = self._by(self._setting.heads[groups.arcs[groups.first[1:] - 1]])
        return [
            (self.graph.nodes[number], *used.get(number, (0, 0.0))) for number in self.graph.exits
        ]

    @cached_property
    def floors(self) -> list[tuple[Floor, int, float]]:
        """Every floor that people start on, how many, and when the last of them is out."""
        used = self._by(self.graph.level[self._run.groups.starts])
        return [(self.graph.building.floors[level], *figures) for level, figures in used.items()]

    @cached_property
    def _waits(self) -> tuple[Ints, Ints, Ints]:
        """For every wait at a link: its arc, its beginning and its end."""
        arcs = self._run.step_arcs()
        arrived = self._run.arrivals(self._setting, arcs)
        waits = self._run.entered > arrived
        return arcs[waits], arrived[waits], self._run.entered[waits]

    def _longest_queues(self, places: Ints, count: int) -> Ints:
        """The most of the waits that are at each place at once."""
        _, began, ended = self._waits
        longest = np.zeros(count, np.int64)
        by_start, by_end = np.lexsort((began, places)), np.lexsort((ended, places))
        edges = np.searchsorted(places[by_start], np.arange(count + 1))
        for place in np.flatnonzero(np.diff(edges)).tolist():
            own = slice(edges[place], edges[place + 1])
            gone = np.searchsorted(ended[by_end[own]], began[by_start[own]], "right")
            longest[place] = (np.arange(1, len(gone) + 1) - gone).max()
        return longest

    @cached_property
    def links(self) -> list[LinkUse]:
        """Those in use, the longest wait first."""
        setting, count, (arcs, began, ended) = self._setting, len(self.graph.links), self._waits
        persons = np.bincount(setting.link, self._run.groups.loads(len(setting.link)), count)
        queues, waits = self._longest_queues(setting.link[arcs], count), np.zeros(count, np.int64)
        np.maximum.at(waits, setting.link[arcs], ended - began)
        return [
            LinkUse(
                self.graph.links[i], int(persons[i]), int(queues[i]), int(waits[i]) / TICKS_A_SECOND
            )
            for i in np.argsort(-waits, kind="stable").tolist()
            if persons[i]
        ]

    @cached_property
    def crowding(self) -> list[Crowding]:
        """The worst first. A node with no area is not judged."""
        graph, each_m2 = self.graph, self.graph.building.movement.standing_area_m2
        queues, found = (
            self._longest_queues(self._setting.tails[self._waits[0]], len(graph.nodes)),
            [],
        )
        for number in np.flatnonzero(queues).tolist():
            area = measures.area_m2(graph.nodes[number])
            if area and each_m2 and queues[number] > (room_for := int(area[0] / each_m2)):
                found.append(Crowding(graph.nodes[number], int(queues[number]), room_for))
        return sorted(found, key=lambda crowding: crowding.room_for - crowding.queue)

    @cached_property
    def over_capacity(self) -> list[tuple[Link, int, int]]:
        """Links whose load, as the rule set counts it, is over their capacity; worst first."""
        graph, groups = self.graph, self._run.groups
        together = graph.building.rules.capacity.storeys_together is not None
        storeys = np.zeros(len(groups), np.int64) if together else graph.level[groups.starts]
        storey, sizes = (np.repeat(each, np.diff(groups.first)) for each in (storeys, groups.sizes))
        pairs, index = np.unique(
            storey * len(graph.links) + self._setting.link[groups.arcs], return_inverse=True
        )
        loads = np.zeros(len(graph.links), np.int64)
        np.maximum.at(loads, pairs % max(1, len(loads)), np.bincount(index, sizes).astype(np.int64))
        capacity = shared_capacity(graph, storeys_served(graph))
        worst = np.argsort(capacity - loads, kind="stable")[: np.count_nonzero(loads > capacity)]
        return [(graph.links[i], int(loads[i]), int(capacity[i])) for i in worst.tolist()]

    @cached_property
    def assumed(self) -> bool:
        """Whether any way taken has an assumed length or flow."""
        setting, used = self._setting, np.unique(self._run.groups.arcs)
        flows = setting.timing.flow_assumed[setting.graph_arcs[used]]
        return bool(flows.any() or self.graph.length_assumed[setting.link[used]].any())

    def at(self, time_s: float) -> Moment:
        run, setting, now = self._run, self._setting, round(time_s * TICKS_A_SECOND)
        inside = np.flatnonzero(run.out > now)
        begin, low, high = run.first[inside], run.first[inside], run.first[inside + 1]
        while (searching := low < high).any():
            middle = np.minimum((low + high) // 2, len(run.entered) - 1)
            passed = run.entered[middle] <= now
            low = np.where(searching & passed, middle + 1, low)
            high = np.where(searching & ~passed, middle, high)
        # `low` is now each person's first step that is still to come.
        group = run.group_of[inside]
        place, start = run.groups.first[group] + low - begin, run.groups.starts[group]
        last_arc, since = run.groups.arcs[place - 1], now - run.entered[low - 1]
        walking = (low > begin) & (since < setting.walk[last_arc])
        idle = setting.delay[start] > now
        arcs, waited_for = last_arc[walking], run.groups.arcs[place[~walking & ~idle]]
        share = since[walking] / setting.walk[arcs]
        forwards = setting.tails[arcs] == self.graph.start[setting.link[arcs]]
        queues = zip(
            *(each.tolist() for each in np.unique(waited_for, return_counts=True)), strict=True
        )
        return Moment(
            len(run.out) - len(inside),
            setting.link[arcs],
            np.where(forwards, share, 1 - share),
            {(int(setting.tails[arc]), int(setting.link[arc])): count for arc, count in queues},
            dict(
                zip(
                    *(each.tolist() for each in np.unique(start[idle], return_counts=True)),
                    strict=True,
                )
            ),
        )
