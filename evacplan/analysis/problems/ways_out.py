"""People who cannot get out."""

from collections import Counter
from collections.abc import Iterator

from evacplan.analysis.problems.problem import Fix, Problem, Severity, Survey, called
from evacplan.analysis.wording import marked, people
from evacplan.editing import mending


def no_exit(survey: Survey) -> Iterator[Problem]:
    if survey.building.nodes and not survey.building.exits:
        fix = Fix("Make the selected place an exit", change_at=mending.made_exit)
        yield Problem("no exit", Severity.ERROR, "The building has no exit.", fix=fix)


def stranded_rooms(survey: Survey) -> Iterator[Problem]:
    for room in (row.room for row in survey.failing if row.status == "no way out"):
        why = "" if survey.building.links_at[room.id] else ": no door or corridor leads from it"
        text = f"{called(room)} has no way out{why}."
        yield Problem("no way out", Severity.ERROR, text, room.floor, (room.id,))


def crowds_too_large(survey: Survey) -> Iterator[Problem]:
    for row in survey.failing:
        if (link := row.bottleneck) is None:
            continue
        text = (
            f"No single route carries the {people(row.crowd)} of {called(row.room)}: the best "
            f"carries {marked(f'{row.capacity:,}', row.capacity_assumed)}, at {link.label}."
        )
        label, field = ("width", "width_m") if link.capacity is None else ("capacity", "capacity")
        fix = Fix(f"Type a {label}…", field=field, link_ids=(link.id,))
        yield Problem("too many", Severity.ERROR, text, row.room.floor, (row.room.id,), fix=fix)


def loose_exits(survey: Survey) -> Iterator[Problem]:
    for node in survey.each(survey.building.exits):
        if not survey.building.links_at[node.id]:
            text = f"No door or corridor leads to {node.label}."
            yield Problem("loose exit", Severity.WARNING, text, node.floor, (node.id,))


def upstairs_exits(survey: Survey) -> Iterator[Problem]:
    """An exit drawn on the wrong floor makes every route there look short."""
    building = survey.building
    counts = Counter(building.levels[node.floor] for node in building.exits)
    ground = min(counts, key=lambda level: (-counts[level], level), default=0)
    for node in building.exits:
        if building.levels[node.floor] > ground:
            text = (
                f"{node.label} is above {building.floors[ground].label}, where the other exits "
                "are. Check that it is a place of safety."
            )
            yield Problem("upstairs exit", Severity.NOTE, text, node.floor, (node.id,))
