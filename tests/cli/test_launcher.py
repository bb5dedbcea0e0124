import os
import subprocess
import sys

import pytest
from PySide6.QtWidgets import QMessageBox

from evacplan import __version__
from evacplan.assets import SAMPLES
from evacplan.cli import launcher
from evacplan.gui import app


@pytest.fixture
def launch(qapp, monkeypatch):
    """Launch as Windows does, with no streams; give the status and the boxes' texts."""

    def run_launcher(*arguments):
        shown = []
        with monkeypatch.context() as patch:
            patch.setattr(QMessageBox, "exec", lambda box: shown.append(box.text()))
            patch.setattr(sys, "stdout", None)
            patch.setattr(sys, "stderr", None)
            return launcher.main([str(argument) for argument in arguments]), shown

    return run_launcher


def test_the_version_is_printed_where_there_is_a_console(run, capsys):
    assert run("--version") == (0, f"evacplan {__version__}\n", "")
    assert launcher.main(["--version"]) == 0
    assert capsys.readouterr().out == f"evacplan {__version__}\n"


def test_the_version_is_shown_where_there_is_none(launch):
    assert launch("--version") == (0, [f"evacplan {__version__}"])


@pytest.mark.parametrize(
    ("arguments", "named"),
    [(["--colour"], "--colour"), ([SAMPLES / "school.evac", "--scenario", "Flood"], "Flood")],
)
def test_a_wrong_argument_is_shown(launch, arguments, named):
    status, [text] = launch(*arguments)
    assert status == 2
    assert named in text
    assert "Traceback" not in text


def test_a_failure_before_the_window_opens_is_shown(launch, monkeypatch):
    def fail(*_):
        raise OSError("the disk is gone")

    monkeypatch.setattr(app, "run_window", fail)
    status, [text] = launch()
    assert status == 2
    assert "the disk is gone" in text


def test_a_window_that_closes_normally_leaves_no_message(launch, monkeypatch):
    opened = []
    monkeypatch.setattr(app, "run_window", lambda path, *_: opened.append(path) or 0)
    assert launch(SAMPLES / "school.evac") == (0, [])
    assert opened == [SAMPLES / "school.evac"]


def test_file_names_are_read_as_utf8_in_an_ascii_locale(tmp_path):
    ascii_locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    missing = tmp_path / "école.evac"
    done = subprocess.run(
        [sys.executable, "-m", "evacplan", "route", missing],
        env=os.environ | ascii_locale,
        cwd=SAMPLES.parent,
        capture_output=True,
    )
    assert done.returncode == 2
    assert rb"\xe9cole.evac: there is no such file" in done.stderr
