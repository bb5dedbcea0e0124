"""Python and Qt must agree on how file names are spelt."""

import os
import sys


def restart_in_utf8() -> None:
    """Start the program again in Python's UTF-8 mode, if the locale has another encoding.

    Qt takes file names to be UTF-8 in every locale. Where Python does not, neither can open a
    name with an accent that the other gives it, and Qt cannot even find its own plug-ins there.
    """
    if sys.platform == "win32" or sys.getfilesystemencoding() == "utf-8":
        return
    settings = {"PYTHONUTF8": "1"}
    if sys.stdout is not None:
        # What is printed stays in the terminal's encoding.
        settings["PYTHONIOENCODING"] = sys.stdout.encoding
    command = [sys.executable, "-X", "utf8", *sys.orig_argv[1:]]
    os.execve(sys.executable, command, os.environ | settings)
