"""The evacuation time, and who goes where."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from evacplan.analysis.assumptions import assumed_figures
from evacplan.analysis.evacuation import tables
from evacplan.analysis.tables import Cell, Column, Table
from evacplan.analysis.wording import people
from evacplan.model.movement import Movement
from evacplan.render.chart_picture import ChartPicture
from evacplan.render.curves import draw_curves
from evacplan.render.theme import PRINT
from evacplan.report.content import Block, Heading, Items, Paragraph, Pictures, Section
from evacplan.report.study import Study

_TITLE = "Evacuation time"
_LONGEST_QUEUES = 15
_ABOUT = (
    "In the nearest plan everyone takes the shortest way out. In the balanced plan people are "
    "shared among the ways so that the last is out soonest. Both are simulated person by person."
)


def sections(study: Study) -> Iterator[Section]:
    plans = study.plans
    blocks: list[Block] = [Paragraph(tables.stranded_words(plans), "bad")] * bool(plans.stranded)
    if not plans.people:
        nobody = Paragraph("Nobody is in the building. Give its rooms occupants.", "caution")
        yield Section(_TITLE, blocks or [nobody])
        return
    yield Section(_TITLE, [*blocks, *_times(study), *_details(study), *_model(study)])
    assignments = tables.assignments_table(plans.balanced, study.units)
    about = Paragraph("A room with several rows is divided among those ways.", "quiet")
    yield Section("Who goes where in the balanced plan", [about, assignments], landscape=True)


def _times(study: Study) -> Iterator[Block]:
    plans, available_s = study.plans, study.options.available_s
    both = nearest, balanced = plans.nearest, plans.balanced
    bound = tables.bound_words(plans, balanced)
    yield Paragraph(f"Balanced plan for {people(plans.people)}: {bound}.", "lead")
    yield Paragraph(
        f"By the nearest exits: {tables.whole_seconds(nearest.time_s, nearest.assumed)}."
    )
    if available_s is not None:
        for outcome in both:
            margin = tables.margin_words(outcome, available_s)
            in_time = outcome.time_s <= available_s and not plans.stranded
            name = f"{outcome.strategy.capitalize()} plan"
            yield Paragraph(f"{name}. {margin}", "good" if in_time else "bad")
    yield Paragraph(_ABOUT, "quiet")
    curves = partial(draw_curves, outcomes=both, theme=PRINT, available_s=available_s)
    yield Pictures([("People out over time", ChartPicture(curves, 230))])
    cautions = [tables.cautions(plans, outcome) for outcome in both]
    common = [text for text in cautions[0] if text in cautions[1]]
    for outcome, own in zip(both, cautions, strict=True):
        name = f"{outcome.strategy.capitalize()} plan"
        yield from (Paragraph(f"{name}: {text}", "caution") for text in own if text not in common)
    for text in (*common, *assumed_figures(study.graph, study.units)):
        yield Paragraph(text, "caution")


def _details(study: Study) -> Iterator[Block]:
    plans = study.plans
    both = (plans.nearest, plans.balanced)
    for table in (tables.exits_table(both), tables.floors_table(both)):
        yield from (Heading(table.name), table)
    yield Heading("Links that set the balanced time")
    by_walk = Paragraph("None: a long walk or a delay sets it.")
    yield tables.limits_table(plans) if plans.limits else by_walk
    for outcome in both:
        queues = tables.queues_table(outcome)
        yield Heading(f"Queues in the {outcome.strategy} plan")
        if len(queues.rows) > _LONGEST_QUEUES:
            yield Paragraph(
                f"The {_LONGEST_QUEUES} longest waits of {len(queues.rows):,}.", "quiet"
            )
        longest = replace(queues, rows=queues.rows[:_LONGEST_QUEUES])
        yield longest if queues.rows else Paragraph("Nobody queues.")


def _model(study: Study) -> Iterator[Block]:
    movement = study.building.movement
    yield from (Heading("Limits of the model"), Items(tables.MODEL_LIMITS))
    yield Heading("Movement figures")
    yield Paragraph(f"{movement.title}. {movement.source}.")
    yield _paces_table(movement)
    text = (
        f"Stairs have risers of {study.units.width(movement.riser_m)} and treads of "
        f"{study.units.width(movement.tread_m)}. A link with a capacity and no width passes that "
        f"many people in {movement.capacity_time_s:g} s."
    )
    if movement.standing_area_m2:
        text += f" Each person in a queue needs {movement.standing_area_m2:g} m²."
    yield Paragraph(text, "quiet")


def _paces_table(movement: Movement) -> Table:
    paces = {kind.capitalize(): pace for kind, pace in movement.kinds.items()}
    paces |= {"Stair, going up": movement.stair_up} if movement.stair_up else {}
    rows: list[list[Cell]] = [
        [kind, pace.speed_m_per_s, pace.specific_flow, pace.boundary_m]
        for kind, pace in paces.items()
    ]
    columns = [
        Column("Link"),
        Column("Speed", 2, "m/s"),
        Column("Flow", 2, "people/s a metre"),
        Column("Boundary layer", 3, "m a side"),
    ]
    return Table("Movement figures", columns, rows)
