import pypdfium2 as pdfium

from evacplan.model.building import Building
from evacplan.model.parts import Link, Node

BUILDING = Building.of(
    [
        Node("hall", "Hall", x=0.0, y=0.0, occupants=50),
        Node("vault", "<b>Vault</b>", x=0.0, y=6.0),
        Node("corner", kind="junction", x=5.0, y=0.0),
        Node("out", "Gate", kind="exit", x=12.0, y=0.0),
    ],
    [Link("a", "hall", "corner", capacity=80), Link("b", "corner", "out", capacity=80)],
)


def test_the_spot_asked_about_is_exported_and_the_instructions_are_remembered(planner, tmp_path):
    planner.show(BUILDING)
    planner.workspace.inquiry.ask_about("corner")
    seen = []

    def export(dialog):
        dialog.instructions.setPlainText("Meet at the <oak>")
        dialog.quarter_turn.click()
        dialog.export_button.click()

    planner.prompts.replies += [export, tmp_path / "plans.pdf"]
    planner.page.exports.posted.trigger()
    planner.settle()
    (page,) = pdfium.PdfDocument((tmp_path / "plans.pdf").read_bytes())
    for expected in ("7 m to Gate", "Meet at the <oak>", "turned 90° clockwise"):
        assert expected in page.get_textpage().get_text_bounded()
    planner.prompts.replies.append(lambda dialog: seen.append(dialog.instructions.toPlainText()))
    planner.page.exports.posted.trigger()
    assert seen == ["Meet at the <oak>"]


def test_the_dialog_lists_the_rooms_whose_sheets_must_not_be_posted(planner):
    planner.show(BUILDING)
    seen = []

    def look(dialog):
        dialog.spots.presets["All rooms"].click()
        planner.settle()
        seen.extend([dialog.verdict.text(), dialog.notes.toPlainText()])
        dialog.spots.presets["None"].click()
        seen.append(dialog.export_button.isEnabled())

    planner.prompts.replies.append(look)
    planner.page.exports.posted.trigger()
    verdict, notes, can_export_nothing = seen
    assert verdict == "1 of 2 must not be posted"
    assert "<b>Vault</b> has no way out" in notes
    assert "Hall: no route to another exit" in notes
    assert not can_export_nothing


def test_following_the_balanced_plan_puts_the_crowd_aside(planner, tmp_path):
    planner.show(BUILDING)
    planner.workspace.inquiry.ask_about("hall")

    def export(dialog):
        dialog.crowd.setValue(7)
        dialog.strategy.setCurrentText("The balanced plan")
        assert (dialog.crowd.isEnabled(), dialog.crowd.value()) == (False, 0)
        dialog.export_button.click()

    planner.prompts.replies += [export, tmp_path / "plans.pdf"]
    planner.page.exports.posted.trigger()
    planner.settle()
    (page,) = pdfium.PdfDocument((tmp_path / "plans.pdf").read_bytes())
    assert "balanced plan's for 50 people" in page.get_textpage().get_text_bounded()
