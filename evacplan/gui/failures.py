"""Unexpected exceptions: logged and shown, while the program lives on."""

import contextlib
import logging
import sys
import traceback
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from evacplan.gui.prompts import Prompts
from evacplan.version import __version__

_LOG = logging.getLogger("evacplan")


class FailureReporter:
    """While entered, it receives every exception that escapes an event handler or a job."""

    def __init__(self, prompts: Prompts, log_path: Path) -> None:
        self._prompts, self._log_path = prompts, log_path
        self._handler: logging.Handler = logging.StreamHandler()
        self._showing = False

    def __enter__(self) -> "FailureReporter":
        with contextlib.suppress(OSError):
            self._log_path.parent.mkdir(parents=True, exist_ok=True)
            self._handler = RotatingFileHandler(
                self._log_path, maxBytes=1_000_000, backupCount=1, encoding="utf-8"
            )
        self._handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        _LOG.addHandler(self._handler)
        self._previous, sys.excepthook = sys.excepthook, self._report
        return self

    def __exit__(self, *_: object) -> None:
        sys.excepthook = self._previous
        _LOG.removeHandler(self._handler)
        self._handler.close()

    def _report(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        if isinstance(error, KeyboardInterrupt):
            return
        _LOG.error("evacplan %s failed", __version__, exc_info=(kind, error, trace))
        # A fault in painting would otherwise open a dialog for every frame.
        if not self._showing:
            self._showing = True
            self._prompts.later(self._show, "".join(traceback.format_exception(error)))

    def _show(self, details: str) -> None:
        try:
            self._prompts.error(
                "Something went wrong",
                "evacplan could not finish the last action. Your building is still open; it is "
                f"wise to save it now.\n\nThe details are in {self._log_path}.",
                details,
            )
        finally:
            self._showing = False
