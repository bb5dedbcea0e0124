"""`evacplan-window`: the window with no console. What would be printed goes in a message box."""

import argparse
import contextlib
import ctypes
import io
import sys
import traceback
from collections.abc import Sequence

from evacplan.cli import window
from evacplan.cli.common import BAD_INPUT
from evacplan.cli.file_names import restart_in_utf8
from evacplan.errors import EvacplanError
from evacplan.gui.display import require_display

_FRAMES_SHOWN = 4


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        restart_in_utf8()
    parser = argparse.ArgumentParser(
        prog="evacplan-window", usage="%(prog)s [options] [BUILDING]", description=window.__doc__
    )
    window.add_arguments(parser)
    said = io.StringIO()
    try:
        with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
            arguments = parser.parse_args(argv)
        return window.run(arguments)
    except SystemExit as stop:
        status, text = int(stop.code or 0), said.getvalue()
    except EvacplanError as error:
        status, text = BAD_INPUT, str(error)
    except Exception:
        status = BAD_INPUT
        text = f"evacplan could not start.\n\n{traceback.format_exc(-_FRAMES_SHOWN)}"
    _tell(text.strip(), failed=status != 0)
    return status


def _tell(text: str, *, failed: bool) -> None:
    stream = sys.stderr if failed else sys.stdout
    if stream is not None:
        print(text, file=stream, flush=True)
        # A desktop's menu gives a program streams, but nobody reads them.
        if stream.isatty() or not failed:
            return
    try:
        require_display()
        from evacplan.gui.identity import show_alone
    except (EvacplanError, ImportError):
        # Qt itself is what cannot start.
        if sys.platform == "win32":
            ctypes.windll.user32.MessageBoxW(None, text, "evacplan", 0)
    else:
        show_alone(text, failed=failed)
