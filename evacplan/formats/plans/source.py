"""A file that is to become a floor plan."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from evacplan.errors import InputError
from evacplan.formats.files import read_bytes
from evacplan.model.floor_plan import FloorPlan

PLAN_SUFFIXES = (".pdf", ".png", ".jpg", ".jpeg", ".svg", ".dxf")
LARGEST_SOURCE_BYTES = 200_000_000
_LARGEST_TEXT_BYTES = 60_000_000

SourceKind = Literal["pdf", "image", "svg", "dxf"]


@dataclass(frozen=True)
class Source:
    name: str
    kind: SourceKind
    content: bytes = field(repr=False)


@dataclass(frozen=True)
class LoadedPlan:
    """`notes` say what was left out or could not be known."""

    plan: FloorPlan
    notes: tuple[str, ...] = ()


def open_source(path: Path) -> Source:
    """Images and PDFs are known by their content, as scanners often misname them."""
    suffix = path.suffix.lower()
    is_text = suffix in (".svg", ".dxf")
    content = read_bytes(path, _LARGEST_TEXT_BYTES if is_text else LARGEST_SOURCE_BYTES)
    name = path.name.encode(errors="replace").decode()
    if content.startswith((b"\x89PNG", b"\xff\xd8\xff")):
        return Source(name, "image", content)
    if b"%PDF-" in content[:1024]:
        return Source(name, "pdf", content)
    if content.startswith(b"AC10"):
        raise InputError(f"{name}: this is a DWG drawing. Save it as DXF or PDF, and load that.")
    if is_text:
        return Source(name, "svg" if suffix == ".svg" else "dxf", content)
    if suffix in PLAN_SUFFIXES:
        raise InputError(f"{name}: it is damaged, or not really a {suffix[1:].upper()} file.")
    raise InputError(f"{name}: a floor plan must be a PDF, PNG, JPEG, SVG or DXF file.")


@contextmanager
def reading(name: str, what: str) -> Iterator[None]:
    """Put the name before any refusal. Decoders meet damage with errors of every type."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except MemoryError:
        raise InputError(f"{name}: there is not enough memory to read it.") from None
    except Exception as error:
        raise InputError(f"{name}: this {what} is damaged or incomplete.") from error
