"""Print the shortest or the quickest route for a crowd, for one room or for all."""

import argparse
import json
import math
from typing import Any

from evacplan.analysis.answer import Answer
from evacplan.analysis.assumptions import assumed_figures
from evacplan.analysis.directions import directions
from evacplan.analysis.overview import Overview
from evacplan.analysis.room_table import rooms_table, steps_table
from evacplan.analysis.routes import Route, solve
from evacplan.analysis.sentences import caveat, sentences
from evacplan.analysis.wording import people
from evacplan.cli import common, figures
from evacplan.model.units import Units
from evacplan.spaf.solvers import METHODS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    parser.add_argument(
        "--from", metavar="ID", dest="start", help="the node to start from (default: every room)"
    )
    common.add_crowd(parser)
    common.add_question(parser)
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="auto",
        help="the algorithm; all give the same staircases (default: auto)",
    )
    figures.add_rules(parser)
    figures.add_movement(parser)
    common.add_scenario(parser)
    common.add_units(parser)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    building = figures.with_movement(common.read_building(arguments), arguments)
    building = figures.with_rules(building, arguments)
    starts = building.rooms if arguments.start is None else [building.node(arguments.start)]

    routes = solve(
        building,
        scenario=arguments.scenario,
        close=arguments.close,
        method=arguments.method,
        measure=arguments.measure,
        to=arguments.to,
    )
    common.note(assumed_figures(routes.graph, arguments.units))
    if routes.timing:
        common.note(routes.timing.notes)
    if not starts:
        common.note(["The building has no rooms. Name a node to start from with --from ID."])
    if arguments.start is None and not arguments.json:
        rows = Overview(routes).rooms(arguments.crowd)
        common.print_table(rooms_table(routes, rows, arguments.units))
        print(f"\n{caveat(routes)}")
        if not routes.in_words and arguments.crowd is None and routes.shared.warning:
            print(common.printable(routes.shared.warning), "See evacplan check.")
        carried = all(row.status == "carried" for row in rows)
    else:
        answers = [Answer.of(routes, node.id, arguments.crowd) for node in starts]
        if arguments.json:
            print(json.dumps({"rooms": [_answer_json(answer) for answer in answers]}))
        else:
            _print_answer(answers[0], arguments.units)
        carried = all(answer.route for answer in answers)
    return common.ALL_WELL if carried else common.UNSAFE


def _answer_json(answer: Answer) -> dict[str, Any]:
    return {
        "id": answer.node.id,
        "name": answer.node.label,
        "crowd": answer.crowd,
        "route": _route_json(answer.route) if answer.route else None,
        "staircase": [_route_json(route) for route in answer.staircase],
    }


def _route_json(route: Route) -> dict[str, Any]:
    return {key: None if value == math.inf else value for key, value in vars(route).items()}


def _print_answer(answer: Answer, units: Units) -> None:
    words = sentences(answer, units)
    lines = [f"From {answer.node.label}, {people(answer.crowd)}", "", words.headline]
    lines += [*words.details, *words.cautions, *words.assumptions, ""]
    if answer.route is not None and not answer.route.links:
        print("\n".join(map(common.printable, lines[:-1])))
        return
    if answer.route is not None:
        steps = directions(answer.routes.graph, answer.route, units)
        lines += [*(f"{number:>3}. {step.text}" for number, step in enumerate(steps, 1)), ""]
    print("\n".join(map(common.printable, lines)))
    if answer.staircase:
        common.print_table(steps_table(answer, units))
        print(f"\n{caveat(answer.routes)}")
