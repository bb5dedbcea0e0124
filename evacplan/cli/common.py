"""What the commands share: the building argument, notes, tables and exit statuses."""

import argparse
import sys
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from evacplan import formats
from evacplan.analysis.routes import MEASURES
from evacplan.analysis.tables import Table
from evacplan.cli import import_flags
from evacplan.errors import InputError
from evacplan.formats.options import Unsettled
from evacplan.formats.summary import summary
from evacplan.model.building import Building
from evacplan.model.units import Units
from evacplan.model.validation import LARGEST

ALL_WELL, UNSAFE, BAD_INPUT = 0, 1, 2


def add_building(parser: argparse.ArgumentParser, *, optional: bool = False) -> None:
    parser.add_argument(
        "building",
        metavar="BUILDING",
        type=Path,
        nargs="?" if optional else None,
        help="a .evac file, a folder of nodes.csv and links.csv, a table, a graph or an IFC model",
    )
    import_flags.add(parser)


def add_scenario(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--scenario", metavar="NAME", help="one of the building's scenarios")
    parser.add_argument(
        "--close",
        metavar="ID",
        action="append",
        default=[],
        help="close this link or exit (repeatable)",
    )


def add_units(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--units",
        type=Units,
        choices=list(Units),
        default=Units.METRIC,
        help="the units of text for people to read; JSON is always metric (default: metric)",
    )


def add_question(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to", metavar="ID", help="end at this node (default: at any exit)")
    parser.add_argument(
        "--measure",
        choices=list(MEASURES),
        default="length",
        help="what a route has least of (default: length)",
    )


def add_crowd(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--crowd",
        metavar="N",
        type=crowd_size,
        help="how many people (default: each room's occupants, at least 1)",
    )


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def crowd_size(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 12 and 1 <= int(text) <= LARGEST):
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 1 to {LARGEST:,}")
    return int(text)


def import_options(arguments: argparse.Namespace) -> formats.ImportOptions:
    return import_flags.options(arguments)


def read_building(arguments: argparse.Namespace) -> Building:
    try:
        loaded = formats.read(arguments.building, import_options(arguments))
    except Unsettled as error:
        raise InputError("\n".join([str(error), *import_flags.advice(error.choices)])) from error
    note([*loaded.notes, *import_flags.advice(loaded.doubts)])
    if formats.is_import(arguments.building):
        note([summary(loaded)])
    if not loaded.building.exits and getattr(arguments, "to", None) is None:
        raise InputError(
            f"{arguments.building}: no exit is marked. Give the exits the kind 'exit' in the "
            "nodes table, or name each with --exit ID."
        )
    return loaded.building


def refuse_to_overwrite_input(arguments: argparse.Namespace) -> None:
    given: Path = arguments.building.resolve()
    folder = given if given.is_dir() else given.parent
    inputs = [given, folder / "nodes.csv", folder / "links.csv", *filter(None, [arguments.nodes])]
    if arguments.output.exists() and any(
        p.exists() and p.samefile(arguments.output) for p in inputs
    ):
        raise InputError(f"{arguments.output}: that is one of the building's own files.")


def start_drawing() -> None:
    """Qt needs an application before it can set any text, but it needs no display."""
    from evacplan.gui.display import start_without_display

    start_without_display()


def note(notes: Iterable[str]) -> None:
    for text in notes:
        print(f"note: {printable(text)}", file=sys.stderr)


def print_table(table: Table) -> None:
    columns = table.columns
    texts = (
        [column.text(cell) for column, cell in zip(columns, row, strict=True)] for row in table.rows
    )
    lines = [list(map(printable, row)) for row in ([column.header for column in columns], *texts)]
    right = {index for index, column in enumerate(columns) if column.places is not None}
    widths = [max(map(_columns, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        gaps = [" " * (width - _columns(cell)) for cell, width in zip(line, widths, strict=True)]
        cells = [
            gap + cell if index in right else cell + gap
            for index, (cell, gap) in enumerate(zip(line, gaps, strict=True))
        ]
        print("  ".join(cells).rstrip())


def printable(text: str) -> str:
    """A name must not break a line or steer the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _columns(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
    )
