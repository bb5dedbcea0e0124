"""Rewrites the files in `sample_buildings`."""

from pathlib import Path

from evacplan.formats import evac
from tools.samples import SAMPLES

FOLDER = Path(__file__).resolve().parents[2] / "sample_buildings"


def main() -> None:
    for file_name, build in SAMPLES.items():
        building = build()
        evac.write(building, FOLDER / file_name)
        print(f"{file_name}: {len(building.rooms)} rooms, {len(building.links)} links")


if __name__ == "__main__":
    main()
