"""The front: what this report is of, and what is wrong."""

from collections import Counter
from collections.abc import Iterator

from evacplan.analysis.overview import RoomRoute
from evacplan.analysis.room_table import rooms_table
from evacplan.analysis.scenario_words import changes
from evacplan.analysis.tables import ID, Column, Table, figure
from evacplan.analysis.wording import people
from evacplan.model.names import counted
from evacplan.render.marks import whose_load
from evacplan.report.content import Block, Facts, Heading, Paragraph, Section
from evacplan.report.sections.checks import fullest_first, load_table
from evacplan.report.study import Study
from evacplan.version import __version__

_MOST_FAILURES = 12
_MOST_RANKED = 5
_WORST_FIRST = ("bad", "caution", "good", "plain", "quiet")


def sections(study: Study) -> Iterator[Section]:
    about = [Paragraph(study.building.description)] if study.building.description else []
    verdicts = sorted(_verdict(study), key=lambda line: _WORST_FIRST.index(line.tone))
    blocks = [*about, _front(study), Heading("Summary"), *verdicts, *_findings(study)]
    yield Section(f"Evacuation routes: {study.title}", blocks)


def _front(study: Study) -> Facts:
    building, options = study.building, study.options
    occupants = sum(map(study.graph.occupants, building.nodes.values()))
    size = [counted(len(building.floors), "floor"), counted(len(building.rooms), "room")]
    size += [counted(len(building.exits), "exit"), people(occupants)]
    timed = study.asked.timing or "evacuation" in options.sections
    pairs = [
        ("Building", f"{study.title} ({', '.join(size)})"),
        ("Project", options.project or "Not given"),
        ("Author", options.author or "Not given"),
        ("Date", options.date.isoformat()),
        ("Scenario", ". ".join([options.scenario.name, *changes(building, options.scenario)])),
        ("Crowds", _crowds(study)),
        *([("Rooms' pages", asked)] if (asked := study.asked.in_words) else []),
        ("Rule set", f"{building.rules.name}: {building.rules.in_words}"),
        *([("Movement", building.movement.title)] if timed else []),
        ("Program", f"evacplan {__version__}"),
        ("Fingerprint", f"{study.fingerprint}, {study.fingerprint_of}"),
    ]
    return Facts(pairs)


def _crowds(study: Study) -> str:
    crowd, rooms = study.options.crowd, study.options.rooms
    if crowd is None or rooms == ():
        return "Each room's own occupants, and at least 1"
    if rooms is None:
        return f"{people(crowd)} in each room"
    where = study.chosen[0].label if len(rooms) == 1 else f"each of {len(rooms):,} chosen rooms"
    return f"{people(crowd)} in {where}; elsewhere each room's own occupants"


def _verdict(study: Study) -> Iterator[Paragraph]:
    sections = study.options.sections
    failed = "checks" in sections and study.checks.failed
    statuses = Counter(row.status for row in study.rows)
    if trapped := statuses["no way out"]:
        yield Paragraph(f"{counted(trapped, 'room has', 'rooms have')} no way out.", "bad")
    if crowded := statuses["too many"]:
        rooms = counted(crowded, "room has", "rooms have")
        yield Paragraph(f"{rooms} a crowd that no single route carries.", "bad")
    if not study.rows:
        yield Paragraph("The building has no rooms, so no route was looked for.", "bad")
    elif not trapped and not crowded:
        text = "Every room, taken alone, has a route that carries its crowd."
        yield Paragraph(text, "plain" if failed or study.overloaded else "good")
    if assumed := sum(row.length_assumed or row.capacity_assumed for row in study.rows):
        rest = counted(assumed, "route rests", "routes rest")
        yield Paragraph(f"{rest} on assumed figures, which are marked.", "caution")
    if over := study.overloaded:
        links = counted(over, "link is", "links are")
        yield Paragraph(f"{links} overloaded when all rooms take their routes at once.", "bad")
    if "checks" in sections:
        yield Paragraph(study.checks.headline, "bad" if failed else "plain")
    yield Paragraph("Each route is found for one room's crowd alone.", "quiet")


def _findings(study: Study) -> Iterator[Block]:
    def ranked(title: str, rows: list[RoomRoute], most: int, *titles: str) -> Iterator[Block]:
        if rows:
            yield Heading(title)
            table = rooms_table(study.routes, rows[:most], study.units)
            yield table.only(title, ("Room", "Floor", "Crowd", *titles))
        if len(rows) > most == _MOST_FAILURES:
            yield Paragraph(f"{len(rows) - most:,} more are in the table of all rooms.", "quiet")

    rows = study.rows
    trapped = sorted((r for r in rows if r.status == "no way out"), key=lambda r: -r.crowd)
    crowded = sorted((r for r in rows if r.status == "too many"), key=lambda r: r.margin)
    carried = sorted((r for r in rows if r.status == "carried"), key=lambda r: -r.length_m)
    yield from ranked("Rooms with no way out", trapped, _MOST_FAILURES)
    yield from ranked(
        "Crowds that no route carries", crowded, _MOST_FAILURES, "Carries", "Margin", "Bottleneck"
    )
    yield from _overloads(study)
    yield from ranked("The longest routes", carried, _MOST_RANKED, "Exit", "Length", "Detour")
    if limits := Counter(row.bottleneck.id for row in rows if row.bottleneck):
        yield Heading("The links that most often limit a route")
        yield _bottlenecks(study, limits)


def _overloads(study: Study) -> Iterator[Block]:
    if over := study.overloaded:
        # Or the flights of one stair would fill the table.
        worst: dict[str, int] = {}
        for number in fullest_first(study)[:over]:
            worst.setdefault(study.graph.links[number].label, number)
        listed = list(worst.values())[:_MOST_RANKED]
        title = "Overloaded links"
        yield Heading(title if len(listed) == over else f"{title}: the worst, each name once")
        yield load_table(study, title, listed)
        yield Paragraph(
            f"{whose_load(study.building)}. The capacity check tells whether another division of "
            "the people among the routes fits.",
            "quiet",
        )


def _bottlenecks(study: Study, limits: Counter[str]) -> Table:
    building, graph = study.building, study.graph
    rows = []
    for link_id in sorted(limits, key=lambda i: (-limits[i], graph.capacity_of(i)))[:_MOST_RANKED]:
        link, assumed = building.links[link_id], graph.capacity_assumed[graph.link_number[link_id]]
        floors = dict.fromkeys(building.nodes[end].floor for end in (link.start, link.end))
        where = " to ".join(building.floor(floor_id).label for floor_id in floors)
        capacity = figure(graph.capacity_of(link_id), assumed)
        rows.append([link_id, link.label, where, capacity, limits[link_id]])
    columns = [ID, Column("Link"), Column("Floor"), Column("Carries", 0)]
    return Table("Bottlenecks", [*columns, Column("Routes limited", 0)], rows)
