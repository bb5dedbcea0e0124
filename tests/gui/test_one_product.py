"""What must hold for every action, control and page."""

import re
from collections import Counter

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QSlider,
    QWidget,
)

from evacplan.assets import MANUAL, SAMPLES

PAGES = [MANUAL.parent / "README.md", *sorted(MANUAL.glob("*.md"))]


def leaves(menu):
    for entry in menu.actions():
        if entry.menu():
            yield from leaves(entry.menu())
        elif not entry.isSeparator():
            yield entry


def test_every_menu_action_has_an_icon_a_tooltip_and_keys_of_its_own(planner):
    entries = list(leaves(planner.window.menuBar()))
    lacking = [
        a.text() for a in entries if a.icon().isNull() or not (a.statusTip() and a.shortcuts())
    ]
    keys = Counter(key.toString() for entry in entries for key in entry.shortcuts())
    assert (lacking, [key for key, count in keys.items() if count > 1]) == ([], [])


def test_every_control_has_a_name_for_screen_readers(planner):
    planner.open(SAMPLES / "school.evac")
    kinds = (QComboBox, QLineEdit, QAbstractSpinBox, QSlider, QAbstractItemView)
    controls = [w for w in planner.window.findChildren(QWidget) if isinstance(w, kinds)]
    own = [w for w in controls if w.window() is planner.window and not isinstance(w, QHeaderView)]
    assert [w for w in own if not w.accessibleName() and not isinstance(w.parent(), kinds)] == []


def test_help_opens_the_page_of_the_panel_and_follows_links(planner):
    planner.open(SAMPLES / "school.evac")
    planner.page.panels.setCurrentWidget(planner.page.edit)
    planner.window.menus.help.trigger()
    manual = planner.window.menus.manual
    assert manual.isVisible()
    assert manual.reader.toPlainText().startswith("Trace your first building")
    manual.reader.anchorClicked.emit(QUrl("routes.md#read-the-map"))
    assert manual.reader.textCursor().block().text() == "Read the map"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_in_the_manual_leads_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
    assert page.name == "README.md" or f"(docs/{page.name})" in PAGES[0].read_text("utf-8")
