"""Reading and writing whole files, with errors that a user can act on."""

import contextlib
import hashlib
import os
import shutil
import time
import uuid
from collections.abc import Mapping
from pathlib import Path

from evacplan.errors import InputError, OutputError

LARGEST_FILE_BYTES = 500_000_000
_REPLACE_WAITS_S = (0.05, 0.1, 0.2, 0.4)


def read_bytes(path: Path, limit_bytes: int = LARGEST_FILE_BYTES) -> bytes:
    """The content of a file that exists, is not empty and is within the limit."""
    try:
        size = path.stat().st_size
        if not path.is_file():
            raise InputError(f"{path}: this is not a file.")
        if size > limit_bytes:
            raise InputError(
                f"{path}: the file has {size / 1e6:,.0f} MB; "
                f"the limit is {limit_bytes / 1e6:,.0f} MB."
            )
        content = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file or folder.") from None
    except OSError as error:
        raise InputError(f"{path}: it cannot be read: {error.strerror or error}.") from error
    if not content or content.isspace():
        raise InputError(f"{path}: the file is empty.")
    return content


def fingerprint(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fingerprint_on_disk(path: Path) -> str | None:
    """The fingerprint of the file's content: None if there is no file, "" if it cannot be read.

    A date and a size would miss a file swapped for another, and object to one merely touched.
    """
    try:
        return fingerprint(read_bytes(path)) if path.is_file() else None
    except (InputError, OSError):
        return ""


def write_atomically(contents: Mapping[Path, bytes]) -> None:
    """Write the files whole or not at all. None is replaced until all are safely on the disk."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            target = path.resolve()
            if target.is_dir():
                raise OutputError(f"{path} could not be written: it is a folder.")
            if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
                raise OutputError(f"{path} could not be written: the file is read-only.")
            drafts[path] = target.with_name(f".evacplan-{uuid.uuid4().hex[:12]}.tmp")
            with drafts[path].open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            with contextlib.suppress(OSError):
                shutil.copymode(target, drafts[path])
        for path, draft in drafts.items():
            _replace(draft, path.resolve())
            _flush_folder(draft.parent)
    except FileNotFoundError as error:
        raise OutputError(f"{path} could not be written: its folder does not exist.") from error
    except OSError as error:
        raise OutputError(f"{path} could not be written: {error.strerror or error}.") from error
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()


def _flush_folder(folder: Path) -> None:
    """Make a renaming outlast a power cut, on the systems that let a folder be opened."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _replace(draft: Path, target: Path) -> None:
    # Sync clients and virus scanners hold a new file open for a moment.
    for wait_s in _REPLACE_WAITS_S:
        try:
            draft.replace(target)
        except PermissionError:
            time.sleep(wait_s)
        else:
            return
    draft.replace(target)
