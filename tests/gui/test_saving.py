import errno
import os
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from evacplan import formats
from evacplan.formats import evac
from evacplan.gui.files import DISCARD, OVERWRITE, SAVE, SAVE_ELSEWHERE
from evacplan.model.building import Building
from evacplan.model.parts import Node
from evacplan.model.units import Units
from tests.gui.planner import LEFT, NO_KEYS, Planner, drag

HALL = Building.of([Node("hall", x=0.0, y=0.0)], [], name="Hall")


def describe(planner, text="mine"):
    document = planner.workspace.document
    document.edit("Describe", replace(document.building, description=text))


def drop(planner, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    rest = (Qt.DropAction.CopyAction, data, LEFT, NO_KEYS)
    QApplication.sendEvent(planner.window, QDragEnterEvent(QPointF(50, 50), *rest))
    QApplication.sendEvent(planner.window, QDropEvent(QPointF(50, 50), *rest))
    QApplication.processEvents()


@pytest.fixture
def path(planner, tmp_path):
    """An open file with an unsaved edit."""
    path = tmp_path / "hall.evac"
    evac.write(HALL, path)
    planner.open(path)
    describe(planner)
    return path


def test_the_title_marks_unsaved_work(planner, path):
    assert planner.window.windowHandle().title() == "hall.evac* – evacplan"
    planner.window.menus.save.trigger()
    assert planner.window.windowHandle().title() == "hall.evac – evacplan"
    planner.show(replace(HALL, name="A [*] wing"))
    assert planner.window.windowHandle().title() == "A [*] wing – evacplan"


@pytest.mark.parametrize(
    "leave",
    [
        lambda planner, other: planner.window.menus.new.trigger(),
        lambda planner, other: planner.window.files.open(other),
        lambda planner, other: planner.window.start_page.cards[3].click(),
        lambda planner, other: planner.window.close(),
        drop,
    ],
    ids=["new", "open", "sample", "close", "drop"],
)
def test_every_way_of_leaving_asks_and_can_be_cancelled(planner, path, leave):
    other = path.with_name("other.evac")
    evac.write(HALL, other)
    planner.prompts.replies = [None, SAVE]
    leave(planner, other)
    planner.settle()
    assert planner.window.isVisible()
    assert planner.workspace.building.description == "mine"
    assert evac.read(path) == HALL
    leave(planner, other)
    planner.settle()
    assert evac.read(path).description == "mine"
    assert planner.workspace.document.path != path or not planner.window.isVisible()
    assert len(planner.prompts.shown) == 2


def test_cancelling_the_name_of_an_untitled_building_cancels_the_closing(planner):
    planner.window.files.new()
    describe(planner)
    planner.prompts.replies = [SAVE, None]
    assert not planner.window.close()


def test_half_entered_input_is_saved_and_asked_about(planner, path):
    typed = ["second", "first"]
    planner.workspace.finishing.connect(lambda: typed and describe(planner, typed[-1]))
    planner.window.files.save()
    assert evac.read(path).description == typed.pop()
    planner.prompts.replies = [None]
    assert not planner.window.close()
    typed.clear()


@pytest.mark.parametrize("reply", [None, SAVE])
def test_an_edit_made_while_a_file_loads_is_asked_about(planner, path, monkeypatch, reply):
    read, edited = formats.read, threading.Event()
    monkeypatch.setattr(formats, "read", lambda *args: (read(*args), edited.wait())[0])
    planner.prompts.replies = [DISCARD, reply]
    planner.window.files.open(path)
    describe(planner, "later")
    edited.set()
    planner.settle()
    assert not planner.prompts.replies
    assert planner.workspace.building.description == "later"
    assert planner.workspace.document.modified == (reply is None)


@pytest.mark.parametrize(("step", "code"), [("fsync", errno.ENOSPC), ("replace", errno.EROFS)])
def test_a_failed_save_leaves_the_file_whole_and_the_window_open(
    planner, path, monkeypatch, step, code
):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, step, refuse)
    planner.prompts.replies = [SAVE, None]
    assert not planner.window.close()
    assert os.strerror(code) in planner.prompts.shown[1]
    assert planner.workspace.document.modified
    assert evac.read(path) == HALL
    assert not list(path.parent.glob("*.tmp"))


def test_a_file_swapped_for_one_of_the_same_size_and_date_is_not_overwritten_unasked(planner, path):
    before, theirs = path.stat(), replace(HALL, name="Hull")
    evac.write(theirs, path)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    mine = path.with_name("mine.evac")
    planner.prompts.replies = [None, SAVE_ELSEWHERE, mine]
    assert not planner.window.files.save()
    assert planner.window.files.save()
    assert evac.read(path) == theirs
    assert evac.read(mine).description == "mine"


def test_overwriting_is_asked_once_and_a_touched_or_deleted_file_not_at_all(planner, path):
    path.write_text("theirs")
    planner.prompts.replies = [OVERWRITE]
    for meddle in (path.touch, path.touch, path.unlink):
        meddle()
        assert planner.window.files.save()
        assert evac.read(path).description == "mine"
    assert len(planner.prompts.shown) == 1


def test_a_dropped_floor_plan_goes_under_the_building_shown_or_a_new_one(
    planner, tmp_path, monkeypatch
):
    loaded = []
    monkeypatch.setattr(planner.page.plan, "load", loaded.append)
    drop(planner, tmp_path / "ground.PDF")
    assert planner.page.isVisible()
    describe(planner)
    drop(planner, tmp_path / "first.png")
    assert planner.workspace.building.description == "mine"
    assert loaded == [tmp_path / "ground.PDF", tmp_path / "first.png"]


def test_layout_units_and_recent_files_are_there_at_the_next_start(planner, path, qtbot):
    drawer = planner.page.drawer
    planner.page.problems.toggle.trigger()
    planner.window.menus.us.trigger()
    QTest.qWait(1)
    drag(drawer.handle(1), QPointF(200, 1), QPointF(200, -39))
    height_px = drawer.sizes()[1]
    assert height_px > 240
    planner.window.close_without_asking()
    again = Planner(qtbot, planner.workspace.settings.folder)
    try:
        again.show(HALL)
        assert again.page.problems.isVisible()
        assert again.page.drawer.sizes()[1] == height_px
        assert again.workspace.view.units is Units.US
        assert again.workspace.settings.recent_files == [path]
    finally:
        again.close()
