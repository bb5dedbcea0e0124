import pytest

from evacplan.errors import InputError
from evacplan.formats import ImportOptions, read, write
from evacplan.model.building import Building
from evacplan.model.parts import Node
from evacplan.progress import Cancelled


@pytest.fixture
def annex(tmp_path):
    folder = tmp_path / "annex"
    folder.mkdir()
    (folder / "Nodes.csv").write_text("id,kind,occupants\nhall,room,9\nyard,exit,\n")
    (folder / "LINKS.CSV").write_text("from,to,kind\nhall,yard,door\n")
    return folder


@pytest.mark.parametrize(
    ("given", "other"), [("Nodes.csv", "LINKS.CSV"), ("LINKS.CSV", "Nodes.csv")]
)
def test_either_table_of_a_folder_brings_the_other(annex, given, other):
    loaded = read(annex / given)
    assert loaded.building == read(annex).building
    assert loaded.building.name == "annex"
    assert other in loaded.notes[0]


def test_a_nodes_table_that_is_named_wins_over_the_one_beside(annex, tmp_path):
    (tmp_path / "gala.csv").write_text("id,occupants\nhall,400\nyard,\n")
    loaded = read(annex / "LINKS.CSV", ImportOptions(nodes=tmp_path / "gala.csv"))
    assert loaded.building.nodes["hall"].occupants == 400


def test_a_links_table_alone_gives_its_own_nodes(tmp_path):
    (tmp_path / "ways.csv").write_text("from,to\nhall,yard\nHall,yard\n")
    loaded = read(tmp_path / "ways.csv", ImportOptions(exits=("yard",)))
    kinds = {node.id: node.kind for node in loaded.building.nodes.values()}
    assert kinds == {"hall": "room", "yard": "exit", "Hall": "room"}
    assert loaded.building.name == "ways"
    assert any("kept apart" in note for note in loaded.notes)


def test_exits_can_be_marked_in_an_evac_file_too(tmp_path):
    write(Building.of([Node("yard")], []), tmp_path / "shed.EVAC")
    building = read(tmp_path / "shed.EVAC", ImportOptions(exits=("yard",))).building
    assert (building.name, [node.id for node in building.exits]) == ("shed", ["yard"])


def test_an_exit_that_is_not_there_is_refused_with_a_suggestion(annex):
    with pytest.raises(InputError, match=r"annex: .*'yarf'.*Did you mean 'yard'"):
        read(annex, ImportOptions(exits=("yarf",)))


@pytest.mark.parametrize("name", ["gone", "gone.evac", "links.csv", "gone.pdf"])
def test_a_missing_path_is_called_missing(tmp_path, name):
    with pytest.raises(InputError, match=f"{name}: there is no such file"):
        read(tmp_path / name)


def test_a_folder_without_both_tables_says_which_it_lacks(annex):
    (annex / "Nodes.csv").unlink()
    with pytest.raises(InputError, match=r"has no nodes\.csv"):
        read(annex)


def test_an_unknown_suffix_gets_the_choices(tmp_path):
    (tmp_path / "plan.pdf").write_text("%PDF")
    with pytest.raises(InputError, match=r"plan\.pdf.*\.evac.*nodes\.csv"):
        read(tmp_path / "plan.pdf")
    with pytest.raises(InputError, match=r"plan\.pdf.*\.evac.*nodes\.csv"):
        write(Building(), tmp_path / "plan.pdf")


def test_a_long_table_reports_progress_and_can_be_cancelled(tmp_path):
    path = tmp_path / "ways.csv"
    path.write_text("from,to\n" + "".join(f"{n},{n + 1}\n" for n in range(20_000)))

    def cancel_halfway(stage, done):
        if done and done > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        read(path, progress=cancel_halfway)
