"""Close each exit, stair and link in use in turn, and rank them by the harm done."""

import argparse
import json
from dataclasses import asdict
from typing import Any

from evacplan.analysis.assumptions import assumed_figures
from evacplan.analysis.overview import Overview
from evacplan.analysis.routes import solve
from evacplan.analysis.sentences import ALONE
from evacplan.analysis.weak_points import (
    ABOUT,
    WeakPoint,
    already_failing,
    find_weak_points,
    weak_points_table,
)
from evacplan.cli import common


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    common.add_scenario(parser)
    parser.add_argument(
        "--hide-own-doors", action="store_true", help="leave out each room's own only door"
    )
    common.add_units(parser)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    building = common.read_building(arguments)
    routes = solve(building, scenario=arguments.scenario, close=arguments.close)
    failing = already_failing(Overview(routes))
    common.note([*assumed_figures(routes.graph, arguments.units), *filter(None, [failing])])
    points = [p for p in find_weak_points(routes) if not (p.own_door and arguments.hide_own_doors)]
    if arguments.json:
        print(json.dumps({"weak_points": list(map(_point_json, points))}))
    else:
        common.print_table(weak_points_table(points, arguments.units))
        print(f"\n{ABOUT} {ALONE}")
    return common.UNSAFE if failing else common.ALL_WELL


def _point_json(point: WeakPoint) -> dict[str, Any]:
    return {
        "kind": point.kind,
        "name": point.label,
        "closed_links": point.ways.links,
        "closed_exits": point.ways.exits,
        "cut_off": asdict(point.cut_off),
        "too_many": asdict(point.too_many),
        "diverted": asdict(point.diverted),
        "added_m": point.added_m,
        "own_door": point.own_door,
        "length_assumed": point.length_assumed,
        "capacity_assumed": point.capacity_assumed,
    }
