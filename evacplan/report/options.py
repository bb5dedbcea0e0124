"""What a user chooses about a report. Importing this loads no Qt."""

import datetime
from dataclasses import dataclass, field

from evacplan.analysis.routes import Measure
from evacplan.model.parts import NORMAL, Scenario
from evacplan.model.units import Units

FORMATS = {".pdf": "PDF", ".html": "Web page", ".xlsx": "Excel workbook", ".csv": "CSV table"}
PAPERS = ("A4", "Letter")
SECTIONS = {
    "summary": "Front page and summary",
    "floors": "A map of each floor",
    "rooms": "Table of all rooms",
    "exits": "Rooms by exits, and catchments",
    "routes": "A page for each chosen room",
    "load": "Shared load",
    "checks": "Checks",
    "scenarios": "Scenarios compared",
    "weak-points": "Weak points",
    "evacuation": "Evacuation time and plan",
    "method": "Method, assumptions and limits",
}
DEFAULT_SECTIONS = ("summary", "floors", "rooms", "routes", "method")
MOST_CHOSEN_BY_DEFAULT = 8


@dataclass(frozen=True)
class ReportOptions:
    """`rooms` are the nodes that get a page; None picks those that most need one.

    `crowd` replaces the occupants of the rooms named or, if none is, of every room. `source` names
    the building's file, and `source_sha256` is that file's if the building is just what it holds.
    `measure` and `to` apply to the rooms' own pages.
    """

    scenario: Scenario = NORMAL
    units: Units = Units.METRIC
    sections: tuple[str, ...] = DEFAULT_SECTIONS
    rooms: tuple[str, ...] | None = None
    crowd: int | None = None
    measure: Measure = "length"
    to: str | None = None
    available_s: float | None = None
    project: str = ""
    author: str = ""
    source: str = ""
    source_sha256: str = ""
    paper: str = "A4"
    date: datetime.date = field(default_factory=datetime.date.today)
