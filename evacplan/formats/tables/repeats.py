"""Telling one link listed twice from two links side by side. A mistake doubles a capacity."""

from collections import Counter, deque
from collections.abc import Sequence

from msgspec import structs

from evacplan.formats.tables.sheet import Sheet
from evacplan.model.parts import Link

_Figures = tuple[object, ...]


def without_mirrors(sheet: Sheet, links: Sequence[Link], arrows: set[int]) -> dict[int, Link]:
    """The links by row, less those that only repeat an earlier one from its other end.

    `arrows` are the rows that are one-way only because their graph is directed.
    """
    pairs = _mirrors(links, [row for row, link in enumerate(links) if not link.one_way])
    opposed = _mirrors(links, sorted(arrows))
    # Rows with their own ids or names are meant as two links, unless mirroring is the table's
    # habit, as it is where a program lists every direction as an edge.
    two_way = sum(not link.one_way for link in links)
    places = {frozenset((links[row].start, links[row].end)) for row, _ in pairs}
    habit = len(places) > 1 and 2 * len(pairs) > two_way / 2
    merged = [
        second
        for first, second in pairs
        if habit or (links[first].id, links[first].name) == (links[second].id, links[second].name)
    ]
    merged += [second for _, second in opposed]
    if merged:
        sheet.note(
            "the same link is listed earlier in the other direction. Each pair was merged into "
            "one two-way link, so that its capacity counts once.",
            merged,
        )
    kept = dict(enumerate(links))
    for row in merged:
        del kept[row]
    for row, _ in opposed:
        kept[row] = structs.replace(links[row], one_way=False)
    if lone := [row for row in arrows if row in kept and kept[row].one_way]:
        text = "the graph is directed and has no like edge back, so the link is one-way."
        sheet.note(text, lone, doubt="two_way")
    _note_doubtful_twins(sheet, kept)
    return kept


def _figures(link: Link) -> _Figures:
    return (link.kind, link.length_m, link.width_m, link.capacity, link.flow_per_s, link.protected)


def _mirrors(links: Sequence[Link], rows: list[int]) -> list[tuple[int, int]]:
    directions = {(links[row].start, links[row].end) for row in rows}
    waiting: dict[tuple[str, str, _Figures], deque[int]] = {}
    pairs = []
    for row in rows:
        link = links[row]
        if link.start == link.end or (link.end, link.start) not in directions:
            continue
        figures = _figures(link)
        if earlier := waiting.get((link.end, link.start, figures)):
            pairs.append((earlier.popleft(), row))
        else:
            waiting.setdefault((link.start, link.end, figures), deque()).append(row)
    return pairs


def _note_doubtful_twins(sheet: Sheet, links: dict[int, Link]) -> None:
    directions = Counter((link.start, link.end) for link in links.values())
    opposed = {
        row
        for row, link in links.items()
        if link.start != link.end and (link.end, link.start) in directions
    }
    two_way = {(links[row].start, links[row].end) for row in opposed if not links[row].one_way}
    doubtful = [
        row
        for row in sorted(opposed)
        if two_way & {(links[row].start, links[row].end), (links[row].end, links[row].start)}
    ]
    if doubtful:
        sheet.note(
            "these join the same nodes from opposite ends but differ, so all were kept and their "
            "capacities add up. If they are one way through, delete one or mark both one_way.",
            doubtful,
        )
    parallel = {row: link for row, link in links.items() if directions[link.start, link.end] > 1}
    copies = Counter(parallel.values())
    if same := [row for row, link in parallel.items() if copies[link] > 1]:
        sheet.note(
            "identical rows were kept as links side by side, so their capacities add up. "
            "Delete any that is a copy.",
            same,
        )
