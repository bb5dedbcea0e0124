"""Recovery copies on disk: a folder each, locked by the program that is using it."""

import shutil
import time
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import msgspec
from PySide6.QtCore import QLockFile

from evacplan.errors import InputError, OutputError
from evacplan.formats import evac
from evacplan.formats.files import read_bytes, write_atomically
from evacplan.model.building import Building

_FILE_NAME = "building.recovery"


@dataclass(frozen=True)
class Work:
    """An unsaved building, its file if it has one, and that file's fingerprint when last seen."""

    building: Building
    path: Path | None
    fingerprint: str | None


class _Header(msgspec.Struct):
    """The copy's first line. The rest is a `.evac` file."""

    path: str | None
    fingerprint: str | None
    written_at_s: float


class RecoveryCopy:
    def __init__(self, folder: Path) -> None:
        self.file = folder / _FILE_NAME
        # Qt finds an old lock stale, but cannot take it while its owner lives. Without that limit
        # on age, a lock file emptied by a power cut would hide its copy for ever.
        self._lock = QLockFile(str(folder.with_suffix(".lock")))

    @classmethod
    def new(cls, root: Path) -> "RecoveryCopy":
        """Nothing is on the disk until it is written."""
        return cls(root / uuid.uuid4().hex)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def write(self, work: Work) -> None:
        folder = self.file.parent
        try:
            folder.parent.mkdir(parents=True, exist_ok=True)
            if not self.claim():
                raise OutputError(f"{folder.parent} cannot be written: it is full or read-only.")
            folder.mkdir(exist_ok=True)
        except OSError as error:
            raise OutputError(f"{folder.parent} cannot be written: {error.strerror}.") from error
        header = _Header(str(work.path) if work.path else None, work.fingerprint, time.time())
        content = msgspec.json.encode(header) + b"\n" + evac.encode(work.building)
        write_atomically({self.file: content})

    def read(self) -> tuple[Work, datetime]:
        content = read_bytes(self.file)
        first_line = content.partition(b"\n")[0]
        try:
            header = msgspec.json.decode(first_line, type=_Header)
            written = datetime.fromtimestamp(header.written_at_s)
        except (msgspec.DecodeError, ValueError, OverflowError, OSError):
            raise InputError("The copy: line 1: the file is damaged.") from None
        building = evac.decode(content[len(first_line) :], "The copy")
        path = Path(header.path) if header.path else None
        return Work(building, path, header.fingerprint), written

    def set_aside(self) -> Path:
        """Keep a damaged copy where it will not be offered again. Returns where it is now."""
        try:
            return self.file.replace(self.file.parent.with_suffix(".damaged"))
        except OSError:
            return self.file

    def remove(self) -> None:
        shutil.rmtree(self.file.parent, ignore_errors=True)
        self.release()


def abandoned(root: Path) -> Iterator[RecoveryCopy]:
    """The copies that no running program holds, newest first. Each is claimed as it is yielded."""
    try:
        folders = [folder for folder in root.iterdir() if folder.is_dir()]
    except OSError:
        return
    for folder in sorted(folders, key=_written_ns, reverse=True):
        copy = RecoveryCopy(folder)
        if not copy.claim():
            continue
        try:
            copy.file.stat()
        except FileNotFoundError:
            # Its program ended before the first copy was whole.
            copy.remove()
        except OSError:
            copy.release()
        else:
            yield copy


def _written_ns(folder: Path) -> int:
    try:
        return (folder / _FILE_NAME).stat().st_mtime_ns
    except OSError:
        return 0
