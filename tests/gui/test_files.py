import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from evacplan.errors import EvacplanError
from evacplan.formats import evac
from evacplan.gui import display
from tests.gui.planner import LEFT, NO_KEYS
from tests.support import CASES


def test_a_sample_opens_from_the_start_page_and_is_never_saved_over(planner):
    QTest.mouseClick(planner.window.start_page.cards[1], LEFT)
    planner.settle()
    assert planner.page.isVisible()
    assert planner.workspace.inquiry.node_id == "stalls"
    assert planner.workspace.document.path is None


def test_a_dropped_folder_opens(planner):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(CASES / "corners"))])
    rest = (Qt.DropAction.CopyAction, data, LEFT, NO_KEYS)
    QApplication.sendEvent(planner.window, QDragEnterEvent(QPointF(50, 50), *rest))
    QApplication.sendEvent(planner.window, QDropEvent(QPointF(50, 50), *rest))
    QApplication.processEvents()
    planner.settle()
    assert "vault" in planner.workspace.building.nodes


def test_tables_opened_by_dialog_save_as_evac_and_become_recent(planner, tmp_path):
    path = tmp_path / "corners.evac"
    planner.prompts.replies = [CASES / "corners", path]
    planner.window.menus.open_folder.trigger()
    planner.settle()
    planner.window.menus.save.trigger()
    assert evac.read(path) == planner.workspace.building
    assert planner.workspace.settings.recent_files == [path, CASES / "corners"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b'{"format_version": 1, "nodes": [', "truncated"),
        (b'{"format_version": 99}', "newer"),
    ],
)
def test_a_bad_file_gets_one_message_and_the_open_building_stays(planner, tmp_path, content, cause):
    planner.open(CASES / "corners")
    before = planner.workspace.building
    (tmp_path / "bad.evac").write_bytes(content)
    planner.open(tmp_path / "bad.evac")
    (message,) = planner.prompts.shown
    assert "bad.evac" in message
    assert cause in message
    assert planner.workspace.building is before


def test_a_missing_display_library_is_named_with_its_package(monkeypatch):
    monkeypatch.setattr(display.sys, "platform", "linux")
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setattr(display, "_loads", lambda name: "cursor" not in name)
    with pytest.raises(EvacplanError, match="apt install libxcb-cursor0\n"):
        display.require_display()
