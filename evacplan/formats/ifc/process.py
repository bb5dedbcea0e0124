"""The conversion in a process of its own, which can be stopped at once and may crash alone.

It is a plain subprocess: `multiprocessing` would run the caller's script again, and uses pickle.
"""

import os
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Iterable
from pathlib import Path

import msgspec

from evacplan.errors import InputError
from evacplan.formats.ifc.messages import Message, Refusal, Result, Stage
from evacplan.progress import Progress

# -P keeps the working folder, which may be where the model was unpacked, off the import path.
WORKER = ("-P", "-m", "evacplan.formats.ifc.worker")
LONGEST_SILENCE_S = 300.0
_POLL_S = 0.05


def convert(model: Path, progress: Progress) -> Result:
    lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    paths = [*filter(os.path.isabs, sys.path), str(Path(__file__).parents[3])]
    with subprocess.Popen(
        [sys.executable, *WORKER, str(model)],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as child:
        listener = threading.Thread(target=_listen, args=(child.stdout, lines), name="evacplan-ifc")
        listener.start()
        try:
            return _follow(lines, progress)
        finally:
            child.kill()
            listener.join()


def _listen(output: Iterable[bytes], lines: queue.SimpleQueue[bytes]) -> None:
    try:
        for line in output:
            lines.put(line)
    finally:
        lines.put(b"")


def _follow(lines: queue.SimpleQueue[bytes], progress: Progress) -> Result:
    decoder: msgspec.json.Decoder[Message] = msgspec.json.Decoder(Message)
    now, heard = Stage("Opening the model", None), time.monotonic()
    while time.monotonic() - heard < LONGEST_SILENCE_S:
        progress(now.stage, now.done)
        try:
            line = lines.get(timeout=_POLL_S)
        except queue.Empty:
            continue
        if not line.endswith(b"\n"):
            raise _stopped("crashed", now)
        try:
            message = decoder.decode(line)
        except msgspec.DecodeError:
            # Python's own start-up hooks may print before the worker takes over its output.
            continue
        if isinstance(message, Result):
            return message
        if isinstance(message, Refusal):
            raise InputError(message.cause)
        now, heard = message, time.monotonic()
    raise _stopped(f"made no progress for {LONGEST_SILENCE_S:g} seconds", now)


def _stopped(how: str, now: Stage) -> InputError:
    return InputError(
        f"the IFC library {how} while {now.stage.lower()}, and nothing was imported. "
        "The model may be damaged, or too large for this computer's memory: export it again."
    )
