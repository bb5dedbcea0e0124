"""The default PDF of a large building, as a whole process."""

import tempfile
from pathlib import Path

from benchmarks.buildings import tower
from benchmarks.measure import command, print_head, print_row
from evacplan import formats


def main() -> None:
    print_head("Rooms", "Floors", "Time", "Memory", "PDF")
    with tempfile.TemporaryDirectory() as folder:
        source, pdf = Path(folder) / "tower.evac", Path(folder) / "tower.pdf"
        for floors in (1, 20, 200):
            formats.write(building := tower(floors, bays=25), source)
            time_s, megabytes = command("report", source, "-o", pdf)
            size = f"{pdf.stat().st_size / 1e6:.1f} MB"
            print_row(
                f"{len(building.rooms):,}",
                str(floors),
                f"{time_s:.1f} s",
                f"{megabytes:.0f} MB",
                size,
            )


if __name__ == "__main__":
    main()
