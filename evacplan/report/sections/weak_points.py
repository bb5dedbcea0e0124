"""The exits, stairs and links whose loss would hurt most."""

from collections.abc import Iterator

from evacplan.analysis.scenario_words import changes
from evacplan.analysis.sentences import ALONE
from evacplan.analysis.weak_points import (
    ABOUT,
    NAME,
    already_failing,
    find_weak_points,
    weak_points_table,
    without_repeats,
)
from evacplan.model.names import counted
from evacplan.report.content import Block, Paragraph, Section
from evacplan.report.study import Study

_MOST_LISTED = 40


def sections(study: Study) -> Iterator[Section]:
    points = find_weak_points(study.routes, study.progress)
    own_doors = [point for point in points if point.own_door]
    others = [point for point in points if not point.own_door]
    shared = without_repeats(others)
    blocks: list[Block] = [Paragraph(point.sentence(study.units), "lead") for point in shared[:1]]
    if changed := changes(study.building, study.options.scenario):
        blocks.append(Paragraph(f"On top of the scenario. {'. '.join(changed)}.", "caution"))
    if failing := already_failing(study.overview):
        blocks.append(Paragraph(failing, "caution"))
    blocks.append(Paragraph(f"{ABOUT} Each room has its own occupants. {ALONE}", "quiet"))
    if len(shared) < len(others):
        text = (
            "A stair is listed only as a whole, and a corridor by its worst stretch on each floor."
        )
        blocks.append(Paragraph(text, "quiet"))
    if len(shared) > _MOST_LISTED:
        blocks.append(Paragraph(f"These are the worst {_MOST_LISTED} of {len(shared):,}."))
    if shared:
        blocks.append(weak_points_table(shared[:_MOST_LISTED], study.units))
    if own_doors:
        text = (
            f"Not in the table: {counted(len(own_doors), 'link')}, each a room's own only way out. "
            f"The worst of them: {own_doors[0].sentence(study.units)}"
        )
        blocks.append(Paragraph(text))
    yield Section(NAME, blocks)
