import os
import subprocess
import sys
import threading
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtTest import QTest

from evacplan.formats import evac
from evacplan.gui import recovery
from evacplan.gui.files import DISCARD
from evacplan.gui.prompts import NOT_NOW
from evacplan.gui.recovery import DELETE, RECOVER
from evacplan.gui.recovery_copies import RecoveryCopy, Work
from tests.gui.planner import LEFT
from tests.gui.test_saving import HALL, describe

LONG_AGO_S = 1_700_000_000


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(recovery, "FOLLOWS_AFTER_MS", 0)


@pytest.fixture
def root(planner):
    return planner.workspace.settings.folder / "recovery"


def copies(root):
    return list(root.glob("*/*.recovery"))


def leave_behind(root, name, written_s=LONG_AGO_S):
    copy = RecoveryCopy.new(root)
    copy.write(Work(replace(HALL, name=name), None, None))
    os.utime(copy.file, (written_s, written_s))
    copy.release()
    return copy.file


@contextmanager
def killed_afterwards(root, *arguments):
    command = [sys.executable, "-m", "tests.gui.doomed", root.parent, *arguments]
    with subprocess.Popen(command, cwd=Path(__file__).parents[2]) as child:
        try:
            yield
        finally:
            child.kill()


def test_work_survives_a_kill_during_editing_and_is_left_alone_until_then(planner, root, qtbot):
    with killed_afterwards(root, "editing"):
        qtbot.waitUntil(lambda: bool(copies(root)), timeout=60_000)
        first = copies(root)[0].read_bytes()
        qtbot.waitUntil(lambda: copies(root)[0].read_bytes() != first, timeout=60_000)
        for lock in root.glob("*.lock"):
            os.utime(lock, (LONG_AGO_S, LONG_AGO_S))
        assert not planner.window.files.recover()
        assert not planner.prompts.shown
    planner.prompts.replies = [RECOVER]
    planner.window.begin()
    document = planner.workspace.document
    assert len(document.building.nodes) > first.count(b'"room ')
    assert list(document.building.nodes) == [
        f"room {n}" for n in range(len(document.building.nodes))
    ]
    assert document.modified
    assert document.path is None


def test_a_kill_during_a_save_leaves_the_old_file_and_the_new_work(planner, root, qtbot, tmp_path):
    path = tmp_path / "hall.evac"
    evac.write(HALL, path)
    with killed_afterwards(root, "saving", path):
        qtbot.waitUntil(lambda: bool(copies(root) and list(tmp_path.glob("*.tmp"))), timeout=60_000)
    assert evac.read(path) == HALL
    planner.prompts.replies = [RECOVER]
    planner.window.begin(path)
    planner.settle()
    assert planner.window.files.save()
    assert list(evac.read(path).nodes) == ["hall", "annex"]
    planner.settle()
    assert not list(root.iterdir())


@pytest.mark.parametrize("ending", ["save", "undo", "new", "close"])
def test_the_copy_goes_when_the_work_is_saved_undone_or_given_up(
    planner, root, qtbot, tmp_path, ending
):
    planner.window.files.new()
    describe(planner)
    qtbot.waitUntil(lambda: bool(copies(root)))
    planner.prompts.replies = [tmp_path / "saved.evac" if ending == "save" else DISCARD]
    {
        "save": planner.window.files.save,
        "undo": planner.workspace.document.history.undo,
        "new": planner.window.files.new,
        "close": planner.window.close,
    }[ending]()
    planner.settle()
    assert not list(root.iterdir())


def test_a_copy_still_being_written_on_its_worker_goes_too(planner, root, monkeypatch):
    write, undone = RecoveryCopy.write, threading.Event()
    monkeypatch.setattr(RecoveryCopy, "write", lambda *args: (undone.wait(), write(*args)))
    planner.window.files.new()
    describe(planner)
    planner.window.files.recovery.catch_up()
    planner.workspace.document.history.undo()
    undone.set()
    planner.settle()
    assert not list(root.iterdir())


def test_the_copy_stays_if_the_file_that_was_to_replace_the_work_is_bad(planner, root, qtbot):
    planner.window.files.new()
    describe(planner)
    qtbot.waitUntil(lambda: bool(copies(root)))
    planner.prompts.replies = [DISCARD]
    planner.open(root / "missing.evac")
    assert copies(root)


def test_several_copies_are_offered_newest_first_and_one_put_off_stays(planner, root):
    for age, name in enumerate(["North", "South", "West"]):
        leave_behind(root, name, LONG_AGO_S - age)
    planner.prompts.replies = [NOT_NOW, DELETE, None]
    planner.window.begin()
    assert "South" in planner.prompts.shown[1]
    assert len(copies(root)) == 2
    planner.prompts.replies = [NOT_NOW, RECOVER]
    QTest.mouseClick(planner.window.start_page.recover, LEFT)
    assert planner.workspace.building.name == "West"
    planner.window.close_without_asking()
    (left,) = copies(root)
    assert b"North" in left.read_bytes()


def test_a_recovered_building_still_notices_that_its_file_has_changed(planner, root, tmp_path):
    path = tmp_path / "hall.evac"
    evac.write(HALL, path)
    planner.open(path)
    describe(planner)
    planner.window.files.recovery.catch_up()
    planner.settle()
    kept = copies(root)[0].read_bytes()
    planner.workspace.document.history.undo()
    leave_behind(root, "").write_bytes(kept)
    evac.write(replace(HALL, name="Theirs"), path)
    planner.prompts.replies = [RECOVER, None]
    assert planner.window.files.recover()
    assert not planner.window.files.save()
    assert "changed by someone else" in planner.prompts.shown[-1]
    assert planner.workspace.building.description == "mine"


@pytest.mark.parametrize("kept_bytes", [0, 20, -30])
def test_a_damaged_copy_gets_one_message_and_is_kept(planner, root, kept_bytes):
    file = leave_behind(root, "North")
    file.write_bytes(content := file.read_bytes()[:kept_bytes])
    for _ in range(2):
        assert not planner.window.files.recover()
    (message,), (aside,) = planner.prompts.shown, root.iterdir()
    assert str(aside) in message
    assert aside.read_bytes() == content


def test_a_lock_emptied_by_a_power_cut_does_not_hide_its_copy(planner, root):
    lock = leave_behind(root, "North").parent.with_suffix(".lock")
    lock.touch()
    os.utime(lock, (LONG_AGO_S, LONG_AGO_S))
    assert planner.window.files.recovery.any_abandoned()


def test_the_user_is_told_once_that_no_copy_can_be_written(planner, root):
    root.parent.mkdir(exist_ok=True)
    root.write_text("a file in the folder's way")
    planner.window.files.new()
    for text in ("one", "two", "three"):
        if text == "three":
            root.unlink()
        describe(planner, text)
        planner.window.files.recovery.catch_up()
        planner.settle()
    (message,) = planner.prompts.shown
    assert "save often" in message
    assert b"three" in copies(root)[0].read_bytes()
