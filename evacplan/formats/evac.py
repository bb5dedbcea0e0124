"""The `.evac` file: UTF-8 JSON in a stable order, with one floor, node or link a line.

Floor plans' drawings come last, each once however many floors show it. In the file, a plan holds
its drawing's key in place of the drawing.
"""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import msgspec
from msgspec.structs import replace as with_fields

from evacplan.errors import InputError
from evacplan.formats.files import read_bytes, write_atomically
from evacplan.model.building import Building
from evacplan.model.figure_files import in_plain_words
from evacplan.model.movement import Movement, default_movement
from evacplan.model.parts import FIRST_FLOOR_ID, Floor, Link, Node, Scenario
from evacplan.model.rules import RuleSet, default_rules
from evacplan.model.validation import building_faults

SUFFIX = ".evac"
FORMAT_VERSION = 1
_KEY_BYTES = 12


class _Header(msgspec.Struct):
    format_version: Any = None


class _File(msgspec.Struct, forbid_unknown_fields=True, kw_only=True):
    format_version: int
    name: str = ""
    description: str = ""
    opens_at: str = ""
    rules: RuleSet = msgspec.field(default_factory=default_rules)
    movement: Movement = msgspec.field(default_factory=default_movement)
    floors: tuple[Floor, ...] = (Floor(FIRST_FLOOR_ID),)
    nodes: tuple[Node, ...]
    links: tuple[Link, ...]
    scenarios: tuple[Scenario, ...] = ()
    drawings: dict[bytes, bytes] = {}


_BUILDING_FIELDS = [
    name for name in _File.__struct_fields__ if name not in ("format_version", "drawings")
]


def read(path: Path) -> Building:
    return decode(read_bytes(path), str(path))


def write(building: Building, path: Path) -> None:
    write_atomically({path: encode(building)})


def encode(building: Building) -> bytes:
    entries = [b'"format_version": %d' % FORMAT_VERSION]
    drawings = dict.fromkeys(floor.plan.drawing for floor in building.floors if floor.plan)
    keys = {
        drawing: hashlib.sha256(drawing).digest()[:_KEY_BYTES] for drawing in drawings if drawing
    }
    for name in _BUILDING_FIELDS:
        value = getattr(building, name)
        if name == "floors":
            value = _swap_drawings(value, keys)
        elif name in ("nodes", "links"):
            value = tuple(value.values())
        if isinstance(value, tuple) and value:
            text = b"[\n  " + b",\n  ".join(map(msgspec.json.encode, value)) + b"\n ]"
        else:
            text = msgspec.json.encode(value)
        entries.append(b'"%b": %b' % (name.encode(), text))
    if keys:
        lines = (
            b": ".join(map(msgspec.json.encode, (key, drawing))) for drawing, key in keys.items()
        )
        entries.append(b'"drawings": {\n  %b\n }' % b",\n  ".join(lines))
    return b"{\n %b\n}\n" % b",\n ".join(entries)


def _swap_drawings(floors: Iterable[Floor], swaps: Mapping[bytes, bytes]) -> tuple[Floor, ...]:
    """Drawings for keys, or keys for drawings. A lost drawing is not worth refusing a building."""
    return tuple(
        with_fields(floor, plan=with_fields(floor.plan, drawing=swaps.get(floor.plan.drawing, b"")))
        if floor.plan
        else floor
        for floor in floors
    )


def decode(content: bytes, source: str) -> Building:
    """The building in a file's content. `source` names the file in errors."""
    try:
        file = _parse(_as_utf8(content), source)
    except UnicodeDecodeError as error:
        raise InputError(f"{source}: {_explain_encoding(error)}") from None
    except RecursionError:
        raise InputError(f"{source}: this is not a building file: it nests too deeply.") from None
    file.floors = _swap_drawings(file.floors, file.drawings)
    building = Building.of(**{name: getattr(file, name) for name in _BUILDING_FIELDS})
    faults = [
        *_repeats("floors", "id", (floor.id for floor in file.floors)),
        *_repeats("nodes", "id", (node.id for node in file.nodes)),
        *_repeats("links", "id", (link.id for link in file.links)),
        *_repeats("scenarios", "name", (scenario.name for scenario in file.scenarios)),
        *building_faults(building),
    ]
    if faults:
        raise InputError.of([f"{source}: {fault}" for fault in faults])
    return building


def _as_utf8(content: bytes) -> bytes:
    """Text editors add a byte-order mark, or save as UTF-16."""
    return content.decode(json.detect_encoding(content)).encode()


def _parse(content: bytes, source: str) -> _File:
    if not content.lstrip().startswith(b"{"):
        raise InputError(f"{source}: this is not a building file: it holds no JSON record.")
    try:
        _check_version(msgspec.json.decode(content, type=_Header).format_version, source)
        return msgspec.json.decode(content, type=_File)
    except msgspec.ValidationError as error:
        raise InputError(f"{source}: {_explain_schema(str(error), content)}") from None
    except msgspec.DecodeError as error:
        raise InputError(f"{source}: {_explain_syntax(str(error), content)}") from None


def _check_version(version: object, source: str) -> None:
    if version is None:
        raise InputError(f"{source}: this is not a building file: it has no format_version.")
    if type(version) is not int or version < 1:
        raise InputError(f"{source}: format_version: {version!r} is not a version number.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{source}: format_version is {version}, so a newer evacplan saved it; "
            f"this one reads up to version {FORMAT_VERSION}. Update evacplan to open it."
        )


def _repeats(part: str, key: str, values: Iterable[str]) -> list[str]:
    listed = list(values)
    repeated = {value: list[str]() for value, count in Counter(listed).items() if count > 1}
    for number, value in enumerate(listed, 1):
        if value in repeated:
            repeated[value].append(str(number))
    return [
        f"{part}, entries {' and '.join(numbers)}: duplicate {key} '{value}'."
        for value, numbers in repeated.items()
    ]


def _explain_encoding(error: UnicodeDecodeError) -> str:
    line = error.object.count(b"\n", 0, error.start) + 1
    if error.end >= len(error.object):
        return f"line {line}: the file stops in the middle; it is truncated."
    return f"line {line}: this is not UTF-8 text, as a building file must be."


def _explain_syntax(message: str, content: bytes) -> str:
    at = re.search(r"\(byte (\d+)\)", message)
    offset = int(at[1]) if at else len(content)
    line = content.count(b"\n", 0, offset) + 1
    if not at or offset >= len(content):
        return f"line {line}: the file stops in the middle; it is truncated."
    nearby = content[max(0, offset - 60) : offset + 10].decode(errors="replace")
    if unreal := re.search(r'"(\w+)"\s*:\s*(-?(?:NaN|Infinity))', nearby):
        return f"line {line}, {unreal[1]}: {unreal[2]} is not a usable number."
    cause = message[: at.start()].removeprefix("JSON is malformed: ").strip()
    return f"line {line}: the file is damaged: {cause}."


def _explain_schema(message: str, content: bytes) -> str:
    cause, _, path = message.partition(" - at `$.")
    cause = in_plain_words(cause)
    place = path.rstrip("`").removesuffix("[...]")
    if entry := re.fullmatch(r"(floors|nodes|links|scenarios)\[(\d+)\]\.?(.*)", place):
        part, index, field = entry[1], int(entry[2]), entry[3]
        try:
            name = f"'{json.loads(content)[part][index]['id']}'"
        except (KeyError, TypeError, IndexError, ValueError):
            name = f"number {index + 1}"
        place = f"{part[:-1]} {name}" + (f", {field}" if field else "")
    return f"{place}: {cause}." if place else f"{cause}."
