"""Text in cells: what is stripped from it, and how it is kept from becoming a formula."""

import re
import unicodedata
from collections.abc import Iterable

_INVISIBLE = re.compile(r"[\ufeff\u200b\u2060\x1a]")
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_GUARD = "'"
# The guard itself is guarded, so that taking one off always gives back what was typed.
_RISKY_STARTS = ("=", "+", "-", "@", _GUARD)
_NEGATIVE_WHOLE_NUMBER = re.compile(r"-[1-9]\d{0,8}")


def without_invisibles(text: str) -> str:
    """The text with no zero-width marks, and with plain spaces for no-break ones."""
    if text.isascii() and "\x1a" not in text:
        return text
    return _INVISIBLE.sub("", text).replace("\xa0", " ")


def tidied(text: str) -> str:
    """A cell's text as every format can hold it, and as a reader gives it back."""
    if text.isascii() and text.isprintable():
        return text.strip()
    return _UNWRITABLE.sub("", without_invisibles(text)).strip()


def folded(text: str) -> str:
    """The text without the differences of case, spacing and accent coding that people miss."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def guarded(text: str) -> str:
    risky = text.startswith(_RISKY_STARTS) and not _NEGATIVE_WHOLE_NUMBER.fullmatch(text)
    return _GUARD + text if risky else text


def unguarded(cells: Iterable[str]) -> list[str]:
    return [
        cell[1:] if cell[:1] == _GUARD and cell.startswith(_RISKY_STARTS, 1) else cell
        for cell in cells
    ]
