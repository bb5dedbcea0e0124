"""A report as one HTML file that needs no other."""

import base64

from evacplan.assets import RESOURCES
from evacplan.progress import Progress
from evacplan.render.pictures import Picture
from evacplan.render.text import one_line
from evacplan.report.content import Pictures, Report

_WIDTH_PX = 900
_TALLEST_PX = 800


def html_bytes(report: Report, progress: Progress) -> bytes:
    from jinja2 import Environment, StrictUndefined

    def source(picture: Picture, block: Pictures) -> str:
        """An image cannot run anything, and keeps its ids to itself."""
        progress("Drawing the pictures", None)
        width = _WIDTH_PX / len(block.pictures)
        height = min(picture.height_for(width), (block.most_px or _TALLEST_PX) * 1.3)
        return f"data:image/svg+xml;base64,{base64.b64encode(picture.svg(width, height)).decode()}"

    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: one_line(value) if isinstance(value, str) else value,
    )
    template = (RESOURCES / "templates" / "report.html").read_text(encoding="utf-8")
    page = environment.from_string(template).render(
        report=report, source=source, kind=lambda block: type(block).__name__
    )
    return page.encode()
