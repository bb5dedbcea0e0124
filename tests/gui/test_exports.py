import hashlib
import threading

import pytest
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtSvg import QSvgRenderer

from evacplan.assets import SAMPLES
from evacplan.editing.reshaping import deleted
from evacplan.gui.exports.report_dialog import usual_options
from evacplan.gui.widgets import label
from tests.report.reading import pdf_pages
from tests.support import CASES


@pytest.fixture
def exports(planner):
    planner.open(SAMPLES / "school.evac")
    return planner.page.exports


def test_the_dialog_previews_and_exports_what_is_chosen(planner, exports, tmp_path):
    def choose(dialog):
        dialog.show()
        dialog.project.setText("Annex <1>")
        dialog.sections["floors"].click()
        dialog.rooms.presets["This one"].click()
        planner.qtbot.waitUntil(lambda: not dialog.preview.sheet.image.isNull(), timeout=20_000)
        assert len(dialog.preview.pages) == 4
        dialog.export_button.click()

    planner.prompts.replies += [choose, tmp_path / "report.pdf"]
    exports.report.trigger()
    planner.settle()
    front, _, route, _ = pdf_pages(tmp_path / "report.pdf")
    assert "Annex <1>" in front
    assert route.startswith("From Main hall")


def test_a_goal_on_screen_enters_a_report_only_when_chosen(planner, exports):
    asked = []

    def choose(dialog):
        asked.append((dialog.options().measure, dialog.options().to))
        dialog.question.setCurrentIndex(1)
        asked.append((dialog.options().measure, dialog.options().to))

    planner.workspace.analyst.ask(measure="segments", to="gym")
    planner.prompts.replies.append(choose)
    exports.report.trigger()
    assert asked == [("length", None), ("segments", "gym")]


def test_the_files_fingerprint_holds_only_while_the_building_is_unchanged(planner, exports):
    ws, digest = planner.workspace, hashlib.sha256((SAMPLES / "school.evac").read_bytes())
    ws.edit("Delete", lambda building: deleted(building, ["gym"], []))
    assert usual_options(ws).source_sha256 == ""
    ws.document.history.undo()
    assert usual_options(ws).source_sha256 == digest.hexdigest()


def test_a_label_wraps_a_long_word_and_keeps_its_text(qapp):
    long = label("W" * 200)
    assert long.text() == "W" * 200
    assert long.heightForWidth(300) >= 5 * label("W").heightForWidth(300)


def test_printing_gives_the_same_pages(planner, exports, tmp_path):
    def to_a_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.printer().setFromTo(2, 3)

    planner.prompts.replies += [lambda dialog: dialog.print_button.click(), to_a_file]
    exports.report.trigger()
    planner.settle()
    assert [page[:5] for page in pdf_pages(tmp_path / "printed.pdf")] == ["Groun", "First"]


def test_this_route_is_one_page_for_the_building_as_just_edited(planner, exports, tmp_path):
    planner.open(CASES / "corners")
    planner.workspace.edit("Delete", lambda building: deleted(building, [], ["passage"]))
    assert not planner.workspace.analyst.current
    planner.prompts.replies.append(tmp_path / "route.pdf")
    exports.route.trigger()
    planner.settle()
    (page,) = pdf_pages(tmp_path / "route.pdf")
    assert "39.25 m to front" in page


def test_a_cancelled_export_ran_on_a_worker_and_left_the_old_file(planner, exports, tmp_path):
    (old := tmp_path / "old.pdf").write_bytes(b"old")
    threads = []

    def endless(progress):
        threads.append(threading.current_thread())
        while True:
            progress("Drawing", None)

    exports.exporter.export(old, endless)
    planner.qtbot.waitUntil(lambda: bool(threads))
    planner.workspace.jobs.cancel()
    planner.settle()
    assert threads != [threading.main_thread()]
    assert old.read_bytes() == b"old"
    assert "stopped" in planner.window.status.text.text()


def test_a_failed_export_says_why(planner, exports, tmp_path):
    planner.prompts.replies.append(tmp_path / "missing" / "route.pdf")
    exports.route.trigger()
    planner.settle()
    assert "its folder does not exist" in planner.prompts.shown[0]


@pytest.mark.parametrize("which", ["map_pictures", "plot_pictures"])
def test_pictures_export_and_copy(planner, exports, tmp_path, which):
    planner.prompts.replies += [tmp_path / "it.png", tmp_path / "it.svg"]
    for entry in getattr(exports, which):
        entry.trigger()
    planner.settle()
    image = QImage(str(tmp_path / "it.png"))
    colours = {
        image.pixelColor(x, y).name()
        for x in range(0, image.width(), 7)
        for y in range(image.height())
    }
    assert planner.workspace.view.theme.route in colours
    assert QGuiApplication.clipboard().image().size() == image.size()
    assert QSvgRenderer(str(tmp_path / "it.svg")).isValid()
