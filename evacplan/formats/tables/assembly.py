"""A sheet of links, with or without a sheet of nodes, as a building."""

from evacplan.errors import InputError
from evacplan.formats.loaded import Loaded
from evacplan.formats.options import ImportOptions
from evacplan.formats.tables import positions, scale
from evacplan.formats.tables.links import read_links
from evacplan.formats.tables.nodes import read_nodes
from evacplan.formats.tables.remarks import quoted
from evacplan.formats.tables.sheet import Sheet
from evacplan.formats.tables.text import folded
from evacplan.model.building import Building
from evacplan.model.parts import FIRST_FLOOR_ID, Floor, Node


def assemble(
    name: str, link_sheet: Sheet, node_sheet: Sheet | None, options: ImportOptions
) -> Loaded:
    """The building, or one error with the faults of both sheets."""
    naming = link_sheet if node_sheet is None else node_sheet
    if not len(naming):
        raise InputError(f"{naming.source}: the table has a header but no rows.")
    if node_sheet is None:
        floors: tuple[Floor, ...] = (Floor(FIRST_FLOOR_ID),)
        nodes = _nodes_named_by(link_sheet)
    else:
        floors, nodes = read_nodes(node_sheet)
    links = read_links(link_sheet, nodes, options)
    if node_sheet is not None:
        nodes, links = positions.settled(node_sheet, nodes, links, bool(options.positions))
    scale.check_mixed_units([sheet for sheet in (node_sheet, link_sheet) if sheet is not None])
    remarks = link_sheet.remarks
    remarks.raise_faults()
    joined = {link.start for link in links.values()} | {link.end for link in links.values()}
    if alone := [node_id for node_id in nodes if node_id not in joined]:
        naming.note(f"no link leads to or from {quoted(alone)}.")
    return Loaded(
        Building(name=name, floors=floors, nodes=nodes, links=links),
        tuple(remarks.notes),
        doubts=frozenset(remarks.doubts),
        skipped=remarks.skipped,
        metres_presumed=node_sheet is not None and positions.metres_presumed(node_sheet),
    )


def _nodes_named_by(sheet: Sheet) -> dict[str, Node]:
    pairs = zip(sheet.texts("from"), sheet.texts("to"), strict=True)
    ids = dict.fromkeys(end for pair in pairs for end in pair if end)
    sheet.note("with no nodes table, each end of a link became a room with no occupants.")
    # Joining these would invent a way through that may not exist.
    spellings: dict[str, list[str]] = {}
    for node_id in ids:
        spellings.setdefault(folded(node_id), []).append(node_id)
    if alike := [node_id for group in spellings.values() if len(group) > 1 for node_id in group]:
        sheet.note(f"{quoted(alike)} differ only in case or spacing, and were kept apart.")
    return {node_id: Node(node_id) for node_id in ids}
