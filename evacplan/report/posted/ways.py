"""Which routes a sheet shows. Nothing here draws."""

from collections.abc import Container
from dataclasses import dataclass

from msgspec.structs import replace

from evacplan.analysis.answer import Answer
from evacplan.analysis.graph import Graph
from evacplan.analysis.load import Counts
from evacplan.analysis.routes import Route, Routes
from evacplan.analysis.sentences import sentences
from evacplan.analysis.wording import marked
from evacplan.model.parts import Node
from evacplan.report.study import Study


@dataclass(frozen=True)
class Ways:
    """The ways out for the crowd at a spot.

    `main` has several routes if the crowd is divided, and none if there is `trouble`, which says
    why. The `alternative` carries the whole crowd to an exit that no main route uses. `persons`
    has the head count of each main route, if they are the balanced plan's. `overloaded` names the
    main routes' links that have too many people when the other rooms take their routes too.
    """

    spot: Node
    crowd: int
    main: tuple[Route, ...] = ()
    alternative: Route | None = None
    trouble: str = ""
    persons: tuple[int, ...] = ()
    overloaded: tuple[str, ...] = ()

    @property
    def several_exits(self) -> bool:
        return len({route.exit for route in self.main}) > 1

    def own_links(self, route: Route) -> list[str]:
        """Those of a main route that no other takes."""
        others = {i for other in self.main if other is not route for i in other.links}
        return [i for i in route.links if i not in others]

    @property
    def routes(self) -> tuple[Route, ...]:
        return (*self.main, self.alternative) if self.alternative else self.main

    def parts_on(self, link_ids: Container[str]) -> bool:
        """Whether the alternative takes one of these links that no main route does."""
        own = set(self.alternative.links if self.alternative else ())
        return any(i in link_ids for i in own.difference(*(route.links for route in self.main)))


class WayFinder:
    """It solves once more for each exit that a main route ends at, and keeps the result."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._without: dict[frozenset[str], Routes] = {}
        self._loads: dict[str, Counts] = {}

    def ways(self, spot: Node) -> Ways:
        # A sheet shows the shortest way out, whatever measure or goal the rooms' pages ask for.
        answer = Answer.of(self._study.routes, spot.id, self._study.crowd(spot))
        if answer.route is None:
            words = sentences(answer, self._study.units)
            return Ways(spot, answer.crowd, trouble=" ".join([words.headline, *words.details]))
        main = (answer.route,)
        alternative = self.alternative(spot, answer.crowd, main)
        overloaded = self.overloaded(spot, main)
        return Ways(spot, answer.crowd, main, alternative, overloaded=overloaded)

    def loads(self, people: Counts) -> Counts:
        """By link, when the people at these nodes take their routes."""
        return self._study.routes.shared.of(people)

    def overloaded(self, spot: Node, main: tuple[Route, ...]) -> tuple[str, ...]:
        """By the spot's floor or, if the rules have them leave together, by all floors."""
        graph, building = self._study.graph, self._study.building
        if spot.floor not in self._loads:
            together = building.rules.capacity.storeys_together is not None
            leaving = together | (graph.level == building.levels[spot.floor])
            self._loads[spot.floor] = self.loads(graph.people * leaving)
        loads, capacity = self._loads[spot.floor], self._study.routes.shared.capacity
        numbers = dict.fromkeys(graph.link_number[i] for route in main for i in route.links)
        return tuple(
            f"{graph.links[i].label} ({loads[i]:,} against "
            f"{marked(f'{capacity[i]:,}', graph.capacity_assumed[i])})"
            for i in numbers
            if loads[i] > capacity[i]
        )

    def alternative(self, spot: Node, crowd: int, main: tuple[Route, ...]) -> Route | None:
        study, used = self._study, frozenset(route.exit for route in main)
        if used not in self._without:
            usual = study.options.scenario
            scenario = replace(usual, closed_exits=(*usual.closed_exits, *sorted(used)))
            graph = Graph(study.building, scenario, study.progress)
            self._without[used] = Routes(graph, progress=study.progress)
        return self._without[used].route(spot.id, crowd)
