"""Whether any division among routes carries everyone, with all exits and with one lost."""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from msgspec.structs import replace as with_fields

from evacplan.analysis.checks.audit import Audit, Counts
from evacplan.analysis.checks.findings import Finding, Verdict
from evacplan.analysis.flows import UNLIMITED, Flow
from evacplan.analysis.wording import marked, people
from evacplan.model.parts import Floor, Link


def capacity(audit: Audit) -> Verdict:
    verdict, graph = audit.verdict("capacity", audit.rules.capacity), audit.graph
    if verdict.unchecked:
        return verdict
    together = audit.rules.capacity.storeys_together is not None
    used = np.zeros(len(graph.links), bool)
    leaving: Iterable[tuple[Floor | None, Counts]] = (
        [(None, audit.people)] if together else audit.storeys()
    )
    for floor, supply in leaving:
        flow = audit.network.maximum(audit.arc_capacity, supply)
        used[graph.arc_link[flow.on_arcs > 0]] = True
        if flow.left.any():
            verdict.failures += _shortfalls(audit, floor, supply, flow)
    audit.doubt(verdict, "width", np.flatnonzero(used & graph.capacity_assumed))
    verdict.doubts += filter(None, [graph.walks_caveat])
    verdict.summary = "All storeys together fit" if together else "Each storey by itself fits"
    if audit.routes.shared.warning:
        verdict.summary += (
            ", if people are divided among the ways. With each room on its own route, "
            "some links are overloaded"
        )
    return verdict


def _shortfalls(audit: Audit, floor: Floor | None, supply: Counts, flow: Flow) -> Iterator[Finding]:
    """A finding for each separate bottleneck. Each has the widening that mends them all."""
    graph, parts = audit.graph, audit.network.behind_cut(flow)
    widening = least_widening(audit, supply)
    for part in np.unique(parts[flow.left > 0]).tolist():
        behind = parts == part
        cut = np.flatnonzero(behind[graph.arc_from] & ~behind[graph.arc_to])
        persons, carried = int(supply[behind].sum()), int(audit.arc_capacity[cut].sum())
        rooms, links = graph.node_ids(np.flatnonzero(behind & (supply > 0))), graph.link_ids(cut)
        assumed = bool(graph.capacity_assumed[graph.arc_link[cut]].any())
        message = (
            f"{floor.label if floor else 'All storeys together'}: {people(persons)} in "
            f"{audit.names(rooms)} must pass {audit.link_names(links)}, which "
            f"{'carries' if len(links) == 1 else 'together carry'} "
            f"{marked(f'{carried:,}', assumed)}: {persons - carried:,} too few."
        )
        where = floor.id if floor else None
        yield Finding(
            "capacity",
            message,
            persons,
            carried,
            rooms,
            links,
            "fail",
            assumed,
            where,
            (),
            widening,
        )


def least_widening(audit: Audit, supply: Counts) -> list[Link]:
    """The links as they must be to carry these people, for the least added width in all.

    Widening only the cut could just uncover the next one, so this is a cheapest flow in which
    every link has a twin of unlimited capacity that costs the width of each person on it.
    """
    graph, rules = audit.graph, audit.rules
    network, costs = audit.twinned
    free = np.zeros(len(graph.arc_link), np.int64)
    limits = np.concatenate((audit.arc_capacity, free + UNLIMITED))
    flow = network.cheapest(limits, supply, np.concatenate((free, costs)), audit.watch)
    forwards = np.where(graph.arc_from == graph.start[graph.arc_link], 1, -1)
    by_arc = flow.on_arcs.reshape(2, -1).sum(axis=0) * forwards
    loads = np.abs(np.bincount(graph.arc_link, by_arc, len(graph.links))).astype(np.int64)
    widened = []
    for number in np.flatnonzero(loads > audit.routes.shared.capacity).tolist():
        link, load, storeys = graph.links[number], int(loads[number]), audit.served.get(number, 1)
        if link.capacity is not None:
            widened.append(with_fields(link, capacity=load))
            continue
        width_m = rules.least_width_m(link.kind, load)
        if storeys > 1:
            width_m = min(width_m, rules.least_width_m("stair", load, storeys))
        widened.append(link.with_width(width_m))
    return widened


def exit_loss(audit: Audit) -> Verdict:
    """Each storey by itself, if it needs more than one way out."""
    rule, graph = audit.rules.exit_loss, audit.graph
    verdict = audit.verdict("exit-loss", rule, audit.rules.limits.one_exit)
    if verdict.unchecked or rule is None:
        return verdict
    verdict.summary = "No storey needs two ways out"
    used = np.zeros(len(graph.links), bool)
    for floor, supply in audit.storeys():
        persons = int(supply.sum())
        if audit.ways_needed(persons) < 2:
            continue
        verdict.summary = f"The rest carry at least {rule.share:.0%} of each storey"
        worst, needed = (persons, np.empty(0, np.int64)), math.ceil(persons * rule.share - 1e-9)
        for lost in _ways_in_use(audit, floor, supply):
            limits = audit.arc_capacity.copy()
            limits[lost] = 0
            flow = audit.network.maximum(limits, supply)
            used[graph.arc_link[flow.on_arcs > 0]] = True
            worst = min(worst, (persons - int(flow.left.sum()), lost), key=lambda pair: pair[0])
        if worst[0] < needed:
            links = graph.link_ids(worst[1])
            assumed = bool((used & graph.capacity_assumed).any())
            message = (
                f"{floor.label}: without {audit.link_names(links)}, the other ways carry "
                f"{marked(f'{worst[0]:,}', assumed)} of its {people(persons)}, "
                f"and {needed:,} are required."
            )
            verdict.failures.append(
                Finding(
                    "exit-loss", message, worst[0], needed, (), links, "fail", assumed, floor.id
                )
            )
    audit.doubt(verdict, "width", np.flatnonzero(used & graph.capacity_assumed))
    return verdict


def _ways_in_use(audit: Audit, floor: Floor, supply: Counts) -> Iterator[Counts]:
    """The arcs of each stair and exit door that a maximum flow uses: losing another costs nothing.

    A stair is lost both up and down, or people would climb a floor to get round it.
    """
    graph, level = audit.graph, audit.building.levels[floor.id]
    in_use = audit.network.maximum(audit.arc_capacity, supply).on_arcs > 0
    leaves = (graph.level[graph.arc_from] == level) & (graph.level[graph.arc_to] != level)
    for landing in np.unique(graph.arc_from[leaves & in_use]).tolist():
        yield np.flatnonzero(leaves & (graph.arc_from == landing))
    yield from np.flatnonzero(in_use & graph.is_exit[graph.arc_to])[:, None]
