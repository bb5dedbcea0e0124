"""The real program, run as a child process that edits a building and waits to be killed.

Arguments: its settings folder, "editing" or "saving", and for the second a building's file.
"""

import itertools
import sys
import threading
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QStandardPaths, QTimer

from evacplan.formats import ImportOptions, files
from evacplan.gui import analyst, app
from evacplan.gui.main_window import MainWindow
from evacplan.model.parts import Node


def add_room(workspace, name):
    room = Node(name, x=5.0 * len(workspace.building.nodes), y=0.0)
    workspace.edit("Add a room", lambda b: replace(b, nodes={**b.nodes, name: room}))


def edit_without_a_pause(window):
    window.files.new()
    numbers = itertools.count()
    timer = QTimer(window, interval=50)
    timer.timeout.connect(lambda: add_room(window.workspace, f"room {next(numbers)}"))
    timer.start()


def hang_while_saving(window, path):
    put_in_place = files._replace

    def hang(draft, target):
        if target == path.resolve():
            threading.Event().wait()
        put_in_place(draft, target)

    def edit_and_save():
        add_room(window.workspace, "annex")
        window.files.save()

    files._replace = hang
    window.workspace.noted.connect(lambda _: QTimer.singleShot(0, edit_and_save))
    window.files.open(path)


def main(folder, doing, path=""):
    def begin(window, *_):
        if doing == "editing":
            edit_without_a_pause(window)
        else:
            hang_while_saving(window, Path(path))

    QStandardPaths.writableLocation = lambda _: folder
    # Loading the solver would only make the test slower.
    analyst.Analyst.solve = lambda _: None
    MainWindow.begin = begin
    app.run_window(None, ImportOptions())


if __name__ == "__main__":
    main(*sys.argv[1:])
