"""The sheets for a study's spots, and what the planner must know before hanging them."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QRectF

from evacplan.errors import InputError
from evacplan.model.names import some_of
from evacplan.model.parts import Node
from evacplan.report.pages import pdf_bytes
from evacplan.report.posted.balanced import PlanFollower
from evacplan.report.posted.framing import SMALLEST_RATIO, floor_box
from evacplan.report.posted.options import PostedOptions
from evacplan.report.posted.sheet import Sheet
from evacplan.report.posted.ways import WayFinder, Ways
from evacplan.report.study import Study

_MOST_NAMED = 12


def posted_sheets(
    study: Study, options: PostedOptions, choose: Callable[[Node], Ways] | None = None
) -> list[Sheet]:
    """A sheet for each of the study's chosen places or, if it names none, for every room."""
    choose = choose or (PlanFollower if options.strategy == "balanced" else WayFinder)(study).ways
    spots = [row.room for row in study.rows] if study.options.rooms is None else study.chosen
    floors: dict[str, QRectF] = {}
    sheets = []
    for number, spot in enumerate(spots):
        study.progress("Laying out the sheets", number / len(spots))
        if spot.kind == "exit":
            raise InputError(f"'{spot.id}' is an exit. Choose a room or a junction for a sheet.")
        if spot.floor not in floors:
            shapes = study.scene(spot.floor).layers[0].shapes
            floors[spot.floor] = floor_box(shapes, options.turn_deg)
        sheets.append(Sheet(study, choose(spot), options, floors[spot.floor]))
    return sheets


def posted_pdf(study: Study, sheets: Sequence[Sheet]) -> bytes:
    pages = [sheet.page for sheet in sheets]
    return pdf_bytes(pages, f"Escape plans: {study.title}", study.options.author, study.progress)


def refusals(sheets: Sequence[Sheet]) -> list[str]:
    """A line for every sheet that shows no route."""
    return [
        f"Do not post page {number}, {sheet.ways.spot.label}: {sheet.ways.trouble}"
        for number, sheet in enumerate(sheets, 1)
        if not sheet.ways.main
    ]


def cautions(sheets: Sequence[Sheet]) -> list[str]:
    """A line for each way in which the other sheets fall short."""
    tests: dict[str, Callable[[Sheet], bool]] = {
        "no route to another exit carries the crowd": lambda s: (
            s.ways.alternative is None and not s.ways.several_exits
        ),
        "the alternative route leaves the floor the same way as the escape route": (
            lambda s: s.ways.alternative is not None and not s.shows_alternative
        ),
        f"the routes do not fit at 1:{SMALLEST_RATIO} and are drawn smaller; try larger paper": (
            lambda s: s.frame.too_small
        ),
        "the floor is not drawn to scale": lambda s: s.frame.ratio is None,
        "the routes are for one person, since no larger crowd is given": (
            lambda s: s.ways.spot.kind == "junction" and s.ways.crowd == 1
        ),
    }
    found = _overloads(sheets)
    for text, applies in tests.items():
        if names := [s.ways.spot.label for s in sheets if s.ways.main and applies(s)]:
            found.append(f"{some_of(names, _MOST_NAMED)}: {text}.")
    return found


def _overloads(sheets: Sequence[Sheet]) -> list[str]:
    crowded = [sheet for sheet in sheets if sheet.ways.overloaded]
    if not crowded:
        return []
    names = some_of([sheet.ways.spot.label for sheet in crowded], _MOST_NAMED)
    links = some_of(list(dict.fromkeys(i for s in crowded for i in s.ways.overloaded)), 3)
    advice = "Try the balanced plan, which shares people among the ways out."
    if crowded[0].options.strategy == "balanced":
        advice = "The balanced plan goes by time, not by the rule set's capacities."
    return [f"{names}: together, the rooms' routes overload {links}. {advice}"]
