from hypothesis import given, settings

from evacplan.report.options import ReportOptions
from evacplan.report.posted.ways import WayFinder
from evacplan.report.study import Study
from tests.support import building_staircases, buildings, walk


def shortest_cm(building, room, crowd, closed=()):
    steps = building_staircases(building, closed)[room.id]
    return next((length for length, carries in steps if carries >= crowd), None)


@settings(max_examples=60)
@given(buildings())
def test_the_alternative_is_the_shortest_route_for_the_same_crowd_to_another_exit(building):
    finder = WayFinder(Study(building, ReportOptions()))
    for room in building.rooms:
        ways, crowd = finder.ways(room), max(1, room.occupants)
        if shortest_cm(building, room, crowd) is None:
            assert ways.trouble
            assert not ways.routes
            continue
        (main,) = ways.main
        assert round(main.length_m * 100) == shortest_cm(building, room, crowd)
        other_cm = round(ways.alternative.length_m * 100) if ways.alternative else None
        assert other_cm == shortest_cm(building, room, crowd, [main.exit])
        for route in ways.routes:
            walk(building, room.id, route)
            assert route.capacity >= crowd
