"""How the answers were found, what was assumed, and what they do not say."""

from collections.abc import Iterator

import numpy as np

from evacplan.analysis.tables import ID, Cell, Column, Table
from evacplan.model import measures
from evacplan.model.names import counted, some_of
from evacplan.report.content import Block, Heading, Items, Paragraph, Section
from evacplan.report.options import MOST_CHOSEN_BY_DEFAULT
from evacplan.report.study import Study

_LIMITS = (
    "Each route is for one room's crowd alone. Rooms that share a corridor or a stair add up, and "
    "may overload it although each has a route.",
    "A crowd is kept together on one route. One that no single route carries may still get out by "
    "dividing between several.",
    "The answers are only as good as the drawing and its figures. Fire, smoke, the way doors swing "
    "and people who need help are not modelled.",
    "evacplan is a planning aid. It certifies nothing, and local rules may differ from those used.",
)


def sections(study: Study) -> Iterator[Section]:
    blocks = [*_method(study), Heading("Limits"), Items(_LIMITS), *_assumptions(study)]
    yield Section("Method, assumptions and limits", blocks)


def _method(study: Study) -> Iterator[Block]:
    building, options = study.building, study.options
    yield Paragraph(
        "The building is a network of places joined by links: doors, corridors, stairs and ramps. "
        "A route leads from a room to an exit, and carries as many people as its narrowest link. "
        "Each room is given the shortest route that carries its crowd and, of equally short ones, "
        "the one that carries the most. Routes for all crowd sizes are found together, by Shinn "
        "and Takaoka's Shortest Paths for All Flows (2014)."
    )
    yield Paragraph(
        "A length is typed, or measured on the drawing to the nearest centimetre, from the point "
        "that marks the room. A capacity is typed, or follows from the clear width: "
        f"{building.rules.capacity_in_words(study.units)} ({building.rules.title}, "
        f"{building.rules.capacity.clause}). "
        + ("Lifts are used." if options.scenario.lifts else "Lifts are not used.")
    )
    some_left = options.rooms is None and len(study.rows) > MOST_CHOSEN_BY_DEFAULT
    if some_left and "routes" in options.sections:
        yield Paragraph(
            f"{MOST_CHOSEN_BY_DEFAULT} rooms have a page of their own: first any without a route, "
            "then those with the longest detours, then those with the longest routes."
        )


def _assumptions(study: Study) -> Iterator[Block]:
    building, graph, units = study.building, study.graph, study.units
    yield Heading("Assumed values")
    rows: list[list[Cell]] = []
    for number in np.flatnonzero(graph.length_assumed | graph.capacity_assumed).tolist():
        link = graph.links[number]
        start, end = building.nodes[link.start], building.nodes[link.end]
        found = []
        if graph.length_assumed[number] and start.to_scale and end.to_scale:
            found.append(("Floor height", units.length(building.rules.defaults.floor_height_m)))
        elif graph.length_assumed[number]:
            found.append(("Length", units.length(measures.length_m(building, link)[0])))
        width_m, origin = measures.width_m(building, link)
        if graph.capacity_assumed[number] and origin == "assumed":
            found.append(("Width", units.width(width_m)))
        if graph.capacity_assumed[number] and link.kind_assumed:
            found.append(("Kind", link.kind.capitalize()))
        where = [link.id, link.label, building.floor(start.floor).label, start.label, end.label]
        rows += [[*where, *assumption] for assumption in found]
    empty = [room.label for room in building.rooms if not graph.occupants(room)]
    if empty and (study.options.crowd is None or study.options.rooms is not None):
        rooms = counted(len(empty), "room has", "rooms have")
        yield Paragraph(f"{rooms} no occupants, and a route for 1 person: {some_of(empty, 20)}.")
    reckoned = [
        room.label
        for room in building.rooms
        if room.occupants is None and measures.occupants(building, room)
    ]
    if reckoned and building.rules.occupancy:
        yield Paragraph(
            f"The occupants of {counted(len(reckoned), 'room')} follow from area and use "
            f"({building.rules.occupancy.clause}): {some_of(reckoned, 20)}."
        )
    if rows:
        titles = ("Link", "Floor", "From", "To", "What was assumed", "Value")
        yield Table("Assumed values", [ID, *map(Column, titles)], rows)
    else:
        yield Paragraph("No length or capacity was assumed: each is typed or measured.")
