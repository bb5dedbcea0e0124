import contextlib

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from evacplan.errors import InputError
from evacplan.formats import read
from evacplan.model.validation import building_faults

NODES = "id,kind\na,room\nb,exit\nc,junction\n"
LINKS = "from,to,kind\na,b,door\na,c,door\n"


@pytest.fixture
def load(tmp_path):
    def load(links=LINKS, nodes=NODES):
        for name, content in (("links.csv", links), ("nodes.csv", nodes)):
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        loaded = read(tmp_path)
        return loaded.building, "\n".join(loaded.notes)

    return load


def first_link(building):
    return next(iter(building.links.values()))


def on_floors(*floors):
    rows = [f"{node},room,{floor}\n" for node, floor in zip("abcdefgh", floors, strict=False)]
    return "id,kind,floor\n" + "".join(rows)


@pytest.mark.parametrize(
    "links",
    [
        "from,to,width\na,b,0.9",
        "FROM|To| Width \ra | b | 0.9\r",
        "sep=;\r\nfrom;to;width\r\na;b;0,9\r\n",
        'from,to,width\n"a" , "b" ,"0,9"\n',
        "Doors, all floors, as built\n\nfrom\tto\twidth\n\t\t\na\tb\t.9\n",
        "from,to,width\na,b,0.9,\n",
        "from_stop_id,to_stop_id,width_mm\na,b,900\n",
        "Source,Target,Width in cm\na,b,90\n",
        "startNode,endNode,widthMm\nA,B,900\n",
        "from,to,width (ft)\na\u200b,\xa0b,900 mm\n",
        "from,to,width\na,b,9E-01\nTotal,,0.9\n",
        "from,to,width\na,b,0.9\n".encode("utf-16-be"),
    ],
)
def test_one_link_is_the_same_however_it_is_written(load, links):
    (link,) = load(links)[0].links.values()
    assert (link.id, link.start, link.end, link.width_m) == ("a-b", "a", "b", 0.9)


def test_what_is_not_typed_stays_unset(load):
    building, _ = load("from,to,length,width,capacity,flow\na,b,,,,\n")
    link = first_link(building)
    assert (link.length_m, link.width_m, link.capacity, link.flow_per_s) == (None,) * 4
    assert building.nodes["a"].occupants is None


def test_flow_delay_and_area_take_units(load):
    building, _ = load(
        "from,to,Flow (persons/min),capacity\na,b,78,60 people\n",
        "id,delay,Area [m²]\na,2 min,100 sq ft\nb,30,12\n",
    )
    assert (first_link(building).flow_per_s, first_link(building).capacity) == (1.3, 60)
    assert [(n.delay_s, n.area_m2) for n in building.nodes.values()] == [(120, 9.290304), (30, 12)]


def test_capacities_round_down_and_occupants_up(load):
    building, notes = load("from,to,capacity\na,b,59.9\n", "id,occupants\na,10.1\nb,0\n")
    assert (first_link(building).capacity, building.nodes["a"].occupants) == (59, 11)
    assert "row 2, column 'capacity': rounded down" in notes
    assert "row 2, column 'occupants': rounded up" in notes


@pytest.mark.parametrize(
    ("links", "pattern"),
    [
        ('from,to,length\na,b,"1,250"\n', "row 2, column 'length': '1,250' could be 1250 or 1.25"),
        ("from;to;length\na;b;1.250\n", "could be 1250 or 1.25"),
        ("from,to,capacity\na,b,1.250\n", "could be 1250"),
        ("from;to;length;capacity\na;b;7,5;1,250\n", "could be 1250"),
        ("from,to,width\na,b,900\n", "row 2, column 'width': '900' has no unit"),
        ("from,to,width\na,b,36\n", "'36' has no unit"),
        ("from,to,length (ft),width\na,b,20,3\n", "row 1, column 'width': it has no unit"),
        ("from,to,length (yd)\na,b,3\n", "unit is not known"),
        ("from,to,capacity (persons/min)\na,b,3\n", "unit is not known"),
        ("from,to,length\na,b,NaN\n", "'NaN' is not a number"),
        ("from,to,length\na,b,inf\n", "'inf' is not a number"),
        ("from,to,length\na,b,1e12\n", "too large"),
        ("from,to,capacity\na,b,-0.5\n", "'-0.5' is negative"),
        ("from,to,one_way\na,b,maybe\n", "'maybe' is neither yes nor no"),
        ("from,to,one_way,two_way\na,b,yes,yes\n", "contradicts"),
        ("from,to,length,width\na,b,7,6,\na,c,3,1\n", "row 2: it has 5 cells"),
        ('from,to,name\na,b,"Big door\na,c,Small door\n', "row 2: .*quotation mark"),
        ("from,to,width,Width\na,b,1,2\n", "also gives the width"),
        ("from,length\na,3\n", "row 1: a links table needs a header with 'from' and 'to'"),
        ("id,from,to\nd,a,b\nd,a,c\n", "row 3, column 'id': duplicate id 'd': row 2"),
        ("Title\n\nfrom,to\n\na,\n", "row 5, column 'to': it is empty"),
        ("", "the file is empty"),
        (b"PK\x03\x04\x14\x00", "workbook"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "not a text table"),
        ("from,to,name\na,b,Tür Süd\na,c,".encode() + b"\xe9\n", "line 3: the text is damaged"),
    ],
)
def test_a_bad_or_ambiguous_links_table_is_refused(load, links, pattern):
    with pytest.raises(InputError, match=f"links.csv: .*{pattern}"):
        load(links)


def test_the_faults_of_both_tables_come_at_once_and_once_each(load):
    with pytest.raises(InputError) as refusal:
        load("from,to,length\na,z,-1\n", "id,x,y\na,here,1\nb,2,\n")
    assert [line.split(": ")[1] for line in str(refusal.value).splitlines()] == [
        "row 2, column 'x'",
        "row 3, column 'y'",
        "row 2, column 'to'",
        "row 2, column 'length'",
    ]


@pytest.mark.parametrize(
    ("links", "length_m"),
    [
        ("from;to;length;width\na;b;1,250;0,9\n", 1.25),
        ("from;to;length;width\na;b;1.250;0,9\n", 1250),
        ('from,to,length,width\na,b,"1,250",0.9\n', 1250),
    ],
)
def test_other_cells_settle_a_doubtful_mark_and_a_note_says_how(load, links, length_m):
    building, notes = load(links)
    assert first_link(building).length_m == length_m
    assert "going by the decimal mark" in notes


@pytest.mark.parametrize(
    ("links", "nodes", "words"),
    [
        ("from,to\na,b\n", NODES, "no kind is given, so corridor"),
        ("from,to,kind\na,b,Fire door\n", NODES, "so door was assumed"),
        ("from,to,kind\na,b,escalator\n", NODES, "'escalator' is not corridor"),
        ("from,to,width\na,b,3\na,c,6\n", NODES, "If these are feet"),
        ("from,to,width (mm)\na,b,0.9\n", NODES, "0.0009 m is unusual"),
        ("from,to,width\na,b,32 in\na,c,1\n", NODES, "no unit were read as metres"),
        ("from,to,length\na,b,7620\n", NODES, "check the unit"),
        ("from,to,width\na,b,n/a\n", NODES, "'n/a' was read as an empty cell"),
        ("from,to,width\na,b\n", NODES, "fewer cells"),
        ("from,to\na,b\nfrom,to\n", NODES, "row 3: skipped as a repeat"),
        ("from,to\na,b\n", NODES, "no link leads to or from 'c'"),
        ("from,to\na,a\n", NODES, "ends where it starts"),
        ('from,to,name\na,b,"x\na,c,32"\n', NODES, "runs over several lines"),
        (LINKS, "id\na\nb\nc\n", "no kind is given, so room"),
        (LINKS, on_floors(1, 1, 3), "no floor lies between '1' and '3'"),
        (LINKS, on_floors(2, "", 1), "row 3: no floor is given, so floor '1'"),
        (LINKS, on_floors("Deck", "Hold", "Deck"), "assumed to be 'Deck', 'Hold'"),
    ],
)
def test_what_is_doubtful_is_named_in_a_note(load, links, nodes, words):
    assert words in load(links, nodes)[1]


def test_the_capacity_of_a_room_is_not_its_occupants(load):
    building, notes = load(nodes="id,capacity\na,80\nb,\nc,\n")
    assert building.nodes["a"].occupants is None
    assert "column 'capacity' was ignored" in notes


def test_a_row_of_totals_is_not_a_room(load):
    building, notes = load(nodes="id,occupants\na,5\nb,0\nc,7\nTotal,12\n")
    assert list(building.nodes) == ["a", "b", "c"]
    assert "row 5: skipped" in notes


def test_exits_can_be_marked_in_a_column_of_their_own(load):
    building, _ = load(nodes="name,is_exit\na,no\nb,TRUE\nc,\n")
    assert [node.id for node in building.exits] == ["b"]


def test_a_link_of_no_kind_between_floors_is_a_stair(load):
    building, notes = load("from,to\na,b\na,c\n", on_floors(2, 1, 2))
    assert [link.kind for link in building.links.values()] == ["stair", "corridor"]
    assert "row 2: no kind is given, so stair" in notes


@pytest.mark.parametrize(
    ("header", "cell", "one_way"),
    [
        ("one_way", "Y", True),
        ("One-way?", "x", True),
        ("oneway", "FALSE", False),
        ("one way", "", False),
        ("is_bidirectional", "0", True),
        ("is_bidirectional", "1", False),
    ],
)
def test_yes_and_no_have_many_spellings(load, header, cell, one_way):
    assert first_link(load(f"from,to,{header}\na,b,{cell}\n")[0]).one_way is one_way


@pytest.mark.parametrize(
    "upward",
    [
        ["B2", "B1", "G", "L1", "L2", "L10"],
        ["-1", "0", "2", "10"],
        ["Basement", "LG", "Ground floor", "1st floor", "Level 2", "3F", "Roof"],
    ],
)
def test_floors_are_stacked_by_their_names(load, upward):
    building, _ = load(nodes=on_floors(*upward[1::2], *upward[::2]))
    assert [floor.id for floor in building.floors] == upward


def test_two_spellings_of_a_floor_are_one_floor(load):
    building, notes = load(nodes=on_floors("L2", "l2", "Level 2"))
    assert [floor.id for floor in building.floors] == ["L2"]
    assert "same floor" in notes


def test_one_floor_cannot_have_two_heights(load):
    with pytest.raises(InputError, match="row 3, column 'floor_height': it differs from row 2"):
        load(nodes="id,floor,floor_height\na,1,3\nb,1,4\nc,1,\n")


@pytest.mark.parametrize(
    ("rows", "ids", "words"),
    [
        (",a,b,1,\n,b,a,1,", ["a-b"], "merged"),
        ("d,a,b,1,\nd,b,a,1,", ["d"], "merged"),
        (",a,b,1,\n,a,b,1,\n,b,a,1,\n,b,a,1,", ["a-b", "a-b-2"], "merged"),
        ("1,a,b,1,\n2,b,a,1,\n3,a,c,2,\n4,c,a,2,", ["1", "3"], "merged"),
        ("left,a,b,1,\nright,b,a,1,", ["left", "right"], "capacities add up"),
        (",a,b,1,\n,b,a,2,", ["a-b", "b-a"], "capacities add up"),
        (",a,b,1,\n,a,b,1,", ["a-b", "a-b-2"], "identical rows"),
        (",a,b,1,yes\n,b,a,1,yes", ["a-b", "b-a"], ""),
        (",a,b,1,\na-b,a,c,1,", ["a-b-2", "a-b"], ""),
    ],
)
def test_a_link_listed_both_ways_is_merged_and_real_twins_stay(load, rows, ids, words):
    building, notes = load(f"id,from,to,width,one_way\n{rows}\n")
    assert list(building.links) == ids
    assert words in notes


@settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    st.lists(st.tuples(st.integers(0, 200), st.sampled_from(b",;\"\n-.09e \xff\0/'")), max_size=5)
)
def test_a_damaged_table_gives_a_sound_building_or_a_clear_error(load, changes):
    nodes = bytearray(b"id,kind,floor,x,y,occupants,area\na,room,B1,0,1.5,20,9\nb,exit,G,4,2,,\n")
    links = bytearray(b"id,from,to,length,width (mm),flow,one_way\nd,a,b,7.62,900,1.3,no\n")
    for at, byte in changes:
        table = links if at % 2 else nodes
        table[at // 2 % len(table)] = byte
    with contextlib.suppress(InputError):
        assert building_faults(load(bytes(links), bytes(nodes))[0]) == []
