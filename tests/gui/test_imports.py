import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from evacplan import formats
from evacplan.gui.imports.table_exports import REPLACE
from evacplan.gui.panels.notes_bar import NotesBar
from tests.support import CASES, DATA, case

AWKWARD = DATA / "awkward"


@pytest.fixture
def choose(planner):
    def choose(box, text):
        box.setCurrentIndex(box.findText(text))
        box.activated.emit(box.currentIndex())
        planner.settle()

    return choose


def tick(picker, node_id):
    picker.search.setText(node_id)
    picker.list.setCurrentIndex(picker.places.index(0))
    QTest.keyClick(picker.list, Qt.Key.Key_Space)


def exits(planner):
    return [node.id for node in planner.workspace.building.exits]


def test_a_clean_folder_opens_at_once_and_says_what_was_read(planner):
    planner.open(AWKWARD / "clean")
    assert planner.window.findChild(NotesBar).text.text().startswith("Read 1 room, 1 junction")


def test_import_shows_even_a_clean_file_and_cancel_changes_nothing(planner):
    def look(dialog):
        boxes = dialog.previews["links"].field_boxes
        assert [box.currentText() for box in boxes] == ["from", "to", "kind", "length", "width"]
        return False

    planner.open(CASES / "corners")
    planner.prompts.replies = [AWKWARD / "clean" / "links.csv", look]
    planner.window.files.review.trigger()
    planner.settle()
    assert not planner.prompts.replies
    assert "vault" in planner.workspace.building.nodes


def test_columns_units_and_exits_are_chosen_in_the_dialog(planner, choose, tmp_path):
    def fill(dialog):
        links = dialog.previews["links"]
        for index, field in enumerate(("from", "to", "width")):
            assert not dialog.import_button.isEnabled()
            choose(links.field_boxes[index + 1], field)
            if field == "to":
                choose(links.field_boxes[0], "width")
        assert "'900' has no unit" in dialog.messages.toPlainText()
        assert links.field_boxes[0].currentText() == "(ignore)"
        choose(links.unit_boxes[3], "mm")
        assert dialog.import_button.isEnabled()
        assert "No exit is marked" in dialog.verdict.text()
        tick(dialog.exits, "Hof")

    (tmp_path / "wege.csv").write_text("Nr,Von,Nach,Breite\n77,Saal,Hof,900\n")
    planner.prompts.replies = [fill]
    planner.open(tmp_path / "wege.csv")
    assert planner.workspace.building.links["Saal-Hof"].width_m == 0.9
    assert exits(planner) == ["Hof"]


def test_missing_nodes_are_skipped_on_request_or_mended_and_read_again(planner, tmp_path):
    def fill(dialog):
        assert "links.csv: row 3, column 'to'" in dialog.messages.toPlainText()
        dialog.skip_missing.click()
        planner.settle()
        assert "Skipped: 1 row" in dialog.verdict.text()
        (tmp_path / "nodes.csv").write_text("id,kind\na,room\nb,exit\nz,exit\n")
        dialog.again.click()
        planner.settle()

    (tmp_path / "nodes.csv").write_text("id,kind\na,room\nb,exit\n")
    (tmp_path / "links.csv").write_text("from,to\na,b\na,z\n")
    planner.prompts.replies = [fill]
    planner.open(tmp_path)
    assert list(planner.workspace.building.links) == ["a-b", "a-z"]


def test_a_building_with_no_exit_opens_and_asks_for_one(planner):
    def fill(dialog):
        assert "hall" in planner.workspace.building.nodes
        tick(dialog.picker, "near")

    planner.prompts.replies = [fill]
    planner.open(AWKWARD / "refuse-no-exit")
    assert exits(planner) == ["near"]


def test_each_export_reads_back_and_tables_are_not_replaced_unasked(planner, tmp_path):
    planner.open(CASES / "corners")
    files, folder = planner.window.files, tmp_path / "out"
    folder.mkdir()
    (folder / "nodes.csv").write_text("mine")
    planner.prompts.replies = [folder, None]
    files.tables.folder.trigger()
    planner.settle()
    assert (folder / "nodes.csv").read_text() == "mine"
    paths = [tmp_path / "a.xlsx", folder, tmp_path / "a.graphml"]
    planner.prompts.replies = [*paths[:2], REPLACE, paths[2], tmp_path / "blank.xlsx"]
    for export in (*files.export_actions, files.tables.template):
        export.trigger()
    planner.settle()
    assert all(formats.read(path).building.links == case("corners").links for path in paths)
    assert (tmp_path / "blank.xlsx").exists()
