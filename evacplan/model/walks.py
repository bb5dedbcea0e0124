"""The junctions that an IFC import puts at doors and stairs, and the walks between them."""

from evacplan.model.parts import Node

DOORWAY, LANDING, OUTSIDE_DOOR = "doorway", "landing", "outside door"


def is_walk(start: Node, end: Node) -> bool:
    """Whether a link between these crosses a room's open floor, and so has no walls of its own."""
    stops = [node.use in (DOORWAY, LANDING, OUTSIDE_DOOR) for node in (start, end)]
    indoors = all(stop or node.outline for stop, node in zip(stops, (start, end), strict=True))
    return start.floor == end.floor and any(stops) and indoors
