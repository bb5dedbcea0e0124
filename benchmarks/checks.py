"""All the checks, from the building to the verdicts."""

from dataclasses import replace

from benchmarks.buildings import tower
from benchmarks.measure import median_seconds, ms, print_head, print_row
from evacplan import solve
from evacplan.analysis.checks import check
from evacplan.model.rules import default_rules


def main() -> None:
    check(solve(tower(2)))
    print_head("Rooms", "Floors", "Rules", "Failures", "Time")
    for floors in (20, 200):
        for name in ("ibc", "adb"):
            building = replace(tower(floors, bays=25), rules=default_rules(name))
            failures = sum(len(verdict.failures) for verdict in check(solve(building)).verdicts)
            time_s = median_seconds(lambda b=building: check(solve(b)), 2)
            print_row(f"{len(building.rooms):,}", str(floors), name, f"{failures:,}", ms(time_s))


if __name__ == "__main__":
    main()
