"""Random actions in the window: `python -m benchmarks.soak [actions] [seed]`.

It needs a display, or QT_QPA_PLATFORM=offscreen. The seed fixes the choices, but not when a job
ends, so a fault is printed with the actions that led to it.

Memory is weighed ten times, always with the same building newly open. It is flat if the last
weighing is within `_MOST_GROWTH` of the fifth, by when the libraries are loaded and caches full.
"""

import gc
import shutil
import sys
import tempfile
import threading
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QSettings, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QImage, QPalette
from PySide6.QtWidgets import QApplication

from benchmarks.buildings import tower
from benchmarks.measure import print_head, print_row
from benchmarks.random_user import RandomPrompts, RandomUser, wait
from evacplan import formats
from evacplan.analysis.answer import Answer
from evacplan.analysis.checks import check
from evacplan.analysis.evacuation.plans import Plans
from evacplan.analysis.graph import Graph
from evacplan.analysis.overview import Overview
from evacplan.analysis.room_table import rooms_table
from evacplan.analysis.routes import Routes
from evacplan.analysis.sentences import sentences
from evacplan.assets import SAMPLES
from evacplan.errors import EvacplanError
from evacplan.formats import evac
from evacplan.gui.main_window import MainWindow
from evacplan.gui.settings import Settings

_COMPARE_EVERY = 50
_MOST_NODES = 250
_MOST_GROWTH = 0.10
_PATIENCE_S = 60


class Weight(NamedTuple):
    """`resident_mb` is 0 where the system does not tell it."""

    resident_mb: float
    python_blocks: int
    qt_objects: int


@dataclass
class Outcome:
    """`faults` maps each different fault to the actions before its first appearance."""

    faults: dict[str, list[str]] = field(default_factory=dict)
    counts: Counter[str] = field(default_factory=Counter)
    weights: list[Weight] = field(default_factory=list)

    @property
    def flat(self) -> bool:
        middle, last = self.weights[(len(self.weights) - 1) // 2], self.weights[-1]
        return all(b <= a * (1 + _MOST_GROWTH) for a, b in zip(middle, last, strict=True))


class Soak:
    def __init__(self, seed: int, folder: Path) -> None:
        self._folder, self._outcome = folder, Outcome()
        self._user = RandomUser(seed, folder / "files")
        self._user.folder.mkdir()
        self._building = tower(2, bays=4)
        for name in ("tower.evac", "tower.xlsx", "tower.graphml"):
            formats.write(self._building, self._user.folder / name)
        shutil.copy(SAMPLES / "paper-example.evac", self._user.folder)
        (self._user.folder / "broken.evac").write_bytes(b"{")
        plan = QImage(300, 200, QImage.Format.Format_RGB32)
        plan.fill(0xEEEEEE)
        plan.save(str(self._user.folder / "plan.png"))

    def run(self, actions: int, weighings: int = 10) -> Outcome:
        """The last window lives for half of the run, so that what it leaks adds up."""
        with self._watching():
            self._open_window()
            for number in range(1, actions + 1):
                self._attempt(self._user.act)
                self._outcome.counts["Actions with a job running"] += not self._jobs_idle()
                _finish_events()
                gc.collect(0)
                if number % _COMPARE_EVERY == 0:
                    self._attempt(self._compare)
                if number % (actions // weighings) == 0:
                    self._weigh()
                if number <= actions // 2 and number % min(125, actions // 2) == 0:
                    self._close_while_solving()
                    self._open_window()
            self._close_while_solving()
        return self._outcome

    @contextmanager
    def _watching(self) -> Iterator[None]:
        def raised(_kind: object, error: BaseException, _trace: object = None) -> None:
            self._fault("".join(traceback.format_exception(error)))

        def said(kind: QtMsgType, _context: object, text: str) -> None:
            if kind != QtMsgType.QtDebugMsg and "This plugin does not support" not in text:
                self._fault(f"Qt: {text}")

        hook, sys.excepthook = sys.excepthook, raised
        handler, palette = qInstallMessageHandler(said), QPalette(QApplication.palette())
        # As in the application, cycles are collected on this thread only.
        gc.disable()
        gc.freeze()
        QApplication.clipboard().clear()
        try:
            yield
        finally:
            # Qt's offscreen clipboard outlives Python, and crashes on what Python has put in it.
            QApplication.clipboard().clear()
            gc.unfreeze()
            gc.enable()
            sys.excepthook = hook
            qInstallMessageHandler(handler)
            QApplication.setPalette(palette)

    def _attempt(self, step: Callable[[], None]) -> None:
        try:
            step()
        except Exception:
            self._fault(traceback.format_exc())

    def _fault(self, text: str) -> None:
        self._outcome.faults.setdefault(text, self._user.log[-8:])

    def _jobs_idle(self) -> bool:
        return self._user.window.workspace.jobs.idle

    def _settle(self) -> None:
        end = time.monotonic() + _PATIENCE_S
        while not self._jobs_idle():
            if time.monotonic() > end:
                raise TimeoutError("A job does not end.")
            wait(0.002)

    def _open_window(self) -> None:
        store = QSettings(str(self._folder / "settings.ini"), QSettings.Format.IniFormat)
        prompts = partial(RandomPrompts, user=self._user)
        self._user.window = window = MainWindow(Settings(store, self._folder), prompts)
        window.resize(1366, 740)
        window.show()
        window.activateWindow()
        window.begin(self._user.folder / "tower.evac")
        self._settle()

    def _close_while_solving(self) -> None:
        window = self._user.window
        self._user.log.append("close")
        self._user.let_go()
        window.workspace.analyst.solve()
        window.close_without_asking()
        wait(0.01)
        window.deleteLater()
        _finish_events()
        self._outcome.counts["Windows closed during a solve"] += 1
        for thread in threading.enumerate():
            if thread.name.startswith("evacplan"):
                self._fault(f"The thread {thread.name} outlived its window.")

    def _compare(self) -> None:
        """What is on screen against a solve of the building as a file would hold it."""
        self._user.let_go()
        ws, page = self._user.window.workspace, self._user.window.page
        # This comes first, since leaving a panel commits what is half typed in it.
        slow = [page.checks, page.evacuate]
        if page.panels.currentWidget() not in slow and self._user.rng.random() < 0.6:
            page.panels.setCurrentWidget(self._user.rng.choice(slow))
        self._settle()
        if ws.analyst.trouble:
            ws.analyst.solve()
            self._settle()
        saved = evac.decode(evac.encode(ws.building), "soak")
        assert saved == ws.building
        question, units = ws.analyst.question, ws.view.units
        try:
            graph = Graph(saved, ws.choice.scenario)
            fresh = Routes(graph, measure=question.measure, to=question.to)
        except EvacplanError:
            assert ws.analyst.solved is None
            return
        assert ws.analyst.current, ws.analyst.trouble
        shown = ws.analyst.solved.asked.routes
        assert all(shown.staircase(i) == fresh.staircase(i) for i in saved.nodes)
        counts = self._outcome.counts
        counts["Solves compared"] += 1
        if ws.inquiry.node_id:
            answer = Answer.of(fresh, ws.inquiry.node_id, ws.inquiry.crowd)
            assert page.route.headline.text() == sentences(answer, units).headline
            if answer.route and answer.route.links and not ws.view.overlay:
                assert answer.route.links in [trail.route.links for trail in page.map.trails]
            counts["Answers compared"] += 1
        self._compare_panels(graph, fresh)
        if not 0 < len(saved.nodes) <= _MOST_NODES and self._user.rng.random() < 0.7:
            ws.document.open(self._building)

    def _compare_panels(self, graph: Graph, fresh: Routes) -> None:
        ws, page = self._user.window.workspace, self._user.window.page
        units, counts = ws.view.units, self._outcome.counts
        wait(0.3)
        self._settle()
        if page.checks.isVisible() and not page.checks.result.trouble:
            assert page.checks.result.value[0].verdicts == check(Routes(graph), units).verdicts
            counts["Checks compared"] += 1
        if page.evacuate.isVisible() and not page.evacuate.result.trouble:
            plans, shown = Plans(graph), page.evacuate.result.value.plans
            for outcome in (plans.nearest, plans.balanced):
                seen = shown[outcome.strategy].outcome
                assert (seen.time_s, seen.exits) == (outcome.time_s, outcome.exits)
            counts["Evacuations compared"] += 1
        if page.rooms.isVisible() and not page.rooms.content.currentIndex():
            asked = ws.inquiry.answer and page.rooms.basis.currentIndex()
            rooms = Overview(fresh).rooms(ws.inquiry.answer.crowd if asked else None)
            assert page.rooms.table.results.table == rooms_table(fresh, rooms, units)
            counts["Tables of rooms compared"] += 1

    def _weigh(self) -> None:
        window = self._user.window
        self._user.let_go()
        self._settle()
        window.workspace.document.open(self._building)
        self._settle()
        _finish_events()
        del self._user.log[:-8]
        gc.collect()
        owners = [w for w in QApplication.topLevelWidgets() if w.parent() is None]
        objects = sum(len(owner.findChildren(QObject)) + 1 for owner in owners)
        self._outcome.weights.append(Weight(_resident_mb(), sys.getallocatedblocks(), objects))


def _finish_events() -> None:
    QApplication.processEvents()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _resident_mb() -> float:
    status = Path("/proc/self/status")
    lines = status.read_text(encoding="utf-8").splitlines() if status.exists() else []
    return next((int(line.split()[1]) / 1e3 for line in lines if line.startswith("VmRSS")), 0.0)


def main(actions: int = 5000, seed: int = 1) -> int:
    QApplication([]).setStyle("Fusion")
    began = time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        outcome = Soak(seed, Path(folder)).run(actions)
    for fault, before in outcome.faults.items():
        print("\nAfter", *before, fault, sep="\n")
    print_head("Weighing", "Resident", "Python blocks", "Qt objects")
    for number, (resident_mb, blocks, objects) in enumerate(outcome.weights, 1):
        print_row(str(number), f"{resident_mb:,.0f} MB", f"{blocks:,}", f"{objects:,}")
    print(f"\n{actions:,} actions from seed {seed} in {time.perf_counter() - began:.0f} s")
    for name, count in outcome.counts.items():
        print(f"{name}: {count:,}")
    print(f"Faults: {len(outcome.faults)}\nMemory: {'flat' if outcome.flat else 'growing'}")
    return int(bool(outcome.faults) or not outcome.flat)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
