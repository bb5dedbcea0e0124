"""A page of a PDF, as pixels."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from PIL import Image

from evacplan.errors import InputError
from evacplan.formats.plans.images import fitting_scale, image_plan
from evacplan.formats.plans.source import LoadedPlan, Source, reading
from evacplan.progress import Progress, unwatched

_PIXELS_A_POINT = 300 / 72
# PDFium allows one thread at a time, even for different documents.
_PDFIUM = threading.Lock()


def page_count(source: Source) -> int:
    with _document(source) as document:
        return len(document)


def page_preview(source: Source, index: int, side_px: int) -> Image.Image:
    with _document(source) as document, closing(document[index]) as page:
        return _pixels(page, side_px / max(page.get_size()))


def read_page(source: Source, index: int, progress: Progress = unwatched) -> LoadedPlan:
    """Pages count from 0. The plan's units are points."""
    progress("Drawing the page", None)
    with _document(source) as document, closing(document[index]) as page:
        size = page.get_size()
        image = _pixels(page, fitting_scale(size, _PIXELS_A_POINT))
        name = f"{source.name}, page {index + 1}" if len(document) > 1 else source.name
    progress("Storing the plan", None)
    if image.convert("L").getextrema() == (255, 255):
        raise InputError(f"{name}: the page is blank, or what is on it is damaged.")
    return LoadedPlan(image_plan(name, image, size))


def _pixels(page: Any, scale: float) -> Image.Image:
    from pypdfium2 import PdfBitmap

    # Python would hold its lock while it cleared a buffer of its own.
    maker = PdfBitmap.new_foreign
    bitmap = page.render(scale, rev_byteorder=True, prefer_bgrx=True, bitmap_maker=maker)
    # Converting copies the pixels out of the bitmap, which is freed on return.
    image: Image.Image = bitmap.to_pil().convert("RGB")
    return image


@contextmanager
def _document(source: Source) -> Iterator[Any]:
    import pypdfium2 as pdfium

    with _PDFIUM, reading(source.name, "PDF"):
        try:
            document = pdfium.PdfDocument(source.content)
        except pdfium.PdfiumError as error:
            if any(word in str(error).lower() for word in ("password", "security")):
                raise InputError(
                    "this PDF is encrypted. Open it with its password in a PDF viewer, print the "
                    "page to a new PDF, and load that."
                ) from None
            raise
        with closing(document):
            yield document
