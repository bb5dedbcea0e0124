import json

import pytest

from evacplan import formats
from evacplan.model.parts import Scenario
from tests.what_if import FRONT_SHUT, hall


@pytest.fixture
def path(tmp_path):
    full = Scenario("Full <house>", occupants=(("hall", 101),))
    formats.write(hall(FRONT_SHUT, full), tmp_path / "hall.evac")
    return tmp_path / "hall.evac"


def test_compare_gives_both_sides_of_each_room(run, path):
    status, out, _ = run("compare", path, "--scenario", "Front shut", "--json")
    rooms = json.loads(out)["rooms"]
    assert status == 0
    assert [(r["id"], r["added_m"]) for r in rooms] == [("hall", 30), ("store", 30), ("foyer", 0)]
    sides = [rooms[0][when] for when in ("before", "after")]
    assert [(s["exit"], s["length_m"], s["capacity"]) for s in sides] == [
        ("front", 10, 100),
        ("back", 40, 60),
    ]


def test_compare_fails_when_a_room_is_cut_off(run, path):
    status, out, _ = run("compare", path, "--close", "d", "--against", "Front shut")
    assert status == 1
    assert "After: Normal with d blocked" in out
    assert "1 room with no way out any more; 1 room better off; 1 room unchanged." in out


def test_weak_points_start_from_the_scenario(run, path):
    status, out, _ = run("weak-points", path, "--close", "front", "--hide-own-doors", "--json")
    points = json.loads(out)["weak_points"]
    assert status == 0
    assert [(point["name"], point["cut_off"]["people"]) for point in points] == [
        ("Back", 55),
        ("Back door", 55),
        ("Passage", 51),
    ]


def test_weak_points_warn_of_rooms_that_fail_already(run, path):
    status, out, errors = run("weak-points", path, "--scenario", "Full <house>")
    assert status == 1
    assert "1 room has no way out, or no single route" in errors
    assert "Store door" in out


@pytest.mark.parametrize(
    ("command", "flags", "cause"),
    [
        (["compare"], [], "Say what to compare"),
        (["compare"], ["--against", "Fire"], "No scenario is named 'Fire'"),
        ([], ["--close", "frnt"], "Cannot close 'frnt'"),
    ],
)
def test_a_scenario_that_cannot_be_found_is_refused(run, path, command, flags, cause):
    status, _, errors = run(*command, path, *flags)
    assert status == 2
    assert cause in errors


def test_the_report_has_scenarios_and_weak_points(run, path, qapp):
    page = path.with_suffix(".html")
    sections = ("--section", "scenarios", "--section", "weak-points")
    run("report", path, "-o", page, *sections, "--close", "b")
    text = page.read_text(encoding="utf-8")
    assert "Scenario: Normal with more blocked" in text
    assert "Scenario: Full &lt;house&gt;" in text
    assert "1 room with no single route any more" in text
    assert "Blocking Front cuts off 51 people in 2 rooms." in text
