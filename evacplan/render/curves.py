"""The plot of people out against time, for both plans."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from evacplan.analysis.evacuation.outcome import Outcome
from evacplan.render.chart_frame import add_key, framed_axes
from evacplan.render.theme import Theme

_MOST_STEPS = 1000
_FARTHEST_AVAILABLE = 3
"""A time available more than so many times the slower plan's would squash the curves."""


def draw_curves(
    figure: Figure, outcomes: Sequence[Outcome], theme: Theme, available_s: float | None = None
) -> Axes:
    axes = framed_axes(figure, theme, "Time (s)", "People out")
    end_s = max(1.0, *(outcome.time_s for outcome in outcomes))
    total = len(outcomes[0].times_out_s)
    key: dict[str, Artist] = {}
    for outcome in outcomes:
        out = np.unique(np.linspace(1, total, min(total, _MOST_STEPS)).round().astype(int))
        nearest = outcome.strategy == "nearest"
        (key[outcome.strategy.capitalize()],) = axes.plot(
            [0, *outcome.times_out_s[out - 1]],
            [0, *out],
            drawstyle="steps-post",
            color=theme.warning if nearest else theme.route,
            # Broad beneath narrow, so that both show where the plans agree, and without colour.
            lw=3.2 if nearest else 1.5,
            alpha=0.55 if nearest else 1,
            marker="o",
            markersize=4,
            markevery=[-1],
        )
    if available_s is not None and available_s <= _FARTHEST_AVAILABLE * end_s:
        (key["Available"],) = axes.plot(
            [available_s] * 2, [0, total * 1.05], color=theme.danger, lw=1.2, ls="--"
        )
        end_s = max(end_s, available_s)
    axes.set_xlim(0, end_s * 1.04)
    axes.set_ylim(0, total * 1.28)
    ticks = MaxNLocator(4, integer=True, steps=[1, 2, 5, 10]).tick_values(0, total)
    axes.set_yticks([tick for tick in ticks if 0 <= tick <= total * 1.05])
    thousands = total >= 10_000
    axes.yaxis.set_major_formatter(
        (lambda y, _: f"{y / 1000:g}k") if thousands else StrMethodFormatter("{x:.0f}")
    )
    add_key(axes, theme, key, "upper left")
    return axes
