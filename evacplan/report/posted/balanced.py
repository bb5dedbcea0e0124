"""The routes of sheets that follow the balanced plan."""

import numpy as np

from evacplan.analysis.evacuation.outcome import Assignment
from evacplan.analysis.load import Counts
from evacplan.analysis.routes import Route
from evacplan.model.parts import Node
from evacplan.report.posted.ways import WayFinder, Ways
from evacplan.report.study import Study


class PlanFollower(WayFinder):
    """A spot with nobody in it is not in the plan, and keeps its shortest route."""

    def __init__(self, study: Study) -> None:
        super().__init__(study)
        self._stranded = {node.id: count for node, count in study.plans.stranded}
        self._assigned: dict[str, list[Assignment]] = {}
        for each in sorted(study.plans.balanced.assignments, key=lambda each: -each.persons):
            self._assigned.setdefault(each.room, []).append(each)

    def ways(self, spot: Node) -> Ways:
        if spot.id not in self._assigned:
            shortest = super().ways(spot)
            if shortest.main and spot.id in self._stranded:
                trouble = " ".join(
                    [f"{spot.label} has no way out.", *self._study.plans.timing.notes]
                )
                return Ways(spot, self._stranded[spot.id], trouble=trouble)
            return shortest
        main = tuple(map(self._route, self._assigned[spot.id]))
        persons = tuple(each.persons for each in self._assigned[spot.id])
        alternative = self.alternative(spot, sum(persons), main)
        overloaded = self.overloaded(spot, main)
        return Ways(spot, sum(persons), main, alternative, persons=persons, overloaded=overloaded)

    def loads(self, people: Counts) -> Counts:
        graph = self._study.graph
        loads = np.zeros(len(graph.links), np.int64)
        for number in np.flatnonzero(people).tolist():
            for each in self._assigned.get(graph.nodes[number].id, ()):
                loads[[graph.link_number[i] for i in each.links]] += each.persons
        return loads

    def _route(self, way: Assignment) -> Route:
        graph = self._study.graph
        bottleneck = min(way.links, key=graph.capacity_of)
        return Route(
            length_m=way.length_m,
            segments=len(way.links),
            capacity=graph.capacity_of(bottleneck),
            exit=way.nodes[-1],
            nodes=way.nodes,
            links=way.links,
            bottleneck=bottleneck,
            assumed_lengths=[i for i in way.links if graph.length_assumed[graph.link_number[i]]],
            assumed_capacities=[
                i for i in way.links if graph.capacity_assumed[graph.link_number[i]]
            ],
        )
