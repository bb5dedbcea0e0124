"""A damaged file gives a sound building or a clear error, and nothing else."""

import json
import os
import random
import re

import pytest

from evacplan.errors import InputError
from evacplan.formats import evac, read, write
from evacplan.formats.summary import summary
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node, Scenario
from evacplan.model.validation import building_faults
from tests.formats.test_graphs import YED

ROUNDS = int(os.environ.get("EVACPLAN_MUTATIONS", "200"))
TOKEN = re.compile(rb"[\w.]+|\"[^\"]*\"|.", re.DOTALL)
VALUES = [
    *b'0 -1 1e308 1e999 1e-320 NaN null true [] {} [[]] "" 1,250 \\ud800 &#0; &a; 3/0 px'.split(),
    *(b"9" * 5000, b"\xff", b"\0", b"\n", b"\r", b"", "²٣".encode(), b'"', b",", b";", b"<", b"'"),
]
BUILDING = Building.of(
    [
        Node("a", "Hall", "room", "2", 0, 1.5, False, 20, 9.5, "bar", 30, ((0, 0), (4, 0), (4, 3))),
        Node("b", kind="junction", floor="2", x=6, y=2),
        Node("c", kind="exit", x=14, y=2),
    ],
    [
        Link("d", "a", "b", "Door", "door", 7.62, 0.9, 100, 1.3, True),
        Link("s", "b", "c", kind="stair", protected=True, bends=((8, 3),)),
    ],
    floors=(Floor("1", "Ground", 3.2), Floor("void"), Floor("2")),
    scenarios=(Scenario("Gala", ("d",), ("c",), (("a", 400),)),),
)
NODE_LINK = {
    "directed": True,
    "graph": {"name": "Annex"},
    "nodes": [{"id": 0, "pos": [0, 1.5], "floor": "B1"}, {"id": 1, "type": "exit", "pos": [4, 2]}],
    "links": [{"source": 0, "target": 1, "data": {"width": "900 mm"}}, [1, 0, 7.62]],
}


def mutated(content, chance):
    tokens = TOKEN.findall(content)
    for _ in range(chance.randint(1, 3)):
        words = [at for at, token in enumerate(tokens) if len(token) > 1 or token.isalnum()]
        at = (
            chance.choice(words)
            if words and chance.random() < 0.7
            else chance.randrange(len(tokens))
        )
        if chance.random() < 0.05:
            del tokens[at + 1 :]
        else:
            tokens[at] = chance.choice(chance.choice((VALUES, tokens)))
    return b"".join(tokens)


@pytest.mark.parametrize(
    "name", ["nodes.csv", "links.csv", "links.tsv", "a.evac", "a.graphml", "yed.graphml", "a.json"]
)
def test_a_mutated_file_gives_a_sound_building_or_a_clear_error(tmp_path, name):
    for target in ("", "a.evac", "a.graphml"):
        write(BUILDING, tmp_path / target)
    (tmp_path / "links.tsv").write_text("Ways\nVon\tsource\ttarget\twidth [mm]\n1\ta\tb\t812,8\n")
    (tmp_path / "yed.graphml").write_text(YED)
    (tmp_path / "a.json").write_text(json.dumps(NODE_LINK))
    path, chance, refusals = tmp_path / name, random.Random(name), []
    original = path.read_bytes()
    assert read(path).building.links
    for _ in range(ROUNDS):
        path.write_bytes(mutated(original, chance))
        try:
            loaded = read(path)
        except InputError as error:
            refusals.append(str(error))
            continue
        assert building_faults(loaded.building) == []
        assert evac.decode(evac.encode(loaded.building), name) == loaded.building
        assert summary(loaded)
    assert 0 < len(refusals) < ROUNDS
    assert all(message.startswith(str(tmp_path)) for message in refusals)
