"""Write a building in another format."""

import argparse
from dataclasses import replace
from pathlib import Path

from evacplan import formats
from evacplan.cli import common
from evacplan.model.scenarios import applied


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE|FOLDER",
        type=Path,
        required=True,
        help="a .evac file, or a folder for nodes.csv and links.csv",
    )
    common.add_scenario(parser)


def run(arguments: argparse.Namespace) -> int:
    building = common.read_building(arguments)
    if arguments.scenario is not None or arguments.close:
        scenario = building.scenario(arguments.scenario, arguments.close)
        building = replace(applied(building, scenario), scenarios=())
        common.note(["The scenario is written in: what it closes has capacity 0."])
        if scenario.lifts:
            common.note(["The scenario allows lifts; the building as written does not."])
    common.note(formats.write(building, arguments.output))
    return common.ALL_WELL
