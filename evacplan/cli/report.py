"""Write a report of the routes as PDF, HTML, XLSX or CSV."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from evacplan.analysis.assumptions import assumed_figures
from evacplan.cli import common, figures
from evacplan.errors import InputError
from evacplan.formats.files import write_atomically
from evacplan.progress import unwatched
from evacplan.report.options import DEFAULT_SECTIONS, FORMATS, PAPERS, SECTIONS, ReportOptions
from evacplan.report.source import source_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=Path,
        required=True,
        help=f"a {', '.join(FORMATS)} file",
    )
    rooms = parser.add_mutually_exclusive_group()
    rooms.add_argument(
        "--from",
        metavar="ID",
        dest="starts",
        action="append",
        help="give this node a page (repeatable; default: the rooms that most need one)",
    )
    rooms.add_argument("--all-rooms", action="store_true", help="give every room a page")
    parser.add_argument(
        "--crowd",
        metavar="N",
        type=common.crowd_size,
        help="the crowd at each --from node or, with none, in every room (default: the occupants)",
    )
    parser.add_argument(
        "--section",
        dest="sections",
        action="append",
        choices=list(SECTIONS),
        help=f"include this section (repeatable; default: {', '.join(DEFAULT_SECTIONS)})",
    )
    parser.add_argument("--project", metavar="TEXT", default="", help="for the front page")
    parser.add_argument("--author", metavar="TEXT", default="", help="for the front page")
    parser.add_argument("--paper", type=str.capitalize, choices=PAPERS, default="A4")
    common.add_question(parser)
    figures.add_rules(parser)
    figures.add_movement(parser)
    figures.add_available(parser)
    common.add_scenario(parser)
    common.add_units(parser)


def run(arguments: argparse.Namespace) -> int:
    output: Path = arguments.output
    if output.suffix.lower() not in FORMATS:
        raise InputError(f"{output}: a report's name ends in one of {', '.join(FORMATS)}.")
    common.refuse_to_overwrite_input(arguments)
    source = source_of(arguments.building, common.import_options(arguments))
    building = figures.with_rules(common.read_building(arguments), arguments)
    building = figures.with_movement(building, arguments)
    starts = [room.id for room in building.rooms] if arguments.all_rooms else arguments.starts
    options = ReportOptions(
        scenario=building.scenario(arguments.scenario, arguments.close),
        units=arguments.units,
        sections=tuple(arguments.sections or DEFAULT_SECTIONS),
        rooms=None if starts is None else tuple(starts),
        crowd=arguments.crowd,
        measure=arguments.measure,
        to=arguments.to,
        available_s=arguments.available,
        project=arguments.project,
        author=arguments.author,
        source=source.name,
        source_sha256=source.sha256,
        paper=arguments.paper,
    )
    if arguments.to is not None:
        building.node(arguments.to)
    common.note(_unused_flags(options, output.suffix.lower()))
    if not _has_room_pages(options, output.suffix.lower()):
        options = replace(options, measure="length", to=None)
    common.start_drawing()
    from evacplan.report.export import report_bytes
    from evacplan.report.sections import compose
    from evacplan.report.study import Study

    study = Study(building, options)
    common.note(assumed_figures(study.graph, options.units))
    write_atomically({output: report_bytes(compose(study), output.suffix, unwatched)})
    troubles = ["Some crowd has no route."] * (not study.all_carried)
    troubles += ["A check fails."] * ("checks" in options.sections and study.checks.failed)
    troubles += ["Some people cannot get out."] * (
        "evacuation" in options.sections and bool(study.plans.stranded)
    )
    common.note(f"{output} was written. {trouble}" for trouble in troubles)
    return common.UNSAFE if troubles else common.ALL_WELL


def _has_room_pages(options: ReportOptions, suffix: str) -> bool:
    """A CSV file has one table, which is a room's steps only if no other comes before them."""
    displaced = suffix == ".csv" and {"summary", "rooms", "exits"} & set(options.sections)
    return "routes" in options.sections and not displaced


def _unused_flags(options: ReportOptions, suffix: str) -> Iterator[str]:
    sections = () if suffix == ".csv" else options.sections
    pages = {"--to": options.to is not None, "--measure": options.measure != "length"}
    pages["--from or --all-rooms"] = options.rooms is not None and options.crowd is None
    front = {"--project": bool(options.project), "--author": bool(options.author)}
    timed = {"--available": options.available_s is not None}
    for flags, there, what in (
        (pages, _has_room_pages(options, suffix), "pages for chosen rooms"),
        (front, "summary" in sections, "front page"),
        (timed, "evacuation" in options.sections, "evacuation section"),
        ({"--paper": options.paper != PAPERS[0]}, suffix == ".pdf", "size of paper"),
    ):
        for flag in (flag for flag, given in flags.items() if given and not there):
            yield f"{flag} changes nothing here: this report has no {what}."
