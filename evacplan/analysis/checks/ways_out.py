"""Whether there is a way out, and enough that are really separate."""

from collections.abc import Iterator

import numpy as np

from evacplan.analysis.checks.audit import Audit, Counts
from evacplan.analysis.checks.dominators import FREE, last_shared
from evacplan.analysis.checks.findings import Finding, Verdict
from evacplan.analysis.flows import FlowNetwork
from evacplan.analysis.wording import people
from evacplan.model.names import counted
from evacplan.model.parts import Floor


def reachable(audit: Audit) -> Verdict:
    verdict, graph = Verdict("reachable", summary="Every room has one"), audit.graph
    if not audit.is_place.any():
        verdict.unchecked = "the building has no rooms."
    for number in np.flatnonzero(audit.is_place & (audit.exit_cm < 0)).tolist():
        node, persons = graph.nodes[number], int(graph.people[number])
        message = f"{node.label}{f', with {people(persons)},' if persons else ''} has no way out."
        verdict.failures.append(Finding("reachable", message, 0, 1, [node.id], floor=node.floor))
    return verdict


def exit_count(audit: Audit) -> Verdict:
    """For each storey, each room, and each part of a storey that hangs on one node or link."""
    verdict = audit.verdict("exit-count", audit.rules.exit_count, audit.rules.limits.one_exit)
    if verdict.unchecked:
        return verdict
    graph = audit.graph
    shared = last_shared(graph, graph.is_exit[graph.arc_to])
    counter = _Counter(audit)
    for floor, supply in audit.storeys():
        for numbers, needed in _groups(audit, supply, shared):
            ways, links, places = counter.count(numbers)
            if ways < needed:
                verdict.failures.append(_finding(audit, floor, numbers, ways, links, places))
    verdict.doubts += audit.slits
    verdict.summary = "Every storey and room has enough"
    return verdict


def _groups(audit: Audit, supply: Counts, shared: Counts) -> Iterator[tuple[Counts, int]]:
    """The sets of places that may have too few ways, and how many each needs."""
    occupied = np.flatnonzero(supply)
    groups = [occupied] if audit.ways_needed(int(supply.sum())) > 2 else []
    hanging = occupied[shared[occupied] != FREE]
    sums = np.bincount(shared[hanging], supply[hanging])
    for key in np.flatnonzero(sums > (audit.rules.limits.one_exit or 0)).tolist():
        groups.append(hanging[shared[hanging] == key])
    for number in occupied.tolist():
        if audit.ways_needed(int(supply[number])) > (2 if shared[number] == FREE else 1):
            groups.append(np.array([number]))
    for numbers in dict.fromkeys(tuple(group.tolist()) for group in groups):
        if (needed := audit.ways_needed(int(supply[list(numbers)].sum()))) > 1:
            yield np.array(numbers), needed


class _Counter:
    """Counts ways that share no link, and no node but the places themselves and the exits."""

    def __init__(self, audit: Audit) -> None:
        self._graph = graph = audit.graph
        self._n, own = len(graph.nodes), np.arange(len(graph.nodes))
        # Each node is an arc from its own number to that plus n.
        tails = np.concatenate((own, graph.arc_from + self._n))
        heads = np.concatenate((own + self._n, graph.arc_to))
        self._network = FlowNetwork(tails, heads, np.pad(graph.is_exit, (0, self._n)))

    def count(self, numbers: Counts) -> tuple[int, list[str], list[str]]:
        """The ways, and the links and nodes that they must all pass."""
        network, graph, n = self._network, self._graph, self._n
        supply = np.zeros(2 * n, np.int64)
        supply[numbers + n] = len(network.tails)
        flow = network.maximum(np.ones(len(network.tails), np.int64), supply)
        behind = network.behind_cut(flow) > 0
        cut = np.flatnonzero(behind[network.tails] & ~behind[network.heads])
        return len(cut), graph.link_ids(cut[cut >= n] - n), graph.node_ids(cut[cut < n])


def _finding(
    audit: Audit, floor: Floor, numbers: Counts, ways: int, links: list[str], places: list[str]
) -> Finding:
    persons, rooms = int(audit.people[numbers].sum()), audit.graph.node_ids(numbers)
    needed = audit.ways_needed(persons)
    passed = " and ".join(filter(None, (audit.link_names(links), audit.names(places))))
    message = (
        f"{floor.label}: {people(persons)} in {audit.names(rooms)} have "
        f"{counted(ways, 'separate way')} out, through {passed}, and need {needed}."
    )
    return Finding("exit-count", message, ways, needed, [*rooms, *places], links, floor=floor.id)
