"""All that the panel shows, worked out on the worker: the plans' own figures are lazy."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from evacplan.analysis.evacuation import tables
from evacplan.analysis.evacuation.outcome import Outcome, Strategy
from evacplan.analysis.room_table import room_cells, room_columns
from evacplan.analysis.routes import Routes
from evacplan.analysis.tables import ID, Column, Table
from evacplan.model.parts import Floor, Link, Node
from evacplan.model.units import Units
from evacplan.progress import Progress
from evacplan.render.plan_map import PlanMap

Subject = Floor | Sequence[Node | Link]


@dataclass(frozen=True)
class Listing:
    """A table, and what each of its rows is about."""

    table: Table
    subjects: Sequence[Subject]
    if_empty: str = ""


@dataclass(frozen=True)
class PlanResult:
    outcome: Outcome
    map: PlanMap
    bound: str
    cautions: list[str]
    listings: dict[str, Listing]


@dataclass(frozen=True)
class Results:
    """`people` is those who can get out."""

    people: int
    stranded: str
    plans: dict[Strategy, PlanResult]


def work_out(routes: Routes, units: Units, progress: Progress) -> Results:
    from evacplan.analysis.evacuation.plans import Plans

    plans, building = Plans(routes.graph, progress), routes.building
    both = [plans.nearest, plans.balanced]
    first: dict[str, Listing] = {}
    if plans.stranded:
        rows = [[*room_cells(building, node), count] for node, count in plans.stranded]
        columns = [*room_columns(building), Column("People", 0)]
        table = Table("", columns, rows, frozenset(range(len(rows))))
        first["People with no way out"] = Listing(table, [[node] for node, _ in plans.stranded])

    def of_links(table: Table, if_empty: str) -> Listing:
        return Listing(table, [[building.links[str(row[0])]] for row in table.rows], if_empty)

    def listings(outcome: Outcome) -> dict[str, Listing]:
        exits = [[node] for node, *_ in outcome.exits]
        floors = _titled(tables.floors_table(both), "Nearest", "Balanced")
        ways: list[Subject] = [
            [building.nodes[each.room], *(building.links[i] for i in each.links)]
            for each in outcome.assignments
        ]
        return {
            "Exit shares": Listing(_shares_table(both, plans.people), exits),
            "Last out, by exit": Listing(tables.exits_table([outcome]), exits),
            "Last out, by floor": Listing(floors, [floor for floor, *_ in outcome.floors]),
            "Queues": of_links(
                _titled(tables.queues_table(outcome), "Queue", "Wait"), "Nobody queues."
            ),
            "Links that set the balanced time": of_links(
                _titled(tables.limits_table(plans), "+10 cm saves"),
                "A long walk or a delay sets the time, so no wider link would shorten it.",
            ),
            "Who goes where": Listing(tables.assignments_table(outcome, units), ways),
        }

    results = {}
    for outcome in both:
        progress("Planning the evacuation", None)
        results[outcome.strategy] = PlanResult(
            outcome,
            PlanMap(outcome, plans.stranded),
            tables.bound_words(plans, outcome),
            tables.cautions(plans, outcome),
            first | (listings(outcome) if plans.people else {}),
        )
    return Results(plans.people, tables.stranded_words(plans), results)


def _titled(table: Table, *titles: str) -> Table:
    """With shorter titles for its last columns, to fit the panel."""
    kept, last = table.columns[: -len(titles)], table.columns[-len(titles) :]
    renamed = (replace(column, title=title) for column, title in zip(last, titles, strict=True))
    return replace(table, columns=[*kept, *renamed])


def _shares_table(outcomes: Sequence[Outcome], total: int) -> Table:
    rows = [
        [same[0][0].id, same[0][0].label, *(f"{n:,} ({n / total:.0%})" for _, n, _ in same)]
        for same in zip(*(outcome.exits for outcome in outcomes), strict=True)
    ]
    columns = [Column(outcome.strategy.capitalize(), 0) for outcome in outcomes]
    return Table("Exit shares", [ID, Column("Exit"), *columns], rows)
