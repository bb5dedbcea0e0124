"""The rows of a links table, as links between known nodes."""

import re
from collections.abc import Mapping
from difflib import get_close_matches

from msgspec import structs

from evacplan.formats.options import ImportOptions
from evacplan.formats.tables import scale
from evacplan.formats.tables.ends import read_ends
from evacplan.formats.tables.outline import parse_bends
from evacplan.formats.tables.remarks import quoted
from evacplan.formats.tables.repeats import without_mirrors
from evacplan.formats.tables.sheet import Sheet
from evacplan.formats.tables.vocabulary import LENGTH, LINK_KINDS, squashed
from evacplan.model.parts import Link, LinkKind, Node


def read_links(sheet: Sheet, nodes: Mapping[str, Node], options: ImportOptions) -> dict[str, Link]:
    starts, ends = read_ends(sheet, nodes, options.skip_missing)
    ids, names = sheet.ids("id"), sheet.texts("name")
    kinds, kinds_assumed = _kinds(sheet, starts, ends, nodes)
    lengths, widths = sheet.figures("length"), sheet.figures("width")
    scale.check_lengths(sheet, lengths)
    scale.check_widths(sheet, widths)
    capacities, flows = sheet.persons("capacity", round_up=False), sheet.figures("flow")
    one_way, arrows = _one_way(sheet, options.two_way)
    protected, marked = sheet.answers("protected"), sheet.answers("kind_assumed")
    estimated = sheet.answers("width_assumed")
    unit = sheet.columns["bends"].unit if "bends" in sheet.columns else None
    bends = sheet.values("bends", lambda cell: parse_bends(cell, float(LENGTH.sizes[unit or "m"])))
    links = [
        Link(
            id=ids[row],
            start=starts[row],
            end=ends[row],
            name=names[row],
            kind=kinds[row],
            length_m=lengths[row],
            width_m=widths[row],
            capacity=capacities[row],
            flow_per_s=flows[row],
            one_way=one_way[row],
            protected=bool(protected[row]),
            bends=bends[row] or (),
            kind_assumed=row in kinds_assumed or bool(marked[row]),
            width_assumed=bool(estimated[row]) and widths[row] is not None,
        )
        for row in sheet.each_row()
    ]
    if loops := [row for row, link in enumerate(links) if link.start == link.end]:
        sheet.note("the link ends where it starts, so no route can use it.", loops)
    return _by_id(sheet, without_mirrors(sheet, links, arrows))


def _kinds(
    sheet: Sheet, starts: list[str], ends: list[str], nodes: Mapping[str, Node]
) -> tuple[list[LinkKind], set[int]]:
    """Each row's kind, and the rows whose cell does not name it."""
    cells = sheet.cells("kind")
    meant = {cell: LINK_KINDS.get(squashed(cell)) for cell in set(cells)}
    hinted = {cell: _kind_among_words(cell) for cell, kind in meant.items() if kind is None}
    misspelt = {cell: _misspelt_kind(cell) for cell in hinted}
    kinds: list[LinkKind] = []
    guessed: dict[tuple[str, LinkKind], list[int]] = {}
    for row, cell in enumerate(cells):
        kind = meant[cell]
        if kind is None:
            start, end = nodes.get(starts[row]), nodes.get(ends[row])
            # As a corridor, a way between floors would be given half as many people again.
            climbs = start is not None and end is not None and start.floor != end.floor
            kind = hinted[cell] or misspelt[cell] or ("stair" if climbs else "corridor")
            guessed.setdefault((cell, kind), []).append(row)
        kinds.append(kind)
    for (cell, kind), rows in guessed.items():
        why = "no kind is given"
        if cell:
            why = f"{quoted([cell])} is not corridor, door, stair, ramp or lift"
        sheet.note(f"{why}, so {kind} was assumed.", rows)
    unnamed = (rows for (cell, _), rows in guessed.items() if hinted[cell] is None)
    return kinds, {row for rows in unnamed for row in rows}


def _misspelt_kind(cell: str) -> LinkKind | None:
    return next(map(LINK_KINDS.get, get_close_matches(squashed(cell), LINK_KINDS, 1, 0.8)), None)


def _kind_among_words(cell: str) -> LinkKind | None:
    kinds = {LINK_KINDS[word] for word in re.findall("[a-z]+", cell.lower()) if word in LINK_KINDS}
    return kinds.pop() if len(kinds) == 1 else None


def _one_way(sheet: Sheet, two_way: bool) -> tuple[list[bool], set[int]]:
    """Whether each row is one-way, and the rows that are only because a graph is directed."""
    answers = list(zip(sheet.answers("one_way"), sheet.answers("two_way"), strict=True))
    for row, (one, two) in enumerate(answers):
        if one is not None and one == two:
            sheet.fault(row, "one_way", f"it contradicts '{sheet.columns['two_way'].header}'")
    typed = [one is True or two is False for one, two in answers]
    if sheet.origin != "graph":
        return typed, set()
    directed = [number in sheet.arrows for number in sheet.numbers]
    if loose := [row for row, one_way in enumerate(typed) if one_way and not directed[row]]:
        text = "one-way in an undirected graph, whose ends a program may have swapped. Check them."
        sheet.note(text, loose)
    arrows = {
        row
        for row, answer in enumerate(answers)
        if directed[row] and not two_way and answer == (None, None)
    }
    return [one_way or row in arrows for row, one_way in enumerate(typed)], arrows


def _by_id(sheet: Sheet, by_row: dict[int, Link]) -> dict[str, Link]:
    """Links with no id are named after their ends, so that other rows can come and go."""
    typed: dict[str, int] = {}
    for row, link in by_row.items():
        if link.id and (first := typed.setdefault(link.id, row)) != row:
            cause = f"duplicate id '{link.id}': row {sheet.numbers[first]} has it too"
            sheet.fault(row, "id", cause)
    links: dict[str, Link] = {}
    counts: dict[str, int] = {}
    for link in by_row.values():
        if not link.id:
            link_id = stem = f"{link.start}-{link.end}"
            while link_id in typed or link_id in links:
                counts[stem] = counts.get(stem, 1) + 1
                link_id = f"{stem}-{counts[stem]}"
            link = structs.replace(link, id=link_id)
        links[link.id] = link
    return links
