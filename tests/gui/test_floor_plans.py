import pytest
from msgspec.structs import replace as with_fields
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from evacplan.editing.draft import Draft
from evacplan.formats import evac
from evacplan.formats.plans.images import image_plan
from evacplan.gui.plans.loading import SAME_SCALE
from evacplan.gui.plans.scaling import ALL_FLOORS, EVERYTHING, PLAN_ONLY
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import Floor, Link, Node
from evacplan.model.units import Units
from evacplan.render.underlay import is_prepared
from tests.gui.planner import click, drag
from tests.plan_files import RED, dxf_box, encrypted_pdf, marked_image, near, pdf, saved, written

SHEET = with_fields(image_plan("sheet", marked_image(), (400, 200)), unit_m=0.1)


def plan_of(planner, level=0):
    return planner.workspace.building.floors[level].plan


def load(planner, path, *replies):
    planner.prompts.replies += replies
    planner.page.plan.load(path)
    planner.settle()


def set_scale(planner, start, end, typed, *replies):
    planner.page.plan.scale_action.trigger()
    planner.prompts.replies += [lambda dialog: QTest.keyClicks(dialog.field, typed), *replies]
    drag(planner.map, *map(planner.map.viewport.to_screen, (start, end)))
    assert not planner.prompts.replies


def add_corridor(building):
    draft = Draft(building)
    room, out = draft.add_node("room", "1", (-15, 0)), draft.add_node("exit", "1", (15, 0))
    draft.put(Link("way", room.id, out.id))
    return draft.finished()


def way(planner):
    return measures.length_m(planner.workspace.building, planner.workspace.building.links["way"])


def test_what_was_traced_without_a_scale_is_measured_once_it_is_set(planner, tmp_path):
    planner.show(Building())
    workspace, earlier = planner.workspace, planner.map.tool
    load(planner, written(tmp_path / "scan.png", saved(marked_image())))
    assert "No scale" in planner.page.plan.state.text()
    workspace.edit("Trace", add_corridor)
    traced = workspace.building
    assert way(planner)[1] == "assumed"
    workspace.view.set_units(Units.US)
    set_scale(planner, (-10, 5), (10, 5), "100")
    assert way(planner) == (pytest.approx(150 * 0.3048), "measured")
    assert planner.map.tool is earlier
    assert "To scale" in planner.page.plan.state.text()
    workspace.document.history.undo()
    assert workspace.building == traced


def test_two_clicks_ask_for_a_distance_and_a_bad_one_is_not_taken(planner):
    def answer(dialog):
        for typed in ("far", "0", "-3", "1,250"):
            dialog.field.setText(typed)
            assert dialog.metres is None
        return False

    planner.show(Building(floors=(Floor("1", plan=SHEET),)))
    planner.page.plan.scale_action.trigger()
    planner.prompts.replies.append(answer)
    for point in ((0, 0), (10, 0)):
        click(planner.map, planner.map.viewport.to_screen(point))
    assert (planner.prompts.replies, plan_of(planner)) == ([], SHEET)


@pytest.mark.parametrize(("reply", "length_m"), [(PLAN_ONLY, 30), (EVERYTHING, 60), (None, 30)])
def test_a_drawing_that_is_already_to_scale_is_scaled_only_if_asked(planner, reply, length_m):
    nodes = [Node("a", x=-15, y=0), Node("b", kind="exit", x=15, y=0)]
    planner.show(Building.of(nodes, [Link("way", "a", "b")], floors=(Floor("1", plan=SHEET),)))
    set_scale(planner, (0, 0), (10, 0), "20", reply)
    assert way(planner)[0] == pytest.approx(length_m)
    assert plan_of(planner).scaled == (reply is not None)


def test_sheets_that_lie_alike_can_be_scaled_together(planner):
    planner.show(Building(floors=(Floor("1", plan=SHEET), Floor("2", plan=SHEET))))
    set_scale(planner, (0, 0), (10, 0), "20", ALL_FLOORS)
    assert plan_of(planner, 1).size_m == pytest.approx((80, 40))


def test_the_next_page_of_a_pdf_takes_over_the_scale_and_place(planner, tmp_path):
    def choose_second(dialog):
        dialog.pages.setCurrentRow(1)
        planner.qtbot.waitUntil(lambda: not dialog.preview.pixmap().isNull())

    below = with_fields(SHEET, scaled=True, x=7.0, turn_deg=30.0)
    planner.show(Building(floors=(Floor("1", plan=below), Floor("2"))))
    planner.workspace.view.show_floor("2")
    path = written(tmp_path / "set.pdf", pdf(marked_image((90, 90)), marked_image()))
    load(planner, path, choose_second, SAME_SCALE)
    plan = plan_of(planner, 1)
    assert (plan.name, plan.scaled, plan.corners) == ("set.pdf, page 2", True, below.corners)


def test_each_adjustment_is_one_step_and_moves_only_the_plan(planner):
    first = add_corridor(Building(floors=(Floor("1", plan=SHEET),)))
    planner.show(first)
    controls, history = planner.page.plan, planner.workspace.document.history
    controls.move_action.trigger()
    drag(planner.map, *map(planner.map.viewport.to_screen, ((0, 0), (3, -2))))
    controls.turn.setValue(200)
    controls.fade.setSliderDown(True)
    for percent in (40, 60):
        controls.fade.setValue(percent)
    controls.fade.setSliderDown(False)
    controls.lock_action.trigger()
    assert plan_of(planner) == with_fields(
        SHEET, x=3, y=-2, turn_deg=-160, opacity=0.4, locked=True
    )
    assert [a for a in controls.menu_actions if a.isEnabled()] == [controls.lock_action]
    controls.lock_action.trigger()
    controls.remove_action.trigger()
    assert (plan_of(planner), planner.workspace.building.nodes) == (None, first.nodes)
    assert history.count() == 6
    history.setIndex(0)
    assert planner.workspace.building == first


def test_escape_during_a_move_leaves_no_trace(planner):
    planner.show(Building(floors=(Floor("1", plan=SHEET),)))
    earlier = planner.map.tool
    planner.page.plan.move_action.trigger()
    drag(planner.map, *map(planner.map.viewport.to_screen, ((0, 0), (3, -2))), release=False)
    assert plan_of(planner).x == pytest.approx(3)
    QTest.keyClick(planner.map, Qt.Key.Key_Escape)
    assert (plan_of(planner), planner.map.tool) == (SHEET, earlier)


def test_a_bad_file_gets_a_message_and_changes_nothing(planner, tmp_path):
    planner.show(Building(floors=(Floor("1", plan=SHEET),)))
    dxf_box(30, 12, 6).saveas(tmp_path / "whole.dxf")
    cases = {
        "locked.pdf": (encrypted_pdf(), "encrypted"),
        "words.png": (b"words", "not really a PNG"),
        "half.dxf": ((tmp_path / "whole.dxf").read_bytes()[:9000], "truncated"),
        "cad.dwg": (b"AC1032", "Save it as DXF"),
        "page.svg": (b"<html/>", "not an SVG"),
    }
    for name, (content, cause) in cases.items():
        load(planner, written(tmp_path / name, content))
        assert name in planner.prompts.shown[-1]
        assert cause in planner.prompts.shown[-1]
    assert (plan_of(planner), planner.workspace.document.modified) == (SHEET, False)


def test_a_plan_still_loading_does_not_land_in_the_next_building(planner, tmp_path):
    planner.show(Building())
    planner.page.plan.load(written(tmp_path / "scan.png", saved(marked_image())))
    planner.show(Building(name="Next"))
    assert plan_of(planner) is None


def test_a_saved_plan_appears_on_opening_and_a_damaged_one_is_explained(planner, tmp_path):
    fresh = with_fields(image_plan("sheet", marked_image((62, 32)), (62, 32)), opacity=1.0)
    floors = (Floor("1", plan=fresh), Floor("2", plan=with_fields(fresh, drawing=b"junk")))
    evac.write(Building(floors=floors), tmp_path / "a.evac")
    planner.open(tmp_path / "a.evac")
    shown = QColor(planner.colour_at(planner.map.viewport.to_screen((-20.3, 10.3))))
    assert near(shown.getRgb(), RED)
    planner.workspace.view.show_floor("2")
    planner.settle()
    assert "damaged" in planner.page.plan.state.text()


def test_the_pixels_of_a_plan_are_let_go_when_another_building_opens(planner):
    theme = planner.workspace.view.theme
    planner.show(Building(floors=(Floor("1", plan=SHEET),)))
    planner.map.grab()
    planner.settle()
    assert is_prepared(SHEET, theme)
    planner.show(Building())
    assert not is_prepared(SHEET, theme)
