"""Reading tables and graphs of growing size. 100,000 rows of CSV should take at most 3 s."""

import json
import random
import tempfile
from pathlib import Path

from benchmarks.measure import print_head, print_row, seconds
from evacplan import formats
from evacplan.formats.summary import summary
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node

_MOST_ROWS_OF_OTHERS = 100_000


def survey(rows: int) -> Building:
    """A third of the rows are nodes, and the rest links. Few figures repeat."""
    chance, count = random.Random(rows), rows // 3
    nodes = [
        Node(
            f"n{i}",
            f"Room {i}",
            "room" if i else "exit",
            x=round(i % 100 * 8 + chance.random(), 3),
            y=round(i // 100 * 8 + chance.random(), 3),
            occupants=chance.randrange(60),
        )
        for i in range(count)
    ]
    links = [
        Link(
            f"L{i}",
            f"n{i % count}",
            f"n{(i + (1 if i < count else 100)) % count}",
            length_m=round(chance.uniform(8, 30), 2),
            width_m=round(chance.uniform(0.8, 2.4), 2),
        )
        for i in range(rows - count)
    ]
    return Building.of(nodes, links)


def _node_link(building: Building) -> str:
    nodes = [
        {"id": n.id, "name": n.name, "kind": n.kind, "x": n.x, "y": n.y, "occupants": n.occupants}
        for n in building.nodes.values()
    ]
    links = [
        {"source": k.start, "target": k.end, "length": k.length_m, "width": k.width_m}
        for k in building.links.values()
    ]
    return json.dumps({"nodes": nodes, "links": links})


def _reading_s(path: Path) -> float:
    return seconds(lambda: summary(formats.read(path)))


def main() -> None:
    print_head("Rows", "CSV", "CSV, a row", "XLSX", "GraphML", "JSON")
    with tempfile.TemporaryDirectory() as folder:
        tables, *others = (Path(folder) / f"a{s}" for s in ("", ".xlsx", ".graphml", ".json"))
        for rows in (10_000, 100_000, 400_000):
            formats.write(building := survey(rows), tables)
            cells = ["", "", ""]
            if rows <= _MOST_ROWS_OF_OTHERS:
                formats.write(building, others[0])
                formats.write(building, others[1])
                others[2].write_text(_node_link(building))
                cells = [f"{_reading_s(path):.2f} s" for path in others]
            time_s = _reading_s(tables)
            print_row(f"{rows:,}", f"{time_s:.2f} s", f"{time_s / rows * 1e6:.0f} µs", *cells)


if __name__ == "__main__":
    main()
