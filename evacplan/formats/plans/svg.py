"""An SVG file, cut off from everything outside itself before it is drawn."""

import base64
import re
from xml.etree import ElementTree

from evacplan.errors import InputError
from evacplan.formats.plans.images import MOST_STORED_PIXELS, open_image
from evacplan.formats.plans.source import Source, reading

_SVG = "{http://www.w3.org/2000/svg}"
_XLINK = "http://www.w3.org/1999/xlink"
_PICTURES = ("image", "feImage")
_DECLARED_ENCODING = re.compile(rb"<\?xml[^>]*encoding=[\"']([\w.-]+)")


def self_contained(source: Source) -> tuple[bytes, tuple[str, ...]]:
    """The SVG without links to files or addresses, and notes on what that cost."""
    with reading(source.name, "SVG"):
        try:
            # The parser fetches no entities, and drops links to style sheets.
            root = ElementTree.fromstring(_decoded(source.content))
        except ElementTree.ParseError as error:
            raise InputError(
                f"line {error.position[0]}: this SVG is damaged or incomplete."
            ) from None
        if root.tag.removeprefix(_SVG) != "svg":
            raise InputError("this is not an SVG drawing.")
        cut = sum(_cut_links(element) for element in list(root.iter()))
        root.attrib |= {"xmlns": _SVG[1:-1], "xmlns:xlink": _XLINK}
        content: bytes = ElementTree.tostring(root, encoding="utf-8")
    note = f"{source.name}: left out: links to other files, or unusual pictures ({cut})."
    return content, (note,) if cut else ()


def _decoded(content: bytes) -> str | bytes:
    """The parser knows no East Asian encodings."""
    declared = _DECLARED_ENCODING.match(content)
    return content.decode(declared[1].decode(), "replace") if declared else content


def _cut_links(element: ElementTree.Element) -> int:
    """Leave the element only plain names and inward links. How many of its parts were lost."""
    element.tag = element.tag.removeprefix(_SVG)
    link = _link(element)
    element.attrib = {
        name: value for name, value in element.items() if "{" not in name and name != "href"
    }
    if link:
        element.set("xlink:href", link)
    own = [child for child in element if "{" not in child.tag.removeprefix(_SVG)]
    element[:] = [child for child in own if not _is_outside(child)]
    return len(own) - len(element)


def _is_outside(element: ElementTree.Element) -> bool:
    return element.tag.removeprefix(_SVG) in (*_PICTURES, "use") and not _link(element)


def _link(element: ElementTree.Element) -> str:
    link = (element.get("href") or element.get(f"{{{_XLINK}}}href") or "").strip()
    if element.tag.removeprefix(_SVG) not in _PICTURES:
        return link if link.startswith("#") else ""
    if not link.startswith("data:"):
        return ""
    picture = base64.b64decode(link.partition("base64,")[2] + "==")
    # Whatever it claims to be: an SVG in here could have links of its own.
    if not picture.startswith((b"\x89PNG", b"\xff\xd8\xff")):
        return ""
    kind = open_image(picture, MOST_STORED_PIXELS).format or ""
    return f"data:image/{kind.lower()};base64,{base64.b64encode(picture).decode()}"
