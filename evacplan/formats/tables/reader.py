"""From tables to a building, through each stage in turn."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from evacplan.errors import InputError
from evacplan.formats.loaded import Loaded
from evacplan.formats.options import ImportOptions, Unsettled
from evacplan.formats.tables import columns
from evacplan.formats.tables.assembly import assemble
from evacplan.formats.tables.choices import check_choices, choices_for
from evacplan.formats.tables.sheet import Sheet
from evacplan.formats.tables.sheet_choice import choose_tables
from evacplan.formats.tables.source import Source, gather
from evacplan.formats.tables.table import Layout, Table
from evacplan.formats.tables.vocabulary import LINKS, NODES, SCHEMAS
from evacplan.progress import Progress


@dataclass(frozen=True)
class Attempt:
    """How the tables were understood, by part, and the building or the refusal that came of it."""

    tables: Mapping[str, tuple[Table, Layout]]
    outcome: Loaded | Unsettled


def read(path: Path, options: ImportOptions, progress: Progress) -> Loaded:
    outcome = attempt(gather(path, options.nodes, progress), options, progress).outcome
    if isinstance(outcome, Unsettled):
        raise outcome
    return outcome


def attempt(source: Source, options: ImportOptions, progress: Progress) -> Attempt:
    """The source is left as it was, to be tried again with other choices. Exits are not marked."""
    remarks = source.remarks.copy()
    tables: dict[str, tuple[Table, Layout]] = {}
    try:
        check_choices(options)
        for part, table in choose_tables(source, options.sheets, remarks).items():
            choices = choices_for(SCHEMAS[part], options)
            tables[part] = columns.recognise(table, SCHEMAS[part], choices, remarks)
        if remarks.blocked:
            remarks.raise_faults()
        sheets = {
            part: Sheet(table, layout, remarks, progress, options.decimal)
            for part, (table, layout) in tables.items()
        }
        loaded = assemble(source.name, sheets[LINKS.part], sheets.get(NODES.part), options)
    except InputError as error:
        return Attempt(tables, Unsettled(str(error), remarks.remedies))
    return Attempt(tables, loaded)
