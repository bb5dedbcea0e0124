"""Write a building in another format, or blank tables to fill in."""

import argparse
from dataclasses import replace
from pathlib import Path

from evacplan import formats
from evacplan.cli import common
from evacplan.errors import InputError
from evacplan.model.scenarios import applied


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser, optional=True)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE|FOLDER",
        type=Path,
        required=True,
        help="a .evac, .xlsx or .graphml file, or a folder for nodes.csv and links.csv",
    )
    parser.add_argument(
        "--template", action="store_true", help="write blank tables, as a .xlsx file or a folder"
    )
    common.add_scenario(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.template == (arguments.building is not None):
        raise InputError("Name a BUILDING to convert, or ask for a blank --template, but not both.")
    if arguments.template:
        if arguments.output.is_file():
            raise InputError(f"{arguments.output} exists, and a blank template would wipe it.")
        formats.write_template(arguments.output)
        return common.ALL_WELL
    building = common.read_building(arguments)
    if formats.is_import(arguments.output):
        # Whatever else the user keeps in their tables would be lost.
        common.refuse_to_overwrite_input(arguments)
    if arguments.scenario is not None or arguments.close:
        scenario = building.scenario(arguments.scenario, arguments.close)
        building = replace(applied(building, scenario), scenarios=())
        common.note(["The scenario is written in: what it closes has capacity 0."])
        if scenario.lifts:
            common.note(["The scenario allows lifts; the building as written does not."])
    common.note(formats.write(building, arguments.output))
    return common.ALL_WELL
