from dataclasses import replace

import pytest
from msgspec.structs import replace as with_fields
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from evacplan.model.building import Building
from evacplan.model.movement import default_movement
from evacplan.model.parts import Floor, Link, Node
from tests.gui.planner import click

# Each way passes one person a second. West is a walk of 10 s and east one of 20 s, so 101 people
# take 10 + 100 s by the west alone, and 56 west with 45 east take 10 + 55 s.
HALL = Node("hall", "Hall", x=0.0, y=0.0, occupants=101)
EXITS = [
    Node("west", "West", kind="exit", x=-11.9, y=0.0),
    Node("east", "East", kind="exit", x=23.8, y=0.0),
]
LINKS = [Link(i[0], "hall", i, width_m=1.2, flow_per_s=1.0) for i in ("west", "east")]
BUILDING = Building.of([HALL, *EXITS], LINKS)


@pytest.fixture
def evacuate(planner):
    def show(building):
        planner.show(building)
        planner.page.panels.setCurrentWidget(planner.page.evacuate)
        return settled(planner)

    return show


def settled(planner):
    panel = planner.page.evacuate
    planner.qtbot.waitUntil(
        lambda: bool(panel.result.value or panel.result.trouble), timeout=90_000
    )
    planner.settle()
    return panel


def type_in(field, text):
    field.selectAll()
    QTest.keyClick(field, Qt.Key.Key_Delete)
    QTest.keyClicks(field, text)


def rows(panel, name):
    panel.listings.chooser.setCurrentText(name)
    return panel.listings.table.results.table.as_read()[1]


def test_both_plans_are_shown_with_their_exit_shares_and_margins(planner, evacuate):
    panel = evacuate(BUILDING)
    assert [b.text() for b in panel.buttons.values()] == ["Nearest exits\n110 s", "Balanced\n65 s"]
    assert panel.bound.text().startswith("Balanced: 65 s; no plan is quicker")
    west, east = rows(panel, "Exit shares")
    assert (west[:2], east[:2]) == (["West", "101 (100%)"], ["East", "0 (0%)"])
    assert west[2] in ("56 (55%)", "55 (54%)")
    type_in(panel.available, "100\r")
    assert (planner.workspace.available_s, panel.margin.text()) == (100, "35 s to spare.")
    panel.buttons["nearest"].click()
    assert panel.margin.text() == "10 s too slow."
    assert rows(panel, "Queues")[0][1:] == ["101", "100", "100.0"]
    for wrong in ("soon", "0", "-4"):
        type_in(panel.available, f"{wrong}\r")
        assert (planner.workspace.available_s, panel.available.text()) == (100, "100")
    assert len(planner.prompts.shown) == 3
    tabs = planner.page.panels.tabBar()
    assert tabs.sizeHint().width() <= planner.page.panels.width()
    assert planner.window.size().toTuple() == (1366, 740)


def test_people_with_no_way_out_come_first_and_a_queue_too_large_is_flagged(planner, evacuate):
    small = with_fields(HALL, outline=((-2.0, -2.0), (2.0, -2.0), (2.0, 2.0), (-2.0, 2.0)))
    vault = Node("vault", "<b>Vault</b>", x=0.0, y=9.0, occupants=3)
    panel = evacuate(Building.of([small, vault, *EXITS], LINKS))
    assert panel.stranded.text().startswith("3 people cannot get out: <b>Vault</b> (3)")
    assert panel.listings.chooser.currentText() == "People with no way out"
    assert "99 people queue in Hall, which has room for 34" in panel.cautions.text()
    flags = [text for _, text in planner.workspace.view.overlay.flags]
    assert flags == ["3 cannot get out", "Queue 99, room for 34"]
    type_in(panel.available, "100\r")
    assert panel.margin.text() == "35 s to spare, but not all get out."


@pytest.mark.parametrize(
    ("occupants", "links", "words"),
    [(0, LINKS, "Nobody is in"), (5, [], "Nobody can get out"), (900_000, LINKS, "up to 500,000")],
)
def test_with_nothing_to_simulate_the_panel_says_why(planner, evacuate, occupants, links, words):
    panel = evacuate(Building.of([with_fields(HALL, occupants=occupants), *EXITS], links))
    assert words in panel.status.text()
    assert panel.status.isVisible()
    assert not panel.player.isVisible()
    assert not planner.window.grab().isNull()


def test_scrubbing_puts_people_where_they_have_walked_to_and_keeps_the_plot(planner, evacuate):
    panel = evacuate(BUILDING)
    panel.buttons["nearest"].click()
    panel.curves.grab()
    plot, blue = panel.curves.image, planner.workspace.view.theme.route
    hall, west = planner.pixel_of("hall"), planner.pixel_of("west")
    panel.player.slider.setValue(65)
    assert panel.clock.text() == "6.5 s: 0 of 101 out, 94 queueing"
    assert planner.colour_at(hall + (west - hall) * 0.65) == blue
    assert planner.colour_at(hall + (west - hall) * 0.75) != blue
    click(panel.curves, QPointF(panel.curves.x_of(50.5), 60))
    assert "41 of 101 out, 50 queueing" in panel.clock.text()
    panel.curves.grab()
    assert panel.curves.image is plot


def test_on_a_stair_people_show_between_the_floors_and_a_row_leads_to_its_floor(planner, evacuate):
    nodes = [
        Node("top", "Top", floor="1", x=0.0, y=0.0, occupants=1),
        Node("foot", kind="junction", floor="0", x=0.0, y=0.0),
        Node("out", kind="exit", floor="0", x=20.0, y=10.0),
    ]
    links = [Link("s", "top", "foot", kind="stair", length_m=9.5), Link("c", "foot", "out")]
    panel = evacuate(Building.of(nodes, links, floors=[Floor("0"), Floor("1")]))
    view = planner.workspace.view
    view.show_floor("0")
    rows(panel, "Who goes where")
    panel.listings.table.selectRow(0)
    assert (view.floor_id, [part.id for part in view.overlay.chosen]) == ("1", ["top", "s", "c"])
    view.set_stacked(True)
    panel.player.seek(4)
    top, foot = planner.pixel_of("top"), planner.pixel_of("foot")
    assert planner.colour_at(top + (foot - top) * 0.4) == view.theme.route


def test_playback_ends_at_the_end_with_an_edit_and_when_the_panel_is_hidden(planner, evacuate):
    panel, view = evacuate(BUILDING), planner.workspace.view
    player = panel.player
    player.seek(64.9)
    player.button.click()
    assert player.playing
    planner.qtbot.waitUntil(lambda: not player.playing)
    assert "101 of 101 out" in panel.clock.text()
    player.button.click()
    assert (player.playing, player.time_s, view.overlay) == (True, 0, panel.playback)
    planner.workspace.edit("Rename", lambda building: replace(building, name="Other"))
    assert (player.playing, view.overlay) == (False, None)
    settled(planner)
    assert view.overlay is panel.plan.map
    player.button.click()
    planner.page.panels.setCurrentWidget(planner.page.route)
    assert (player.playing, view.overlay) == (False, None)


def test_movement_figures_are_checked_and_change_in_one_undo_step(planner, evacuate):
    panel, ws = evacuate(BUILDING), planner.workspace

    def edit(dialog):
        speed = dialog.fields["kinds.corridor.speed"]
        for wrong in ("0", "fast", "", "-1"):
            type_in(speed, wrong)
            assert dialog.fault.text().startswith("Corridor, speed: ")
            assert not dialog.ok.isEnabled()
        type_in(speed, "2,38")
        assert dialog.shapes.count() == 4
        dialog.shapes.activated.emit(0)

    planner.prompts.replies.append(edit)
    panel.movement.click()
    movement = ws.building.movement
    assert (movement.riser_m, movement.kinds["stair"].specific_flow) == (0.191, 0.94)
    assert movement.title == "SFPE hydraulic model, edited"
    assert settled(planner).buttons["nearest"].text().endswith("105 s")
    ws.document.history.undo()
    assert ws.building.movement == default_movement()
    planner.prompts.replies.append(lambda dialog: dialog.sets.activated.emit(1))
    panel.movement.click()
    assert ws.building.movement == default_movement("imo")
