"""What the rules share while one building is checked."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from evacplan.analysis.assumptions import unknown_uses
from evacplan.analysis.checks.findings import Verdict
from evacplan.analysis.checks.travel import Travel, Walk
from evacplan.analysis.flows import FlowNetwork
from evacplan.analysis.routes import Routes
from evacplan.analysis.storeys import each_storey, storeys_served
from evacplan.model import measures
from evacplan.model.names import counted, some_of
from evacplan.model.parts import LINK_KINDS, Floor
from evacplan.model.rules import Clause
from evacplan.model.units import Units
from evacplan.progress import Progress

Counts = NDArray[np.int64]


class Audit:
    """People with no way out fail `reachable`, and are left out of the other rules."""

    def __init__(self, routes: Routes, units: Units, progress: Progress) -> None:
        self.routes, self.graph, self.building = routes, routes.graph, routes.building
        self.rules, self.units, self._progress, self.share = (
            self.building.rules,
            units,
            progress,
            0.0,
        )
        everyone = np.arange(len(self.graph.nodes))
        self.exit_cm = routes.table.distances[routes.table.steps_for(everyone, 0)]
        self.people = np.where(self.exit_cm >= 0, self.graph.people, 0)
        is_room = np.array([node.kind == "room" for node in self.graph.nodes], bool)
        self.is_place = is_room | (self.graph.people > 0)

    def watch(self) -> None:
        self._progress("Checking the building", self.share)

    @cached_property
    def network(self) -> FlowNetwork:
        return FlowNetwork(self.graph.arc_from, self.graph.arc_to, self.graph.is_exit)

    @cached_property
    def twinned(self) -> tuple[FlowNetwork, Counts]:
        """The network with every arc twice, and the micrometres that a person adds to each."""
        graph = self.graph
        each_m = {kind: self.rules.width_per_person_m(kind) for kind in LINK_KINDS}
        costs = np.array([round(each_m[link.kind] * 1e6) for link in graph.links], np.int64)
        network = FlowNetwork(np.tile(graph.arc_from, 2), np.tile(graph.arc_to, 2), graph.is_exit)
        return network, costs[graph.arc_link]

    @cached_property
    def served(self) -> dict[int, int]:
        return storeys_served(self.graph)

    @cached_property
    def arc_capacity(self) -> Counts:
        return self.routes.shared.capacity[self.graph.arc_link]

    @cached_property
    def travel(self) -> Travel:
        return Travel(self.graph, self.exit_cm)

    @cached_property
    def walks(self) -> dict[int, Walk]:
        """By the number of each place that has a way out."""
        found = {}
        for number in np.flatnonzero(self.is_place & (self.exit_cm >= 0)).tolist():
            self.watch()
            found[number] = self.travel.walk(number)
        return found

    def storeys(self) -> Iterator[tuple[Floor, Counts]]:
        for floor, people in each_storey(self.graph):
            self.watch()
            if (able := np.minimum(people, self.people)).any():
                yield floor, able

    def ways_needed(self, persons: int) -> int:
        rule, one_exit = self.rules.exit_count, self.rules.limits.one_exit
        if one_exit is not None and persons <= one_exit:
            return 1
        return 2 + sum(persons > most for most in (rule.one_more_over if rule else ()))

    def verdict(
        self, name: str, rule: Clause | None, *figures: object, counts: bool = True
    ) -> Verdict:
        """It is already "not checked" if a figure, or a head count that it needs, is missing."""
        verdict = Verdict(name, rule.clause if rule else "", rule.source if rule else "")
        if rule is None:
            verdict.unchecked = "the rule set has no such rule."
        elif None in figures:
            verdict.unchecked = (
                f"the rule set has no limit for group {self.rules.group or '(none)'}."
            )
        elif not self.is_place[self.exit_cm >= 0].any():
            verdict.unchecked = "no room has a way out."
        elif counts and not self.people.any():
            verdict.unchecked = "no room has occupants. Type them, or give rooms an area and a use."
        elif counts and self.uncounted:
            rooms = counted(len(self.uncounted), "room was", "rooms were")
            names = some_of(self.uncounted, 3)
            verdict.doubts.append(f"{rooms} taken to be empty, for want of occupants: {names}.")
            verdict.doubts += unknown_uses(self.graph)
        return verdict

    @cached_property
    def uncounted(self) -> list[str]:
        other = dict(self.graph.scenario.occupants)
        return [
            room.label
            for room in self.building.rooms
            if room.id not in other and measures.occupants(self.building, room) is None
        ]

    @cached_property
    def slits(self) -> list[str]:
        """A sentence on the open links that are unusually narrow and have no least width."""
        rule, usual_m = self.rules.min_width, self.rules.defaults.width_m
        narrow = [
            f"{link.label} ({self.units.width(link.width_m)})"
            for link, capacity in zip(self.graph.links, self.graph.capacity.tolist(), strict=True)
            if capacity and link.width_m is not None and link.width_m < usual_m["door"] - 0.015
            if rule is None or link.kind not in rule.width_m
        ]
        cause = "The rule set gives no least width for"
        return (
            [f"{cause} {some_of(narrow, 3)}, which may be too narrow to count."] if narrow else []
        )

    def doubt(self, verdict: Verdict, what: str, links: ArrayLike) -> None:
        """Say that the verdict rests on an assumed figure of these links, if there are any."""
        names = [self.graph.links[number].label for number in np.unique(links).astype(int).tolist()]
        if names:
            verdict.doubts.append(f"It rests on the assumed {what} of {some_of(names, 3)}.")

    def names(self, node_ids: list[str]) -> str:
        return some_of([self.building.nodes[node_id].label for node_id in node_ids], 3)

    def link_names(self, link_ids: list[str]) -> str:
        return some_of(list(dict.fromkeys(self.building.links[i].label for i in link_ids)), 4)
