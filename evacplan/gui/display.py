"""Checks made before Qt starts: on Linux it aborts if a display or a library is missing."""

import ctypes
import os
import sys

from evacplan.errors import EvacplanError

# Each library, with its package on Debian or Ubuntu and on Fedora.
_FOR_DRAWING = {
    "libEGL.so.1": ("libegl1", "mesa-libEGL"),
    "libGL.so.1": ("libgl1", "mesa-libGL"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
_FOR_X11 = {
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
}
_WITHOUT_A_WINDOW = "The commands that 'evacplan --help' lists work without one."


def require_display() -> None:
    """Raise an error that says what to do, if the window could not open."""
    if not sys.platform.startswith("linux"):
        return
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    wayland = not platform and bool(os.environ.get("WAYLAND_DISPLAY"))
    x11 = platform == "xcb" or not (platform or wayland)
    if x11 and not os.environ.get("DISPLAY"):
        raise EvacplanError(
            f"There is no display to open the window on: DISPLAY is not set. {_WITHOUT_A_WINDOW}"
        )
    _require(_FOR_DRAWING | (_FOR_X11 if x11 else {}))
    if x11 and not _x_server_answers():
        raise EvacplanError(
            f"The display '{os.environ['DISPLAY']}' does not answer. {_WITHOUT_A_WINDOW}"
        )


def start_without_display() -> None:
    """Start as much of Qt as drawing on paper needs, unless it is running already."""
    linux = sys.platform.startswith("linux")
    if linux:
        _require(_FOR_DRAWING)
    from PySide6.QtGui import QFontDatabase, QGuiApplication

    if QGuiApplication.instance() is None:
        # Elsewhere the native platform needs no display, and the offscreen one finds no fonts.
        QGuiApplication(["evacplan", *(["-platform", "offscreen"] if linux else [])])
    if not QFontDatabase.families():
        raise EvacplanError("No font is installed. Install one, such as fonts-dejavu-core.")


def _require(libraries: dict[str, tuple[str, str]]) -> None:
    missing = [packages for name, packages in libraries.items() if not _loads(name)]
    if missing:
        debian, fedora = (" ".join(names) for names in zip(*missing, strict=True))
        raise EvacplanError(
            "Some system libraries that drawing needs are missing. Install them, then try again.\n"
            f"  Debian or Ubuntu:  sudo apt install {debian}\n"
            f"  Fedora:            sudo dnf install {fedora}"
        )


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    if xcb.xcb_connection_has_error(connection):
        xcb.xcb_disconnect(connection)
        return False
    # Left open: some X servers reset when their last client goes, just as Qt would connect.
    return True
