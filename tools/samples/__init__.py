"""Draws the sample buildings. `python -m tools.samples` rewrites their files."""

from collections.abc import Callable

from evacplan.model.building import Building
from tools.samples import concert_hall, office_tower, paper_example, school

SAMPLES: dict[str, Callable[[], Building]] = {
    "school.evac": school.build,
    "concert-hall.evac": concert_hall.build,
    "office-tower.evac": office_tower.build,
    "paper-example.evac": paper_example.build,
}
