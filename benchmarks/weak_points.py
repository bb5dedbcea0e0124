"""Closing each exit, stair and link of a tower in turn."""

from functools import partial

from benchmarks.buildings import tower
from benchmarks.measure import median_seconds, print_head, print_row
from evacplan.analysis.routes import solve
from evacplan.analysis.weak_points import find_weak_points


def main() -> None:
    print_head("Rooms", "Floors", "Closures", "Time")
    for floors in (2, 20, 60):
        routes = solve(building := tower(floors, bays=25))
        closures = len(find_weak_points(routes))
        time_s = median_seconds(partial(find_weak_points, routes))
        print_row(f"{len(building.rooms):,}", str(floors), f"{closures:,}", f"{time_s:.2f} s")


if __name__ == "__main__":
    main()
