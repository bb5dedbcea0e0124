"""The staircase: crowd across, and up whatever the route has least of."""

from collections.abc import Sequence

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from evacplan.analysis.answer import Answer
from evacplan.analysis.routes import Route
from evacplan.model.parts import NORMAL
from evacplan.model.units import Units
from evacplan.model.validation import LARGEST
from evacplan.render.chart_frame import Piece, add_key, font, framed_axes, name_pieces
from evacplan.render.chart_steps import STEPS
from evacplan.render.theme import Theme


def crowd_axis_end(answer: Answer, ghost: Sequence[Route] = ()) -> int:
    """The largest crowd to offer. It stays put while the crowd moves below it."""
    own = answer.routes.graph.own_crowd(answer.node)
    end = STEPS[answer.routes.measure].reach([*answer.staircase, *ghost], own)
    while end < answer.crowd:
        end *= 2
    return min(end, LARGEST)


class StaircaseChart:
    """Each step is one route, named by its exit.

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
        self.steps, normal = (
            STEPS[answer.routes.measure](routes, units, self.end)
            for routes in (answer.staircase, ghost)
        )
        steps, assumed = self.steps, any(r.assumed for r in (*answer.staircase, *ghost))
        across_title = "Crowd (people)" + (" – rests on assumed figures" if assumed else "")
        self.axes = axes = framed_axes(figure, theme, across_title, steps.title)
        highest = max((piece[-1][1] for piece in (*steps.pieces, *normal.pieces)), default=0)
        axes.set_xlim(0, self.end)
        axes.set_ylim(0, highest * 1.25 or 1)
        axes.yaxis.set_major_locator(
            MaxNLocator(5, integer=steps.whole_heights, steps=[1, 2, 5, 10])
        )
        key = steps.draw(axes, theme)
        if ghost:
            key[NORMAL.name] = self._ghost(normal.pieces)
        if key:
            add_key(axes, theme, key, steps.key_corner)
        names = [answer.routes.building.nodes[route.exit].label for route in answer.staircase]
        name_pieces(axes, theme, names, steps.pieces, normal.pieces)

        (self._previewed,) = axes.plot([], [], color=theme.preview, lw=7, alpha=0.4)
        (self._current,) = axes.plot([], [], color=theme.route, lw=7, alpha=0.3)
        (self._cursor,) = axes.plot([], [], color=theme.text, lw=1.1)
        (self._dot,) = axes.plot([], [], "D", color=theme.text, ms=4.5, clip_on=False)
        self._count = axes.text(
            0, 0.02, "", transform=axes.get_xaxis_transform(), color=theme.text, va="bottom"
        )
        self._count.set_fontproperties(font())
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
        return next((i for i, route in enumerate(self.steps.routes) if crowd <= route.up_to), None)

    def move(self, crowd: int, preview: int | None = None) -> None:
        step, pieces = self.step_at(crowd), self.steps.pieces
        for line, index in ((self._current, step), (self._previewed, preview)):
            piece = [] if index is None or index >= len(pieces) else pieces[index]
            line.set_data([x for x, _ in piece], [y for _, y in piece])
        # It stops at its step, below that step's name.
        top = self.axes.get_ylim()[1] if step is None else self.steps.height(step, crowd)
        self._cursor.set_data([crowd, crowd], [0, top])
        self._dot.set_data(*(([], []) if step is None else ([crowd], [top])))
        self._count.set_text(f" {crowd:,} ")
        self._count.set_x(crowd)
        self._count.set_horizontalalignment("right" if crowd > 0.85 * self.end else "left")

    def _ghost(self, pieces: Sequence[Piece]) -> Line2D:
        corners = [corner for piece in pieces for corner in piece]
        (line,) = self.axes.plot(*zip(*corners, strict=True), gid="ghost", zorder=1.5)
        line.set(color=self.theme.muted, lw=1.4, ls="--", marker="o", ms=3.5, markevery=[-1])
        return line
