"""What a file does not say, and the user may."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from evacplan.errors import InputError

SCHEMATIC, DEGREES = "schematic", "degrees"
POSITION_UNITS = ("m", "cm", "mm", "ft", "in", DEGREES, SCHEMATIC)

Choice = Literal["sheets", "columns", "units", "positions", "decimal", "two_way", "skip_missing"]
"""A field of `ImportOptions` that would settle a doubt."""


@dataclass(frozen=True)
class ImportOptions:
    """`sheets` and `header_rows` are keyed by "nodes" or "links"; row 0 means no header.

    `columns` and `units` are keyed by field, as in "width" or "links.id". A column is named by its
    header or as "#3", and an empty name means no column, or no sheet. `two_way` disregards the
    direction of a graph's edges, and `skip_missing` the links that name a missing node.
    """

    nodes: Path | None = None
    exits: tuple[str, ...] = ()
    not_exits: tuple[str, ...] = ()
    sheets: Mapping[str, str] = field(default_factory=dict)
    header_rows: Mapping[str, int] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    positions: str | None = None
    decimal: str | None = None
    two_way: bool = False
    skip_missing: bool = False

    @property
    def about_tables(self) -> bool:
        return self != ImportOptions(exits=self.exits, not_exits=self.not_exits)


class Unsettled(InputError):
    """A refusal that `choices` might lift without any change to the file."""

    def __init__(self, message: str, choices: Iterable[Choice] = ()) -> None:
        super().__init__(message)
        self.choices = frozenset(choices)
