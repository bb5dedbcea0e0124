import threading

import pytest

from tests.gui.drafter import Drafter
from tests.gui.planner import Planner


@pytest.fixture
def planner(qtbot, tmp_path):
    """A window with settings of its own. Closing it must leave no thread behind."""
    made = Planner(qtbot, tmp_path / "settings")
    yield made
    made.close()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("evacplan")]


@pytest.fixture
def drafter(planner):
    """The same window with a new, empty building. Its grid has squares of a metre."""
    made = Drafter(planner)
    made.press("Ctrl+N")
    planner.settle()
    return made
