from itertools import pairwise

import pytest

import evacplan
from evacplan.analysis.layout import laid_out
from evacplan.formats import evac
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from tests.support import case


def chain(count, placed=()):
    nodes = [Node(str(i), x=3.0 * i, y=0.0) if i in placed else Node(str(i)) for i in range(count)]
    nodes += [Node("out", kind="exit"), Node("alone")]
    return Building.of(nodes, [Link(a.id, a.id, b.id) for a, b in pairwise(nodes[:-1])])


@pytest.mark.parametrize(
    "building", [case("corners"), case("nightclub"), chain(4), chain(400), chain(6, placed=(1, 2))]
)
def test_every_node_gets_its_own_place_and_no_route_changes_even_after_saving(building):
    placed = evac.decode(evac.encode(laid_out(building)), "saved")
    assert len({(node.x + 0, node.y + 0) for node in placed.nodes.values()}) == len(placed.nodes)
    before, after = evacplan.solve(building), evacplan.solve(placed)
    for node in list(building.nodes.values())[:20]:
        assert after.staircase(node.id) == before.staircase(node.id)
        assert placed.nodes[node.id].schematic == (node.x is None)
