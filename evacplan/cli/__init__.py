"""The command line: one thin module a command."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence

from evacplan.cli import (
    check,
    compare,
    convert,
    exits,
    plan,
    posted,
    report,
    route,
    weak_points,
    window,
)
from evacplan.cli.common import BAD_INPUT
from evacplan.cli.file_names import restart_in_utf8
from evacplan.errors import EvacplanError

_COMMANDS = {
    "route": route,
    "exits": exits,
    "check": check,
    "plan": plan,
    "compare": compare,
    "weak-points": weak_points,
    "report": report,
    "posted": posted,
    "convert": convert,
}
_INTERRUPTED = 130
_OBJECTS_A_COLLECTION = 200_000


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        restart_in_utf8()
    arguments = list(sys.argv[1:] if argv is None else argv)
    # By default the cycle collector takes a fifth of the time of imports and of large files.
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    for stream in (sys.stdout, sys.stderr):
        # A console that lacks a letter of a room's name is no reason to stop.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if arguments and arguments[0] in _COMMANDS:
        name = arguments.pop(0)
        command = _COMMANDS[name]
        parser = argparse.ArgumentParser(prog=f"evacplan {name}", description=command.__doc__)
    else:
        command = window
        listed = "\n".join(f"  {name:<13}{module.__doc__}" for name, module in _COMMANDS.items())
        parser = argparse.ArgumentParser(
            prog="evacplan",
            description=window.__doc__,
            epilog=f"commands that need no window (evacplan COMMAND --help):\n{listed}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    command.add_arguments(parser)
    try:
        status: int = command.run(parser.parse_args(arguments))
        if sys.stdout is not None:
            sys.stdout.flush()
    except SystemExit as stop:
        return int(stop.code or 0)
    except EvacplanError as error:
        print(f"evacplan: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as after `| head`; the flush at exit must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _INTERRUPTED
    return status
