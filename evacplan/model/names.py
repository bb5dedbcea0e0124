"""Names and ids as people read them."""

import re
import unicodedata

_DIGITS = re.compile(r"([0-9]{1,18})")


def natural_key(text: str) -> list[str | int]:
    """A sort key that ignores case and puts "Room 9" before "Room 10"."""
    parts = _DIGITS.split(text.casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)]


def searchable(text: str) -> str:
    """The text without case or accents, so that "cafe" finds "Café"."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def counted(count: int, one: str, many: str = "") -> str:
    """A count with its noun: "1 room", "2 rooms"."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def some_of(names: list[str], most: int) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
