import pytest

from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node

EMPTY = Building()


def link(**fields):
    return Link("k", "a", "b", **fields)


def drawn(x, y, floor="1", heights=(None, None, None), **fields):
    floors = tuple(Floor(str(n), height_m=height) for n, height in enumerate(heights, 1))
    nodes = [Node("a", x=0, y=0), Node("b", floor=floor, x=x, y=y, **fields)]
    return Building.of(nodes, [], floors=floors)


@pytest.mark.parametrize(
    ("kind", "inches", "persons"),
    [
        ("door", 32, 160),
        ("door", 36, 180),
        ("stair", 44, 146),
        ("corridor", 44, 220),
    ],
)
def test_width_gives_the_capacities_of_the_code(kind, inches, persons):
    width_m = inches * 0.0254
    assert measures.capacity(EMPTY, link(kind=kind, width_m=width_m)) == (persons, "derived")


def test_typed_figures_win_even_when_zero():
    typed = link(length_m=0, width_m=2, capacity=0, flow_per_s=0)
    assert measures.length_m(drawn(3, 4), typed) == (0, "typed")
    assert measures.capacity(EMPTY, typed) == (0, "typed")
    assert measures.flow_per_s(EMPTY, typed) == (0, "typed")


def test_what_rests_on_a_default_width_is_assumed():
    door = link(kind="door")
    assert measures.width_m(EMPTY, door) == (0.8128, "assumed")
    assert measures.capacity(EMPTY, door) == (160, "assumed")
    assert measures.flow_per_s(EMPTY, door) == (pytest.approx(0.5128 * 1.3), "assumed")


@pytest.mark.parametrize(
    ("kind", "width_m", "flow"),
    [("door", 1, 0.91), ("corridor", 2, 2.08), ("stair", 1.3, 1.01), ("door", 0.2, 0)],
)
def test_flow_comes_from_the_width_less_its_boundary_layers(kind, width_m, flow):
    assert measures.flow_per_s(EMPTY, link(kind=kind, width_m=width_m)) == (
        pytest.approx(flow),
        "derived",
    )


def test_a_capacity_alone_gives_a_flow_and_a_width():
    assert measures.flow_per_s(EMPTY, link(capacity=300)) == (2, "derived")
    assert measures.width_m(EMPTY, link(capacity=300)) == (pytest.approx(1.524), "derived")


def test_a_length_is_measured_only_between_positions_that_are_to_scale():
    assert measures.length_m(drawn(3, 4), link()) == (5, "measured")
    assert measures.length_m(drawn(3, 4, schematic=True), link()) == (10, "assumed")
    assert measures.length_m(drawn(None, None), link()) == (10, "assumed")


def test_a_ramp_climbs_the_heights_of_the_floors_that_it_passes():
    assert measures.length_m(drawn(12, 0, "3", (2, 3, 9)), link(kind="ramp")) == (13, "measured")


@pytest.mark.parametrize(("across_m", "length_m"), [(0, 6.619), (5.58, 6.619), (7.58, 8.619)])
def test_a_stair_is_its_slope_plus_any_landing(across_m, length_m):
    # Twenty steps of 178 by 279 mm rise 3.56 m over 5.58 m.
    measured = measures.length_m(drawn(across_m, 0, "2", (3.56, None)), link(kind="stair"))
    assert measured == (pytest.approx(length_m, abs=0.001), "measured")


def test_a_length_that_rests_on_a_default_floor_height_is_assumed():
    assert measures.length_m(drawn(0, 0, "2"), link(kind="lift")) == (3.5, "assumed")


def test_an_area_is_typed_or_measured_from_an_outline_that_is_to_scale():
    outline = ((0, 0), (4, 0), (4, 3))
    assert measures.area_m2(Node("a", outline=outline, area_m2=9)) == (9, "typed")
    assert measures.area_m2(Node("a", outline=outline)) == (6, "measured")
    assert measures.area_m2(Node("a", outline=outline, schematic=True)) is None
