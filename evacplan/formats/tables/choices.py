"""The user's choices, checked and sorted by table."""

from collections.abc import Mapping
from dataclasses import dataclass

from evacplan.errors import InputError, suggestion
from evacplan.formats.options import POSITION_UNITS, ImportOptions
from evacplan.formats.tables.vocabulary import QUANTITIES, SCHEMAS, Schema, squashed


@dataclass(frozen=True)
class Choices:
    """Those of one table, by field."""

    columns: Mapping[str, str]
    units: Mapping[str, str]
    header_row: int | None


def check_choices(options: ImportOptions) -> None:
    faults = [
        f"'{part}' is not a table: say 'nodes' or 'links'."
        for part in (*options.sheets, *options.header_rows)
        if part not in SCHEMAS
    ]
    faults += filter(None, map(_field_fault, (*options.columns, *options.units)))
    for key, unit in options.units.items():
        quantity = QUANTITIES.get(key.rpartition(".")[2])
        if not _field_fault(key) and not (quantity and squashed(unit) in quantity.sizes):
            known = f"give it in {quantity.choices}" if quantity else "it has none"
            faults.append(f"'{unit}' is not a unit of {key}: {known}.")
    if options.positions not in (None, *POSITION_UNITS):
        faults.append(f"positions are one of {', '.join(POSITION_UNITS)}.")
    if options.decimal not in (None, ".", ","):
        faults.append("the decimal mark is '.' or ','.")
    if faults:
        raise InputError.of(faults)


def choices_for(schema: Schema, options: ImportOptions) -> Choices:
    def own(chosen: Mapping[str, str]) -> dict[str, str]:
        by_field = {key.removeprefix(f"{schema.part}."): value for key, value in chosen.items()}
        return {field: value for field, value in by_field.items() if field in schema.names}

    units = {field: squashed(unit) for field, unit in own(options.units).items()}
    if options.positions and "x" in schema.names:
        units |= dict.fromkeys(("x", "y"), options.positions)
    return Choices(own(options.columns), units, options.header_rows.get(schema.part))


def _field_fault(key: str) -> str | None:
    known = [f"{part}.{field}" for part, schema in SCHEMAS.items() for field in schema.names]
    meant = [name for name in known if key in (name, name.partition(".")[2])]
    if len(meant) > 1:
        return f"both tables have a field '{key}': say '{meant[0]}' or '{meant[1]}'."
    names = [*known, *(name.partition(".")[2] for name in known)]
    return None if meant else f"there is no field '{key}'.{suggestion(key, names)}"
