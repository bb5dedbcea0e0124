"""Rooms coloured by a result."""

from collections.abc import Sequence

from evacplan.analysis.answer import marked
from evacplan.analysis.overview import RoomRoute
from evacplan.analysis.room_columns import RESULTS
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
