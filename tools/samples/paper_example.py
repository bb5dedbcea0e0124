"""A six-node graph with the sizes and the answer of the paper's worked example."""

from evacplan.model.building import Building
from evacplan.model.parts import FIRST_FLOOR_ID, Floor, Link, Node, NodeKind

# id, name, kind, x, y
_NODES: list[tuple[str, str, NodeKind, float, float]] = [
    ("1", "Room 1", "room", 0.0, 5.0),
    ("2", "Junction 2", "junction", 4.0, 10.0),
    ("3", "Junction 3", "junction", 4.0, 0.0),
    ("4", "Junction 4", "junction", 12.0, 10.0),
    ("5", "Junction 5", "junction", 12.0, 0.0),
    ("6", "Exit 6", "exit", 16.0, 5.0),
]

# from, to, length, capacity
_LINKS = [
    ("1", "2", 2.0, 7),
    ("1", "3", 2.0, 2),
    ("2", "3", 1.0, 3),
    ("2", "4", 3.0, 7),
    ("3", "4", 1.0, 7),
    ("3", "5", 1.0, 6),
    ("4", "5", 1.0, 6),
    ("4", "6", 1.0, 5),
    ("5", "6", 2.0, 6),
]


def build() -> Building:
    return Building.of(
        (
            Node(id_, name, kind, x=x, y=y, schematic=True, occupants=4 if kind == "room" else None)
            for id_, name, kind, x, y in _NODES
        ),
        (
            Link(f"{start}-{end}", start, end, length_m=length, capacity=capacity, one_way=True)
            for start, end, length, capacity in _LINKS
        ),
        name="The paper's example",
        description="Six places and nine one-way links, few enough to check every route by hand.",
        floors=(Floor(FIRST_FLOOR_ID, "Diagram", 3.0),),
        opens_at="1",
    )
