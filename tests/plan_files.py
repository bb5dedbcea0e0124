"""Floor plans as other programs would save them."""

from io import BytesIO

import ezdxf
from PIL import Image

RED, WHITE = (220, 0, 0), (255, 255, 255)


def marked_image(size=(400, 200)):
    """White, with its top left quarter red."""
    image = Image.new("RGB", size, WHITE)
    image.paste(RED, (0, 0, size[0] // 2, size[1] // 2))
    return image


def saved(image, kind="PNG", **options):
    content = BytesIO()
    image.save(content, kind, **options)
    return content.getvalue()


def written(path, content):
    path.write_bytes(content)
    return path


def pdf(*pages):
    """A point for each pixel."""
    return saved(pages[0], "PDF", save_all=True, append_images=pages[1:], resolution=72)


def encrypted_pdf():
    """Its password check can never pass with the empty password."""
    lock = b"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <%b> /U <%b> >>" % ((b"ab" * 32,) * 2)
    head, _, tail = pdf(marked_image()).rpartition(b"/Root")
    return head + lock + b"\n/Root" + tail


def dxf_box(width, height, units, corner=(0, 0)):
    document = ezdxf.new(units=units)
    x, y = corner
    corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
    document.modelspace().add_lwpolyline(corners, close=True)
    return document


def near(colour, wanted, within=25):
    return all(abs(a - b) <= within for a, b in zip(colour, wanted, strict=False))
