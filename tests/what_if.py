"""A building small enough to work out by hand."""

from evacplan.model.building import Building
from evacplan.model.parts import Link, Node, Scenario

FRONT_SHUT = Scenario("Front shut", closed_exits=("front",))


def hall(*scenarios):
    """From the hall: 10 m to the front for 100, or 40 m through the foyer to the back for 60."""
    nodes = [
        Node("hall", "Hall", x=0, y=0, occupants=50),
        Node("foyer", "Foyer", x=20, y=0, occupants=4),
        Node("store", "Store", x=0, y=12, occupants=1),
        Node("front", "Front", kind="exit", x=-10, y=0),
        Node("back", "Back", kind="exit", x=40, y=0),
    ]
    links = [
        Link("a", "hall", "front", "Front door", length_m=10.0, capacity=100),
        Link("b", "hall", "foyer", "Passage", length_m=20.0, capacity=60),
        Link("c", "foyer", "back", "Back door", length_m=20.0, capacity=200),
        Link("d", "store", "hall", "Store door", length_m=12.0, capacity=30),
    ]
    return Building.of(nodes, links, scenarios=scenarios)
