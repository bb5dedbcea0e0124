"""Rooms coloured by a result."""

from collections.abc import Sequence
from itertools import cycle

from evacplan.analysis.overview import RESULTS, RoomRoute
from evacplan.analysis.wording import marked
from evacplan.model.building import Building
from evacplan.model.units import Units
from evacplan.render.scene import Tints
from evacplan.render.theme import Theme, ramp_colour


def distance_tints(
    rows: Sequence[RoomRoute], span_m: tuple[float, float], title: str, theme: Theme, units: Units
) -> Tints:
    """Along a ramp that covers the span. A room without a route is hatched."""
    carried = [row for row in rows if row.status == "carried"]
    near, far = span_m
    colours = {
        row.room.id: ramp_colour(theme.distance_ramp, (row.length_m - near) / (far - near or 1))
        for row in carried
    }
    captions = {
        row.room.id: marked(units.length(row.length_m), row.length_assumed) for row in carried
    }
    failed = {row.room.id: RESULTS[row.status] for row in rows if row.status != "carried"}
    ramp = (units.length(near), units.length(far)) if carried else None
    return Tints(title, colours, captions | failed, frozenset(failed), ramp)


def catchment_tints(building: Building, rows: Sequence[RoomRoute], theme: Theme) -> Tints:
    """Each room in the colour of its exit. Colours repeat if there are many, so each is named."""
    served = {row.room.id: row.exit for row in rows if row.status == "carried" and row.exit}
    used = {node.id for node in served.values()}
    # An exit keeps its colour from floor to floor, as long as there are enough to go round.
    exits = [n for n in building.exits if n.id in used or len(building.exits) <= len(theme.areas)]
    colours = {node.id: colour for node, colour in zip(exits, cycle(theme.areas), strict=False)}
    failed = {row.room.id: RESULTS[row.status] for row in rows if row.status != "carried"}
    return Tints(
        "Exit used",
        {room_id: colours[node.id] for room_id, node in served.items()},
        {room_id: node.label for room_id, node in served.items()} | failed,
        frozenset(failed),
        key=tuple((colours[n.id], n.label) for n in exits if n.id in used)[: len(theme.areas)],
    )
