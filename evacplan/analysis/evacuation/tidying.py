"""Small moves that make a plan quicker or, at no cost in time, simpler."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from evacplan.analysis.evacuation.groups import Groups
from evacplan.analysis.evacuation.horizon import Horizon
from evacplan.analysis.evacuation.setting import Setting
from evacplan.analysis.evacuation.simulation import Run, simulate
from evacplan.spaf.compiled import Int64s

_STEPS_TO_QUICKEN = 4_000_000
_STEPS_TO_SIMPLIFY, _FEWEST_TRIALS = 3_000_000, 6
_TRIALS_TO_ANNEAL, _DEAREST_TO_ANNEAL, _FIRST_SLACK = 3000, 8000, 0.12
_STEPS_TO_REJOIN = 1_000_000
_STEPS_A_GROUP = 12
_MOST_IDLE = 80
_NEAR_ENOUGH = 0.002

Move = tuple[int, int, Int64s]
"""So many people of this group take that way instead."""


class Tidier:
    """Every move is simulated, unless it would put more on an arc than it could let through."""

    def __init__(self, setting: Setting, horizon: Horizon, nearest: Groups, run: Run) -> None:
        self._setting, self._horizon = setting, horizon
        self._shortest: dict[int, list[Int64s]] = {}
        for start, _, way in nearest.listed:
            self._shortest.setdefault(start, []).append(way)
        self._length_cm = setting.graph.length_cm[setting.link]
        self._cost = len(run.entered) + _STEPS_A_GROUP * len(run.groups) + 1000
        self._take(run)

    def _take(self, run: Run) -> None:
        self.run, self._loads = run, run.groups.loads(len(self._length_cm))
        self._capacity = self._horizon.capacity(run.time)
        self._of_room: dict[int, list[int]] = {}
        for group, start in enumerate(run.groups.starts.tolist()):
            self._of_room.setdefault(start, []).append(group)

    def _loads_after(self, moves: list[Move], loads: Int64s) -> Int64s | None:
        """None if they are sure to be slower, or use a link both ways."""
        loads, setting = loads.copy(), self._setting
        for group, size, way in moves:
            loads[self.run.groups.way(group)] -= size
            loads[way] += size
        way = moves[0][2]
        if (loads[way] > self._capacity[way]).any():
            return None
        # The two arcs of a link are next to each other.
        for other in (np.maximum(way - 1, 0), np.minimum(way + 1, len(loads) - 1)):
            if (
                (other != way) & (setting.link[other] == setting.link[way]) & (loads[other] > 0)
            ).any():
                return None
        return loads

    def _after(self, moves: list[Move]) -> Run:
        listed = list(self.run.groups.listed)
        for group, size, way in moves:
            start, had, old = listed[group]
            listed[group] = (start, had - size, old)
            listed.append((start, size, way))
        return simulate(self._setting, replace(Groups.of(listed), leading=self.run.groups.leading))

    def quicken(self, bound: int, *, reorder: bool = False) -> None:
        """Move people off late ways, for as long as that makes them less late on the whole.

        With `reorder`, a part of a room may also be told to leave first.
        """
        trials, best, idle = _STEPS_TO_QUICKEN // self._cost, self.run, 0
        rng = np.random.default_rng(0)
        while trials > 0 and idle < _MOST_IDLE and best.time > bound * (1 + _NEAR_ENOUGH):
            trials, idle = trials - 1, idle + 1
            for run in self._alternatives(bound, rng, reorder):
                trials -= 1
                if _lateness(run, bound) < _lateness(self.run, bound):
                    self._take(run)
                    best, idle = (run if run.time < best.time else best), 0
                    break
        self._take(best)

    def anneal(self, bound: int) -> None:
        """As `quicken`, but moves that are a little worse are taken too, ever more rarely.

        It needs thousands of trials, so only a small building can afford it.
        """
        if self._cost > _DEAREST_TO_ANNEAL:
            return
        trials, best, rng = _TRIALS_TO_ANNEAL, self.run, np.random.default_rng(1)
        while (trials := trials - 1) > 0:
            for run in self._alternatives(bound, rng, reorder=True):
                trials -= 1
                slack = 1 + _FIRST_SLACK * trials / _TRIALS_TO_ANNEAL * rng.exponential()
                if _lateness(run, bound) < _lateness(self.run, bound) * slack:
                    self._take(run)
                    best = run if run.time < best.time else best
                    break
        self._take(best)

    def _alternatives(self, bound: int, rng: np.random.Generator, reorder: bool) -> Iterator[Run]:
        groups = self.run.groups
        divided = [group for own in self._of_room.values() if len(own) > 1 for group in own]
        if reorder and divided:
            leading = groups.leading ^ {groups.key(rng.choice(divided))}
            yield simulate(self._setting, replace(groups, leading=leading))
        for moves in self._reliefs(bound, rng):
            if self._loads_after(moves, self._loads) is not None:
                yield self._after(moves)

    def _reliefs(self, bound: int, rng: np.random.Generator) -> Iterator[list[Move]]:
        """Other ways for one group that shares an arc with a late person."""
        run, setting, groups = self.run, self._setting, self.run.groups
        late = groups.way(
            int(run.group_of[rng.choice(np.flatnonzero(run.out * 2 > run.time + bound))])
        )
        spare = np.maximum(self._capacity - self._loads, 0)
        tight = late[(spare[late] * rng.uniform(0.2, 1, len(late))).argmin()]
        group = (
            int(
                np.searchsorted(
                    groups.first, rng.choice(np.flatnonzero(groups.arcs == tight)), "right"
                )
            )
            - 1
        )
        start, size, own = groups.listed[group]
        # The quickest way round, where a link costs more the less it has to spare.
        costs = (setting.walk + run.time // (1 + spare) ** 2) * rng.uniform(0.3, 1.7, len(spare))
        costs[tight] += run.time
        table = setting.to_exits(costs.astype(np.int64))
        ways = [np.array(table.edges(int(table.last_steps([start])[0])), np.int64)]
        ways += [groups.way(other) for other in self._of_room[start]]
        sizes = dict.fromkeys((min(size, int(rng.integers(2, 12))), 1))
        for way in (way for way in ways if not np.array_equal(way, own)):
            yield from ([(group, count, way)] for count in sizes)

    def drop_needless_leads(self) -> None:
        for key in sorted(self.run.groups.leading):
            groups = replace(self.run.groups, leading=self.run.groups.leading - {key})
            if (run := simulate(self._setting, groups)).time <= self.run.time:
                self._take(run)

    def simplify(self) -> None:
        """Keep rooms together, and on their shortest ways, wherever that takes no longer."""
        trials, before = max(_FEWEST_TRIALS, _STEPS_TO_SIMPLIFY // self._cost), None
        while before is not self.run:
            before, waiting = self.run, [list(self._of_room)]
            # Many rooms are tried at once, and in halves if that is slower.
            while waiting:
                rooms = waiting.pop()
                for moves in self._batches(rooms):
                    if (trials := trials - 1) < 0:
                        return
                    if (run := self._after(moves)).time <= self.run.time:
                        self._take(run)
                        break
                else:
                    rooms = [room for room in rooms if any(self._possible(room, self._loads))]
                    waiting += [rooms[::2], rooms[1::2]] if len(rooms) > 1 else []

    def rejoin(self) -> None:
        """A room that is still split may fit, whole, on a way that none of its people take."""
        setting = self._setting
        split = [room for room, groups in self._of_room.items() if len(groups) > 1]
        for room in split[: _STEPS_TO_REJOIN // self._cost]:
            own = {group: self.run.groups.listed[group] for group in self._of_room[room]}
            spare = self._capacity - self._loads
            for _, size, way in own.values():
                spare[way] += size
            # A way through an arc that is too full is slower than the plan, so it comes last.
            table = setting.to_exits(setting.walk + self.run.time * (spare < setting.people[room]))
            way = np.array(table.edges(int(table.last_steps([room])[0])), np.int64)
            moves = [(group, size, way) for group, (_, size, _) in own.items()]
            possible = self._loads_after(moves, self._loads) is not None
            if possible and (run := self._after(moves)).time <= self.run.time:
                self._take(run)

    def _batches(self, rooms: list[int]) -> Iterator[list[Move]]:
        """For one room, each thing that it could do; for several, all their first choices."""
        if len(rooms) == 1:
            yield from (moves for moves, _ in self._possible(rooms[0], self._loads))
            return
        batch, loads = list[Move](), self._loads
        for room in rooms:
            moves, loads = next(self._possible(room, loads), ([], loads))
            batch += moves
        yield from filter(None, [batch])

    def _possible(self, room: int, loads: Int64s) -> Iterator[tuple[list[Move], Int64s]]:
        for moves in filter(None, self._simpler(room)):
            if (after := self._loads_after(moves, loads)) is not None:
                yield moves, after

    def _simpler(self, room: int) -> Iterator[list[Move]]:
        """Each of these leaves fewer groups, or as many on shorter ways."""
        own = {group: self.run.groups.listed[group] for group in self._of_room[room]}
        shortest = self._shortest[room]
        least_cm = self._length_cm[shortest[0]].sum()
        ways = [way for _, _, way in own.values()]
        if len(own) == 1 and self._length_cm[ways[0]].sum() == least_cm:
            return
        for way in [*shortest, *ways[: len(ways) * (len(own) > 1)]]:
            yield [
                (g, size, way) for g, (_, size, old) in own.items() if not np.array_equal(old, way)
            ]
        for group, (_, size, old) in reversed(own.items()) if len(own) > 1 else ():
            others = [way for way in ways if way is not old] if len(own) > 2 else []
            longer = self._length_cm[old].sum() > least_cm
            yield from (
                [(group, size, way)] for way in [*shortest[: longer * len(shortest)], *others]
            )


def _lateness(run: Run, bound: int) -> float:
    """Smoother than the last time out: several ways may have to improve before that does."""
    return float((np.maximum(0, run.out / bound - 0.98) ** 3).sum())
