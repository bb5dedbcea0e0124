import pytest

from evacplan.errors import InputError
from evacplan.formats import evac, read
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node, Scenario

BUILDING = Building.of(
    [
        Node("hall", "Große Halle", x=0, y=0, schematic=True, occupants=200),
        Node("yard", kind="exit", outline=((0, 0), (1, 0), (1, 1))),
    ],
    [Link("door", "hall", "yard", length_m=7.62, one_way=True)],
    name="Annex",
    floors=(Floor("1", "Ground", 3.2),),
    scenarios=(Scenario("Gala", ("door",), ("yard",), (("hall", 400),), lifts=True),),
    opens_at="hall",
)
TEXT = evac.encode(BUILDING).decode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_building_reads_back_whole_even_after_an_editor_saved_it(encoding):
    assert evac.decode(TEXT.replace("\n", "\r\n").encode(encoding), "annex.evac") == BUILDING


def test_each_part_has_a_line_of_its_own_and_untyped_values_are_left_out():
    line = '  {"id":"door","from":"hall","to":"yard","length":7.62,"one_way":true}'
    assert line in TEXT.splitlines()


def test_a_file_needs_only_a_version_nodes_and_links():
    content = b'{"format_version": 1, "nodes": [{"id": "a"}], "links": []}'
    assert evac.decode(content, "least.evac") == Building.of([Node("a")], [])


@pytest.mark.parametrize(
    ("old", "new", "pattern"),
    [
        ('"format_version": 1', '"format_version": 2', "a newer evacplan"),
        ('"to":"yard"', '"to":"yarf"', "link 'door', to: .*'yarf'.*Did you mean 'yard'"),
        ('"id":"yard"', '"id":"hall"', "nodes, entries 1 and 2: duplicate id 'hall'"),
        ("7.62", "-7.62", "link 'door', length: -7.62 is negative"),
        ("7.62", "NaN", r"line \d+, length: NaN"),
        ("7.62", "Infinity", r"line \d+, length: Infinity"),
        ("7.62", "1e999", "link 'door', length: .*infinite"),
        ("7.62", '"tbc"', "link 'door', length: expected a number"),
        ('"occupants":200', '"occupants":-1', "node 'hall', occupants: -1 is negative"),
        ('"length":7.62', '"lenght":7.62', "link 'door': .*unknown field, 'lenght'"),
        ('"kind":"exit"', '"kind":"way out"', "node 'yard', kind: there is no kind"),
        ('["door"]', '["gate"]', "scenario 'Gala', closed_links: there is no link 'gate'"),
        ("0.00508", "0", r"level_width_per_person: .*0\.0001"),
    ],
)
def test_a_bad_value_is_named_with_its_place(old, new, pattern):
    with pytest.raises(InputError, match=f"annex.evac: .*{pattern}"):
        evac.decode(TEXT.replace(old, new).encode(), "annex.evac")


@pytest.mark.parametrize(
    ("content", "pattern"),
    [
        (b"", "empty"),
        (b" \n", "empty"),
        (TEXT.encode()[:-40], r"line \d+: .*truncated"),
        (b"[1, 2]", "not a building file"),
        (b'{"name": "a package"}', "not a building file"),
        (b"\x89PNG\r\n\x1a\n\x00", "not UTF-8"),
        (TEXT.encode("cp1252"), r"line \d+: this is not UTF-8"),
        (b'{"a":' * 100_000, "nests too deeply"),
    ],
    ids=["empty", "blank", "cut", "list", "other-json", "image", "code-page", "deep"],
)
def test_a_file_that_holds_no_building_says_why(tmp_path, content, pattern):
    (tmp_path / "annex.evac").write_bytes(content)
    with pytest.raises(InputError, match=f"annex.evac: .*{pattern}"):
        read(tmp_path / "annex.evac")


def test_a_file_cut_at_any_byte_is_called_truncated():
    content = TEXT.encode().rstrip()
    for size in range(1, len(content)):
        with pytest.raises(InputError, match="truncated"):
            evac.decode(content[:size], "annex.evac")
