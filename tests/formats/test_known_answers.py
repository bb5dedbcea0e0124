"""The folders in tests/data, against figures worked out apart from the program."""

from pathlib import Path

import networkx as nx
import pytest

from evacplan.errors import InputError
from evacplan.formats import read, write
from evacplan.model import measures

DATA = Path(__file__).parents[1] / "data"
READABLE = sorted(f for f in (DATA / "awkward").glob("*/") if not f.name.startswith("refuse"))


def staircase(building, room):
    """One Dijkstra a capacity, so that no solver of ours stands between file and answer."""
    links = [
        (link, measures.length_m(building, link)[0], measures.capacity(building, link)[0])
        for link in building.links.values()
    ]
    exits = {node.id for node in building.exits}
    steps = {}
    for crowd in sorted({capacity for _, _, capacity in links} - {0}):
        backwards = nx.MultiDiGraph()
        backwards.add_nodes_from(building.nodes)
        for link, length, capacity in links:
            if capacity >= crowd:
                backwards.add_edge(link.end, link.start, weight=length)
                if not link.one_way:
                    backwards.add_edge(link.start, link.end, weight=length)
        distances = nx.multi_source_dijkstra_path_length(backwards, exits)
        if room in distances:
            steps[round(distances[room], 2)] = crowd
    return list(steps.items())


@pytest.mark.parametrize("folder", READABLE, ids=lambda folder: folder.name)
def test_every_way_of_saving_the_hall_gives_the_same_building(folder):
    building = read(folder).building
    hall = building.nodes["hall"]
    assert (hall.name, hall.occupants) == ("Große Halle", 200)
    assert (len(building.nodes), len(building.links)) == (4, 3)
    assert staircase(building, "hall") == [(7.62, 160), (45.72, 300)]


def test_a_clean_pair_of_tables_needs_no_notes():
    assert read(DATA / "awkward" / "clean").notes == ()


def test_ids_that_look_like_numbers_stay_as_typed():
    building = read(DATA / "awkward" / "ids-like-numbers").building
    assert list(building.nodes) == ["hall", "1.1", "1.10", "007"]


@pytest.mark.parametrize(
    ("folder", "words"),
    [
        ("both-directions", ["rows 5, 6, 7", "merged"]),
        ("european-excel", ["windows-1252", "Annex - rooms"]),
        ("other-headers", ["'HALL'", "'building'", "'notes'", "'Distance' as length"]),
    ],
)
def test_whatever_was_merged_guessed_or_ignored_is_noted(folder, words):
    notes = " ".join(read(DATA / "awkward" / folder).notes)
    assert [word for word in words if word not in notes] == []


@pytest.mark.parametrize(
    ("folder", "pattern"),
    [
        ("refuse-unknown-node", r"links.csv: row 4, column 'from'.*'loby'.*'lobby'"),
        ("refuse-bad-numbers", r"row 2, column 'length'.*-7.62.*\n.*row 4, column 'width'.*tbc"),
        ("refuse-duplicate-id", r"nodes.csv: row 6.*'hall'.*row 2"),
    ],
)
def test_a_refusal_names_file_place_and_cause(folder, pattern):
    with pytest.raises(InputError, match=pattern):
        read(DATA / "awkward" / folder)


def test_a_building_with_no_exit_is_read_so_that_the_user_can_be_asked():
    assert read(DATA / "awkward" / "refuse-no-exit").building.exits == []


@pytest.mark.parametrize(
    ("case", "room", "steps"),
    [
        ("paper-example", "1", [(4, 2), (5, 3), (6, 5), (8, 6)]),
        ("corners", "hall", [(15, 110), (19.25, 220), (39.25, 300)]),
        ("corners", "store", [(19, 20)]),
        ("corners", "vault", []),
        ("shared-corridor", "hall-a", [(31, 180)]),
        ("four-door-hall", "hall", [(12.5, 196)]),
        ("unequal-stairs", "r1.0a", [(17, 144), (53, 177)]),
        # 22.86 m to the stair, 11.6 m down it and 2 m out; a 44 in stair takes 146.
        ("nine-storey", "offices2W", [(36.46, 146)]),
        # 910 mm at 5.08 mm a person; every other way from the bar is longer and no wider.
        ("nightclub", "bar", [(3.8, 179)]),
    ],
)
def test_each_case_has_its_known_staircase(case, room, steps):
    assert staircase(read(DATA / "cases" / case).building, room) == steps


@pytest.mark.parametrize("case", sorted((DATA / "cases").glob("*/")), ids=lambda case: case.name)
@pytest.mark.parametrize("suffix", ["", ".evac"])
def test_each_case_survives_being_written_and_read(case, suffix, tmp_path):
    building = read(case).building
    assert write(building, tmp_path / f"{case.name}{suffix}") == ()
    assert read(tmp_path / f"{case.name}{suffix}").building == building
