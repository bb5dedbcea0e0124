"""Work on other threads, with progress, cancel, and results delivered on the GUI thread."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from evacplan.errors import EvacplanError
from evacplan.progress import Cancelled, Progress

_Result = TypeVar("_Result")


@dataclass(eq=False)
class Job:
    """A `quiet` job is housekeeping: it is not shown, and the user's Cancel does not reach it."""

    lane: str
    stage: str
    work: Callable[[Progress], Any]
    done: Callable[[Any], None]
    failed: Callable[[str], None]
    quiet: bool = False
    share: float | None = None
    cancelled: bool = False
    began: float = field(default_factory=time.monotonic)
    result: Any = None
    error: BaseException | None = None

    def report(self, stage: str, share: float | None) -> None:
        if self.cancelled:
            raise Cancelled
        self.stage, self.share = stage, share


class Jobs(QObject):
    """A lane runs one job at a time. A new job cancels the one before it in its lane.

    The result of a cancelled job is never delivered.
    """

    changed = Signal()
    cancelled = Signal(str)
    _ended = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: dict[str, tuple[Job, threading.Thread]] = {}
        self._waiting: dict[str, Job] = {}
        self._closed = False
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def start(
        self,
        lane: str,
        stage: str,
        work: Callable[[Progress], _Result],
        done: Callable[[_Result], None],
        failed: Callable[[str], None],
        *,
        quiet: bool = False,
    ) -> None:
        """Run `work` on a thread, then `done` with its result or `failed` with a message."""
        if self._closed:
            return
        self.drop(lane)
        self._waiting[lane] = Job(lane, stage, work, done, failed, quiet)
        self._advance(lane)

    @property
    def idle(self) -> bool:
        return not self._running

    @property
    def shown(self) -> list[Job]:
        """The jobs that the user is waiting for."""
        running = [job for job, _ in self._running.values()]
        wanted = (job for job in running if not job.cancelled or job.lane in self._waiting)
        return [job for job in wanted if not job.quiet]

    def drop(self, lane: str) -> None:
        self._waiting.pop(lane, None)
        if lane in self._running:
            self._running[lane][0].cancelled = True

    def cancel(self) -> None:
        """Stop what the user is waiting for."""
        for job in self.shown:
            self.drop(job.lane)
            self.cancelled.emit(job.lane)
        self.changed.emit()

    def shut_down(self) -> None:
        """Cancel everything, and wait for the threads to end."""
        self._closed = True
        for lane in self._running:
            self.drop(lane)
        for _, thread in self._running.values():
            thread.join()
        self._running.clear()

    def _advance(self, lane: str) -> None:
        if lane in self._waiting and lane not in self._running:
            job = self._waiting.pop(lane)
            thread = threading.Thread(target=self._run, args=(job,), name=f"evacplan-{lane}")
            self._running[lane] = (job, thread)
            thread.start()
        self.changed.emit()

    def _run(self, job: Job) -> None:
        try:
            job.result = job.work(job.report)
        except BaseException as error:
            job.error = error
        self._ended.emit(job.lane)

    def _deliver(self, lane: str) -> None:
        if self._closed:
            return
        job, thread = self._running.pop(lane)
        thread.join()
        self._advance(lane)
        if job.cancelled:
            return
        if job.error is None:
            job.done(job.result)
        elif isinstance(job.error, EvacplanError):
            job.failed(str(job.error))
        elif isinstance(job.error, MemoryError):
            job.failed("There is not enough memory for this.")
        else:
            self.cancelled.emit(lane)
            raise job.error
