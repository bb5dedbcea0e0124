import errno
import os
from pathlib import Path

import pytest

from evacplan.errors import InputError, OutputError
from evacplan.formats.files import read_bytes, write_atomically


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "annex.evac"
    path.write_bytes(b"old")
    return path


def test_a_full_disk_leaves_the_old_file_and_no_draft(saved, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OutputError, match=r"annex\.evac could not be written: No space"):
        write_atomically({saved: b"new"})
    assert saved.read_bytes() == b"old"
    assert list(saved.parent.iterdir()) == [saved]


def test_no_file_of_a_pair_changes_if_the_other_cannot_be_written(saved):
    with pytest.raises(OutputError, match="its folder does not exist"):
        write_atomically({saved: b"new", saved.parent / "gone" / "links.csv": b"new"})
    assert saved.read_bytes() == b"old"


def test_a_file_held_open_for_a_moment_is_still_replaced(saved, monkeypatch):
    replace, refusals = Path.replace, [PermissionError()]

    def busy_once(draft, target):
        if refusals:
            raise refusals.pop()
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", busy_once)
    write_atomically({saved: b"new"})
    assert saved.read_bytes() == b"new"


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX links and modes")
def test_saving_keeps_a_symbolic_link_and_the_mode(saved):
    saved.chmod(0o640)
    shortcut = saved.with_name("shortcut.evac")
    shortcut.symlink_to(saved)
    write_atomically({shortcut: b"new"})
    assert shortcut.is_symlink()
    assert (saved.read_bytes(), saved.stat().st_mode & 0o777) == (b"new", 0o640)


def test_a_file_over_the_limit_is_refused(saved):
    with pytest.raises(InputError, match="the limit is"):
        read_bytes(saved, limit_bytes=2)
