"""Write escape plans to hang on walls, as PDF."""

import argparse
from pathlib import Path

from evacplan.analysis.assumptions import assumed_figures
from evacplan.cli import common
from evacplan.errors import InputError
from evacplan.formats.files import read_bytes, write_atomically
from evacplan.formats.tables.encoding import decode
from evacplan.formats.tables.remarks import Remarks
from evacplan.model.units import parse_number
from evacplan.report.options import ReportOptions
from evacplan.report.posted.options import INSTRUCTIONS, PAPERS, STRATEGIES, PostedOptions
from evacplan.report.source import source_of

_LARGEST_INSTRUCTIONS_BYTES = 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", type=Path, required=True, help="a .pdf file"
    )
    parser.add_argument(
        "--from",
        metavar="ID",
        dest="starts",
        action="append",
        help="make a sheet for this room or junction (repeatable; default: every room)",
    )
    parser.add_argument(
        "--crowd",
        metavar="N",
        type=common.crowd_size,
        help="the crowd at each sheet's spot (default: its occupants)",
    )
    parser.add_argument(
        "--strategy",
        choices=STRATEGIES,
        default="shortest",
        help="each room's shortest route, or its ways in the balanced plan (default: shortest)",
    )
    parser.add_argument(
        "--turn",
        metavar="DEG",
        type=_degrees,
        default=0.0,
        help="turn the plan clockwise, so that what lies ahead of its reader is at the top",
    )
    parser.add_argument("--paper", type=str.capitalize, choices=PAPERS, default=PAPERS[0])
    parser.add_argument(
        "--instructions",
        metavar="FILE",
        type=Path,
        help="a text file of safety instructions, one to a line (default: general ones)",
    )
    common.add_scenario(parser)
    common.add_units(parser)


def run(arguments: argparse.Namespace) -> int:
    output: Path = arguments.output
    if output.suffix.lower() != ".pdf":
        raise InputError(f"{output}: the name of a file of posted plans ends in .pdf.")
    if arguments.crowd and arguments.strategy == "balanced":
        raise InputError("The balanced plan is for the rooms' own occupants, so leave out --crowd.")
    common.refuse_to_overwrite_input(arguments)
    instructions = _read(arguments.instructions) if arguments.instructions else INSTRUCTIONS
    building = common.read_building(arguments)
    if not (arguments.starts or building.rooms):
        raise InputError(f"{arguments.building}: there are no rooms. Name a spot with --from ID.")
    source = source_of(arguments.building, common.import_options(arguments))
    options = ReportOptions(
        source=source.name,
        source_sha256=source.sha256,
        scenario=building.scenario(arguments.scenario, arguments.close),
        units=arguments.units,
        rooms=tuple(arguments.starts) if arguments.starts else None,
        crowd=arguments.crowd,
    )
    common.start_drawing()
    from evacplan.report.posted.sheets import cautions, posted_pdf, posted_sheets, refusals
    from evacplan.report.study import Study

    study = Study(building, options)
    posted = PostedOptions(arguments.paper, arguments.turn, instructions, arguments.strategy)
    sheets = posted_sheets(study, posted)
    write_atomically({output: posted_pdf(study, sheets)})
    refused = refusals(sheets)
    notes = [*assumed_figures(study.graph, options.units), *cautions(sheets), *refused]
    common.note(map(common.printable, notes))
    return common.UNSAFE if refused else common.ALL_WELL


def _degrees(text: str) -> float:
    try:
        return float(parse_number(text) % 360)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _read(path: Path) -> str:
    content, remarks = read_bytes(path, _LARGEST_INSTRUCTIONS_BYTES), Remarks()
    try:
        text = decode(content, str(path), remarks)
    except InputError:
        raise InputError(f"{path}: this is not plain text. Save it as UTF-8 text.") from None
    if remarks.notes:
        common.note([f"{path}: it is not UTF-8, so its letters were guessed. Check the sheets."])
    return text
