"""What plots share: the font, the frame, the key, and names that keep clear of the lines."""

import math
import warnings
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import Literal

import numpy as np
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ticker import MaxNLocator, StrMethodFormatter
from matplotlib.transforms import Bbox

from evacplan.render.text import one_line
from evacplan.render.theme import Theme

Piece = list[tuple[float, float]]
"""The corners of a line, from left to right."""

_FONT_PT = 8.5
_MARGINS_IN = (0.56, 0.42, 0.1, 0.1)
_LONGEST_NAME = 28
_MOST_NAMES = 30
_SLOPE_BOX_PX = 4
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
def font() -> FontProperties:
    installed = sorted({entry.name for entry in font_manager.fontManager.ttflist})
    firsts = (next((n for n in installed if n.startswith(start)), "") for start in _FALLBACK_FONTS)
    return FontProperties(family=["DejaVu Sans", *filter(None, firsts)], size=_FONT_PT)


def framed_axes(figure: Figure, theme: Theme, across_title: str, upright_title: str) -> Axes:
    """Clear the figure, and fill it with empty axes that have whole numbers across."""
    figure.clear()
    figure.set_facecolor(theme.paper)
    width, height = figure.get_size_inches()
    left, bottom, right, top = _MARGINS_IN
    across, up = 1 - (left + right) / width, 1 - (bottom + top) / height
    axes = figure.add_axes((left / width, bottom / height, max(0.1, across), max(0.1, up)))
    axes.set_facecolor(theme.paper)
    axes.set_xlabel(across_title, color=theme.muted, fontproperties=font(), labelpad=2)
    axes.set_ylabel(upright_title, color=theme.muted, fontproperties=font(), labelpad=2)
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.tick_params(colors=theme.muted, labelsize=_FONT_PT, length=3, pad=2)
    axes.grid(axis="y", color=theme.faded_wall, alpha=0.3, lw=0.6)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(theme.faded_wall)
    return axes


def add_key(
    axes: Axes,
    theme: Theme,
    entries: Mapping[str, Artist],
    corner: Literal["upper left", "upper right"],
) -> None:
    axes.legend(
        list(entries.values()),
        list(entries),
        loc=corner,
        ncols=len(entries),
        prop=font(),
        labelcolor=theme.muted,
        frameon=False,
        borderpad=0,
        borderaxespad=0.1,
        handlelength=1.6,
        handletextpad=0.4,
        columnspacing=1,
        markerscale=0,
    )


def name_pieces(
    axes: Axes, theme: Theme, names: Sequence[str], pieces: Sequence[Piece], others: Sequence[Piece]
) -> None:
    """Name each piece, above and to its left or below and to its right, where no line runs."""
    frame, gap = axes.get_window_extent(), axes.figure.dpi * 0.06
    covers = [_boxes(axes, piece, gap * 0.7) for piece in pieces]
    taken = [box for boxes in covers for box in boxes]
    taken += [box for piece in others for box in _boxes(axes, piece, 1)]
    if key := axes.get_legend():
        taken.append(key.get_window_extent())
    for name, boxes in zip(names[:_MOST_NAMES], covers, strict=False):
        step = boxes[len(boxes) // 2]
        name = one_line(name)
        name = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
        text = axes.text(0, 0, name, va="bottom", color=theme.text, parse_math=False)
        text.set_fontproperties(font())
        width, height = text.get_window_extent().size
        middle = (step.x0 + step.x1 - width) / 2
        places = [(x, step.y1 + 1) for x in (middle, step.x1 - width)]
        if len(boxes) > 1:
            places += [(step.x0 - width, step.y1 + 1), (step.x1, step.y0 - height - 1)]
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


def _boxes(axes: Axes, piece: Piece, pad_px: float) -> list[Bbox]:
    """Boxes of pixels that cover a line: one where it is level, and many where it slopes."""
    boxes = []
    for start, end in pairwise(axes.transData.transform(piece)):
        count = max(1, math.ceil(abs(end[1] - start[1]) / _SLOPE_BOX_PX))
        corners = np.linspace(start, end, count + 1)
        boxes += [Bbox(np.array(pair)).padded(pad_px) for pair in pairwise(corners)]
    return boxes
