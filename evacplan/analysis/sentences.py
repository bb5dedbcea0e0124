"""An answer in a planner's words."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from evacplan.analysis.answer import Answer
from evacplan.analysis.graph import Graph
from evacplan.analysis.routes import QuickRoute, Route, Routes
from evacplan.analysis.wording import marked, people, seconds
from evacplan.model import measures
from evacplan.model.names import counted, some_of
from evacplan.model.parts import Link
from evacplan.model.units import Units, trimmed

ALONE = (
    "This looks at one crowd alone. People from other rooms who share the route are not counted."
)


_NO_DELAY = "Times run from when the crowd starts to move: a room's delay is not included."


@dataclass(frozen=True)
class Sentences:
    """An answer in words. `ok` says that the crowd has a route."""

    ok: bool
    headline: str
    details: list[str]
    assumptions: list[str]
    cautions: Sequence[str] = ()


def route_length(route: Route, units: Units) -> str:
    return marked(units.length(route.length_m), route.assumed_lengths)


def route_capacity(route: Route) -> str:
    return marked(f"{route.capacity:,}", route.assumed_capacities)


def route_flow(route: QuickRoute) -> str:
    flow = route.flow_per_s
    figure = trimmed(flow, 2 if flow >= 0.1 else 4)
    return marked(
        f"{figure} {'person' if figure == '1' else 'people'} a second", route.assumed_flows
    )


def caveat(routes: Routes) -> str:
    """What every answer from these routes leaves out."""
    return f"{ALONE} {_NO_DELAY}" if routes.timing else ALONE


def sentences(answer: Answer, units: Units) -> Sentences:
    building, route, name = answer.routes.building, answer.route, answer.node.label
    goal = answer.routes.goal
    if route is not None and not route.links:
        what = "where the routes end" if goal else "an exit: a place of safety"
        return Sentences(True, f"{name} is {what}.", [], [])
    if not answer.staircase:
        headline = f"{name} has no way {f'to {goal.label}' if goal else 'out'}."
        return Sentences(False, headline, [_why_no_way_out(answer)], [])
    if route is None:
        widest = answer.staircase[-1]
        most = (
            f"The most that any one route carries is {route_capacity(widest)}, to "
            f"{building.nodes[widest.exit].label}, limited by {_bottleneck(answer, widest)}."
        )
        advice = "The crowd must split between routes, or a route must be widened."
        headline = f"No single route carries {people(answer.crowd)}."
        return Sentences(False, headline, [most, advice], _assumptions(answer, widest))
    if isinstance(route, QuickRoute):
        return _timed_sentences(answer, route, units)
    segments = f"{counted(route.segments, 'segment')}, " * (answer.routes.measure == "segments")
    headline = (
        f"{segments}{route_length(route, units)} to {building.nodes[route.exit].label}, "
        f"carries {route_capacity(route)}."
    )
    cautions = [overloaded] if (overloaded := _overloaded(answer, route)) else []
    details = [f"Its bottleneck is {_bottleneck(answer, route)}.", _detour(answer, route, units)]
    details += _next_step(answer, route, units)
    return Sentences(True, headline, details, _assumptions(answer, route), cautions)


def _timed_sentences(answer: Answer, route: QuickRoute, units: Units) -> Sentences:
    building, first = answer.routes.building, answer.staircase[0].for_crowd(answer.crowd)
    assert isinstance(first, QuickRoute)
    headline = (
        f"{seconds(route.time_s, route.assumed)} to {building.nodes[route.exit].label}: "
        f"{seconds(route.walking_s, route.walking_assumed)} walking, "
        f"{seconds(route.queueing_s, route.assumed_flows)} queueing."
    )
    details = [
        f"It is {route_length(route, units)} long, and its slowest link, "
        f"{building.links[route.slowest or ''].label}, passes {route_flow(route)}."
    ]
    if answer.step:
        saved = seconds(first.time_s - route.time_s, route.assumed or first.assumed)
        details.append(
            f"It is {saved} quicker than the way with the least walking, "
            f"where {building.links[first.slowest or ''].label} passes only {route_flow(first)}."
        )
    cautions = []
    if route.capacity < answer.crowd:
        cautions.append(
            f"Over capacity: under the rule set {_bottleneck(answer, route)} carries only "
            f"{route_capacity(route)}."
        )
    return Sentences(True, headline, details, _assumptions(answer, route), cautions)


def _overloaded(answer: Answer, route: Route) -> str:
    """The link of the route that the rest of the floor overloads most, if any."""
    graph, node = answer.routes.graph, answer.node
    if answer.routes.in_words:
        return ""
    numbers = [graph.link_number[link_id] for link_id in route.links]
    loads = answer.routes.shared.without(node)[numbers] + answer.crowd
    excess = loads - graph.capacity[numbers]
    if excess.max() <= 0:
        return ""
    worst = numbers[int(excess.argmax())]
    carries = marked(f"{graph.capacity[worst]:,}", graph.capacity_assumed[worst])
    return (
        f"Overloaded when shared: {graph.links[worst].label} carries {carries}, but with the rest "
        f"of this floor {loads[excess.argmax()]:,} take it."
    )


def _bottleneck(answer: Answer, route: Route) -> str:
    return answer.routes.building.links[route.bottleneck].label if route.bottleneck else ""


def _detour(answer: Answer, route: Route, units: Units) -> str:
    shortest, by_length = answer.staircase[0], answer.routes.measure == "length"
    best = answer.routes.criterion.best
    if answer.step == 0:
        return f"This is the {best} way{' there' if answer.routes.goal else ' out'}."
    graph = answer.routes.graph
    longer = marked(
        units.length(route.length_m - shortest.length_m),
        route.assumed_lengths or shortest.assumed_lengths,
    )
    if not by_length:
        longer = counted(route.segments - shortest.segments, "segment")
    carries = marked(f"{shortest.capacity:,}", shortest.bottleneck in shortest.assumed_capacities)
    others = sum(graph.capacity_of(link) < answer.crowd for link in shortest.links) - 1
    also = {0: "", 1: ", and one more link is too narrow"}.get(
        others, f", and {others} more links are too narrow"
    )
    return (
        f"It is {longer} longer than the {best} way, "
        f"where {_bottleneck(answer, shortest)} carries only {carries}{also}."
    )


def _next_step(answer: Answer, route: Route, units: Units) -> list[str]:
    crowd = marked(people(int(route.capacity) + 1), route.assumed_capacities)
    return [
        f"From {crowd}, it is {route_length(wider, units)} to "
        f"{answer.routes.building.nodes[wider.exit].label}."
        for wider in answer.staircase[(answer.step or 0) + 1 :][:1]
    ]


def _why_no_way_out(answer: Answer) -> str:
    graph, building, goal = answer.routes.graph, answer.routes.building, answer.routes.goal
    if answer.node.kind == "exit":
        return "It is an exit, and no route leaves one."
    if goal and goal.id in graph.scenario.closed_exits:
        return f"{goal.label} is blocked."
    if not goal and not building.exits:
        return "The building has no exit. Mark at least one place as an exit."
    if not goal and not graph.exits:
        return "Every exit is blocked."
    if not building.links_at[answer.node.id]:
        return "No door or corridor leads from it."
    reached, barriers = [answer.node.id], {}
    seen, no_flow = set(reached), _without_flow(answer.routes)
    for here in reached:
        for link in building.links_at[here]:
            there = link.other_end(here)
            if why := _barrier(graph, link, here) or "passes nobody" * ((link.id, here) in no_flow):
                barriers[f"{link.label} {why}"] = there
            elif there not in seen and building.nodes[there].kind != "exit":
                seen.add(there)
                reached.append(there)
    causes = [cause for cause, beyond in barriers.items() if beyond not in seen]
    short = f"Every way from it ends short of {goal.label if goal else 'an exit'}."
    return f"{some_of(causes, 3)}." if causes else short


def _without_flow(routes: Routes) -> set[tuple[str, str]]:
    """Each open link that time rules out, with the end from which it does."""
    graph = routes.graph
    arcs = np.flatnonzero(~routes.timing.usable).tolist() if routes.timing else []
    return {(graph.links[graph.arc_link[a]].id, graph.nodes[graph.arc_from[a]].id) for a in arcs}


def _barrier(graph: Graph, link: Link, here: str) -> str:
    if link.kind == "lift" and not graph.scenario.lifts:
        return "is a lift, and lifts are not used"
    if graph.capacity_of(link.id) == 0:
        narrow = link.capacity is None and measures.capacity(graph.building, link)[0] == 0
        return "is too narrow to carry anyone under the rule set" if narrow else "is blocked"
    return "runs one way, inwards" if link.one_way and link.start != here else ""


def _assumptions(answer: Answer, route: Route) -> list[str]:
    graph = answer.routes.graph
    found = []
    links = graph.building.links
    sized, kinds = route.assumed_capacities, route.assumed_capacities
    if isinstance(route, QuickRoute):
        sized, kinds = [*sized, *route.assumed_flows], route.assumed_speeds
    for what, link_ids in (
        ("length", route.assumed_lengths),
        ("width", [i for i in sized if links[i].width_m is None or links[i].width_assumed]),
        ("kind", [i for i in kinds if links[i].kind_assumed]),
    ):
        if link_ids:
            labels = list(dict.fromkeys(links[i].label for i in link_ids))
            found.append(f"Assumed: the {what} of {some_of(labels, 3)}.")
    in_use = graph.capacity > 0
    if not found and ((graph.length_assumed | graph.capacity_assumed) & in_use).any():
        found.append("Other links have assumed figures; with real ones another route may be best.")
    return found
