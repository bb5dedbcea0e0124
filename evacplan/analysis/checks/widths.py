"""The least width of each kind of link."""

from evacplan.analysis.checks.audit import Audit
from evacplan.analysis.checks.findings import Finding, Verdict
from evacplan.analysis.wording import marked, people
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.names import some_of
from evacplan.model.parts import Link
from evacplan.model.walks import is_walk

_SLACK_M = 1e-7


def min_width(audit: Audit) -> Verdict:
    rule, graph, units = audit.rules.min_width, audit.graph, audit.units
    verdict = audit.verdict("min-width", rule, counts=False)
    if rule is None:
        return verdict
    verdict.unchecked, loads = "", audit.routes.shared.governing.tolist()
    closed, assumed, unknown, few, known = set(graph.scenario.closed_links), [], [], False, 0
    for number, link in enumerate(graph.links):
        if link.kind not in rule.width_m or link.id in closed or link.capacity == 0:
            continue
        if _is_within_a_room(audit.building, link):
            continue
        width_m, origin = measures.width_m(audit.building, link)
        if origin == "derived":
            unknown.append(link.label)
            continue
        known, limit_m = known + 1, rule.width_m[link.kind]
        guessed = origin == "assumed" or link.kind_assumed
        assumed += [number] * guessed
        if loads[number] < rule.few_below:
            few |= width_m < limit_m - _SLACK_M
            limit_m = rule.width_for_few_m.get(link.kind, limit_m)
        if width_m < limit_m - _SLACK_M:
            whom = f" for {people(loads[number])}" if rule.few_below and loads[number] else ""
            message = (
                f"{link.label} is {marked(units.width(width_m), origin == 'assumed')} wide; a "
                f"{marked(link.kind, link.kind_assumed)}{whom} needs {units.width(limit_m)}."
            )
            floor = audit.building.nodes[link.start].floor
            widened = [link.with_width(limit_m)]
            verdict.failures.append(
                Finding(
                    "min-width",
                    message,
                    width_m,
                    limit_m,
                    (),
                    [link.id],
                    "fail",
                    guessed,
                    floor,
                    (),
                    widened,
                )
            )
    kinds = ", ".join(f"{kind}s" for kind in rule.width_m)
    verdict.summary = f"All {kinds} are wide enough" if known else f"There are no {kinds}"
    audit.doubt(verdict, "width or kind", assumed)
    verdict.doubts += audit.slits
    if few and audit.uncounted:
        verdict.doubts.append(
            f"Its limit depends on occupants, not given for {some_of(audit.uncounted, 3)}."
        )
    if unknown:
        verdict.unchecked = f"there is only a capacity, and no width, for {some_of(unknown, 3)}."
    return verdict


def _is_within_a_room(building: Building, link: Link) -> bool:
    """The walk from the middle of a room to its only door is no corridor."""
    ends = building.nodes[link.start], building.nodes[link.end]
    return is_walk(*ends) and any(
        end.outline and len({k.other_end(end.id) for k in building.links_at[end.id]}) == 1
        for end in ends
    )
