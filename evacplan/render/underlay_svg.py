"""An SVG file as a floor plan. It is drawn once, here, because that takes Qt."""

from PIL import Image
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from evacplan.errors import InputError
from evacplan.formats.plans.images import fitting_scale, image_plan
from evacplan.formats.plans.source import LoadedPlan, Source
from evacplan.formats.plans.svg import self_contained
from evacplan.progress import Progress, unwatched

_SIDE_PX = 5000


def read_svg(source: Source, progress: Progress = unwatched) -> LoadedPlan:
    progress("Drawing the plan", None)
    content, notes = self_contained(source)
    renderer = QSvgRenderer()
    if not renderer.load(content):
        raise InputError(f"{source.name}: this SVG is damaged, or too deeply nested to draw.")
    blank = InputError("\n".join([f"{source.name}: there is nothing in it to show.", *notes]))
    # Qt would stretch the view box to the page, where the standard keeps its shape.
    size = (renderer.viewBoxF().width(), renderer.viewBoxF().height())
    if not all(1e-6 < side < 1e12 for side in size):
        raise blank
    scale = fitting_scale(size, _SIDE_PX / max(size))
    width, height = (max(round(side * scale), 1) for side in size)
    pixels = QImage(width, height, QImage.Format.Format_RGB32)
    pixels.fill(Qt.GlobalColor.white)
    with QPainter(pixels) as painter:
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        renderer.render(painter, QRectF(pixels.rect()))
    progress("Storing the plan", None)
    image = Image.frombytes("RGB", (width, height), pixels.constBits(), "raw", "BGRX")
    if image.convert("L").getextrema() == (255, 255):
        raise blank
    return LoadedPlan(image_plan(source.name, image, size), notes)
