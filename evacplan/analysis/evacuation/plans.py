"""Both plans for one building, and the proof of how near the better is to the best."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from evacplan.analysis.evacuation.balanced import balanced
from evacplan.analysis.evacuation.bound import cut_bound, horizon_bound
from evacplan.analysis.evacuation.horizon import PRECISION, Horizon
from evacplan.analysis.evacuation.nearest import nearest
from evacplan.analysis.evacuation.outcome import Outcome
from evacplan.analysis.evacuation.setting import Setting
from evacplan.analysis.evacuation.simulation import Run, simulate
from evacplan.analysis.evacuation.tidying import Tidier
from evacplan.analysis.graph import Graph
from evacplan.analysis.timing import TICKS_A_SECOND, Timing
from evacplan.model.parts import Link, Node
from evacplan.progress import Progress, unwatched

WIDER_M = 0.1
_MOST_LIMITS = 8
_WORTH_REORDERING, _WORTH_ANNEALING = 1.02, 1.04


@dataclass(frozen=True)
class Limit:
    """A link that sets the time, and about what `WIDER_M` more on it alone would save."""

    link: Link
    persons: int
    saving_s: float


class Plans:
    """The nearest plan is simulated at once; the rest is worked out when first asked for.

    People with no way out are in `stranded`, and in no time or count of either plan.
    """

    def __init__(self, graph: Graph, progress: Progress = unwatched) -> None:
        self.graph, self.timing = graph, Timing(graph)
        self._setting = setting = Setting(self.timing, progress)
        self._nearest = simulate(setting, nearest(setting))
        self.nearest = Outcome("nearest", setting, self._nearest)
        self.people = int(setting.people.sum())
        self.stranded: list[tuple[Node, int]] = [
            (graph.nodes[i], int(setting.stranded[i]))
            for i in np.flatnonzero(setting.stranded).tolist()
        ]

    @cached_property
    def _horizon(self) -> Horizon:
        return Horizon.of(self._setting, self._setting.people)

    @cached_property
    def _bound(self) -> int:
        if not self.people:
            return 0
        setting, achieved = self._setting, self._nearest.time
        bound = horizon_bound(setting, self._horizon, achieved)
        return cut_bound(setting, self._horizon, bound, achieved)

    @property
    def lower_bound_s(self) -> float:
        return self._bound / TICKS_A_SECOND

    @cached_property
    def _best(self) -> tuple[Run, Horizon]:
        if not self.people:
            return self._nearest, self._horizon
        run, source = balanced(self._setting, self._horizon, self._bound, self._nearest)
        tidier = Tidier(self._setting, self._horizon, self._nearest.groups, run)
        tidier.quicken(self._bound)
        # An order of leaving is one more thing to tell people, so it is a last resort.
        if tidier.run.time > self._bound * _WORTH_REORDERING:
            tidier.quicken(self._bound, reorder=True)
            if tidier.run.time > self._bound * _WORTH_ANNEALING:
                tidier.anneal(self._bound)
            tidier.drop_needless_leads()
        tidier.simplify()
        tidier.rejoin()
        return tidier.run, source

    @cached_property
    def balanced(self) -> Outcome:
        return Outcome("balanced", self._setting, self._best[0])

    @cached_property
    def limits(self) -> list[Limit]:
        """The links that set the balanced time. There are none if a long walk or a delay does."""
        setting, (run, horizon) = self._setting, self._best
        if not self.people:
            return []
        low, time = horizon.least_time(-1, run.time)
        loads, cut = run.groups.loads(len(setting.link)), horizon.cut(low)
        longest_walk = int((setting.delay + setting.least)[setting.people > 0].max())
        found = []
        for arc in cut[np.argsort(-loads[cut], kind="stable")][:_MOST_LIMITS].tolist():
            if loads[arc] > 1 and time > longest_walk + PRECISION:
                pace, headway = self.timing.paces[setting.graph_arcs[arc]], horizon.headway.copy()
                headway[arc] = TICKS_A_SECOND / (
                    setting.flow_per_s[arc] + WIDER_M * pace.specific_flow
                )
                wider = replace(horizon, headway=np.maximum(headway, 1))
                saving = time - wider.least_time(longest_walk - 1, time)[1]
                link = self.graph.links[setting.link[arc]]
                found.append(Limit(link, int(loads[arc]), saving / TICKS_A_SECOND))
        return sorted(found, key=lambda limit: -limit.saving_s)
