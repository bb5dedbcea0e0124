"""Reading the TOML files that hold the figures of the field."""

import re
import tomllib
from typing import Any, TypeVar

import msgspec

from evacplan.errors import InputError
from evacplan.model.units import parse_area, parse_length

_Figures = TypeVar("_Figures")
_WORDS = ("name", "title", "clause", "source", "group", "same_as", "except_groups")
_PLAIN_WORDS = {
    "Object missing required field": "it lacks",
    "Object contains unknown field": "it has an unknown field,",
    "Invalid enum value": "there is no kind",
    "Number out of range": "the number is infinite or too large",
    "Expected": "expected",
    ", got": ", found",
    " | null`": "`",
    "`float`": "a number",
    "`int`": "a whole number",
    "`str`": "text",
    "`bool`": "true or false",
    "`array`": "a list",
    "`object`": "a record",
    "`": "'",
    ">=": "of at least",
    "<=": "of at most",
    "> 0": "over 0",
}


def in_plain_words(message: str) -> str:
    """A cause from msgspec, without its names of types."""
    for jargon, plain in _PLAIN_WORDS.items():
        message = message.replace(jargon, plain)
    return message


def from_toml(text: str, source: str, schema: type[_Figures]) -> _Figures:
    """An error names the source, the key and the cause."""
    try:
        table = _in_metres(tomllib.loads(text), "")
    except (tomllib.TOMLDecodeError, InputError) as error:
        raise InputError(f"{source}: {error}.") from None
    except RecursionError:
        raise InputError(f"{source}: it nests too deeply.") from None
    try:
        return msgspec.convert(table, schema)
    except msgspec.ValidationError as error:
        cause = re.split(r" - at `", str(error))[0]
        path = str(error).partition("`$.")[2].rstrip("`")
        key = _named(path, table, schema, str(error))
        raise InputError(f"{source}: {f'{key}: ' if key else ''}{in_plain_words(cause)}.") from None


def _in_metres(value: Any, key: str) -> Any:
    if key.rpartition(".")[2] in _WORDS:
        return value
    if isinstance(value, dict):
        return {name: _in_metres(v, f"{key}.{name}".lstrip(".")) for name, v in value.items()}
    if isinstance(value, list):
        return [_in_metres(each, key) for each in value]
    if not isinstance(value, str):
        return value
    try:
        return parse_area(value) if "area_per_person" in key else parse_length(value)
    except InputError as error:
        raise InputError(f"{key}: {error}") from None


def _named(path: str, table: Any, schema: type, message: str) -> str:
    """msgspec writes [...] for a key of a user's own, which is found by trying each alone."""
    before, hidden, after = path.partition("[...]")
    if hidden:
        *parents, last = before.split(".")
        owner = table
        for parent in parents:
            owner = owner[parent]
        for name, value in dict(owner[last]).items():
            owner[last] = {name: value}
            try:
                msgspec.convert(table, schema)
            except msgspec.ValidationError as error:
                if str(error) == message:
                    return f"{before}.{name}{after}"
    return path
