"""How many people each arc can let through by a given time, and the least time that fits all.

An arc is of no use for its *lost* time: before anyone can get to it, and while the last to enter
it still has to walk out. In the rest it lets in one person at once and one more every headway.
"""

from dataclasses import dataclass

import numpy as np

from evacplan.analysis.evacuation.setting import LONGEST_S, Setting
from evacplan.analysis.timing import TICKS_A_SECOND
from evacplan.spaf.compiled import Int64s

PRECISION = TICKS_A_SECOND // 100
_NEVER = 4 * LONGEST_S * TICKS_A_SECOND


@dataclass(frozen=True)
class Horizon:
    setting: Setting
    people: Int64s
    lost: Int64s
    headway: Int64s

    @classmethod
    def of(cls, setting: Setting, people: Int64s) -> "Horizon":
        """With the least that each arc can lose, so that no plan does better."""
        before, after = setting.earliest(people)[setting.tails], setting.least[setting.heads]
        lost = np.where((before >= 0) & (after >= 0), before + setting.walk + after, _NEVER)
        return cls(setting, people, lost, setting.headway)

    def capacity(self, time: int) -> Int64s:
        return np.maximum(0, (time - self.lost) // self.headway + 1)

    def fits(self, time: int) -> bool:
        self.setting.watch()
        return not self.setting.network.maximum(self.capacity(time), self.people).left.any()

    def least_time(self, low: int, high: int) -> tuple[int, int]:
        """Times, close together, that do not fit and that do. `low` must not fit."""
        while not self.fits(high):
            low, high = high, 2 * high + TICKS_A_SECOND
        while high - low > PRECISION:
            middle = (low + high) // 2
            low, high = (low, middle) if self.fits(middle) else (middle, high)
        return low, high

    def cut(self, time: int) -> Int64s:
        """The arcs that keep this time, which does not fit, from fitting."""
        network = self.setting.network
        behind = network.behind_cut(network.maximum(self.capacity(time), self.people)) > 0
        return np.flatnonzero(behind[network.tails] & ~behind[network.heads])
