"""Keeps a recovery copy of unsaved work, and offers the copies that a crash left behind."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer

from evacplan.errors import InputError
from evacplan.gui.prompts import NOT_NOW
from evacplan.gui.recovery_copies import RecoveryCopy, Work, abandoned
from evacplan.gui.workspace import Workspace

LANE = "recovery"
RECOVER, DELETE = "Recover", "Delete the copy"
FOLLOWS_AFTER_MS = 1000
_RETRY_AFTER_MS = 4000


class Recovery(QObject):
    """`work` gives what there is to keep. One copy is written at a time, on a worker."""

    def __init__(self, workspace: Workspace, work: Callable[[], Work]) -> None:
        super().__init__(workspace)
        self._workspace, self._work = workspace, work
        self._root = workspace.settings.folder / "recovery"
        self._copy: RecoveryCopy | None = None
        self._spent: list[RecoveryCopy] = []
        self._behind = self._writing = self._warned = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.catch_up)
        workspace.document.settled.connect(self._on_edited)
        workspace.document.state_changed.connect(self._on_state_changed)
        workspace.jobs.cancelled.connect(self._on_cancelled)

    def catch_up(self) -> None:
        """Start on the copy now, if it lacks an edit."""
        if self._writing or not (self._behind and self._workspace.document.modified):
            return
        self._behind, self._writing = False, True
        copy = self._copy = self._copy or RecoveryCopy.new(self._root)
        work = self._work()
        self._workspace.jobs.start(
            LANE,
            "Keeping a recovery copy",
            lambda _: copy.write(work),
            lambda _: self._on_written(),
            self._on_failed,
            quiet=True,
        )

    def shut_down(self) -> None:
        """The work is saved or given up, and the jobs have ended."""
        self._timer.stop()
        self._writing = False
        self._let_go()

    def any_abandoned(self) -> bool:
        copy = next(abandoned(self._root), None)
        if copy is not None:
            copy.release()
        return copy is not None

    def offer(self, restore: Callable[[Work], bool]) -> bool:
        """Offer each abandoned copy until one is taken. `restore` says if it opened the work."""
        for copy in abandoned(self._root):
            try:
                if self._offer(copy, restore):
                    self._let_go()
                    self._copy = copy
                    return True
            finally:
                if copy is not self._copy:
                    copy.release()
        return False

    def _offer(self, copy: RecoveryCopy, restore: Callable[[Work], bool]) -> bool:
        prompts = self._workspace.prompts
        try:
            work, written = copy.read()
        except InputError as error:
            prompts.error(
                "Unsaved work could not be recovered",
                f"A recovery copy cannot be read.\n{error}\n\nIt is kept as {copy.set_aside()}.",
            )
            return False
        building = work.building
        name = work.path.name if work.path else building.name or "an untitled building"
        text = (
            f"evacplan ended before the changes to {name} were saved.\n\n"
            f"{work.path or 'It has no file yet.'}\n"
            f"Last change: {written:%Y-%m-%d %H:%M}\n"
            f"Floors: {len(building.floors):,}, places: {len(building.nodes):,}, "
            f"links: {len(building.links):,}"
        )
        choice = prompts.choose("Recover unsaved work", text, [RECOVER, DELETE, NOT_NOW])
        if choice == DELETE:
            copy.remove()
        return choice == RECOVER and restore(work)

    def _on_edited(self) -> None:
        self._behind = True
        # Never restarted, so that editing without a pause cannot put the copy off.
        if not self._timer.isActive():
            self._timer.start(FOLLOWS_AFTER_MS)

    def _on_state_changed(self) -> None:
        if not self._workspace.document.modified:
            self._let_go()

    def _let_go(self) -> None:
        if self._copy is not None:
            self._spent.append(self._copy)
            self._copy = None
        self._remove_spent()

    def _remove_spent(self) -> None:
        while self._spent and not self._writing:
            self._spent.pop().remove()

    def _on_written(self) -> None:
        self._writing = self._warned = False
        self._remove_spent()
        if not self._timer.isActive():
            self.catch_up()

    def _on_cancelled(self, lane: str) -> None:
        if lane == LANE:
            self._writing = False
            self._on_edited()

    def _on_failed(self, message: str) -> None:
        ws = self._workspace
        self._writing, self._behind = False, True
        self._remove_spent()
        self._timer.start(_RETRY_AFTER_MS)
        if not self._warned and ws.document.modified:
            self._warned = True
            ws.prompts.later(
                partial(ws.prompts.error, "No recovery copy is being kept"),
                f"The recovery copy could not be written.\n{message}\n\nevacplan will keep "
                "trying. Until it succeeds a crash would lose unsaved work, so save often.",
            )
