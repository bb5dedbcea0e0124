"""The checks against the rule set, and the load when everyone takes their route."""

from collections.abc import Callable, Iterator

import numpy as np

from evacplan.analysis.checks.findings import NEVER_CHECKED, Finding, Verdict, widening_in_words
from evacplan.analysis.tables import ID, Cell, Column, Table, figure
from evacplan.model.names import counted
from evacplan.render.map_picture import MapPicture
from evacplan.render.marks import failure_marks, load_marks, whose_load
from evacplan.report.content import Block, Heading, Items, Paragraph, Pictures, Section
from evacplan.report.sections.floors import map_page
from evacplan.report.study import Study

_FULLEST = 15
_FAILURE_MAP_PX = 420
_IN_METRES = ("travel-distance", "common-path", "dead-end")


def sections(study: Study) -> Iterator[Section]:
    checks = study.checks
    blocks: list[Block] = [
        Paragraph(checks.headline, "bad" if checks.failed else "lead"),
        Paragraph(f"{study.building.rules.in_words}. evacplan certifies nothing.", "quiet"),
        checks.table(),
    ]
    for verdict in checks.verdicts:
        blocks += _details(study, verdict)
    blocks += _failure_maps(study)
    sources = {
        v.source: [w.clause for w in checks.verdicts if w.source == v.source]
        for v in checks.verdicts
    }
    blocks += [
        Heading("Not checked at all"),
        Items(NEVER_CHECKED),
        Heading("Sources of the limits"),
    ]
    blocks.append(Items([f"{'; '.join(dict.fromkeys(c))}: {s}" for s, c in sources.items() if s]))
    marks = "P: read in the primary text. S: read in a secondary source. D: derived."
    yield Section("Checks", [*blocks, Paragraph(marks, "quiet")])


def _details(study: Study, verdict: Verdict) -> Iterator[Block]:
    units = study.units
    if verdict.findings:
        yield Heading(f"{verdict.title} ({verdict.clause})" if verdict.clause else verdict.title)
    shown: Callable[[float], float] = float
    unit, places = "", 0
    if verdict.rule in _IN_METRES:
        unit, places, shown = units.length_unit, 2, units.length_value
    elif verdict.rule == "min-width":
        unit, places, shown = units.width_unit, 3, units.width_value
    rows: list[list[Cell]] = []
    for finding in verdict.failures:
        text = finding.message
        if finding.widening and finding.rule == "capacity":
            text += (
                f" Least widening: {widening_in_words(study.building, finding.widening, units)}."
            )
        rows.append([text, shown(finding.value or 0), shown(finding.limit or 0)])
    if rows:
        columns = [Column("Finding"), Column("Value", places, unit), Column("Limit", places, unit)]
        yield Table(verdict.title, columns, rows)
    yield from (
        Paragraph(f.message, "caution") for f in verdict.findings if f.severity == "warning"
    )


def _failure_maps(study: Study) -> Iterator[Block]:
    building = study.building
    on_floor: dict[str, list[Finding]] = {floor.id: [] for floor in building.floors}
    for finding in (f for verdict in study.checks.verdicts for f in verdict.failures):
        links = [*(building.links[i] for i in finding.links), *finding.widening]
        ends = [*finding.nodes, *(end for link in links for end in (link.start, link.end))]
        for floor_id in {building.nodes[end].floor for end in ends}:
            on_floor[floor_id].append(finding)
    if any(on_floor.values()):
        yield Heading("Where the failures are")
    for floor in building.floors:
        if findings := on_floor[floor.id]:
            scene = study.scene(floor.id, head_counts=False)
            picture = MapPicture(scene, overlay=failure_marks(building, findings))
            yield Pictures([(floor.label, picture)], _FAILURE_MAP_PX)


def fullest_first(study: Study) -> list[int]:
    """The numbers of the links in use."""
    shared = study.routes.shared
    used = np.flatnonzero(shared.governing)
    order = np.argsort(-shared.governing[used] / shared.capacity[used], kind="stable")
    return [int(number) for number in used[order]]


def load_table(study: Study, title: str, numbers: list[int]) -> Table:
    graph, building, shared = study.graph, study.building, study.routes.shared
    rows: list[list[Cell]] = []
    for number in numbers:
        link, load, most = (
            graph.links[number],
            int(shared.governing[number]),
            int(shared.capacity[number]),
        )
        floor, assumed = (
            building.floor(building.nodes[link.start].floor),
            graph.capacity_assumed[number],
        )
        rows.append(
            [
                link.id,
                link.label,
                floor.label,
                load,
                figure(most, assumed),
                figure(100 * load / most, assumed),
            ]
        )
    columns = [
        ID,
        Column("Link"),
        Column("Floor"),
        Column("Load", 0),
        Column("Carries", 0),
        Column("Full", 0, "%"),
    ]
    over = (row for row, i in enumerate(numbers) if shared.governing[i] > shared.capacity[i])
    return Table(title, columns, rows, frozenset(over))


def load_sections(study: Study) -> Iterator[Section]:
    building, over = study.building, study.overloaded
    whose = "all storeys together" if building.rules.capacity.storeys_together else "any one storey"
    about = (
        f"The most people on each link from {whose}, when every room takes its own route. Another "
        "division among the routes may relieve an overloaded link: the capacity check says whether "
        "one does."
    )
    verdict = (
        f"{counted(over, 'link is', 'links are')} overloaded." if over else "No link is overloaded."
    )
    table = load_table(study, "The fullest links", fullest_first(study)[: max(over, _FULLEST)])
    yield Section(
        "Shared load", [Paragraph(verdict, "bad" if over else "good"), Paragraph(about), table]
    )
    marks = load_marks(study.routes)
    for floor in building.floors:
        if any(link.id in marks.links for link in building.links_on[floor.id]):
            picture = MapPicture(study.scene(floor.id), overlay=marks)
            caption = Paragraph(f"Load against capacity. {whose_load(building)}.", "quiet")
            yield map_page(f"Load: {floor.label}", caption, picture)
