"""Floor plans, and the ways between floors."""

from collections.abc import Iterator
from functools import partial

from evacplan.analysis.problems.problem import Fix, Problem, Severity, Survey, called
from evacplan.editing import mending


def plans_without_scale(survey: Survey) -> Iterator[Problem]:
    for floor in survey.building.floors:
        if floor.plan is not None and not floor.plan.scaled:
            text = f"The plan of {floor.label} has no scale, so nothing traced on it is measured."
            yield Problem("no scale", Severity.WARNING, text, floor.id)


def loose_landings(survey: Survey) -> Iterator[Problem]:
    building = survey.building
    for node in survey.each(building.nodes.values()):
        if node.shaft is None:
            continue
        leaves_floor = [building.changes_floor(link) for link in building.links_at[node.id]]
        faults = [] if any(leaves_floor) else ["leads to no other floor"]
        faults += ["is joined to nothing on its floor"] if all(leaves_floor) else []
        if faults:
            text = f"{called(node)} {' and '.join(faults)}."
            yield Problem("loose landing", Severity.WARNING, text, node.floor, (node.id,))


def level_links_between_floors(survey: Survey) -> Iterator[Problem]:
    for link in survey.each(survey.graph.links):
        if link.kind in ("corridor", "door") and survey.building.changes_floor(link):
            yield Problem(
                "between floors",
                Severity.WARNING,
                f"{link.label} joins two floors, but is not a stair, a ramp or a lift.",
                survey.floor_of(link),
                link_ids=(link.id,),
                fix=Fix("Make it a stair", partial(mending.made_stair, link_id=link.id)),
            )
