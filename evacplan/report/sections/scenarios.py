"""Each scenario beside the normal building, room by room."""

from collections.abc import Iterator

from msgspec.structs import replace as with_fields

from evacplan.analysis.comparison import Comparison, overview_under
from evacplan.analysis.scenario_words import changes
from evacplan.model.parts import NORMAL
from evacplan.report.content import Block, Items, Paragraph, Section
from evacplan.report.study import Study

_ABOUT = "Each room has its own occupants. Rooms that do not change are left out."


def sections(study: Study) -> Iterator[Section]:
    building, in_force = study.building, study.options.scenario
    scenarios = list(building.scenarios)
    if in_force not in (NORMAL, *scenarios):
        taken = any(in_force.name == other.name for other in (NORMAL, *scenarios))
        scenarios.insert(
            0, with_fields(in_force, name=in_force.name + " with more blocked" * taken)
        )
    if not scenarios:
        yield Section("Scenarios", [Paragraph("The building has no scenarios to compare.")])
        return
    normal = overview_under(building, NORMAL, study.progress)
    for scenario in scenarios:
        comparison = Comparison.of(normal, overview_under(building, scenario, study.progress))
        table = comparison.table(study.units, changed_only=True)
        blocks: list[Block] = [
            Items(changes(building, scenario) or ["It changes nothing."]),
            Paragraph(comparison.summary, "bad" if table.bad else "lead"),
        ]
        if table.rows:
            blocks += [Paragraph(f"{comparison.sides} {_ABOUT}", "quiet"), table]
        yield Section(f"Scenario: {scenario.name}", blocks, landscape=True)
