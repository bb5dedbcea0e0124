from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QPalette, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from evacplan.assets import SAMPLES
from evacplan.gui.canvas.picking import describe
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.render.labels import place_labels
from evacplan.render.theme import DARK, LIGHT
from tests.gui.planner import LEFT, NO_BUTTON, NO_KEYS, click, drag, hover
from tests.support import CASES


@pytest.fixture
def corners(planner):
    planner.open(CASES / "corners")
    return planner


def test_clicking_a_room_highlights_the_route_for_its_occupants(corners):
    corners.click_node("store")
    assert corners.panel.crowd.value() == 5
    assert corners.highlighted == [["store-door", "twin-door", "threshold", "passage"]]
    corners.click_node("hall")
    assert corners.panel.crowd.value() == 150
    assert corners.highlighted == [["big-door", "threshold", "passage"]]
    assert corners.panel.headline.text() == "19.25 m to side, carries 220."
    assert corners.panel.slider.marks == [110, 220, 300]
    assert [flag.link for flag in corners.map.trails[0].flags] == ["passage", "twin-door"]


def test_the_route_is_painted_and_narrow_links_fade(planner):
    planner.open(CASES / "paper-example")

    def colours_along(a, b):
        a, b = planner.pixel_of(a), planner.pixel_of(b)
        return {planner.colour_at(a + (b - a) * share) for share in (0.2, 0.23, 0.3, 0.33)}

    assert LIGHT.route in colours_along("2", "4")
    assert LIGHT.route not in colours_along("3", "5")
    shapes = planner.map.scene.layers[0].shapes.links
    assert {s.link.id for s in shapes if planner.map.scene.is_faded(s)} == {"1-3", "2-3"}
    planner.panel.slider.setValue(2)
    assert LIGHT.route in colours_along("1", "3")
    assert LIGHT.route not in colours_along("2", "4")


def test_clicking_and_dragging_in_the_plot_sets_the_crowd(corners):
    chart = corners.chart()
    click(chart, chart.pixel(110, 20))
    assert corners.panel.crowd.value() == 110
    assert corners.highlighted == [["twin-door", "threshold", "passage"]]
    drag(chart, chart.pixel(50, 20), chart.pixel(260, 20))
    assert corners.panel.slider.value() == 260
    assert corners.highlighted == [["big-door", "threshold", "foyer"]]
    click(chart, chart.pixel(340, 20))
    assert corners.panel.headline.text().startswith("No single route carries")
    assert corners.map.trails[0].dashed


def test_pointing_at_a_step_previews_its_route(corners):
    chart = corners.chart()
    hover(chart, chart.pixel(260, 39.25))
    assert corners.highlighted[1] == ["big-door", "threshold", "foyer"]
    assert corners.panel.crowd.value() == 150


def test_the_plot_closes_each_step_at_its_capacity(corners):
    lines = {
        line.get_gid(): line.get_xydata().tolist() for line in corners.chart().chart.axes.lines
    }
    assert lines["closed-ends"] == [[110, 15], [220, 19.25], [300, 39.25]]
    assert lines["open-ends"] == [[110, 19.25], [220, 39.25]]


def test_page_up_on_the_slider_goes_to_the_next_route(corners):
    QTest.keyClick(corners.panel.slider, Qt.Key.Key_PageUp)
    assert corners.panel.crowd.value() == 221


def test_no_way_out_is_said(corners):
    corners.click_node("vault")
    assert corners.panel.headline.text() == "vault has no way out."
    assert corners.highlighted == []


def test_zoom_keeps_the_spot_under_the_cursor_and_a_drag_pans(corners):
    spot = corners.pixel_of("store")
    scale = corners.map.viewport.scale
    phase = Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(spot, spot, QPoint(), QPoint(0, 240), NO_BUTTON, NO_KEYS, phase, False)
    QApplication.sendEvent(corners.map, wheel)
    assert corners.map.viewport.scale > scale
    assert (corners.pixel_of("store") - spot).manhattanLength() < 0.01
    drag(corners.map, spot, spot + QPointF(40, -20))
    assert (corners.pixel_of("store") - spot - QPointF(40, -20)).manhattanLength() < 0.01
    assert corners.workspace.inquiry.node_id == "hall"


def test_a_route_is_followed_down_by_its_sign_and_seen_whole_on_all_floors(planner):
    planner.open(SAMPLES / "office-tower.evac")
    planner.map.grab()
    labels = place_labels(planner.map.scene, planner.map.viewport, planner.map.trails)
    (sign,) = (label for label in labels if label.callout and label.callout.floor)
    assert "Down to Ground floor" in sign.callout.text
    click(planner.map, sign.box.center())
    assert planner.workspace.view.floor_id == planner.workspace.building.floors[0].id
    planner.window.menus.all_floors.trigger()
    for node in planner.map.trails[0].route.nodes:
        assert planner.map.viewport.rect.contains(planner.pixel_of(node))


@pytest.mark.parametrize(
    "path", [*sorted(SAMPLES.glob("*.evac")), *sorted(CASES.iterdir())], ids=lambda p: p.name
)
def test_every_sample_and_case_opens_with_labels_that_do_not_collide(planner, path):
    planner.open(path)
    assert planner.highlighted
    labels = place_labels(planner.map.scene, planner.map.viewport, planner.map.trails)
    assert len(labels) >= 3
    assert not any(a.box.intersects(b.box) for a, b in combinations(labels, 2))


def test_find_goes_to_a_room_on_another_floor(planner):
    planner.open(SAMPLES / "office-tower.evac")
    QTest.keyClicks(planner.page.find_box, "CAFE")
    QTest.keyClick(planner.page.find_box, Qt.Key.Key_Return)
    found = planner.workspace.inquiry.answer.node
    assert found.label.lower().startswith("caf")
    assert planner.workspace.view.floor_id == found.floor


def test_rooms_are_coloured_by_distance_for_the_crowd_or_their_occupants(corners):
    corners.page.colouring.setCurrentIndex(1)
    assert corners.map.scene.tints.captions == {
        "hall": "19.25 m",
        "store": "No single route",
        "vault": "No way out",
    }
    corners.page.colouring.setCurrentIndex(2)
    assert corners.map.scene.tints.captions["store"] == "19 m"


def test_the_rooms_table_sorts_by_number_and_a_row_leads_to_its_room(corners):
    corners.page.drawer.show_page(corners.page.rooms)
    corners.settle()
    table, model = corners.page.rooms.table, corners.page.rooms.table.results
    table.sortByColumn(1, Qt.SortOrder.AscendingOrder)
    assert [model.index(row, 1).data() for row in range(3)] == ["2", "5", "150"]
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(model.index(1, 0)).center())
    assert corners.workspace.inquiry.node_id == "store"


def test_names_stay_text(planner):
    nodes = [Node("a", "<b>Hall</b> & Co", x=0, y=0), Node("b", "Room $1_$2", "exit", x=9, y=0)]
    planner.show(Building.of(nodes, [Link("k", "a", "b")]))
    assert planner.panel.place.textFormat() == Qt.TextFormat.PlainText
    assert "&lt;b&gt;Hall&lt;/b&gt; &amp; Co" in describe(planner.workspace, nodes[0])
    assert "Room $1_$2" in [text.get_text() for text in planner.chart().chart.axes.texts]


def test_a_dark_palette_gives_a_dark_map(corners):
    corners.window.setPalette(QPalette(QColor("#333333"), QColor("#222222")))
    assert corners.colour_at(QPointF(2, 2)) == DARK.paper


def test_shift_click_chooses_where_the_route_ends(corners):
    for headline in ("39.25 m to front", "19.25 m to side"):
        corners.click_node("front", Qt.KeyboardModifier.ShiftModifier)
        corners.settle()
        assert corners.panel.headline.text().startswith(headline)


def test_fewest_segments_has_its_own_staircase(corners):
    QTest.keyClick(corners.panel.measure, Qt.Key.Key_Down)
    corners.settle()
    assert corners.highlighted[0][-1] == "foyer"
    assert corners.chart().chart.steps.pieces == [[(0, 3), (300, 3)]]


def test_catchments_and_the_table_of_exits(corners):
    corners.page.colouring.setCurrentText("Exit catchments, own occupants")
    assert corners.map.scene.tints.captions == {
        "hall": "side",
        "store": "side",
        "vault": "No way out",
    }
    corners.page.drawer.show_page(corners.page.rooms)
    corners.page.rooms.content.setCurrentText("Rooms by exits")
    corners.settle()
    assert corners.page.rooms.table.results.table.rows[0][2:5] == [150, "side", "front"]
