"""A graph file's nodes and edges as `Table`s, so that they are read as any other table is."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from evacplan.formats.limits import check_extent
from evacplan.formats.tables.table import Table

Record = dict[str, str]


@dataclass(frozen=True)
class GraphTables:
    nodes: Table | None
    links: Table
    name: str = ""


def joined(own: Record, attributes: Mapping[str, str]) -> Record:
    """An attribute never displaces the id or the ends that the file's structure gives."""
    record = dict(own)
    for name, value in attributes.items():
        if name.lower() not in own:
            record[name] = value
        elif value != own[name.lower()]:
            record[f"attribute {name}"] = value
    return record


def as_table(
    source: str, records: Sequence[Record], first: Sequence[str], arrows: Collection[int] = ()
) -> Table:
    """Row 1 is the first record. With no records, the header is `first`."""
    names = {name: None for record in records for name in record} or dict.fromkeys(first)
    check_extent(source, len(records), len(names))
    rows = [tuple(record.get(name, "") for name in names) for record in records]
    kept = [number for number, row in enumerate(rows, 1) if any(row)]
    return Table(
        source,
        [tuple(names), *(rows[number - 1] for number in kept)],
        [0, *kept],
        origin="graph",
        arrows=frozenset(arrows),
    )
