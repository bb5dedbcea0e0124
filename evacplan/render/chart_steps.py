"""The line that a staircase makes against the crowd, under each measure."""

import math
from collections.abc import Sequence
from typing import Any, Literal

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from evacplan.analysis.routes import Measure, QuickRoute, Route
from evacplan.model.units import Units
from evacplan.render.chart_frame import Piece, font
from evacplan.render.theme import Theme

_LEAST_TIMED_AXIS = 20
_FARTHEST_CHANGE = 1000


class DistanceSteps:
    """A step runs from just above the capacity before it up to, and including, its own.

    `pieces` has a line for each step that starts before the crowd `end`. `changes` are the crowds
    after which the answer changes.
    """

    whole_heights = False
    # Above the top step there is always room.
    key_corner: Literal["upper left", "upper right"] = "upper right"

    def __init__(self, routes: Sequence[Route], units: Units, end: int) -> None:
        self.routes, self.units, self.end = routes, units, end
        starts = [0, *(route.up_to for route in routes)]
        self.changes = [crowd for crowd in starts[1:] if crowd <= end]
        self.pieces = [self._piece(i, start) for i, start in enumerate(starts[:-1]) if start < end]

    @staticmethod
    def reach(routes: Sequence[Route], own_crowd: int) -> int:
        """How far the axis must run to show what matters."""
        most = max((route.capacity for route in routes if route.links), default=0)
        return max(math.ceil(most * 1.25), int(most) + 2, math.ceil(own_crowd * 1.1))

    @property
    def title(self) -> str:
        return f"Distance ({self.units.length_unit})"

    def height(self, step: int, crowd: float) -> float:
        return self.units.length_value(self.routes[step].length_m)

    def draw(self, axes: Axes, theme: Theme) -> dict[str, Artist]:
        """Returns what the key should explain."""
        if self.pieces:
            starts = [piece[0][0] for piece in self.pieces]
            ends, heights = zip(*(piece[-1] for piece in self.pieces), strict=True)
            axes.vlines(starts[1:], heights[:-1], heights[1:], color=theme.route, lw=0.8, ls=":")
            axes.hlines(heights, starts, ends, color=theme.route, lw=2.2)
            axes.plot(starts[1:], heights[1:], mfc=theme.paper, gid="open-ends", **_dots(theme))
            axes.plot(ends, heights, mfc=theme.route, gid="closed-ends", **_dots(theme))
        self._shade_beyond(axes, theme, self.routes[-1].up_to if self.routes else 0)
        return {}

    def _piece(self, step: int, start: float) -> Piece:
        return [(crowd, self.height(step, crowd)) for crowd in (start, self.routes[step].up_to)]

    def _shade_beyond(self, axes: Axes, theme: Theme, most: float) -> None:
        axes.axvspan(most, self.end, color=theme.danger, alpha=0.1, lw=0)
        axes.text(
            (most + self.end) / 2,
            0.45,
            "No single route" if self.routes else "No way out",
            transform=axes.get_xaxis_transform(),
            rotation=90 if most > 0.55 * self.end else 0,
            ha="center",
            va="center",
            color=theme.danger,
            fontproperties=font(),
        )


class SegmentSteps(DistanceSteps):
    whole_heights = True

    @property
    def title(self) -> str:
        return "Segments"

    def height(self, step: int, crowd: float) -> float:
        return self.routes[step].segments


class TimeSteps(DistanceSteps):
    """The time of the quickest route: it rises with the crowd, less steeply after each change."""

    key_corner = "upper left"

    @staticmethod
    def reach(routes: Sequence[Route], own_crowd: int) -> int:
        # Two nearly equal flows change places at a crowd so vast that it would flatten the rest.
        farthest = max(_FARTHEST_CHANGE, 4 * own_crowd)
        last = max((route.up_to for route in routes if route.up_to <= farthest), default=0)
        return math.ceil(max(1.5 * last, 1.5 * own_crowd, _LEAST_TIMED_AXIS))

    @property
    def title(self) -> str:
        return "Time (s)"

    def height(self, step: int, crowd: float) -> float:
        return self._timed(step).for_crowd(int(crowd)).time_s

    def draw(self, axes: Axes, theme: Theme) -> dict[str, Artist]:
        if not self.pieces:
            self._shade_beyond(axes, theme, 0)
            return {}
        crowds, times = zip(*(corner for piece in self.pieces for corner in piece), strict=True)
        walks = [self._timed(i).walking_s for i, piece in enumerate(self.pieces) for _ in piece]
        axes.plot(crowds, times, color=theme.route, lw=2.2, gid="quickest")
        turns = [piece[-1] for piece in self.pieces[:-1]]
        axes.plot([x for x, _ in turns], [y for _, y in turns], mfc=theme.route, **_dots(theme))
        return {
            "Walking": axes.fill_between(crowds, walks, color=theme.route, alpha=0.25, lw=0),
            "Queueing": axes.fill_between(
                crowds, walks, times, color=theme.warning, alpha=0.15, lw=0
            ),
        }

    def _piece(self, step: int, start: float) -> Piece:
        crowds = (start + 1, min(self.routes[step].up_to, self.end))
        return [(crowd, self.height(step, crowd)) for crowd in crowds]

    def _timed(self, step: int) -> QuickRoute:
        route = self.routes[step]
        assert isinstance(route, QuickRoute)
        return route


STEPS: dict[Measure, type[DistanceSteps]] = {
    "length": DistanceSteps,
    "segments": SegmentSteps,
    "time": TimeSteps,
}


def _dots(theme: Theme) -> dict[str, Any]:
    return {"ls": "", "marker": "o", "ms": 6, "mec": theme.route, "mew": 1.4, "clip_on": False}
