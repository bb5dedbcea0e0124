"""A matplotlib chart for paper or a file."""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtSvg import QSvgRenderer

_DPI = 96


@dataclass(frozen=True)
class ChartPicture:
    """`draw` fills a figure of the right size. Each use has its own, so any thread may use it."""

    draw: Callable[[Figure], object]
    height_px: float = 200

    def height_for(self, width: float) -> float:
        return self.height_px

    def paint(self, painter: QPainter, width: float, height: float) -> None:
        QSvgRenderer(self.svg(width, height)).render(painter, QRectF(0, 0, width, height))

    def svg(self, width: float, height: float) -> bytes:
        figure, content = Figure(figsize=(width / _DPI, height / _DPI), dpi=_DPI), io.BytesIO()
        FigureCanvasAgg(figure)
        self.draw(figure)
        figure.savefig(content, format="svg", metadata={"Date": None, "Creator": None})
        return _without_spaces(content.getvalue())


def _without_spaces(svg: bytes) -> bytes:
    """A space is a glyph with no outline, which Qt would write as a path that PDF forbids."""
    for name in re.findall(rb'<path id="([^"]*)" (?:d="" )?transform', svg):
        svg = re.sub(rb'<(?:path id="|use xlink:href="#)%b"[^>]*/>' % re.escape(name), b"", svg)
    return svg
