"""Which routes a sheet shows. Nothing here draws."""

from collections.abc import Container
from dataclasses import dataclass

from msgspec.structs import replace

from evacplan.analysis.answer import Answer, sentences
from evacplan.analysis.graph import Graph
from evacplan.analysis.routes import Route, Routes
from evacplan.model.parts import Node
from evacplan.report.study import Study


@dataclass(frozen=True)
class Ways:
    """The ways out for the crowd at a spot.

    `main` has several routes if the crowd is divided, and none if there is `trouble`, which says
    why. The `alternative` carries the whole crowd to an exit that no main route uses.
    """

    spot: Node
    crowd: int
    main: tuple[Route, ...] = ()
    alternative: Route | None = None
    trouble: str = ""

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

    def ways(self, spot: Node) -> Ways:
        # A sheet shows the shortest way out, whatever measure or goal the rooms' pages ask for.
        answer = Answer.of(self._study.routes, spot.id, self._study.crowd(spot))
        if answer.route is None:
            words = sentences(answer, self._study.units)
            return Ways(spot, answer.crowd, trouble=" ".join([words.headline, *words.details]))
        main = (answer.route,)
        return Ways(spot, answer.crowd, main, self.alternative(spot, answer.crowd, main))

    def alternative(self, spot: Node, crowd: int, main: tuple[Route, ...]) -> Route | None:
        study, used = self._study, frozenset(route.exit for route in main)
        if used not in self._without:
            usual = study.options.scenario
            scenario = replace(usual, closed_exits=(*usual.closed_exits, *sorted(used)))
            graph = Graph(study.building, scenario, study.progress)
            self._without[used] = Routes(graph, progress=study.progress)
        return self._without[used].route(spot.id, crowd)
