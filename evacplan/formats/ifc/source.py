"""The text of a model, unpacked and checked before any library sees it."""

import io
import re
import zipfile
import zlib
from pathlib import Path

from evacplan.errors import InputError
from evacplan.formats.files import read_bytes

LARGEST_MODEL_BYTES = 500_000_000
DEEPEST_NESTING = 64
_ENDS_BYTES = 200_000
_UTF16_MARKS = (b"\xff\xfe", b"\xfe\xff")
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,60})'", re.IGNORECASE)
# Drafts and addenda go by names that the library refuses, and differ in nothing that is read here.
_SCHEMAS = (("IFC4X3", "IFC4X3_ADD2"), ("IFC4", "IFC4"), ("IFC2X4", "IFC4"), ("IFC2X", "IFC2X3"))


def model_text(path: Path) -> tuple[bytes, list[str]]:
    """The model under a schema name that the library knows, and notes on what was changed."""
    content = read_bytes(path, LARGEST_MODEL_BYTES)
    try:
        content, encoding_notes = _escaped(_unpacked(content) if content[:2] == b"PK" else content)
        content, schema_notes = _checked(content)
        return content, encoding_notes + schema_notes
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _unpacked(content: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            models = [
                member
                for member in archive.infolist()
                if member.filename.lower().endswith(".ifc") and "__MACOSX" not in member.filename
            ]
            if len(models) != 1:
                raise InputError(f"it must hold one .ifc file, and holds {len(models) or 'none'}.")
            model = models[0]
            if model.file_size > LARGEST_MODEL_BYTES:
                raise InputError(
                    f"the model unpacks to {model.file_size / 1e6:,.0f} MB; "
                    f"the limit is {LARGEST_MODEL_BYTES / 1e6:,.0f} MB."
                )
            # Only these methods can be unpacked a bounded amount at a time.
            plain = model.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            if model.flag_bits & 1 or not plain:
                raise InputError(
                    "it has a password or is packed in an unusual way. Unpack it, and open the "
                    ".ifc file."
                )
            with archive.open(model) as file:
                return file.read(model.file_size)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OSError) as error:
        raise InputError("this archive is damaged or incomplete.") from error


def _escaped(content: bytes) -> tuple[bytes, list[str]]:
    """Letters beyond ASCII in the standard's escapes. Written plainly, the library drops them."""
    if content.isascii():
        return content, []
    notes = []
    try:
        text = content.decode("utf-16" if content[:2] in _UTF16_MARKS else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", "replace")
        notes.append("The file does not state its encoding. Names were read as Western European.")
    if "ISO-10303-21" not in text[:_ENDS_BYTES]:
        return text[:_ENDS_BYTES].encode(), []

    def escape(letters: re.Match[str]) -> str:
        return f"\\X4\\{letters[0].encode('utf-32-be').hex().upper()}\\X0\\"

    return re.sub(r"[^\x00-\x7f]+", escape, text).encode(), notes


def _checked(content: bytes) -> tuple[bytes, list[str]]:
    head = content[:_ENDS_BYTES]
    if head.lstrip().startswith(b"<"):
        raise InputError("this is XML, which is not read. Export the model as a plain .ifc file.")
    if b"ISO-10303-21" not in head or not (declared := _SCHEMA.search(head)):
        raise InputError("this is not an IFC model: it lacks the header that each begins with.")
    if b"END-ISO-10303-21" not in content[-_ENDS_BYTES:]:
        raise InputError("the file is cut short. Copy or export it again.")
    if b"(" * (DEEPEST_NESTING + 1) in content:
        raise InputError(f"its lists are nested more than {DEEPEST_NESTING} deep.")
    name = declared[1].decode("ascii", "replace").upper()
    known = next((schema for start, schema in _SCHEMAS if name.startswith(start)), None)
    if known is None:
        raise InputError(f"its schema is '{name}'. Export the model as IFC2X3 or IFC4.")
    renamed = content[: declared.start(1)] + known.encode() + content[declared.end(1) :]
    return renamed, [] if name == known else [f"The schema '{name}' was read as {known}."]
