"""Everyone by the shortest way. Equally short ways share people by their flow."""

import math

import numpy as np

from evacplan.analysis.evacuation.groups import Groups
from evacplan.analysis.evacuation.setting import Setting
from evacplan.analysis.evacuation.tracing import traced


def nearest(setting: Setting) -> Groups:
    length_cm, tails, heads = setting.graph.length_cm[setting.link], setting.tails, setting.heads
    table = setting.to_exits(length_cm)
    distance, label = setting.distances(table), table.last_steps(np.arange(setting.n))
    # Along links of no length, the order of the search keeps ways from running in circles.
    onward = (length_cm > 0) | (label[heads] < label[tails])
    shortest = (distance[heads] >= 0) & (distance[tails] == length_cm + distance[heads]) & onward
    choices: dict[int, list[int]] = {}
    for arc in np.flatnonzero(shortest).tolist():
        choices.setdefault(int(tails[arc]), []).append(arc)
    outwards = [node for node in np.lexsort((label, distance)).tolist() if node in choices]
    head, flow = heads.tolist(), setting.flow_per_s.tolist()
    # What can flow on from each node by shortest ways, and so through each arc.
    beyond = [math.inf] * setting.n
    for node in outwards:
        for arc in choices[node]:
            flow[arc] = min(flow[arc], beyond[head[arc]])
        beyond[node] = sum(flow[arc] for arc in choices[node])
    loads, people = np.zeros(len(tails), np.int64), setting.people.tolist()
    for node in reversed(outwards):
        left, flow_left = people[node], beyond[node]
        for arc in choices[node]:
            share = left if arc == choices[node][-1] else round(left * flow[arc] / flow_left)
            loads[arc] = share
            people[head[arc]] += share
            left, flow_left = left - share, flow_left - flow[arc]
    return traced(setting, loads)
