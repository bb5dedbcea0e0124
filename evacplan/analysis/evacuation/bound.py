"""A time that no plan can beat.

Leaving people out makes nobody slower, so a bound for some rooms is a bound for all. Two arguments
give one: the least horizon, and a cut over time (Ford and Fulkerson, 1958).
"""

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.evacuation.horizon import PRECISION, Horizon
from evacplan.analysis.evacuation.setting import Setting
from evacplan.analysis.flows import UNLIMITED, FlowNetwork

_MOST_LEVELS = 12
_NEAR_ENOUGH = 0.005
_ARCS_IN_ALL = 150_000
_RATE_UNITS = 1000


def horizon_bound(setting: Setting, whole: Horizon, achieved: int) -> int:
    """One person close to a link makes it look usable early, so the nearest are also left out."""
    soonest = np.where(setting.people > 0, setting.delay + setting.least, -1)
    bound = whole.least_time(int(soonest.max()) - 1, achieved)[0] + 1
    levels = np.unique(soonest[soonest >= 0])[1:]
    for level in levels[:: len(levels) // _MOST_LEVELS + 1]:
        part = Horizon.of(setting, np.where(soonest >= level, setting.people, 0))
        if bound < achieved and not part.fits(bound):
            bound = part.least_time(bound, achieved)[0] + 1
    return bound


def cut_bound(setting: Setting, whole: Horizon, bound: int, achieved: int) -> int:
    """A better bound, if a search among sets of rooms finds one.

    It starts from the rooms behind the horizon's cut, and adds or drops one at a time.
    """
    if achieved <= bound * (1 + _NEAR_ENOUGH):
        return bound
    cuts, network = _Cuts(setting), setting.network
    behind = network.behind_cut(network.maximum(whole.capacity(bound - 1), whole.people)) > 0
    trials = max(2, _ARCS_IN_ALL // (len(setting.walk) + 200))
    for chosen in (behind[cuts.rooms], np.ones(len(cuts.rooms), bool)):
        tried, most = 0, cuts.too_many(chosen, bound)
        while True:
            if most > 0:
                bound = cuts.latest(chosen, bound, achieved)
                most = cuts.too_many(chosen, bound + PRECISION)
            if tried == len(chosen) or (trials := trials - 1) < 0:
                break
            other = chosen.copy()
            other[trials % len(other)] ^= True
            excess = cuts.too_many(other, bound + PRECISION) if other.any() else most
            chosen, most, tried = (other, excess, 0) if excess > most else (chosen, most, tried + 1)
    return bound


class _Cuts:
    """Give each node a moment: a chosen room's is no later than its delay, and an exit's is T.

    Whoever starts in a chosen room and is out before T must, on some arc, enter after its tail's
    moment and arrive before its head's. That limits their number, whatever the moments are. The
    prices of a cheapest flow give the moments that limit it most.
    """

    def __init__(self, setting: Setting) -> None:
        self._setting, self.rooms = setting, np.flatnonzero(setting.people)
        # One more node is the source. Its last arc goes straight to an exit, at the cost T.
        tails = np.concatenate((setting.tails, np.full(len(self.rooms) + 1, setting.n)))
        heads = np.concatenate((setting.heads, self.rooms, setting.graph.exits[:1]))
        self._network = FlowNetwork(tails, heads, np.append(setting.graph.is_exit, False))
        self._rates = np.ceil(setting.flow_per_s * _RATE_UNITS).astype(np.int64)
        self._supply = np.append(np.zeros(setting.n, np.int64), self._rates.sum() + 1)

    def too_many(self, chosen: NDArray[np.bool_], time: int) -> int:
        """How many of the chosen rooms' people are sure not to be out before this time."""
        setting, rooms = self._setting, self.rooms[chosen]
        limits = np.concatenate((self._rates, chosen * UNLIMITED, [UNLIMITED]))
        costs = np.concatenate((setting.walk, setting.delay[self.rooms], [time]))
        prices = self._network.cheapest(limits, self._supply, costs, setting.watch).prices
        moments = np.where(setting.least >= 0, time - prices[:-1], -time)
        moments[rooms] = np.minimum(moments[rooms], setting.delay[rooms])
        windows = np.maximum(0, moments[setting.heads] - setting.walk - moments[setting.tails])
        return int(setting.people[rooms].sum() + (-windows // setting.headway).sum())

    def latest(self, chosen: NDArray[np.bool_], low: int, high: int) -> int:
        """About the latest time, from `low` on, before which they cannot all be out."""
        while high - low > PRECISION:
            middle = (low + high) // 2
            low, high = (middle, high) if self.too_many(chosen, middle) > 0 else (low, middle)
        return low
