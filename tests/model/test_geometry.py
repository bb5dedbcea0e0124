import math

import pytest

from evacplan.model.geometry import between, contains, crossing, heading, polygon_area, way_out

L_SHAPE = [(0, 0), (4, 0), (4, 2), (2, 2), (2, 4), (0, 4)]


def test_area_does_not_depend_on_winding_or_on_distance_from_the_origin():
    on_the_grid = [(x + 500_000.1, y + 5_400_000.1) for x, y in L_SHAPE]
    assert polygon_area(L_SHAPE) == polygon_area(L_SHAPE[::-1]) == 12
    assert polygon_area(on_the_grid) == pytest.approx(12, abs=1e-6)


@pytest.mark.parametrize(
    ("point", "inside"), [((1, 3), True), ((1, 2), True), ((3, 3), False), ((-1, 2), False)]
)
def test_the_notch_of_a_room_is_outside_it(point, inside):
    assert contains(L_SHAPE, point) is inside


def test_a_line_has_a_heading_and_points_along_it():
    assert heading((1, 1), (1, 5)) == math.pi / 2
    assert between((0, 0), (4, 8), 0.25) == (1, 2)


def test_segments_cross_only_within_their_ends():
    assert crossing((0, 0), (4, 0), (1, -1), (1, 1)) == 0.25
    assert crossing((0, 0), (4, 0), (5, -1), (5, 1)) is None
    assert crossing((0, 0), (4, 0), (0, 1), (4, 1)) is None


def test_the_way_out_is_through_the_first_wall_met():
    assert way_out(L_SHAPE, (1, 3), (5, 1)) == (0.25, math.pi / 2)
    assert way_out(L_SHAPE, (1, 1), (3, 1)) is None
