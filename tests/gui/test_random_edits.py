"""Whatever is done, in whatever order, nothing is lost and the routes on screen are right."""

from contextlib import suppress

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

import evacplan
from evacplan.analysis.layout import laid_out
from evacplan.assets import SAMPLES
from evacplan.editing import fields, floors, fragments, reshaping
from evacplan.editing.draft import Draft
from evacplan.editing.drawing import Anchor, add_outline, connect
from evacplan.editing.shafts import place_shaft
from evacplan.errors import InputError
from evacplan.formats import evac
from evacplan.model.building import Building
from evacplan.model.parts import Scenario
from evacplan.model.units import Units
from tests.support import case

PICK = st.integers(0, 999)
POINT = st.tuples(st.integers(0, 30), st.integers(0, 30)).map(lambda p: (p[0] * 0.5, p[1] * 0.5))
TEXT = st.sampled_from(["", "0", "3", "900 mm", "exit", "room", "stair", "yes", "<b>Ż</b>", "R1"])


def pick(things, number):
    things = list(things)
    return things[number % len(things)]


def starts():
    corners = case("corners")
    fire = Scenario("Fire", ("passage",), ("front",), (("hall", 9),))
    scenario = Building(nodes=corners.nodes, links=corners.links, scenarios=(fire,))
    return [Building(), laid_out(scenario), evacplan.load(SAMPLES / "paper-example.evac")]


class Editing(RuleBasedStateMachine):
    def __init__(self, planner, start):
        super().__init__()
        self.planner, self.workspace = planner, planner.workspace
        self.document, self.history = self.workspace.document, self.workspace.document.history
        planner.show(start)
        self.files = [evac.encode(start)]

    @property
    def building(self):
        return self.workspace.building

    def edit(self, change):
        with suppress(InputError):
            if self.document.edit("Edit", change(self.building)):
                self.files[self.history.index() :] = [evac.encode(self.building)]

    def draw(self, make):
        def change(building):
            draft = Draft(building)
            make(draft)
            return draft.finished()

        self.edit(change)

    def anchor(self, floor_id, point, number):
        building = self.building
        level = [k for k in building.links_on[floor_id] if not building.changes_floor(k)]
        if number % 3 == 0 and building.nodes_on[floor_id]:
            return Anchor.at(pick(building.nodes_on[floor_id], number // 3))
        if number % 3 == 1 and level:
            return Anchor(floor_id, point, link=pick(level, number // 3).id)
        return Anchor(floor_id, point)

    @rule(floor=PICK, kind=st.sampled_from(["room", "exit"]), point=POINT)
    def add_a_node(self, floor, kind, point):
        self.draw(lambda draft: draft.add_node(kind, pick(draft.floors, floor).id, point))

    @rule(floor=PICK, corners=st.lists(POINT, min_size=3, max_size=4))
    def outline_a_room(self, floor, corners):
        self.draw(lambda draft: add_outline(draft, pick(draft.floors, floor).id, corners))

    @rule(floor=PICK, a=POINT, b=POINT, i=PICK, j=PICK, width=st.sampled_from([None, 0.9, 2.0]))
    def draw_a_corridor(self, floor, a, b, i, j, width):
        floor_id = pick(self.building.levels, floor)
        start, end = self.anchor(floor_id, a, i), self.anchor(floor_id, b, j)
        self.draw(lambda draft: connect(draft, "corridor", start, end, width))

    @rule(point=POINT, number=PICK)
    def place_a_stair(self, point, number):
        anchors = [self.anchor(floor.id, point, number) for floor in self.building.floors]
        self.draw(lambda draft: place_shaft(draft, anchors, "stair", 1.2, False))

    @rule(floor=PICK, how=st.integers(0, 4))
    def change_the_floors(self, floor, how):
        floor_id = pick(self.building.levels, floor)
        changes = [
            lambda b: floors.with_floor(b, floor_id, {}, above=floor % 2 == 0),
            lambda b: floors.with_copies(b, floor_id, 2, {}),
            lambda b: floors.with_floor_moved(b, floor_id, 1),
            lambda b: floors.with_floor_moved(b, floor_id, -1),
            lambda b: floors.without_floor(b, floor_id),
        ]
        self.edit(changes[how])

    @precondition(lambda self: self.building.links)
    @rule(
        nodes=st.lists(PICK, min_size=1, max_size=3), link=PICK, step=POINT, how=st.integers(0, 4)
    )
    def reshape(self, nodes, link, step, how):
        node_ids = list(dict.fromkeys(pick(self.building.nodes, number) for number in nodes))
        link_ids = [pick(self.building.links, link)]
        self.workspace.show(node_ids, link_ids)
        piece = fragments.fragment(self.building, node_ids, link_ids)
        changes = [
            lambda b: reshaping.moved(b, node_ids, step),
            lambda b: reshaping.deleted(b, node_ids[1:], link_ids),
            lambda b: reshaping.merged(b, node_ids),
            lambda b: reshaping.reversed_links(b, link_ids),
        ]
        if how < len(changes):
            self.edit(changes[how])
        else:
            self.draw(lambda draft: fragments.paste(draft, piece, draft.floors[0].id, step))

    @precondition(lambda self: self.building.links)
    @rule(of_node=st.booleans(), part=PICK, field=PICK, text=TEXT)
    def type_a_field(self, of_node, part, field, text):
        building = self.building
        parts = [pick((building.nodes if of_node else building.links).values(), part)]
        field = pick(fields.NODE_FIELDS if of_node else fields.LINK_FIELDS, field)
        self.edit(
            lambda b: fields.with_value(
                b, parts, field, fields.parsed(field, text, b, Units.METRIC)
            )
        )

    @rule(back=st.booleans())
    def undo_or_redo(self, back):
        self.history.undo() if back else self.history.redo()

    @invariant()
    def the_building_is_that_of_its_step_and_can_be_saved(self):
        assert evac.encode(self.building) == self.files[self.history.index()]
        assert evac.decode(evac.encode(self.building), "saved") == self.building

    @invariant()
    def the_routes_shown_equal_a_fresh_solve(self):
        self.planner.settle()
        fresh, shown = evacplan.solve(self.building), self.workspace.analyst.solved.routes
        assert all(shown.staircase(i) == fresh.staircase(i) for i in self.building.nodes)
        if answer := self.workspace.inquiry.answer:
            assert answer.staircase == fresh.staircase(answer.node.id)

    def teardown(self):
        for index in (0, self.history.count()):
            self.history.setIndex(index)
            assert evac.encode(self.building) == self.files[index]


@pytest.mark.parametrize("start", range(3))
def test_random_edits_lose_nothing(planner, start):
    run_state_machine_as_test(
        lambda: Editing(planner, starts()[start]),
        settings=settings(max_examples=6, stateful_step_count=30),
    )
