"""Try an installed evacplan: run this file with that environment's Python, in an empty folder.

It starts the window as its launcher does on Windows, with no streams, and opens every sample and
any file named. Then it exports a report in each format. It imports nothing from the checkout.
"""

import subprocess
import sys
import sysconfig
import time
from importlib.metadata import entry_points
from pathlib import Path

from PySide6.QtWidgets import QApplication, QMessageBox

import evacplan
from evacplan import assets
from evacplan.gui.main_window import MainWindow
from evacplan.gui.prompts import Prompts

REPORT_STARTS = {"pdf": b"%PDF", "html": b"<!", "xlsx": b"PK"}


def command(name: str, *arguments: object) -> bytes:
    program = Path(sysconfig.get_path("scripts")) / name
    done = subprocess.run([program, *map(str, arguments)], capture_output=True)
    assert done.returncode == 0, done
    return done.stdout


def open_in_window(paths: list[Path]) -> None:
    opened: list[Path] = []
    faults: list[object] = []

    def visit(window: MainWindow, *_: object) -> None:
        try:
            assert not window.windowIcon().pixmap(32).isNull(), "the window has no icon"
            for path in paths:
                before = window.workspace.building
                window.files.may_leave = lambda: True
                window.files.open(path)
                end = time.monotonic() + 0.5
                while time.monotonic() < end or not window.workspace.jobs.idle:
                    QApplication.processEvents()
                    time.sleep(0.01)
                assert window.workspace.building is not before, f"{path} did not open"
                assert window.workspace.building.exits, f"{path} has no exit"
                opened.append(path)
        except Exception as error:
            faults.append(error)
        window.close_without_asking()

    MainWindow.begin = visit
    Prompts.run = lambda *_: True
    Prompts.error = lambda _, *texts: faults.append(texts)
    QMessageBox.exec = lambda box: faults.append(box.text())
    [launcher] = entry_points(group="gui_scripts", name="evacplan-window")
    sys.stdout = sys.stderr = None
    del sys.argv[1:]
    try:
        status = launcher.load()()
    finally:
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    assert (status, faults, opened) == (0, [], paths), (status, faults, opened)


def main() -> None:
    assert assets.SAMPLES.is_relative_to(sys.prefix), f"{assets.SAMPLES} is not installed"
    assert (assets.RESOURCES.parent / "docs" / "install.md").is_file(), "the manual is missing"
    samples = sorted(assets.SAMPLES.glob("*.evac"))
    assert samples, "the samples are missing"
    paths = [*samples, *map(Path, sys.argv[1:])]
    open_in_window(paths)
    for name in ("evacplan", "evacplan-window"):
        assert command(name, "--version").decode().split() == ["evacplan", evacplan.__version__]
    for suffix, start in REPORT_STARTS.items():
        report = Path(f"report.{suffix}")
        command("evacplan", "report", assets.SAMPLES / "school.evac", "-o", report)
        assert report.read_bytes().startswith(start), report
    print(f"{len(paths)} buildings opened, and {len(REPORT_STARTS)} reports were exported.")


if __name__ == "__main__":
    main()
