"""Compare a scenario with the normal building, or with another, room by room."""

import argparse
import json
from typing import Any

from msgspec.structs import replace as with_fields

from evacplan.analysis.assumptions import assumed_figures
from evacplan.analysis.comparison import Comparison, RoomChange, overview_under
from evacplan.analysis.overview import RoomRoute
from evacplan.analysis.scenario_words import changes
from evacplan.analysis.sentences import ALONE
from evacplan.cli import common
from evacplan.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    common.add_scenario(parser)
    parser.add_argument(
        "--against", metavar="NAME", help="the scenario to compare it with (default: Normal)"
    )
    common.add_units(parser)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.scenario is None and arguments.against is None and not arguments.close:
        raise InputError("Say what to compare, with --scenario NAME or --close ID.")
    building = common.read_building(arguments)
    before = building.scenario(arguments.against)
    after = building.scenario(arguments.scenario, arguments.close)
    if arguments.close:
        after = with_fields(after, name=f"{after.name} with {', '.join(arguments.close)} blocked")
    old, new = overview_under(building, before), overview_under(building, after)
    common.note(assumed_figures(new.routes.graph, arguments.units))
    comparison = Comparison.of(old, new)
    if arguments.json:
        rooms = list(map(_room_json, comparison.rooms))
        print(json.dumps({"before": before.name, "after": after.name, "rooms": rooms}))
    else:
        for when, side in (("Before", before), ("After", after)):
            print(common.printable(". ".join([f"{when}: {side.name}", *changes(building, side)])))
        print(f"{comparison.summary}\n")
        common.print_table(comparison.table(arguments.units))
        print(f"\n{ALONE}")
    carried = all(room.after.status == "carried" for room in comparison.rooms)
    return common.ALL_WELL if carried else common.UNSAFE


def _room_json(room: RoomChange) -> dict[str, Any]:
    return {
        "id": room.after.room.id,
        "change": room.verdict,
        "added_m": room.added_m,
        "before": _side_json(room.before),
        "after": _side_json(room.after),
    }


def _side_json(row: RoomRoute) -> dict[str, Any]:
    carried = row.status == "carried"
    return {
        "crowd": row.crowd,
        "status": row.status,
        "exit": row.exit.id if carried and row.exit else None,
        "length_m": row.length_m if carried else None,
        "capacity": row.capacity,
        "length_assumed": carried and row.length_assumed,
        "capacity_assumed": row.capacity_assumed,
    }
