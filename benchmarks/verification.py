"""Write docs/verification.md: `python -m benchmarks.verification`. The tests hold it current."""

import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from msgspec.structs import replace as with_fields

import evacplan
from benchmarks.venues import optimum_s, venue
from evacplan.analysis.evacuation.plans import Plans
from evacplan.analysis.evacuation.tables import MODEL_LIMITS
from evacplan.analysis.graph import Graph
from evacplan.model.building import Building
from evacplan.model.movement import default_movement
from evacplan.model.parts import Floor, Link, LinkKind, Node

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "verification.md"
VENUES, SURVEYED = 12, 250


@dataclass(frozen=True)
class Row:
    """`found` must be within `slack` of `expected` or, for a limit, no more than it."""

    case: str
    what: str
    found: float
    expected: float
    basis: str
    unit: str = "s"
    slack: float | None = None
    is_limit: bool = False

    @property
    def holds(self) -> bool:
        if self.is_limit:
            return self.found <= self.expected
        slack = 0.01 * self.expected + 2 if self.slack is None else self.slack
        return abs(self.found - self.expected) <= slack


def plans(building: Building, *close: str) -> Plans:
    return Plans(Graph(building, building.scenario(None, close)))


def case(name: str, *close: str) -> Plans:
    return plans(evacplan.load(ROOT / "tests" / "data" / "cases" / name), *close)


def one_link(kind: LinkKind, length_m: float, persons: int, *, upwards: bool = False) -> Plans:
    """At 1 m/s, and 1 m wide for a door and 2 m otherwise."""
    floors = (Floor("1"), Floor("2"))
    room, safe = ("1", "2") if upwards else ("2", "1") if kind == "stair" else ("1", "1")
    nodes = [Node("room", floor=room, occupants=persons), Node("out", kind="exit", floor=safe)]
    link = Link(
        "way", "room", "out", kind=kind, length_m=length_m, width_m=1 if kind == "door" else 2
    )
    building = Building.of(nodes, [link], floors=floors)
    figures = default_movement("imo")
    paces = {name: with_fields(pace, speed_m_per_s=1) for name, pace in figures.kinds.items()}
    climbing = with_fields(figures.stair_up, speed_m_per_s=1)
    return plans(replace(building, movement=with_fields(figures, kinds=paces, stair_up=climbing)))


def rows() -> Iterator[Row]:
    imo = "IMO MSC.1/Circ.1238"
    for number, what, test, expected in (
        (1, "40 m of corridor at 1 m/s", one_link("corridor", 40, 1), 40),
        (2, "10 m up a stair at 1 m/s", one_link("stair", 10, 1, upwards=True), 10),
        (3, "10 m down a stair at 1 m/s", one_link("stair", 10, 1), 10),
    ):
        yield Row(f"IMO test {number}", what, test.nearest.time_s, expected, imo, slack=0.001)
    fastest = 1 / np.diff(one_link("door", 4, 100).nearest.times_out_s).min()
    yield Row(
        "IMO test 4",
        "100 people, a 1 m door: highest flow",
        fastest,
        1.33,
        imo,
        "/s",
        is_limit=True,
    )
    four, two = case("four-door-hall").balanced, case("four-door-hall", "door1", "door2").balanced
    yield Row("IMO test 9", "1,000 people, four doors", four.time_s, 285, "time-expanded optimum")
    ratio = (two.time_s - two.times_out_s[0]) / (four.time_s - four.times_out_s[0])
    yield Row("IMO test 9", "Queueing with two doors, against four", ratio, 2, imo, "×", slack=0.02)
    office = case("nine-storey").nearest
    yield Row("Nine-storey office", "Nearest", office.time_s, 1524, "SFPE Handbook's example")
    yield Row(
        "Nine-storey office", "Through each exit", office.exits[0][1], 1200, "symmetry", "people", 0
    )
    club = case("nightclub")
    yield Row("Station nightclub", "Nearest", club.nearest.time_s, 442, "jupedsim-network 0.5.0")
    yield Row("Station nightclub", "Balanced", club.balanced.time_s, 227, "time-expanded optimum")
    shared = case("shared-corridor").nearest.time_s
    by_hand = 31 / 1.19 + 299 / (1.3 * (1.1176 - 0.4))
    yield Row("Shared corridor", "Nearest", shared, by_hand, "31 m ÷ 1.19 + 299 ÷ 0.933", slack=0.1)
    stairs = case("unequal-stairs")
    yield Row("Unequal stairs", "Nearest", stairs.nearest.time_s, 386.5, "a separate queue model")
    yield Row("Unequal stairs", "Balanced", stairs.balanced.time_s, 254.5, "time-expanded optimum")


def cases_table() -> str:
    lines = ["| Case | What | evacplan | Expected | From |", "|---|---|---|---|---|"]
    for row in rows():
        assert row.holds, row
        places = 2 if row.expected < 5 else 1
        found, expected = (
            f"{round(float(v), places):,g} {row.unit}" for v in (row.found, row.expected)
        )
        expected = "at most " * row.is_limit + expected
        lines.append(f"| {row.case} | {row.what} | {found} | {expected} | {row.basis} |")
    return "\n".join(lines)


def venue_figures(seed: int) -> tuple[Plans, float]:
    found = plans(building := venue(seed))
    return found, optimum_s(building, found.lower_bound_s - 3, found.balanced.time_s + 4)


def venues_table() -> str:
    titles = (
        "Seed",
        "People",
        "Nearest",
        "Balanced",
        "Optimum",
        "Lower bound",
        "Balanced ÷ optimum",
    )
    lines = [f"| {' | '.join(titles)} |", "|" + "---|" * len(titles)]
    for seed in range(VENUES):
        found, best_s = venue_figures(seed)
        times = (found.nearest.time_s, found.balanced.time_s, best_s, found.lower_bound_s)
        cells = [
            str(seed),
            f"{found.people:,}",
            *(f"{t:.1f} s" for t in times),
            f"{times[1] / best_s:.3f}",
        ]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def survey() -> str:
    """The optimum is slow to find, and is needed only where the plan is far from its own bound."""
    gaps, slow, weak = [], [], []
    for seed in range(SURVEYED):
        found = plans(venue(seed))
        time_s, bound_s = found.balanced.time_s, found.lower_bound_s
        gaps.append(time_s / bound_s - 1)
        if time_s > 1.04 * bound_s:
            best_s = venue_figures(seed)[1]
            slow += [f"seed {seed}, {time_s / best_s - 1:.1%}"] * (time_s > 1.05 * best_s + 2)
            weak += [f"seed {seed}, {1 - bound_s / best_s:.1%}"] * (bound_s < 0.95 * best_s)
    return (
        f"Over the first {SURVEYED} seeds, the median plan is {statistics.median(gaps):.1%} above "
        "its own lower bound.\n\n"
        f"- Plans more than 5% + 2 s over the optimum: {'; '.join(slow) or 'none'}.\n"
        f"- Lower bounds more than 5% under it: {'; '.join(weak) or 'none'}."
    )


def main() -> None:
    limits = "\n".join(f"- {text}" for text in MODEL_LIMITS)
    text = f"""# Verification

`python -m benchmarks.verification` writes this page, and the tests hold its figures. They show that
the program computes its [model](evacuation.md#method) correctly. They do not show that people
behave like the model.

## Known answers

Times may differ by 1% + 2 s, as a fluid and whole people do. IMO tests 1 to 4 use the IMO's flows,
and all else the SFPE's. The nightclub is Spearpoint's network of the Station, with dimensions as
read by the jupedsim-network project; a hundred people died there.

{cases_table()}

## Random venues

Grids of crowded halls, with doors of mixed widths and three to five exits. The optimum is SciPy's
maximum flow on the time-expanded network, in steps of 0.5 s. Its fluid may overtake in a queue and
use a door both ways, which a plan may not; and it has no first person who enters without waiting,
so a plan can be a little under it.

{venues_table()}

{survey()}

## What is not modelled

{limits}
"""
    PAGE.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
