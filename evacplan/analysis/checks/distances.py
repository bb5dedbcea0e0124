"""How far people walk: in all, with no choice of way, and in a dead end."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from evacplan.analysis.checks.audit import Audit
from evacplan.analysis.checks.dominators import FREE
from evacplan.analysis.checks.findings import Finding, Verdict
from evacplan.analysis.checks.travel import inside_part
from evacplan.analysis.wording import marked
from evacplan.model import measures
from evacplan.model.names import counted, some_of

_SLACK_M = 1e-6


def travel_distance(audit: Audit) -> Verdict:
    limit_m = audit.rules.limit_m(audit.rules.limits.travel_m)
    verdict = audit.verdict("travel-distance", audit.rules.travel_distance, limit_m, counts=False)
    if limit_m and not verdict.unchecked:
        walks = [(number, 0, limit_m) for number in audit.walks]
        _judge(audit, verdict, walks, "to an exit or a protected way")
        verdict.doubts += _unprotected_again(audit)
    return verdict


def _unprotected_again(audit: Audit) -> list[str]:
    """One link marked as protected must not hide a long walk beyond it."""
    graph, table, entries = audit.graph, audit.routes.table, audit.travel.entries
    exposed = np.array([not link.protected and link.kind != "door" for link in graph.links], bool)
    exposed_cm = table.totals((graph.length_cm * exposed)[graph.arc_link])
    beyond_cm = exposed_cm[table.steps_for(graph.arc_to[entries], 0)]
    if not beyond_cm.any():
        return []
    link = graph.links[graph.arc_link[entries[beyond_cm.argmax()]]]
    return [
        f"Beyond {link.label} the way is unprotected again for "
        f"{audit.units.length(int(beyond_cm.max()) / 100)}, which is not counted."
    ]


def common_path(audit: Audit) -> Verdict:
    rules, graph = audit.rules, audit.graph
    limit_m, crowded_m = (
        rules.limit_m(rules.limits.common_path_m),
        rules.limits.common_path_crowded_m,
    )
    by_crowd = crowded_m is not None and not rules.sprinklers
    verdict = audit.verdict("common-path", rules.common_path, limit_m, counts=False)
    if not limit_m or verdict.unchecked or rules.common_path is None:
        return verdict
    travel, n = audit.travel, len(graph.nodes)
    # The people who share the path: those of one floor who all hang on the same node or link.
    sharing: Counter[tuple[int, int]] = Counter()
    keys = {i: (int(graph.level[i]), int(travel.last_shared[i])) for i in audit.walks}
    for number, key in keys.items():
        sharing[key] += int(audit.people[number])
    left_cm = np.full(len(graph.links), np.iinfo(np.int64).max)
    beyond = np.where(travel.is_out, 0, travel.safe_cm[graph.arc_to])
    np.minimum.at(left_cm, graph.arc_link[beyond >= 0], beyond[beyond >= 0])
    left_cm = np.concatenate((travel.safe_cm[:n], left_cm))
    walks = []
    for number, key in keys.items():
        if key[1] != FREE:
            crowded = by_crowd and sharing[key] > rules.common_path.crowded_over
            walks.append(
                (number, int(left_cm[key[1]]), crowded_m if crowded and crowded_m else limit_m)
            )
    _judge(audit, verdict, walks, "before there is a choice of two ways out")
    if by_crowd and audit.uncounted and walks:
        verdict.doubts.append(
            f"Its limit depends on occupants, not given for {some_of(audit.uncounted, 3)}."
        )
    return verdict


def _judge(audit: Audit, verdict: Verdict, walks: list[tuple[int, int, float]], goal: str) -> None:
    """Each walk is a place's number, the centimetres at its end that do not count, and a limit."""
    graph, units, travel = audit.graph, audit.units, audit.travel
    doubtful: set[int] = set()
    longest_m, any_assumed = 0.0, graph.length_assumed.any()
    for number, left_cm, limit_m in walks:
        node, walk = graph.nodes[number], audit.walks[number]
        length_m = round(walk.length_m - left_cm / 100, 2)
        longest_m, too_long = max(longest_m, length_m), length_m > limit_m + _SLACK_M
        if not (too_long or any_assumed):
            continue
        audit.watch()
        arcs = travel.arcs(walk.first_arc, left_cm)
        assumed = [link for link in graph.arc_link[arcs].tolist() if graph.length_assumed[link]]
        doubtful.update(assumed)
        if too_long:
            message = (
                f"From {'the farthest corner of ' * bool(walk.lead_in)}{node.label} it is "
                f"{marked(units.length(length_m), assumed)} {goal}; "
                f"the limit is {units.length(limit_m)}."
            )
            links = graph.link_ids(arcs)
            verdict.failures.append(
                Finding(
                    verdict.rule,
                    message,
                    length_m,
                    limit_m,
                    [node.id],
                    links,
                    "fail",
                    bool(assumed),
                    node.floor,
                    walk.lead_in,
                )
            )
    verdict.failures.sort(key=lambda finding: -(finding.value or 0))
    verdict.summary = (
        f"The longest is {units.length(longest_m)}" if walks else "Every room has a choice"
    )
    audit.doubt(verdict, "length", list(doubtful))
    nodes = (graph.nodes[number] for number, _, _ in walks)
    if points := [node.label for node in nodes if not (node.outline and node.to_scale)]:
        rooms = counted(len(points), "room has", "rooms have")
        verdict.doubts.append(
            f"{rooms} no outline, so the walk from the farthest corner is left out: "
            f"{some_of(points, 3)}."
        )


def dead_end(audit: Audit) -> Verdict:
    """Corridor with one way on, on storeys that need two ways out. Parts in rooms do not count."""
    rules, graph, units = audit.rules, audit.graph, audit.units
    limit_m = rules.limit_m(rules.limits.dead_end_m)
    verdict = audit.verdict("dead-end", rules.dead_end, limit_m, rules.limits.one_exit)
    if not limit_m or verdict.unchecked or rules.dead_end is None:
        return verdict
    busy = {
        floor.id for floor, supply in audit.storeys() if audit.ways_needed(int(supply.sum())) > 1
    }
    longest_m, doubtful = 0.0, list[int]()
    for length_m, width_m, arcs in _dead_ends(audit, busy):
        numbers = graph.arc_link[arcs]
        if length_m < rules.dead_end.free_widths * width_m:
            doubtful += (
                numbers[graph.capacity_assumed[numbers]].tolist() if length_m > limit_m else []
            )
            continue
        longest_m, assumed = (
            max(longest_m, length_m),
            numbers[graph.length_assumed[numbers]].tolist(),
        )
        doubtful += assumed
        if length_m > limit_m + _SLACK_M:
            tip, links = graph.nodes[graph.arc_from[arcs[0]]], graph.link_ids(arcs)
            message = (
                f"{audit.building.floor(tip.floor).label}: {audit.link_names(links)} is a dead end "
                f"of {marked(units.length(length_m), assumed)}; "
                f"the limit is {units.length(limit_m)}."
            )
            verdict.failures.append(
                Finding(
                    "dead-end",
                    message,
                    length_m,
                    limit_m,
                    [tip.id],
                    links,
                    "fail",
                    bool(assumed),
                    tip.floor,
                )
            )
    audit.doubt(verdict, "size", doubtful)
    verdict.summary = (
        f"The longest is {units.length(longest_m)}" if longest_m else "None that counts"
    )
    return verdict


def _dead_ends(audit: Audit, floor_ids: set[str]) -> Iterator[tuple[float, float, list[int]]]:
    """The longest branch from each mouth: its length, least width, and arcs from the tip."""
    graph, building, travel = audit.graph, audit.building, audit.travel
    runs: dict[int, tuple[float, float, int]] = {}
    longest: dict[int, tuple[float, int]] = {}
    hanging = np.flatnonzero(travel.last_shared != FREE)
    # In the order of their labels, a node comes after the next on its way.
    for number in hanging[np.argsort(travel.labels[hanging])].tolist():
        arc, node = int(travel.next_arc[number]), graph.nodes[number]
        link, onward = graph.links[graph.arc_link[arc]], int(graph.arc_to[arc])
        if node.floor in floor_ids and link.kind in ("corridor", "ramp") and travel.arc_cm[arc]:
            ends = (end for end in (node, graph.nodes[onward]) if end.outline)
            in_rooms_m = sum(inside_part(building, end, link)[0] for end in ends)
            own_m = max(0.0, int(travel.arc_cm[arc]) / 100 - in_rooms_m)
            length_m, width_m, mouth = runs.get(onward, (0.0, math.inf, arc))
            width_m = min(width_m, measures.width_m(building, link)[0])
            runs[number] = (round(length_m + own_m, 2), width_m, mouth)
            longest[mouth] = max(longest.get(mouth, (0.0, number)), (runs[number][0], number))
        elif onward in runs and not link.protected and not travel.arc_cm[arc]:
            runs[number] = runs[onward]
    for mouth, (length_m, tip) in longest.items():
        arcs = [int(travel.next_arc[tip])]
        while arcs[-1] != mouth:
            arcs.append(int(travel.next_arc[graph.arc_to[arcs[-1]]]))
        yield length_m, runs[tip][1], arcs
