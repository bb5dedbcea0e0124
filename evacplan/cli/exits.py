"""Print each room's distance to every exit, and its best and second-best one."""

import argparse
import json
import math
from typing import Any

from evacplan.analysis.assumptions import assumed_figures
from evacplan.analysis.exits import ExitChoices
from evacplan.analysis.overview import Overview
from evacplan.analysis.routes import solve
from evacplan.analysis.sentences import ALONE
from evacplan.cli import common


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    common.add_crowd(parser)
    common.add_scenario(parser)
    common.add_units(parser)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    building = common.read_building(arguments)
    routes = solve(building, scenario=arguments.scenario, close=arguments.close)
    common.note(assumed_figures(routes.graph, arguments.units))
    rows = Overview(routes).rooms(arguments.crowd)
    choices = ExitChoices.of(routes, rows)
    if arguments.json:
        print(json.dumps({"rooms": [_room_json(choices, row) for row in range(len(rows))]}))
    else:
        common.print_table(choices.table(arguments.units))
        print(f"\nAn empty cell: no route to that exit carries the crowd. {ALONE}")
    return common.ALL_WELL if all(row.status == "carried" for row in rows) else common.UNSAFE


def _room_json(choices: ExitChoices, row: int) -> dict[str, Any]:
    ids = [node.id for node in choices.exits]
    best, second, *_ = [*(ids[number] for number in choices.ranked(row)), None, None]
    lengths = [None if math.isinf(m) else m for m in choices.lengths_m[row].tolist()]
    return {
        "id": choices.rows[row].room.id,
        "crowd": choices.rows[row].crowd,
        "best": best,
        "second_best": second,
        "lengths_m": dict(zip(ids, lengths, strict=True)),
        "assumed": [i for i, marked in zip(ids, choices.assumed[row], strict=True) if marked],
    }
