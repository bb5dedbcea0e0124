"""XML from a stranger: no entity is expanded, nothing is fetched, and nesting is limited."""

import codecs
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from evacplan.errors import InputError
from evacplan.formats.limits import MOST_ROWS, check_depth
from evacplan.progress import Progress

_CHUNK_BYTES = 1_000_000
_MOST_ELEMENTS = 5 * MOST_ROWS
_CUT_SHORT = (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)


def parse_xml(content: bytes, source: str, progress: Progress) -> Element:
    """The root. Tags lose their namespace prefixes."""
    # An editor that saves in another encoding leaves the declaration as it was.
    marked = "UTF-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else None
    builder, parser = TreeBuilder(), expat.ParserCreate(marked)
    depth = count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth, count = depth + 1, count + 1
        check_depth(source, depth)
        if count > _MOST_ELEMENTS:
            raise InputError(f"{source}: it passes the limit of {_MOST_ELEMENTS:,} elements.")
        builder.start(tag.rpartition(":")[2], attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def refuse_entity(*_: object) -> None:
        raise InputError(
            f"{source}: line {parser.CurrentLineNumber}: the file uses XML entities of its own, "
            "which are not expanded. Save it without them."
        )

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    content = content.lstrip() if content.lstrip().startswith(b"<?") else content
    try:
        for at in range(0, len(content), _CHUNK_BYTES):
            progress("Reading the graph", at / len(content))
            parser.Parse(content[at : at + _CHUNK_BYTES], False)
        parser.Parse(b"", True)
    except InputError:
        raise
    except expat.ExpatError as error:
        cause = expat.errors.messages[error.code]
        fault = (
            "stops in the middle; it is truncated"
            if cause in _CUT_SHORT
            else f"is damaged: {cause}"
        )
        raise InputError(f"{source}: line {error.lineno}: the file {fault}.") from None
    except (LookupError, ValueError):
        raise InputError(f"{source}: line 1: its encoding is not read. Save it as UTF-8.") from None
    return builder.close()
