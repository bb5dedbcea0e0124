"""Widths that are too small, and figures that were assumed."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.assumptions import rooms_of_unknown_use
from evacplan.analysis.problems.problem import Fix, Problem, Severity, Survey
from evacplan.editing import mending
from evacplan.model import measures
from evacplan.model.names import some_of
from evacplan.model.parts import LINK_KINDS, Link

NARROWEST_M = 0.6
"""About the room that one walker takes. It catches slips of typing, and is no code's minimum."""


def impassable_links(survey: Survey) -> Iterator[Problem]:
    for link, width_m in _typed_widths(survey):
        if _passes_nobody(survey, link):
            text = f"{link.label} is {survey.units.width(width_m)} wide: too narrow for anyone."
            yield _too_narrow(survey, link, Severity.ERROR, text)


def narrow_links(survey: Survey) -> Iterator[Problem]:
    width = survey.units.width
    for link, width_m in _typed_widths(survey):
        if width_m < NARROWEST_M and not _passes_nobody(survey, link):
            text = f"{link.label} is {width(width_m)} wide; a walker needs {width(NARROWEST_M)}."
            yield _too_narrow(survey, link, Severity.WARNING, text)


def _typed_widths(survey: Survey) -> Iterator[tuple[Link, float]]:
    """Not of the links that were closed on purpose."""
    for link in survey.each(survey.graph.links):
        if link.width_m is not None and link.capacity != 0:
            yield link, link.width_m


def _passes_nobody(survey: Survey, link: Link) -> bool:
    return link.flow_per_s is None and measures.flow_per_s(survey.building, link)[0] <= 0


def _too_narrow(survey: Survey, link: Link, severity: Severity, text: str) -> Problem:
    fix = Fix("Type a width…", field="width_m", link_ids=(link.id,))
    return Problem("too narrow", severity, text, survey.floor_of(link), (), (link.id,), fix)


def assumed_widths(survey: Survey) -> Iterator[Problem]:
    assumed = [
        link
        for link in survey.each(_links_where(survey, survey.graph.capacity_assumed))
        if measures.width_m(survey.building, link)[1] == "assumed"
    ]
    for kind in LINK_KINDS:
        if links := [link for link in assumed if link.kind == kind and link.width_m is None]:
            width = survey.units.width(survey.building.rules.defaults.width_m[kind])
            fix = Fix(f"Accept {width}", partial(mending.widths_accepted, link_ids=_ids(links)))
            yield _assumed(survey, "width", width, kind, links, fix)
        if links := [link for link in assumed if link.kind == kind and link.width_m is not None]:
            fix = Fix("Accept the widths", partial(mending.widths_accepted, link_ids=_ids(links)))
            yield _assumed(survey, "clear width", "as estimated on import", kind, links, fix)


def assumed_kinds(survey: Survey) -> Iterator[Problem]:
    assumed = _links_where(survey, survey.graph.capacity_assumed)
    for kind in LINK_KINDS:
        if links := [link for link in assumed if link.kind_assumed and link.kind == kind]:
            fix = Fix("Accept the kind", partial(mending.kinds_accepted, link_ids=_ids(links)))
            yield _assumed(survey, "kind", f"'{kind}'", "link", links, fix)


def assumed_lengths(survey: Survey) -> Iterator[Problem]:
    building, defaults = survey.building, survey.building.rules.defaults
    unmeasured, rising, levels = [], [], set[int]()
    for link in survey.each(_links_where(survey, survey.graph.length_assumed)):
        start, end = building.nodes[link.start], building.nodes[link.end]
        if start.to_scale and end.to_scale:
            rising.append(link)
            levels.update(range(*sorted(building.levels[node.floor] for node in (start, end))))
        else:
            unmeasured.append(link)
    if unmeasured:
        fix = Fix("Type a length…", field="length_m", link_ids=_ids(unmeasured))
        length = survey.units.length(defaults.length_m)
        yield _assumed(survey, "length", length, "link", unmeasured, fix)
    if rising:
        spanned = (building.floors[level] for level in levels)
        floor_ids = [floor.id for floor in spanned if floor.height_m is None]
        height = survey.units.length(defaults.floor_height_m)
        fix = Fix(f"Accept {height}", partial(mending.heights_accepted, floor_ids=floor_ids))
        names = some_of([floor.label for floor in building.floors if floor.id in floor_ids], 3)
        text = (
            f"The floor height is assumed to be {height} from {names} to the floor above. "
            f"It sets the length of {some_of(list(dict.fromkeys(k.label for k in rising)), 3)}."
        )
        lowest = min(floor_ids, key=building.levels.__getitem__)
        yield Problem("assumed floor height", Severity.NOTE, text, lowest, fix=fix)


def _links_where(survey: Survey, chosen: NDArray[np.bool_]) -> list[Link]:
    return [survey.graph.links[number] for number in np.flatnonzero(chosen).tolist()]


def _ids(links: Sequence[Link]) -> tuple[str, ...]:
    return tuple(link.id for link in links)


def _assumed(
    survey: Survey, what: str, figure: str, noun: str, links: Sequence[Link], fix: Fix
) -> Problem:
    names = some_of([link.name or link.id for link in links], 3)
    which = links[0].label if len(links) == 1 else f"{len(links):,} {noun}s: {names}"
    floor_ids = {survey.floor_of(link) for link in links}
    return Problem(
        f"assumed {what}",
        Severity.NOTE,
        f"The {what} is assumed to be {figure} for {which}.",
        floor_ids.pop() if len(floor_ids) == 1 else None,
        link_ids=_ids(links),
        fix=fix,
    )


def uses_unknown(survey: Survey) -> Iterator[Problem]:
    for room in rooms_of_unknown_use(survey.graph):
        text = (
            f"{room.label} has no occupants: none are typed, and the rule set does not know the "
            f"use '{room.use}'."
        )
        yield Problem("unknown use", Severity.WARNING, text, room.floor, (room.id,))
