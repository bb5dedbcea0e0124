"""Simulate the evacuation, and print who should take which way."""

import argparse
import json
from typing import TYPE_CHECKING, Any

from evacplan.analysis.assumptions import assumed_figures
from evacplan.analysis.evacuation import tables
from evacplan.analysis.evacuation.outcome import Outcome
from evacplan.analysis.graph import Graph
from evacplan.analysis.wording import people
from evacplan.cli import common, figures

if TYPE_CHECKING:
    from evacplan.analysis.evacuation.plans import Plans


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    parser.add_argument(
        "--strategy",
        choices=("balanced", "nearest"),
        default="balanced",
        help="the quickest plan found, or everyone by the shortest way (default: balanced)",
    )
    figures.add_available(parser)
    figures.add_movement(parser)
    common.add_scenario(parser)
    common.add_units(parser)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    building = figures.with_movement(common.read_building(arguments), arguments)
    from evacplan.analysis.evacuation.plans import Plans

    plans = Plans(Graph(building, building.scenario(arguments.scenario, arguments.close)))
    outcome = plans.balanced if arguments.strategy == "balanced" else plans.nearest
    margin_s = None if arguments.available is None else arguments.available - outcome.time_s
    notes = [tables.stranded_words(plans) * arguments.json, *tables.cautions(plans, outcome)]
    common.note(filter(None, [*notes, *assumed_figures(plans.graph, arguments.units)]))
    if arguments.json:
        print(json.dumps(_plan_json(plans, outcome) | {"margin_s": margin_s}))
    else:
        _print(plans, outcome, margin_s, arguments)
    return common.UNSAFE if plans.stranded or (margin_s or 0) < 0 else common.ALL_WELL


def _plan_json(plans: "Plans", outcome: Outcome) -> dict[str, Any]:
    limits = plans.limits if outcome.strategy == "balanced" else []
    return {
        "strategy": outcome.strategy,
        "time_s": outcome.time_s,
        "lower_bound_s": plans.lower_bound_s,
        "nearest_time_s": plans.nearest.time_s,
        "assumed": outcome.assumed,
        "stranded": {node.id: count for node, count in plans.stranded},
        "exits": {node.id: count for node, count, _ in outcome.exits if count},
        "exit_times_s": {node.id: time_s for node, count, time_s in outcome.exits if count},
        "floor_times_s": {floor.id: time_s for floor, _, time_s in outcome.floors},
        "assignments": [vars(assignment) for assignment in outcome.assignments],
        "links": [vars(use) | {"link": use.link.id} for use in outcome.links],
        "limits": [vars(limit) | {"link": limit.link.id} for limit in limits],
        "crowding": [vars(each) | {"node": each.node.id} for each in outcome.crowding],
    }


def _print(
    plans: "Plans", outcome: Outcome, margin_s: float | None, arguments: argparse.Namespace
) -> None:
    lines = [tables.stranded_words(plans)]
    if not plans.people:
        print(common.printable(lines[0] or "Nobody is in the building. Give its rooms occupants."))
        return
    name = f"{outcome.strategy.capitalize()} plan for {people(plans.people)}"
    lines.append(f"{name}: {tables.bound_words(plans, outcome)}.")
    shown, more = [outcome], []
    if outcome is not plans.nearest:
        nearest = tables.whole_seconds(plans.nearest.time_s, plans.nearest.assumed)
        lines.append(f"By the nearest exits: {nearest}.")
        shown, more = [plans.nearest, outcome], [tables.limits_table(plans)]
    if margin_s is not None:
        lines.append(tables.margin_words(outcome, arguments.available))
    print("\n".join(map(common.printable, filter(None, lines))))
    listed = [
        tables.exits_table(shown),
        tables.floors_table(shown),
        *more,
        tables.queues_table(outcome),
    ]
    for table in (*listed, tables.assignments_table(outcome, arguments.units)):
        if table.rows:
            print(f"\n{table.name}")
            common.print_table(table)
    print(f"\n{plans.graph.building.movement.title}.", *tables.MODEL_LIMITS, sep="\n")
