"""Open the window, with a building in it if one is named."""

import argparse

from evacplan.cli import common
from evacplan.version import __version__


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser, optional=True)
    parser.add_argument("--version", action="version", version=f"evacplan {__version__}")


def run(arguments: argparse.Namespace) -> int:
    from evacplan.gui.display import require_display

    require_display()
    from evacplan.gui.app import run_window

    return run_window(arguments.building, common.import_options(arguments))
