"""The search for the plan that gets the last person out soonest.

The cheapest flow that fits the least horizon is split into ways and simulated. Links that run late
are then taken to lose more time, and the flow is found again. The effort is counted in simulated
steps and not in seconds, so that a building always gets the same plan.
"""

from dataclasses import replace

import numpy as np

from evacplan.analysis.evacuation.horizon import Horizon
from evacplan.analysis.evacuation.setting import Setting
from evacplan.analysis.evacuation.simulation import Run, simulate
from evacplan.analysis.evacuation.tracing import traced
from evacplan.analysis.timing import TICKS_A_SECOND
from evacplan.spaf.compiled import Int64s

_NEAR_ENOUGH = 0.002
_MOST_ROUNDS, _FEWEST_ROUNDS = 40, 4
_STEPS_IN_ALL = 1_200_000
_PARCELS, _MOST_ROOMS_IN_PARCELS = 12, 200
_TICKS_A_COST = TICKS_A_SECOND // 100


def balanced(setting: Setting, horizon: Horizon, bound: int, nearest: Run) -> tuple[Run, Horizon]:
    """The best run found, and the horizon that it came from."""
    best, source = nearest, horizon
    # A little for every arc, so that no link is used both ways even if it has no length.
    costs = setting.walk // _TICKS_A_COST + 1
    rounds = min(
        _MOST_ROUNDS, max(_FEWEST_ROUNDS, _STEPS_IN_ALL // (len(nearest.entered) + 8 * len(costs)))
    )
    few_rooms = np.count_nonzero(setting.people) <= _MOST_ROOMS_IN_PARCELS
    low = 0
    for number in range(rounds):
        if best.time <= bound * (1 + _NEAR_ENOUGH):
            break
        low, time = horizon.least_time(low, max(bound, low + 1))
        time = max(time, bound)
        flow = setting.network.cheapest(
            horizon.capacity(time), setting.people, costs, setting.watch
        )
        tries = (traced(setting, flow.on_arcs, n) for n in (1, _PARCELS)[: 1 + few_rooms])
        run = min((simulate(setting, groups) for groups in tries), key=lambda run: run.time)
        if run.time < best.time:
            best, source = run, horizon
        more = _more_lost(setting, horizon, run, flow.on_arcs, time) * (0.5 if number < 8 else 0.25)
        if not more.any():
            break
        horizon = replace(horizon, lost=horizon.lost + np.ceil(more).astype(np.int64))
    return best, source


def _more_lost(setting: Setting, horizon: Horizon, run: Run, loads: Int64s, time: int) -> Int64s:
    """For each arc that is to blame for a late group, how much more it lost than was allowed.

    Of the arcs where the group's last person waited, the blame goes to the one with least to
    spare: the others stood idle because of it.
    """
    groups = run.groups
    last_out = np.zeros(len(groups), np.int64)
    np.maximum.at(last_out, run.group_of, run.out)
    more = np.zeros(len(loads), np.int64)
    spare = time - horizon.lost - (loads - 1) * setting.headway
    for person in np.flatnonzero((run.out == last_out[run.group_of]) & (run.out > time)).tolist():
        group = int(run.group_of[person])
        way, entered = groups.way(group), run.entered[run.first[person] : run.first[person + 1]]
        arrived = np.concatenate(
            ([setting.delay[groups.starts[group]]], (entered + setting.walk[way])[:-1])
        )
        waited = way[entered > arrived]
        suspects = waited if len(waited) else way
        arc = suspects[spare[suspects].argmin()]
        more[arc] = max(more[arc], run.out[person] - time + 2 * spare[arc])
    return more
