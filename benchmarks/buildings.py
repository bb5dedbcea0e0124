"""Generated buildings of any size."""

import random

from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node


def tower(
    floors: int, bays: int = 33, widths: int = 12, *, wings: int = 1, seed: int = 1
) -> Building:
    """Corridors with a room on each side of every bay, and three stairs to three exits.

    A floor has 3 x bays x wings nodes. Widths are drawn from that many distinct values, the narrow
    ones for doors and the wide ones for corridors.
    """
    rng = random.Random(seed)
    sizes = [round(0.8 + 1.6 * i / (widths - 1), 3) for i in range(widths)]
    doors, corridors = sizes[: 2 * widths // 3], sizes[widths // 3 :]
    stairs = {0: sizes[widths // 4], bays // 2: sizes[widths // 2], bays - 1: sizes[-1]}
    nodes: list[Node] = []
    links: list[Link] = []

    def join(start: str, end: str, kind: str, width: float) -> None:
        links.append(Link(f"L{len(links)}", start, end, kind=kind, width_m=width))

    for level in range(floors):
        floor = str(level + 1)
        for wing in range(wings):
            for bay in range(bays):
                here, x, y = f"c{level}.{wing}.{bay}", 5.0 * bay, 15.0 * wing
                nodes.append(Node(here, kind="junction", floor=floor, x=x, y=y))
                for side, name in ((1, "n"), (-1, "s")):
                    room = f"r{level}.{wing}.{bay}{name}"
                    near, far = y + 1.2 * side, y + 7.2 * side
                    outline = ((x - 2.5, near), (x + 2.5, near), (x + 2.5, far), (x - 2.5, far))
                    persons = rng.randint(1, 7)
                    nodes.append(
                        Node(
                            room,
                            floor=floor,
                            x=x,
                            y=y + 4.2 * side,
                            occupants=persons,
                            outline=outline,
                        )
                    )
                    join(room, here, "door", rng.choice(doors))
                if bay:
                    join(f"c{level}.{wing}.{bay - 1}", here, "corridor", rng.choice(corridors))
                if wing and bay in stairs:
                    join(f"c{level}.{wing - 1}.{bay}", here, "corridor", rng.choice(corridors))
                if level and not wing and bay in stairs:
                    join(here, f"c{level - 1}.0.{bay}", "stair", stairs[bay])
    for bay, width in stairs.items():
        nodes.append(Node(f"exit{bay}", kind="exit", x=5.0 * bay, y=-10.0))
        join(f"c0.0.{bay}", f"exit{bay}", "door", width)
    return Building.of(
        nodes,
        links,
        name=f"Tower of {len(nodes):,} nodes",
        floors=tuple(Floor(str(level + 1), height_m=3.5) for level in range(floors)),
        opens_at=f"c{floors - 1}.{wings - 1}.1",
    )
