"""PNG and JPEG files, and the stored form of every plan that is made of pixels."""

import math
from io import BytesIO

from PIL import ExifTags, Image, ImageChops, JpegImagePlugin, PngImagePlugin

from evacplan.errors import InputError
from evacplan.formats.plans.source import LoadedPlan, Source, reading
from evacplan.model.floor_plan import FloorPlan
from evacplan.progress import Progress, unwatched

MOST_SOURCE_PIXELS = 200_000_000
MOST_STORED_PIXELS = 40_000_000
LONGEST_STORED_SIDE_PX = 30_000
_BAND_PIXELS = 4_000_000
_GREY_WITHIN = 12
_LARGEST_PNG_BYTES = 6_000_000
_UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


def read_image(source: Source, progress: Progress = unwatched) -> LoadedPlan:
    with reading(source.name, "image"):
        image = open_image(source.content, MOST_SOURCE_PIXELS)
        (width, height), photo = image.size, image.format == "JPEG"
        step = _reduction(image.size)
        progress("Reading the image", None)
        image.draft(None, (max(width // step, 1), max(height // step, 1)))
        image.load()
        orientation = image.getexif().get(ExifTags.Base.Orientation, 1)
        image = _reduced(image, progress)
        if orientation in _UPRIGHT:
            image = image.transpose(_UPRIGHT[orientation])
            width, height = (height, width) if orientation >= 5 else (width, height)
        progress("Storing the plan", None)
        return LoadedPlan(image_plan(source.name, image, (width, height), photo=photo))


def open_image(content: bytes, most_pixels: int) -> Image.Image:
    """A PNG or JPEG, not yet decoded. `Image.open` would take an A0 scan for an attack."""
    is_png = content.startswith(b"\x89PNG")
    image = (PngImagePlugin.PngImageFile if is_png else JpegImagePlugin.JpegImageFile)(
        BytesIO(content)
    )
    if image.width * image.height > most_pixels:
        raise InputError(
            f"the image is too large: {image.width:,} × {image.height:,} pixels, where the limit "
            f"is {most_pixels // 1_000_000} million in all. Save it at a lower resolution."
        )
    return image


def stored_image(drawing: bytes) -> Image.Image:
    """The pixels of a plan's drawing, in grey or RGB."""
    with reading("The stored plan", "image"):
        image = open_image(drawing, 2 * MOST_STORED_PIXELS)
        image.load()
        return _reduced(image, unwatched)


def image_plan(
    name: str, image: Image.Image, size: tuple[float, float], *, photo: bool = False
) -> FloorPlan:
    """A plan without a scale, from grey or RGB pixels. `size` is in the source's own units."""
    if image.mode == "RGB" and _is_grey(image):
        image = image.convert("L")
    stored = BytesIO()
    if photo or _png_bytes(image) > _LARGEST_PNG_BYTES:
        image.save(stored, "JPEG", quality=80, comment=b"")
    else:
        image.save(stored, "PNG", compress_level=4, icc_profile=None)
    return FloorPlan(name, "image", float(size[0]), float(size[1]), drawing=stored.getvalue())


def fitting_scale(size: tuple[float, float], wanted: float) -> float:
    """The pixels a unit, at most those wanted, at which a sheet can be stored."""
    by_area = math.sqrt(MOST_STORED_PIXELS / (size[0] * size[1]))
    return min(wanted, by_area, LONGEST_STORED_SIDE_PX / max(size))


def _reduction(size: tuple[int, int]) -> int:
    return math.ceil(1 / fitting_scale(size, 1.0))


def _reduced(image: Image.Image, progress: Progress) -> Image.Image:
    """On white and small enough to store. Going by bands avoids copies of the whole."""
    step = _reduction(image.size)
    if step == 1 and image.mode in ("L", "RGB") and not image.has_transparency_data:
        return image
    mode = "L" if image.mode in ("1", "L", "LA", "I", "I;16") else "RGB"
    result = Image.new(mode, (math.ceil(image.width / step), math.ceil(image.height / step)))
    rows = max(_BAND_PIXELS // image.width // step, 1) * step
    for top in range(0, image.height, rows):
        progress("Reading the image", top / image.height)
        band = image.crop((0, top, image.width, min(top + rows, image.height)))
        if band.mode.startswith("I"):
            band = band.point(lambda level: level / 257)
        elif band.has_transparency_data:
            band = Image.alpha_composite(
                Image.new("RGBA", band.size, "white"), band.convert("RGBA")
            )
        result.paste(band.convert(mode).reduce(step), (0, top // step))
    return result


def _is_grey(image: Image.Image) -> bool:
    red, green, blue = image.reduce(2).split()
    spreads = (ImageChops.difference(green, other).histogram() for other in (red, blue))
    return not any(any(counts[_GREY_WITHIN:]) for counts in spreads)


def _png_bytes(image: Image.Image) -> float:
    """Estimated from a strip: a scan's noise makes a PNG huge, and slow to write."""
    top, rows = image.height // 2, max(image.height // 40, 1)
    trial = BytesIO()
    image.crop((0, top, image.width, top + rows)).save(trial, "PNG", compress_level=4)
    return trial.tell() * image.height / rows
