"""The flags that say what a file does not."""

import argparse
from collections.abc import Collection
from pathlib import Path
from typing import Any

from evacplan.formats.options import POSITION_UNITS, Choice, ImportOptions

_MARKS = {"point": ".", "comma": ","}
_FLAGS: dict[Choice, str] = {
    "sheets": "--sheet nodes|links=NAME",
    "columns": "--column FIELD=HEADER",
    "units": "--column-unit FIELD=UNIT",
    "positions": f"--positions {'|'.join(POSITION_UNITS)}",
    "decimal": "--decimal point|comma",
    "two_way": "--two-way",
    "skip_missing": "--skip-missing",
}


def add(parser: argparse.ArgumentParser) -> None:
    flag = parser.add_argument_group("reading the building").add_argument

    def repeatable(name: str, metavar: str, text: str, **rest: Any) -> None:
        flag(
            name, metavar=metavar, action="append", default=[], help=f"{text} (repeatable)", **rest
        )

    flag("--nodes", metavar="FILE", type=Path, help="the links table's nodes table")
    repeatable("--exit", "ID", "treat this node as an exit", dest="exits")
    repeatable("--not-exit", "ID", "do not treat this node as an exit", dest="not_exits")
    repeatable("--sheet", "TABLE=NAME", "the sheet of the nodes or of the links", type=_pair)
    repeatable("--header-row", "TABLE=N", "the header's row, or 0 for none", type=_numbered)
    repeatable(
        "--column",
        "FIELD=HEADER",
        "a field's column, as in length=Distance, links.id=#1, or width= for none",
        type=_pair,
    )
    repeatable("--column-unit", "FIELD=UNIT", "a column's unit, as in width=mm", type=_pair)
    flag("--positions", choices=POSITION_UNITS, help="what x and y are; schematic gives no lengths")
    flag("--decimal", choices=list(_MARKS), help="the decimal mark of numbers such as 1,250")
    flag("--two-way", action="store_true", help="disregard the direction of a graph's edges")
    flag("--skip-missing", action="store_true", help="skip and list links that name a missing node")


def options(arguments: argparse.Namespace) -> ImportOptions:
    return ImportOptions(
        nodes=arguments.nodes,
        exits=tuple(arguments.exits),
        not_exits=tuple(arguments.not_exits),
        sheets=dict(arguments.sheet),
        header_rows=dict(arguments.header_row),
        columns=dict(arguments.column),
        units=dict(arguments.column_unit),
        positions=arguments.positions,
        decimal=_MARKS.get(arguments.decimal),
        two_way=arguments.two_way,
        skip_missing=arguments.skip_missing,
    )


def advice(choices: Collection[Choice]) -> list[str]:
    """A line on the flags that make these choices, if there are any."""
    flags = [flag for choice, flag in _FLAGS.items() if choice in choices]
    return [f"To say how the file is meant, use {', '.join(flags)}."] if flags else []


def _pair(text: str) -> tuple[str, str]:
    key, sign, value = text.partition("=")
    if not sign:
        raise argparse.ArgumentTypeError(f"'{text}' has no '='")
    return key.strip().lower(), value.strip()


def _numbered(text: str) -> tuple[str, int]:
    key, value = _pair(text)
    if not (value.isdecimal() and len(value) < 10):
        raise argparse.ArgumentTypeError(f"'{value}' is not a row number")
    return key, int(value)
