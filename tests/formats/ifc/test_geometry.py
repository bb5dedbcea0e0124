"""What a model becomes. These convert in the test's own process, which saves starting one."""

import math
import os
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

pytest.importorskip("ifcopenshell")

import shapely

import evacplan
from evacplan.formats.ifc import assembly, source
from evacplan.formats.plans.linework import stored_linework
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.validation import building_faults
from evacplan.progress import unwatched
from tests.ifc_files import Model, box, corner_house, office_block


@pytest.fixture
def convert(tmp_path):
    def converted(model):
        path = tmp_path / "model.ifc"
        model.save(path) if isinstance(model, Model) else path.write_bytes(model)
        result = assembly.convert(path, unwatched)
        building = Building.of(result.nodes, result.links, floors=result.floors)
        assert not building_faults(building)
        return building, " ".join(result.notes)

    return converted


def graph_of(building):
    graph = nx.MultiGraph()
    graph.add_nodes_from(building.nodes)
    for link in building.links.values():
        if link.kind != "lift":
            graph.add_edge(link.start, link.end, weight=measures.length_m(building, link)[0])
    return graph


def walk_m(building, start, end):
    return nx.shortest_path_length(graph_of(building), start, end, "weight")


def joined(building, start, end):
    return nx.has_path(graph_of(building), start, end)


def of_kind(building, kind):
    return [link for link in building.links.values() if link.kind == kind]


def ground_floor():
    model = Model()
    model.storey("Ground", 0.0)
    return model


def two_rooms():
    model = ground_floor()
    model.room("A", box(0, 0, 4, 4))
    model.room("B", box(4.2, 0, 8.2, 4))
    return model


@pytest.mark.parametrize(
    "how",
    [
        {"schema": "IFC4", "unit": "m"},
        {"schema": "IFC2X3", "unit": "mm"},
        {"schema": "IFC2X3", "unit": "ft"},
        {"schema": "IFC4", "unit": "ft", "turn_deg": 33, "origin": (512_345.0, 5_412_345.0)},
    ],
)
def test_a_walk_goes_round_the_corner_in_any_schema_unit_and_position(convert, how):
    building, _ = convert(corner_house(**how))
    route = evacplan.solve(building).route("A", crowd=1)
    # To 0.2 m inside the corridor, along it, round the corner 0.2 m clear, and 0.6 m outside.
    assert route.length_m == pytest.approx(2.4 + 26.2 + math.hypot(0.8, 10) + 1.0, abs=0.05)
    assert route.capacity == int(800 / 5.08)
    assert route.bottleneck in route.assumed_capacities
    assert sorted(door.width_m for door in of_kind(building, "door")) == pytest.approx(
        [0.8, 1.0, 1.5], abs=0.003
    )
    assert measures.area_m2(building.nodes["C"])[0] == pytest.approx(80, abs=0.1)


def test_neighbouring_doors_on_a_long_corridor_are_near_each_other(convert):
    building, _ = convert(corner_house())
    assert walk_m(building, "A", "B") == pytest.approx(2.4 + 4.2 + 2.4, abs=0.02)


def test_rooms_have_names_and_plain_uses_but_no_occupants(convert):
    building, _ = convert(corner_house())
    rooms = {room.id: (room.name, room.use, room.occupants) for room in building.rooms}
    assert rooms == {
        "A": ("Office A", "office", None),
        "B": ("Office corridor B", "", None),
        "C": ("Corridor C", "", None),
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_names_with_unescaped_accents_keep_them(convert, tmp_path, encoding):
    model = ground_floor()
    model.space("1", box(0, 0, 4, 4), "NAME")
    path = tmp_path / "plain.ifc"
    path.write_bytes(model.file.to_string().replace("NAME',$", "Büro Süd',$").encode(encoding))
    content, notes = source.model_text(path)
    assert convert(content)[0].rooms[0].name == "Büro Süd 1"
    assert bool(notes) == (encoding == "cp1252")


def test_walls_become_the_plan_and_no_link_goes_through_one(convert):
    building, _ = convert(corner_house())
    plan = building.floors[0].plan
    areas = [[ring + plan.centre for ring in area] for area in stored_linework(plan.drawing).areas]
    walls = shapely.union_all([shapely.Polygon(area[0], area[1:]) for area in areas])
    assert walls.contains(shapely.Point(15, -0.1))
    assert not walls.contains(shapely.Point(2, 2.1))
    for link in building.links.values():
        assert not walls.intersects(shapely.LineString(building.path(link)))


def test_few_walks_join_all_doors_of_a_corridor_within_three_percent(convert):
    building, _ = convert(office_block(1, 10))
    corridor = shapely.Polygon(building.nodes["0-C"].outline)
    doors = [
        node
        for node in building.nodes.values()
        if node.kind == "junction" and corridor.contains(shapely.Point(node.point))
    ]
    graph = graph_of(building)
    graph.remove_node("0-C")
    far = dict(nx.all_pairs_dijkstra_path_length(graph))
    assert len(doors) == 21
    assert graph.subgraph(door.id for door in doors).number_of_edges() < 4 * len(doors)
    for a, b in combinations(doors, 2):
        assert 0.999 < far[a.id][b.id] / math.dist(a.point, b.point) < 1.031


def test_a_neck_between_wide_doors_limits_the_route(convert):
    model = ground_floor()
    neck = [(0, 0), (5, 0), (5, 2), (7, 2), (7, 0), (12, 0), (12, 5), (7, 5), (7, 2.9), (5, 2.9)]
    model.space("H", [*neck, (5, 5), (0, 5)])
    model.wall(-0.2, 0, 0, 5)
    model.room("A", box(12.2, 0, 16, 5))
    model.door(12.1, 2.5, "y", 2.0)
    model.door(-0.1, 2.5, "y", 2.0)
    building, _ = convert(model)
    assert evacplan.solve(building).route("A", crowd=1).capacity == int(900 / 5.08)


def test_the_longer_and_wider_way_round_an_obstacle_is_kept(convert):
    model = ground_floor()
    model.room("H", box(0, 0, 12, 8))
    model.room("A", box(12.2, 0, 16, 4))
    model.solid("IfcColumn", box(4, 0.8, 8, 5), 0, 2.7)
    model.door(12.1, 1.2, "y", 2.1)
    model.door(-0.1, 1.2, "y", 2.1)
    steps = evacplan.solve(convert(model)[0]).staircase("A")
    assert [route.capacity for route in steps] == [int(800 / 5.08), int(2000 / 5.08)]


def test_a_door_with_no_stated_width_takes_that_of_its_hole_or_an_assumed_one(convert):
    model = two_rooms()
    model.door(4.1, 2, "y", 1.3, stated=False)
    model.door(-0.1, 2, "y", 1.3, stated=False, in_hole=False)
    building, notes = convert(model)
    widths = [measures.width_m(building, door) for door in of_kind(building, "door")]
    assert widths == [(1.2, "assumed"), (building.rules.defaults.width_m["door"], "assumed")]
    assert "no width in the model" in notes


def test_a_hole_cut_deeper_than_it_is_wide_still_joins_its_rooms(convert):
    model = two_rooms()
    model.door(4.1, 2, "y", 0.9, depth_m=2.0)
    assert walk_m(convert(model)[0], "A", "B") == pytest.approx(4.2, abs=0.01)


@pytest.mark.parametrize(
    ("sill_m", "top_m", "glazed", "is_a_way"),
    [(0, 2.1, False, True), (0.9, 2.6, False, False), (0, 1, False, False), (0, 2.1, True, False)],
)
def test_a_hole_is_a_way_only_if_one_can_walk_through_it(convert, sill_m, top_m, glazed, is_a_way):
    model = two_rooms()
    model.hole(4.1, 2, "y", 1.5, sill_m, top_m)
    if glazed:
        model.solid("IfcCurtainWall", box(4.09, 1.25, 4.11, 2.75), 0, 2.1)
    assert joined(convert(model)[0], "A", "B") == is_a_way


@pytest.mark.parametrize("between", ["nothing", "a wall", "a damaged wall", "no walls at all"])
def test_spaces_that_touch_are_joined_only_if_nothing_stands_between(convert, between):
    model = ground_floor()
    model.space("A", box(0, 0, 4, 4))
    model.space("B", box(0, -4, 4, 0))
    if between != "no walls at all":
        model.wall(-0.2, -4, 0, 4)
    if between in ("a wall", "a damaged wall"):
        wall = model.wall(0, -0.1, 4, 0.1)
        if between == "a damaged wall":
            wall.Representation = None
    building, _ = convert(model)
    assert joined(building, "A", "B") == (between == "nothing")
    if between == "nothing":
        assert walk_m(building, "A", "B") == pytest.approx(4, abs=0.01)


def test_a_space_drawn_over_the_rooms_of_a_flat_joins_nothing(convert):
    model = two_rooms()
    model.space("Flat", box(0, 0, 8.2, 4))
    building, notes = convert(model)
    assert [room.id for room in building.rooms] == ["A", "B"]
    assert "only cover other spaces, left out: Flat" in notes


def test_storeys_are_stacked_by_height_and_a_floor_with_no_stair_is_cut_off(convert):
    model = Model()
    for name, level_m in (("Top", 7.0), ("Ground", 0.0), ("Middle", 3.2)):
        model.storey(name, level_m)
        model.room(name, box(0, 0, 5, 5))
        model.door(-0.1, 2, "y")
    building, notes = convert(model)
    heights = [(floor.name, floor.height_m) for floor in building.floors]
    assert heights == [("Ground", 3.2), ("Middle", 3.8), ("Top", None)]
    assert [building.floor(node.floor).name for node in building.exits] == ["Ground"]
    assert sum(node.use == "outside door" for node in building.nodes.values()) == 3
    assert "Floors cut off from every exit: Middle, Top." in notes


def test_a_door_to_an_enclosed_place_with_no_space_is_not_proposed(convert):
    model = two_rooms()
    model.file.remove(model.file.by_type("IfcSpace")[1])
    model.door(4.1, 2, "y")
    building, notes = convert(model)
    assert not building.exits
    assert "can be made exits: D1-out from A" in notes


def test_a_stair_has_the_length_of_its_slope_and_the_width_of_its_steps(convert):
    building, _ = convert(office_block(2, 1))
    (stair,) = of_kind(building, "stair")
    assert stair.width_m == pytest.approx(1.2, abs=0.002)
    # Fourteen pitches between the first and last steps, then a step on and a step off.
    ends_m = math.hypot(0.35, 0.2) + 0.35
    assert stair.length_m == pytest.approx(14 * math.hypot(0.25, 0.2) + ends_m, abs=0.05)
    assert stair.id in evacplan.solve(building).route("1-N0", crowd=1).links


def test_separate_flights_in_one_tall_stairwell_make_one_stair(convert):
    model = ground_floor()
    model.room("Well", box(0, 0, 6, 2.6), height_m=6)
    model.door(-0.1, 0.7, "y")
    model.flight(2, 0.6, 8)
    model.flight(4, 2.0, 8, east=False, from_m=1.6)
    model.storey("Upper", 3.2)
    model.room("A", box(-4.2, 0, -0.2, 2.6))
    model.door(-0.1, 2, "y")
    building, _ = convert(model)
    (stair,) = of_kind(building, "stair")
    assert stair.id in evacplan.solve(building).route("A", crowd=1).links


@pytest.mark.parametrize("told_by", ["name", "car", "shape"])
def test_a_lift_is_a_lift_and_nobody_walks_through_its_shaft(convert, told_by):
    model = ground_floor()
    model.room("Lobby", box(0, 0, 4, 2))
    model.room("Well", box(4.2, 0, 6.2, 2), "Lift" if told_by == "name" else None, height_m=6)
    model.room("Behind", box(6.4, 0, 9, 2))
    for x in (-0.1, 4.1, 6.3):
        model.door(x, 1, "y")
    if told_by == "car":
        model.solid("IfcTransportElement", box(4.4, 0.2, 6, 1.8), 0, 2.2, PredefinedType="ELEVATOR")
    model.storey("Upper", 3.0)
    model.room("Above", box(0, 0, 4, 2))
    model.door(4.1, 1, "y")
    building, notes = convert(model)
    routes = evacplan.solve(building)
    assert [room.id for room in building.rooms if routes.route(room.id, 1)] == ["Lobby", "Well"]
    assert [link.kind for link in building.links.values() if building.changes_floor(link)] == [
        "lift"
    ]
    assert ("taken as lifts" in notes) == (told_by == "shape")


def test_an_element_that_cannot_be_read_is_listed_and_joins_nothing(convert):
    model = two_rooms()
    door = model.door(4.1, 2, "y", in_hole=False)
    door.Name, door.Representation.Representations[0].Items[0].SweptArea = "Oak door", None
    building, notes = convert(model)
    assert f"cannot be read: Oak door (#{door.id()})" in notes
    assert not joined(building, "A", "B")


@pytest.mark.parametrize(
    ("name", "rooms", "reached", "stairs", "lifts", "exits"),
    [
        ("fzk-haus.ifc", 7, 7, 1, 0, 2),
        ("duplex.ifc", 21, 20, 2, 0, 4),
        ("digital-hub.ifczip", 64, 60, 5, 4, 4),
    ],
)
def test_architects_models_lead_out(convert, name, rooms, reached, stairs, lifts, exits):
    path = Path(os.environ.get("EVACPLAN_REAL_FILES", "")) / name
    if not path.is_file():
        pytest.skip(f"EVACPLAN_REAL_FILES does not name a folder with {name}")
    building, _ = convert(source.model_text(path)[0])
    routes = evacplan.solve(building)
    assert len(building.rooms) == rooms
    assert sum(routes.route(room.id, 1) is not None for room in building.rooms) == reached
    counts = len(of_kind(building, "stair")), len(of_kind(building, "lift")), len(building.exits)
    assert counts == (stairs, lifts, exits)
