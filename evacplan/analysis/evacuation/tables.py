"""An evacuation in words and tables, for the window, the command line and reports alike."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from evacplan.analysis.evacuation.outcome import Outcome
from evacplan.analysis.room_table import room_cells, room_columns
from evacplan.analysis.tables import ID, Cell, Column, Table, figure
from evacplan.analysis.wording import marked, people
from evacplan.model import measures
from evacplan.model.names import counted, some_of
from evacplan.model.units import Units

if TYPE_CHECKING:
    from evacplan.analysis.evacuation.plans import Plans

MODEL_LIMITS = (
    "Everyone starts at once, after their room's delay, from the point that marks the room, and "
    "follows the plan.",
    "Queues take no space and never block a way behind them, and nobody slows down in a crowd.",
    "Everyone walks at the same speed. People who need help, counterflow, doors that close by "
    "themselves, and the waiting time of lifts are not modelled.",
    "Fire, smoke and the time to raise the alarm are not modelled. evacplan certifies nothing.",
)
_SAME_TIME_S = 0.05


def whole_seconds(time_s: float, assumed: bool = False) -> str:
    """Rounded up: an evacuation must not look quicker than it is."""
    return marked(f"{math.ceil(time_s - 1e-3):,} s", assumed)


def stranded_words(plans: "Plans") -> str:
    if not plans.stranded:
        return ""
    total = sum(count for _, count in plans.stranded)
    where = some_of([f"{node.label} ({count:,})" for node, count in plans.stranded], 5)
    return f"{people(total)} cannot get out: {where}. The times leave them out."


def bound_words(plans: "Plans", outcome: Outcome) -> str:
    """Such as "229 s; no plan can beat 225 s"."""
    time = whole_seconds(outcome.time_s, outcome.assumed)
    if outcome.time_s - plans.lower_bound_s < _SAME_TIME_S:
        return f"{time}; no plan is quicker"
    return f"{time}; no plan can beat {math.floor(plans.lower_bound_s + 1e-2):,} s"


def margin_words(outcome: Outcome, available_s: float) -> str:
    margin_s = math.floor(available_s - outcome.time_s + 1e-3)
    verdict = f"{margin_s:,} s to spare" if margin_s >= 0 else f"{-margin_s:,} s too slow"
    return f"Of the {available_s:,g} s available: {marked(verdict, outcome.assumed)}."


def cautions(plans: "Plans", outcome: Outcome) -> list[str]:
    """What a reader of this outcome must also know, apart from who is stranded."""
    graph, building = plans.graph, plans.graph.building
    found = [
        f"Up to {crowding.queue:,} people queue in {crowding.node.label}, which has room for "
        f"{crowding.room_for:,}."
        for crowding in outcome.crowding[:5]
    ]
    if len(outcome.crowding) > len(found):
        found.append(f"{counted(len(outcome.crowding) - len(found), 'more queue')} would not fit.")
    other = dict(graph.scenario.occupants)
    empty = [
        r.label for r in building.rooms if r.id not in other and not measures.occupants(building, r)
    ]
    if empty:
        found.append(f"Taken to be empty, for want of occupants: {some_of(empty, 3)}.")
    if outside := [node.label for node in building.exits if node.occupants]:
        found.append(
            f"Occupants at an exit are safe already, and not counted: {some_of(outside, 3)}."
        )
    savings = [limit.saving_s for limit in plans.limits] if outcome.strategy == "balanced" else []
    if len(savings) > 1 and max(savings) < _SAME_TIME_S:
        found.append("Several links set the time at once: widening only one of them saves nothing.")
    if over := outcome.over_capacity:
        names = some_of(
            [f"{link.label} ({load:,} against {most:,})" for link, load, most in over], 3
        )
        found.append(f"This plan puts more people on a link than the rule set allows: {names}.")
    if plans.people and not any(node.delay_s for node in graph.nodes):
        found.append("No room has a delay, so the time leaves out noticing and reacting.")
    return [*plans.timing.notes, *found, *filter(None, [graph.walks_caveat])]


def _side_by_side(
    outcomes: Sequence[Outcome], title: str, places: int, unit: str = ""
) -> list[Column]:
    if len(outcomes) == 1:
        return [Column(title.capitalize(), places, unit)]
    return [
        Column(f"{outcome.strategy.capitalize()}: {title}", places, unit) for outcome in outcomes
    ]


def exits_table(outcomes: Sequence[Outcome]) -> Table:
    rows: list[list[Cell]] = []
    for same in zip(*(outcome.exits for outcome in outcomes), strict=True):
        times = (
            figure(s, o.assumed) if n else None for (_, n, s), o in zip(same, outcomes, strict=True)
        )
        rows.append([same[0][0].id, same[0][0].label, *(count for _, count, _ in same), *times])
    columns = [*_side_by_side(outcomes, "people", 0), *_side_by_side(outcomes, "last out", 1, "s")]
    return Table("Exits used", [ID, Column("Exit"), *columns], rows)


def floors_table(outcomes: Sequence[Outcome]) -> Table:
    rows: list[list[Cell]] = []
    for same in zip(*(outcome.floors for outcome in outcomes), strict=True):
        times = (
            figure(time_s, o.assumed) for (_, _, time_s), o in zip(same, outcomes, strict=True)
        )
        rows.append([same[0][0].id, same[0][0].label, same[0][1], *times])
    columns = [
        ID,
        Column("Floor"),
        Column("People", 0),
        *_side_by_side(outcomes, "last out", 1, "s"),
    ]
    return Table("Floors emptied", columns, rows)


def queues_table(outcome: Outcome) -> Table:
    """Every link at which anyone waits."""
    rows = [
        [
            use.link.id,
            use.link.label,
            use.persons,
            use.longest_queue,
            figure(use.longest_wait_s, outcome.assumed),
        ]
        for use in outcome.links
        if use.longest_queue
    ]
    columns = [Column("People", 0), Column("Longest queue", 0), Column("Longest wait", 1, "s")]
    return Table(f"Queues, {outcome.strategy}", [ID, Column("Link"), *columns], rows)


def limits_table(plans: "Plans") -> Table:
    assumed = plans.balanced.assumed
    rows = [
        [each.link.id, each.link.label, each.persons, figure(each.saving_s, assumed)]
        for each in plans.limits
    ]
    columns = [ID, Column("Link"), Column("People", 0), Column("10 cm wider saves about", 1, "s")]
    return Table("Links that set the time", columns, rows)


def assignments_table(outcome: Outcome, units: Units) -> Table:
    """`By way of` names the doors and stairs, which tell one way to an exit from another."""
    building, graph, rows = outcome.graph.building, outcome.graph, []
    doubtful = {graph.links[i].id for i in graph.length_assumed.nonzero()[0].tolist()}
    signs = {link.id: link.label for link in graph.links if link.kind != "corridor" or link.name}
    for each in outcome.assignments:
        passed = list(dict.fromkeys(filter(None, map(signs.get, each.links))))
        passed = passed or [building.links[i].label for i in each.links]
        length = figure(units.length_value(each.length_m), not doubtful.isdisjoint(each.links))
        way = [
            building.nodes[each.nodes[-1]].label,
            "Leave first: " * each.first + some_of(passed, 4),
            length,
        ]
        start = room_cells(building, building.nodes[each.room])
        rows.append([*start, each.persons, *way, figure(each.time_s, outcome.assumed)])
    columns = [
        Column("People", 0),
        Column("Exit"),
        Column("By way of"),
        Column.of_lengths("Length", units),
    ]
    columns = [*room_columns(building), *columns, Column("Last out", 1, "s")]
    return Table(f"Who goes where, {outcome.strategy}", columns, rows)
