"""Catching figures that were probably not meant as metres."""

from collections.abc import Sequence

from evacplan.formats.tables.figures import unit_in
from evacplan.formats.tables.sheet import Sheet
from evacplan.formats.tables.vocabulary import AREA, LENGTH, QUANTITIES
from evacplan.model.units import trimmed

WIDEST_BARE_M = 20
"""A wider link needs its unit: the narrowest doors have figures above this in inches."""

_NARROWEST_LIKELY_M = 0.3
_NARROWEST_DOOR_FT = 2.5
_LONGEST_LIKELY_M = 500
_LIKELY_UNITS = {"area": ("m2", "sq ft"), "width": ("m", "in")}
_PLAIN_CHARACTERS = "0123456789.,-"
_US_SIZES = (LENGTH.sizes["ft"], LENGTH.sizes["in"], AREA.sizes["ft2"])

_Figures = Sequence[float | None]


def check_widths(sheet: Sheet, widths_m: _Figures) -> None:
    if "width" not in sheet.columns:
        return
    cells = sheet.cells("width")
    bare = sheet.bare_cells("width")
    unlikely = []
    for row, width in enumerate(widths_m):
        if width and width > WIDEST_BARE_M and cells[row] in bare:
            cause = (
                f"'{cells[row]}' has no unit and is too wide to be taken as metres. Put the unit "
                "in the cell or in the header, as in 'width (mm)' or 'width (in)'"
            )
            sheet.fault(row, "width", cause, "units")
        elif width and not _NARROWEST_LIKELY_M <= width <= WIDEST_BARE_M:
            unlikely.append(row)
    if unlikely:
        first = trimmed(widths_m[unlikely[0]] or 0, 4)
        sheet.note(
            f"a width such as {first} m is unusual; check its unit.", unlikely, "width", "units"
        )
    if bare and min(filter(None, widths_m), default=0) >= _NARROWEST_DOOR_FT:
        sheet.note(
            f"read as metres, no link is narrower than {_NARROWEST_DOOR_FT} m. "
            "If these are feet, head the column 'width (ft)'.",
            field="width",
            doubt="units",
        )


def may_be_another_unit(widths_m: _Figures) -> bool:
    """Whether these widths would be questioned if they were written with no unit."""
    typed = list(filter(None, widths_m))
    return bool(typed) and (max(typed) > WIDEST_BARE_M or min(typed) >= _NARROWEST_DOOR_FT)


def check_lengths(sheet: Sheet, lengths_m: _Figures) -> None:
    if long := [row for row, length in enumerate(lengths_m) if (length or 0) > _LONGEST_LIKELY_M]:
        sheet.note(f"longer than {_LONGEST_LIKELY_M} m; check the unit.", long, "length", "units")


def check_mixed_units(sheets: Sequence[Sheet]) -> None:
    """Bare numbers are metres, which is in doubt once the tables use another unit."""
    measured = [
        (sheet, field, column)
        for sheet in sheets
        for field, column in sheet.columns.items()
        if QUANTITIES.get(field) in (LENGTH, AREA) and field not in ("outline", "bends")
    ]
    us_header, other_units = None, False
    for sheet, field, column in measured:
        sizes = QUANTITIES[field].sizes
        if column.unit and sizes[column.unit] in _US_SIZES:
            us_header = column.header
        marked = (cell for cell in sheet.cells(field) if cell.strip(_PLAIN_CHARACTERS))
        units = {column.unit, *map(unit_in, marked)} - {None, "m"}
        other_units |= any(sizes.get(unit or "") != 1 for unit in units)
    if not other_units:
        return
    for sheet, field, column in measured:
        if not sheet.has_bare_cells(field):
            continue
        if us_header:
            metric, us = _LIKELY_UNITS.get(field, ("m", "ft"))
            cause = (
                f"it has no unit, while '{us_header}' is in US units. Say which is meant, "
                f"as in '{column.header} ({us})' or '{column.header} ({metric})'"
            )
            sheet.fault(None, field, cause, "units")
        else:
            unit = "square metres" if field == "area" else "metres"
            sheet.note(f"numbers with no unit were read as {unit}.", field=field, doubt="units")
