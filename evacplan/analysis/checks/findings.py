"""What a check says. Importing this loads no solver."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from evacplan.analysis.tables import ID, Column, Table
from evacplan.model.building import Building
from evacplan.model.names import counted, some_of
from evacplan.model.parts import Link
from evacplan.model.units import Units
from evacplan.model.values import Point

Status = Literal["fail", "not checked", "assumed", "pass"]
STATUS_WORDS: dict[Status, str] = {
    "fail": "Fails",
    "not checked": "Not checked",
    "assumed": "Passes on assumptions",
    "pass": "Passes",
}
TITLES = {
    "reachable": "A way out",
    "capacity": "Capacity",
    "exit-loss": "Loss of one exit",
    "exit-count": "Separate ways out",
    "travel-distance": "Travel distance",
    "common-path": "Common path",
    "dead-end": "Dead ends",
    "min-width": "Least widths",
}
NEVER_CHECKED = (
    "How far apart exits are, and the angle between two ways out of a room",
    "Door swing, hardware and locks; the least width of doors and stairs where the rules give none",
    "Risers, treads, handrails, landings, headroom and the slope of ramps",
    "Fire resistance and smoke control: a link is protected because it is marked so",
    "Seating rows and aisles, and furniture that lengthens a walk",
    "Routes and refuges for people who need help",
    "Lighting, signs, alarms, and the way from an exit to the street",
    "Storeys above and below an exit floor converging on it, and mixed uses in one building",
    "The exceptions of the code, and local amendments",
)


@dataclass(frozen=True)
class Finding:
    """`value` and `limit` are persons, ways or metres. `links` are the path or the cut measured.

    `lead_in` is the walk inside the first node's outline. `widening` holds links as they would
    have to be.
    """

    rule: str
    message: str
    value: float | None = None
    limit: float | None = None
    nodes: Sequence[str] = ()
    links: Sequence[str] = ()
    severity: Literal["fail", "warning"] = "fail"
    assumed: bool = False
    floor: str | None = None
    lead_in: Sequence[Point] = ()
    widening: Sequence[Link] = ()


def widening_in_words(building: Building, widening: Sequence[Link], units: Units) -> str:
    """Such as "Stair 1 to 1.174 m". The flights of a stair that change alike are named once."""

    def size(link: Link) -> str:
        if link.capacity != building.links[link.id].capacity or link.width_m is None:
            return f"carry {link.capacity:,}"
        return units.width(link.width_m)

    return some_of(list(dict.fromkeys(f"{link.label} to {size(link)}" for link in widening)), 5)


@dataclass
class Verdict:
    """One rule's outcome. `summary` says what a pass measured; `doubts` what it rests on."""

    rule: str
    clause: str = ""
    source: str = ""
    failures: list[Finding] = field(default_factory=list)
    summary: str = ""
    unchecked: str = ""
    doubts: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return TITLES[self.rule]

    @property
    def status(self) -> Status:
        if self.failures:
            return "fail"
        return "not checked" if self.unchecked else "assumed" if self.doubts else "pass"

    @property
    def findings(self) -> list[Finding]:
        """The failures, and a warning for whatever keeps the rest from being a plain pass."""
        texts = [f"Not checked: {self.unchecked}"] if self.unchecked else self.doubts
        warnings = (
            Finding(self.rule, t, severity="warning", assumed=not self.unchecked) for t in texts
        )
        return [*self.failures, *warnings]


@dataclass(frozen=True)
class Checks:
    """The verdicts on this very building."""

    building: Building
    verdicts: list[Verdict]

    @property
    def findings(self) -> list[Finding]:
        return [finding for verdict in self.verdicts for finding in verdict.findings]

    @property
    def failed(self) -> bool:
        return any(verdict.failures for verdict in self.verdicts)

    @property
    def headline(self) -> str:
        counts = Counter(verdict.status for verdict in self.verdicts)
        words = {
            "fail": ("fails", "fail"),
            "not checked": ("is not checked", "are not checked"),
            "assumed": ("passes on assumptions", "pass on assumptions"),
            "pass": ("passes", "pass"),
        }
        parts = [f"{counts[s]} {words[s][counts[s] > 1]}" for s in STATUS_WORDS if counts[s]]
        return f"Of {len(self.verdicts)} checks, {', '.join(parts)}."

    def table(self) -> Table:
        rows = [
            [
                verdict.rule,
                verdict.title,
                STATUS_WORDS[verdict.status],
                verdict.clause,
                counted(len(verdict.failures), "finding")
                if verdict.failures
                else ""
                if verdict.unchecked
                else verdict.summary,
            ]
            for verdict in self.verdicts
        ]
        columns = [ID, Column("Check"), Column("Result"), Column("Clause"), Column("Measured")]
        bad = frozenset(i for i, verdict in enumerate(self.verdicts) if verdict.failures)
        return Table("Checks", columns, rows, bad)
