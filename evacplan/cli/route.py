"""Print the shortest route that carries a crowd, for one room or for all."""

import argparse
import json
import math
from typing import Any

from evacplan.analysis.answer import ALONE, Answer, assumed_figures, people, sentences, step_rows
from evacplan.analysis.directions import directions
from evacplan.analysis.overview import Overview, RoomRoute
from evacplan.analysis.room_columns import room_columns
from evacplan.analysis.routes import Route, solve
from evacplan.cli import common
from evacplan.model.building import Building
from evacplan.model.units import Units
from evacplan.spaf.solvers import METHODS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    parser.add_argument(
        "--from", metavar="ID", dest="start", help="the node to start from (default: every room)"
    )
    parser.add_argument(
        "--crowd",
        metavar="N",
        type=common.crowd_size,
        help="how many people (default: each room's occupants, at least 1)",
    )
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="auto",
        help="the algorithm; all give the same staircases (default: auto)",
    )
    common.add_scenario(parser)
    common.add_units(parser)
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    building = common.read_building(arguments)
    starts = building.rooms if arguments.start is None else [building.node(arguments.start)]

    routes = solve(
        building, scenario=arguments.scenario, close=arguments.close, method=arguments.method
    )
    common.note(assumed_figures(routes.graph, arguments.units))
    if not starts:
        common.note(["The building has no rooms. Name a node to start from with --from ID."])
    if arguments.start is None and not arguments.json:
        rows = Overview(routes).rooms(arguments.crowd)
        _print_rooms(building, rows, arguments.units)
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
    return vars(route) | {"capacity": None if math.isinf(route.capacity) else route.capacity}


def _print_rooms(building: Building, rows: list[RoomRoute], units: Units) -> None:
    columns = room_columns(units, building)
    common.print_table(
        ["Id", *(column.title for column in columns)],
        ([row.room.id, *(column.text(row) for column in columns)] for row in rows),
        right={index for index, column in enumerate(columns, 1) if column.numeric},
    )
    print(f"\n{ALONE}")


def _print_answer(answer: Answer, units: Units) -> None:
    words = sentences(answer, units)
    lines = [f"From {answer.node.label}, {people(answer.crowd)}", "", words.headline]
    lines += [*words.details, *words.assumptions, ""]
    if answer.route is not None and not answer.route.links:
        print("\n".join(map(common.printable, lines[:-1])))
        return
    if answer.route is not None:
        steps = directions(answer.routes.graph, answer.route, units)
        lines += [*(f"{number:>3}. {step.text}" for number, step in enumerate(steps, 1)), ""]
    print("\n".join(map(common.printable, lines)))
    if answer.staircase:
        headers = ["Crowd", "Length", "Exit", "Bottleneck"]
        common.print_table(headers, step_rows(answer, units), right={0, 1})
        print(f"\n{ALONE}")
