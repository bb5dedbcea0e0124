"""Importing generated IFC models, with the start of the process that reads them."""

import tempfile
import time
from pathlib import Path

from benchmarks.measure import print_head, print_row
from evacplan.formats import ifc
from tests.ifc_files import office_block


def main() -> None:
    print_head("Spaces", "Floors", "Links", "Time")
    with tempfile.TemporaryDirectory() as folder:
        for floors, bays in ((5, 9), (1, 49), (20, 24)):
            path = office_block(floors, bays).save(Path(folder) / "offices.ifc")
            began = time.perf_counter()
            building = ifc.read(path).building
            time_s = time.perf_counter() - began
            rooms, links = len(building.rooms), len(building.links)
            print_row(f"{rooms:,}", str(floors), f"{links:,}", f"{time_s:.1f} s")


if __name__ == "__main__":
    main()
