import json

import networkx as nx
import pytest

from evacplan.errors import InputError
from evacplan.formats import ImportOptions, read
from evacplan.model import measures
from tests.formats.test_known_answers import staircase

HALL = [(7.62, 160), (45.72, 300)]
YED = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key for="node" id="d0" yfiles.type="nodegraphics"/>
<key for="edge" id="d1" yfiles.type="edgegraphics"/>
<key for="edge" id="d2" attr.name="width" attr.type="double"><default>1.2</default></key>
<graph edgedefault="directed">
<node id="g"><graph>
<node id="g::n0"><data key="d0"><y:ShapeNode><y:Geometry x="10" y="20" width="30" height="30"/>
<y:NodeLabel>Main hall</y:NodeLabel></y:ShapeNode></data></node>
</graph></node>
<node id="n1"><data key="d0"><y:ShapeNode><y:Geometry x="10" y="320" width="30" height="30"/>
</y:ShapeNode></data></node>
<edge id="e0" source="g::n0" target="n1"><data key="d1"><y:PolyLineEdge>
<y:Arrows source="none" target="none"/></y:PolyLineEdge></data></edge>
<edge id="e1" source="g::n0" target="n1"><data key="d2">0.9</data><data key="d1"><y:PolyLineEdge>
<y:Arrows source="standard" target="none"/></y:PolyLineEdge></data></edge>
</graph></graphml>"""


def hall(sort):
    graph = sort()
    graph.add_node("hall", node_type="ROOM", occupants=200)
    graph.add_nodes_from(["near", "far"], node_type="EXIT")
    graph.add_edge("hall", "near", weight=7.62, width="32 in", kind="door")
    graph.add_edge("hall", 7, weight=15.24, width="1828.8 mm", kind="door")
    graph.add_edge(7, "far", weight=30.48, width="5 ft", kind="corridor")
    return graph


@pytest.fixture(params=[".graphml", ".json"])
def saved(request, tmp_path):
    def saved(graph):
        path = tmp_path / f"annex{request.param}"
        if request.param == ".json":
            path.write_text(json.dumps(nx.node_link_data(graph, edges="edges")))
        else:
            nx.write_graphml(graph, path)
        return path

    return saved


@pytest.fixture
def load(tmp_path):
    def load(name, text, **options):
        (tmp_path / name).write_text(text if isinstance(text, str) else json.dumps(text))
        return read(tmp_path / name, ImportOptions(**options))

    return load


@pytest.mark.parametrize("sort", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_each_sort_of_networkx_graph_gives_the_known_routes(saved, sort):
    building = read(saved(hall(sort))).building
    assert staircase(building, "hall") == HALL
    assert [link.one_way for link in building.links.values()] == [sort().is_directed()] * 3


def test_direction_is_named_and_can_be_disregarded(saved):
    path = saved(hall(nx.DiGraph))
    assert "two_way" in read(path).doubts
    links = read(path, ImportOptions(two_way=True)).building.links
    assert not any(link.one_way for link in links.values())


def test_like_edges_in_both_directions_are_one_two_way_link(saved):
    loaded = read(saved(hall(nx.Graph).to_directed()))
    assert [link.one_way for link in loaded.building.links.values()] == [False] * 3
    assert "two_way" not in loaded.doubts


def test_positions_in_a_graph_file_never_become_lengths_in_silence(saved):
    graph = nx.Graph([("a", "b")])
    nx.set_node_attributes(graph, {"a": {"x": 0, "y": 0}, "b": {"x": 30, "y": 0}})
    assert any("taken as metres" in note for note in read(saved(graph)).notes)


def test_a_yed_drawing_gives_labels_and_arrows_but_no_lengths(load):
    loaded = load("a.graphml", YED)
    building, (plain, arrow) = loaded.building, loaded.building.links.values()
    assert [node.label for node in building.nodes.values()] == ["Main hall", "n1"]
    assert building.nodes["g::n0"].y > building.nodes["n1"].y
    assert (plain.one_way, plain.width_m) == (False, 1.2)
    assert (arrow.one_way, arrow.start, arrow.width_m) == (True, "n1", 0.9)
    assert measures.length_m(building, plain)[1] == "assumed"
    assert all(word in " ".join(loaded.notes) for word in ("pixels", "default", "groups"))


@pytest.mark.parametrize(
    "graph",
    [
        {"nodes": ["a", "b"], "links": [["a", "b", 5]]},
        {"Edges": [["a", "b", {"length": 5}]]},
        {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1, "dist": 5}]},
        {"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"from": "a", "to": "b", "len": "5 m"}]}},
        {"elements": {"edges": [{"data": {"source": "a", "target": "b", "length": 5}}]}},
        {"nodes": [{"id": "a", "pos": [0, 0]}, {"id": "b", "pos": [3, 4]}], "links": [["a", "b"]]},
    ],
)
def test_the_usual_shapes_of_json_give_one_link(load, graph):
    building = load("a.json", graph).building
    (link,) = building.links.values()
    assert (link.start, link.end, measures.length_m(building, link)[0]) == ("a", "b", 5)


def test_graphml_saved_again_as_utf16_is_read(tmp_path):
    (tmp_path / "a.graphml").write_text(YED, "utf-16")
    assert list(read(tmp_path / "a.graphml").building.links) == ["e0", "e1"]


def test_json_numbers_keep_their_spelling_as_ids(load):
    text = '{"nodes": [1.1, 1.10], "links": [[1.1, 1.10]]}'
    assert list(load("a.json", text).building.links) == ["1.1-1.10"]


@pytest.mark.parametrize(
    ("name", "text", "pattern"),
    [
        ("a.graphml", '<!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>', "not expanded"),
        ("a.graphml", '<!DOCTYPE g [<!ENTITY a SYSTEM "a.txt">]><g>&a;</g>', "not expanded"),
        ("a.graphml", "<a>" * 100, "nests too deeply"),
        ("a.graphml", YED[:400], "line 8: .*truncated"),
        ("a.graphml", "<svg/>", "not GraphML"),
        ("a.graphml", "<graphml><graph/><graph/></graphml>", "2 graphs"),
        ("a.graphml", YED.replace(">0.9<", ">-1<"), "edges: row 2, column 'width'.*negative"),
        ("a.json", "[" * 100_000, "nests too deeply"),
        ("a.json", '{"links": [["a", "b"]', "truncated"),
        ("a.json", '{"rooms": []}', "needs a list of 'links' or 'edges'; this has 'rooms'"),
        ("a.json", '{"links": [["a", "b", NaN]]}', "row 1, column 'weight': 'NaN'"),
        ("a.json", '{"links": [{"from": "a", "to": "b", "to": "c"}]}', "'to' twice"),
        ("a.json", '{"format_version": 1, "links": []}', r"end in \.evac"),
    ],
)
def test_a_bad_graph_file_is_refused_with_its_cause(load, name, text, pattern):
    with pytest.raises(InputError, match=f"{name}.*{pattern}"):
        load(name, text)
