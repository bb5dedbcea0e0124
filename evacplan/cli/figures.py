"""The flags that choose a rule set and movement figures."""

import argparse
import math
from dataclasses import replace

from msgspec.structs import replace as with_fields

from evacplan.errors import InputError
from evacplan.formats.figures import read_movement, read_rules
from evacplan.model.building import Building
from evacplan.model.movement import SHIPPED_MOVEMENTS
from evacplan.model.rules import SHIPPED_RULES


def add_rules(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--rules",
        metavar="NAME|FILE",
        help=f"{', '.join(SHIPPED_RULES)} or a TOML file (default: the building's own)",
    )
    parser.add_argument("--group", metavar="NAME", help="the rule set's use group, such as B")
    for flag, what in (("--sprinklers", "sprinklers"), ("--voice-alarm", "a voice alarm")):
        parser.add_argument(flag, action=argparse.BooleanOptionalAction, help=f"it has {what}")


def with_rules(building: Building, arguments: argparse.Namespace) -> Building:
    rules = read_rules(arguments.rules) if arguments.rules else building.rules
    chosen = {name: getattr(arguments, name) for name in ("sprinklers", "voice_alarm")}
    if arguments.group is not None:
        groups = {name.lower(): name for name in rules.groups}
        if arguments.group.lower() not in groups:
            known = ", ".join(rules.groups)
            raise InputError(f"{rules.name} has no group '{arguments.group}'. There are: {known}.")
        chosen["group"] = groups[arguments.group.lower()]
    return replace(
        building, rules=with_fields(rules, **{k: v for k, v in chosen.items() if v is not None})
    )


def add_movement(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--movement",
        metavar="NAME|FILE",
        help=f"{', '.join(SHIPPED_MOVEMENTS)} or a TOML file (default: the building's own)",
    )


def with_movement(building: Building, arguments: argparse.Namespace) -> Building:
    chosen = arguments.movement
    return replace(building, movement=read_movement(chosen)) if chosen else building


def add_available(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--available", metavar="SECONDS", type=_seconds, help="the time available")


def _seconds(text: str) -> float:
    try:
        if 0 < (time_s := float(text)) < math.inf:
            return time_s
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not a number of seconds over 0")
