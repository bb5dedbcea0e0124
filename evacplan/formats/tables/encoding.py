"""Bytes to text, for files that do not say how they are encoded."""

import json
import re

from evacplan.errors import InputError
from evacplan.formats.tables.remarks import Remarks, shortened

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")
_RUN_OF_HIGH_BYTES = re.compile(rb"[\x80-\x9f\xa1-\xff]{3}")
_FOREIGN_WORD = re.compile(r"\w{0,20}[^\x00-\x7f\xa0]\w{0,20}")


def decode(content: bytes, source: str, remarks: Remarks) -> str:
    # JSON's detection serves any text that has a byte-order mark or starts with ASCII.
    encoding = json.detect_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or _mostly_utf8(content):
            line = content.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"{source}: line {line}: the text is damaged or cut short. Save it again as UTF-8."
            ) from None
        text = _from_code_page(content, source, remarks)
    if control := _CONTROL_CHARACTER.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"{source}: line {line} holds binary data, so this is not a text table or graph."
        )
    return text


def _mostly_utf8(content: bytes) -> bool:
    """A code page would garble every good letter of such a file for the sake of a few bad ones."""
    text = content.decode(errors="replace")
    bad = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - bad >= bad


def _from_code_page(content: bytes, source: str, remarks: Remarks) -> str:
    encoding = "windows-1252"
    # Detection is a lottery on a few accents, so it is kept for words in other alphabets.
    if _RUN_OF_HIGH_BYTES.search(content):
        from charset_normalizer import from_bytes

        if best := from_bytes(content).best():
            encoding = best.encoding
    # Latin-1 fills the gaps of a code page without making two different ids alike.
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        encoding = "latin-1"
        text = content.decode(encoding)
    word = _FOREIGN_WORD.search(text)
    example = f", which gives '{shortened(word[0])}'" if word else ""
    remarks.note(
        source,
        f"the file is not UTF-8, so its encoding was guessed as {encoding}{example}. "
        "If names look wrong, save it as UTF-8.",
    )
    return text
