"""The staircase: crowd across, distance up."""

import math
import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any

from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ticker import MaxNLocator, StrMethodFormatter
from matplotlib.transforms import Bbox

from evacplan.analysis.answer import Answer
from evacplan.analysis.routes import Route
from evacplan.model.parts import NORMAL
from evacplan.model.units import Units
from evacplan.model.validation import LARGEST
from evacplan.render.text import one_line
from evacplan.render.theme import Theme

_FONT_PT = 8.5
_MARGINS_IN = (0.56, 0.42, 0.1, 0.1)
_LONGEST_NAME = 28
_MOST_NAMED_STEPS = 30
_FALLBACK_FONTS = (
    "Noto Sans CJK",
    "Source Han Sans",
    "Microsoft YaHei",
    "Microsoft JhengHei",
    "Yu Gothic",
    "Malgun Gothic",
    "PingFang",
    "Hiragino Sans",
    "Apple SD Gothic",
    "Arial Unicode",
    "WenQuanYi",
    "Droid Sans Fallback",
    "IPA",
    "Nanum",
)

# A letter that no installed font has is drawn as a box; that is no reason to alarm anyone.
warnings.filterwarnings("ignore", message=r"Glyph \d+ .* missing from")


@cache
def _font() -> FontProperties:
    installed = sorted({entry.name for entry in font_manager.fontManager.ttflist})
    firsts = (next((n for n in installed if n.startswith(start)), "") for start in _FALLBACK_FONTS)
    return FontProperties(family=["DejaVu Sans", *filter(None, firsts)], size=_FONT_PT)


def crowd_axis_end(answer: Answer, ghost: Sequence[Route] = ()) -> int:
    """The largest crowd to offer. It stays put while the crowd moves below it."""
    most = max((route.capacity for route in (*answer.staircase, *ghost) if route.links), default=0)
    own = answer.routes.graph.own_crowd(answer.node)
    end = max(math.ceil(most * 1.25), int(most) + 2, math.ceil(own * 1.1))
    while end < answer.crowd:
        end *= 2
    return min(end, LARGEST)


class StaircaseChart:
    """A step runs from just above the capacity before it up to, and including, its own.

    The artists in `moving` follow the crowd. With `animated`, the caller draws them. `ghost` is
    the normal staircase, drawn faintly behind that of a scenario.
    """

    def __init__(
        self,
        figure: Figure,
        answer: Answer,
        units: Units,
        theme: Theme,
        *,
        animated: bool = False,
        ghost: Sequence[Route] = (),
    ) -> None:
        self.figure, self.theme = figure, theme
        self.end = crowd_axis_end(answer, ghost)
        self.capacities = [route.capacity for route in answer.staircase]
        self.starts = [0.0, *self.capacities[:-1]]
        by_length = answer.routes.measure == "length"
        self.heights, self.ghost_heights = (
            [units.length_value(route.length_m) if by_length else route.segments for route in steps]
            for steps in (answer.staircase, ghost)
        )
        figure.clear()
        figure.set_facecolor(theme.paper)
        width, height = figure.get_size_inches()
        left, bottom, right, top = _MARGINS_IN
        self.axes = figure.add_axes(
            (
                left / width,
                bottom / height,
                max(0.1, 1 - (left + right) / width),
                max(0.1, 1 - (bottom + top) / height),
            )
        )
        assumed = any(
            r.assumed_lengths or r.assumed_capacities for r in (*answer.staircase, *ghost)
        )
        self._frame(f"Distance ({units.length_unit})" if by_length else "Segments", assumed)
        self.axes.yaxis.set_major_locator(
            MaxNLocator(5, integer=not by_length, steps=[1, 2, 5, 10])
        )
        self._steps()
        self._ghost([route.capacity for route in ghost])
        self._names([answer.routes.building.nodes[r.exit].label for r in answer.staircase], ghost)

        axes = self.axes
        (self._previewed,) = axes.plot([], [], color=theme.preview, lw=7, alpha=0.4)
        (self._current,) = axes.plot([], [], color=theme.route, lw=7, alpha=0.3)
        (self._cursor,) = axes.plot([], [], color=theme.text, lw=1.1)
        (self._dot,) = axes.plot([], [], "D", color=theme.text, ms=4.5, clip_on=False)
        self._count = axes.text(
            0, 0.02, "", transform=axes.get_xaxis_transform(), color=theme.text, va="bottom"
        )
        self._count.set_fontproperties(_font())
        self.moving: list[Artist] = [
            self._previewed,
            self._current,
            self._cursor,
            self._dot,
            self._count,
        ]
        for artist in self.moving:
            artist.set_animated(animated)
        for line in (self._previewed, self._current):
            line.set_solid_capstyle("butt")
        self.move(answer.crowd)

    def step_at(self, crowd: float) -> int | None:
        return next((i for i, most in enumerate(self.capacities) if crowd <= most), None)

    def move(self, crowd: int, preview: int | None = None) -> None:
        step = self.step_at(crowd)
        for line, index in ((self._current, step), (self._previewed, preview)):
            if index is None:
                line.set_data([], [])
            else:
                line.set_data(
                    [self.starts[index], self.capacities[index]], [self.heights[index]] * 2
                )
        # It stops at its step, below that step's name.
        top = self.axes.get_ylim()[1] if step is None else self.heights[step]
        self._cursor.set_data([crowd, crowd], [0, top])
        self._dot.set_data(*(([], []) if step is None else ([crowd], [self.heights[step]])))
        self._count.set_text(f" {crowd:,} ")
        self._count.set_x(crowd)
        self._count.set_horizontalalignment("right" if crowd > 0.85 * self.end else "left")

    def _frame(self, upright_title: str, assumed: bool) -> None:
        axes, theme = self.axes, self.theme
        axes.set_facecolor(theme.paper)
        axes.set_xlim(0, self.end)
        axes.set_ylim(0, max([*self.heights, *self.ghost_heights], default=0) * 1.25 or 1)
        across_title = "Crowd (people)" + (" – rests on assumed figures" if assumed else "")
        axes.set_xlabel(across_title, color=theme.muted, fontproperties=_font(), labelpad=2)
        axes.set_ylabel(upright_title, color=theme.muted, fontproperties=_font(), labelpad=2)
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        axes.tick_params(colors=theme.muted, labelsize=_FONT_PT, length=3, pad=2)
        axes.grid(axis="y", color=theme.faded_wall, alpha=0.3, lw=0.6)
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[["left", "bottom"]].set_color(theme.faded_wall)

    def _steps(self) -> None:
        axes, theme, heights = self.axes, self.theme, self.heights
        most = self.capacities[-1] if self.capacities else 0
        axes.axvspan(most, self.end, color=theme.danger, alpha=0.1, lw=0)
        axes.text(
            (most + self.end) / 2,
            0.45,
            "No single route" if heights else "No way out",
            transform=axes.get_xaxis_transform(),
            rotation=90 if most > 0.55 * self.end else 0,
            ha="center",
            va="center",
            color=theme.danger,
            fontproperties=_font(),
        )
        axes.vlines(self.starts[1:], heights[:-1], heights[1:], color=theme.route, lw=0.8, ls=":")
        axes.hlines(
            heights, self.starts[: len(heights)], self.capacities, color=theme.route, lw=2.2
        )
        ends: dict[str, Any] = {
            "ls": "",
            "marker": "o",
            "ms": 6,
            "mec": theme.route,
            "mew": 1.4,
            "clip_on": False,
        }
        axes.plot(self.starts[1:], heights[1:], mfc=theme.paper, gid="open-ends", **ends)
        axes.plot(self.capacities, heights, mfc=theme.route, gid="closed-ends", **ends)

    def _ghost(self, capacities: list[float]) -> None:
        if not capacities:
            return
        heights = self.ghost_heights
        (line,) = self.axes.plot(
            [0, *capacities], [heights[0], *heights], drawstyle="steps-pre", gid="ghost", zorder=1.5
        )
        line.set(color=self.theme.muted, lw=1.4, ls="--", marker="o", ms=3.5, markevery=[-1])
        # Above the frame's top step there is always room.
        key = self.axes.legend(
            [line],
            [NORMAL.name],
            loc="upper right",
            prop=_font(),
            labelcolor=self.theme.muted,
            frameon=False,
            borderpad=0,
            borderaxespad=0.1,
            handletextpad=0.4,
            markerscale=0,
        )
        key.set_gid("ghost-key")

    def _names(self, names: list[str], ghost: Sequence[Route]) -> None:
        """Name each step, above and to its left or below and to its right, where no step runs."""
        axes, gap = self.axes, self.figure.dpi * 0.06
        frame = axes.get_window_extent()
        taken = [
            Bbox(axes.transData.transform([(start, height), (end, height)])).padded(gap * 0.7)
            for start, end, height in zip(self.starts, self.capacities, self.heights, strict=False)
        ]
        steps, ends = taken.copy(), [0, *(route.capacity for route in ghost)]
        taken += [
            Bbox(axes.transData.transform([(start, height), (end, height)])).padded(1)
            for start, end, height in zip(ends, ends[1:], self.ghost_heights, strict=False)
        ]
        if key := axes.get_legend():
            taken.append(key.get_window_extent())
        for name, step in zip(names[:_MOST_NAMED_STEPS], steps, strict=False):
            name = one_line(name)
            name = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
            text = axes.text(0, 0, name, va="bottom", color=self.theme.text, parse_math=False)
            text.set_fontproperties(_font())
            width, height = text.get_window_extent().size
            middle = (step.x0 + step.x1 - width) / 2
            places = [(x, step.y1 + 1) for x in (middle, step.x1 - width)]
            places += [(x, step.y0 - height - 1) for x in (middle, step.x0)]
            places += [(step.x0 - width - 2, step.y0), (step.x1 + 2, step.y0 - height / 2)]
            places += [(step.x1 - width, step.y1 + rows * (height + 1)) for rows in (1, 2)]
            for x, y in places:
                x = max(frame.x0 + gap, min(x, frame.x1 - width))
                box = Bbox.from_bounds(x, y, width, height)
                if frame.y0 <= y <= frame.y1 - height and not box.count_overlaps(taken):
                    across, up = axes.transData.inverted().transform((x, y))
                    text.set_position((across, up))
                    taken.append(box)
                    break
            else:
                text.remove()
