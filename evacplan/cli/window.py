"""Open the window, with a building in it if one is named."""

import argparse

from evacplan.cli import common
from evacplan.errors import InputError
from evacplan.model.parts import Scenario
from evacplan.version import __version__


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser, optional=True)
    common.add_scenario(parser)
    parser.add_argument("--version", action="version", version=f"evacplan {__version__}")


def run(arguments: argparse.Namespace) -> int:
    from evacplan.gui.display import require_display

    scenario = _scenario(arguments)
    require_display()
    from evacplan.gui.app import run_window

    return run_window(arguments.building, common.import_options(arguments), scenario)


def _scenario(arguments: argparse.Namespace) -> Scenario | None:
    """Looked up before the window opens, so that a wrong name cannot pass for a closed way."""
    if arguments.scenario is None and not arguments.close:
        return None
    if arguments.building is None:
        raise InputError("--scenario and --close need a BUILDING.")
    return common.read_building(arguments).scenario(arguments.scenario, arguments.close)
