"""The colours of maps and charts, and the pens made from them."""

from dataclasses import dataclass, replace
from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen


@dataclass(frozen=True)
class Theme:
    paper: str
    text: str
    muted: str
    wall: str
    room: str
    traced_room: str
    lobby: str
    corridor: str
    faded: str
    faded_wall: str
    route: str
    route_room: str
    on_route: str
    preview: str
    exit: str
    warning: str
    danger: str
    selection: str
    distance_ramp: tuple[str, ...]
    areas: tuple[str, ...]


LIGHT = Theme(
    paper="#f3f4f6",
    text="#1d2430",
    muted="#5c6675",
    wall="#3c4554",
    room="#fffdf7",
    traced_room="#fdeeb8",
    lobby="#e6edf5",
    corridor="#cfdcec",
    faded="#f0f1f3",
    faded_wall="#a6adb8",
    route="#1659d4",
    route_room="#dbe9ff",
    on_route="#ffffff",
    preview="#8a3ec9",
    exit="#0b8043",
    warning="#b45309",
    danger="#c5221f",
    selection="#e8710a",
    distance_ramp=("#fffbdc", "#fde59a", "#fbbd74", "#f0927a", "#d585b0"),
    areas=(
        "#cfe8cf",
        "#ffe0b3",
        "#d9d2f2",
        "#f9cfd8",
        "#c8e9ee",
        "#efeab0",
        "#e3d3c3",
        "#cdd9f7",
        "#9fd6bd",
        "#f5b9a0",
        "#e2b3e8",
        "#c4cbd4",
    ),
)
DARK = Theme(
    paper="#1b1e24",
    text="#e9edf3",
    muted="#a4adbb",
    wall="#aeb8c8",
    room="#2b2f38",
    traced_room="#4d4630",
    lobby="#303a49",
    corridor="#41526b",
    faded="#22262d",
    faded_wall="#5d6573",
    route="#6db0ff",
    route_room="#27436b",
    on_route="#10151d",
    preview="#d3a1ff",
    exit="#17924f",
    warning="#f5b04c",
    danger="#ff8078",
    selection="#ffa14a",
    distance_ramp=("#24323f", "#31505a", "#635f38", "#8a5230", "#93344f"),
    areas=(
        "#2f5236",
        "#644820",
        "#463d73",
        "#6a3341",
        "#27535b",
        "#575423",
        "#534336",
        "#324472",
        "#1f6650",
        "#7a3f25",
        "#63306b",
        "#4b515a",
    ),
)
PRINT = replace(LIGHT, paper="#ffffff", faded="#ffffff")


def pen(
    colour: str | QColor,
    width: float = 1.0,
    *,
    cosmetic: bool = False,
    cap: Qt.PenCapStyle = Qt.PenCapStyle.RoundCap,
    dashes: tuple[float, ...] = (),
) -> QPen:
    """Do not change it: pens are shared, as making one takes longer than a stroke with it."""
    return _pen(colour if isinstance(colour, str) else colour.rgba(), width, cosmetic, cap, dashes)


@lru_cache(maxsize=512)
def _pen(
    colour: str | int, width: float, cosmetic: bool, cap: Qt.PenCapStyle, dashes: tuple[float, ...]
) -> QPen:
    made = QPen(QColor(colour) if isinstance(colour, str) else QColor.fromRgba(colour), width)
    made.setCosmetic(cosmetic)
    made.setCapStyle(cap)
    round_ends = cap == Qt.PenCapStyle.RoundCap
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin if round_ends else Qt.PenJoinStyle.MiterJoin)
    if dashes:
        made.setDashPattern(list(dashes))
    return made


def translucent(colour: str | QColor, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


def ramp_colour(stops: tuple[str, ...], share: float) -> str:
    """The colour that lies `share` of the way along the stops."""
    place = min(max(share, 0.0), 1.0) * (len(stops) - 1)
    index = min(int(place), len(stops) - 2)
    low, high = (bytes.fromhex(stop[1:]) for stop in stops[index : index + 2])
    mixed = (round(a + (b - a) * (place - index)) for a, b in zip(low, high, strict=True))
    return f"#{bytes(mixed).hex()}"
