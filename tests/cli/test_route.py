import json
import os
import subprocess
import sys

import pytest

from tests.support import CASES, DATA

CORNERS = CASES / "corners"


def test_json_gives_the_route_and_the_staircase(run):
    status, out, _ = run("route", CORNERS, "--from", "hall", "--json")
    (room,) = json.loads(out)["rooms"]
    assert (status, room["id"], room["crowd"]) == (0, "hall", 150)
    assert (
        room["route"].items()
        >= {
            "length_m": 19.25,
            "segments": 3,
            "capacity": 220,
            "exit": "side",
            "nodes": ["hall", "lobby", "gate", "side"],
            "links": ["big-door", "threshold", "passage"],
        }.items()
    )
    assert [step["capacity"] for step in room["staircase"]] == [110, 220, 300]


def test_every_room_is_listed_and_one_without_a_route_gives_status_1(run):
    status, out, _ = run("route", CORNERS)
    assert status == 1
    assert [line.split()[0] for line in out.splitlines()[2:5]] == ["hall", "store", "vault"]
    assert "No way out" in out
    assert run("route", CORNERS, "--from", "hall", "--crowd", 301)[0] == 1


def test_a_links_table_takes_its_exits_or_its_nodes_from_flags(run, tmp_path):
    links = tmp_path / "ways.csv"
    links.write_text("from,to,length\na,b,4\nb,c,3\n")
    status, out, err = run("route", links, "--exit", "c", "--from", "a")
    assert status == 0
    assert "7 m to c, carries 220 (assumed)" in out
    assert "Assumed: a corridor width of 1.118 m" in err
    places = tmp_path / "places.csv"
    places.write_text("id,kind\na,room\nb,exit\nc,room\n")
    assert "4 m to b" in run("route", links, "--nodes", places, "--from", "a")[1]


def test_closing_an_exit_sends_the_crowd_to_another(run):
    assert (
        "35 m to front"
        in run("route", CORNERS, "--from", "hall", "--crowd", 9, "--close", "side")[1]
    )


def test_the_route_from_an_exit_is_valid_json(run):
    route = json.loads(run("route", CORNERS, "--from", "side", "--json")[1])["rooms"][0]["route"]
    assert (route["length_m"], route["capacity"], route["links"]) == (0, None, [])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["route", "nowhere.evac"], "nowhere.evac: there is no such file"),
        (["route", CORNERS, "--from", "hal"], "Did you mean 'hall'?"),
        (["route", CORNERS, "--crowd", "0"], "not a whole number from 1"),
        (["route", CORNERS, "--crowd", "nan"], "not a whole number from 1"),
        (["route", CORNERS, "--close", "lobby"], "no link or exit has that id"),
        (["route", CORNERS, "--scenario", "Fire"], "No scenario is named 'Fire'"),
        (["route", DATA / "awkward" / "refuse-no-exit"], "no exit is marked"),
        (["convert", CORNERS, "-o", "no/such/folder/x.evac"], "could not be written"),
    ],
)
def test_bad_input_gives_status_2_and_a_message(run, arguments, message):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert message in err


@pytest.mark.parametrize("name", ["copy.evac", "copy"])
def test_a_converted_building_has_the_same_routes(run, tmp_path, name):
    assert run("convert", CORNERS, "-o", tmp_path / name)[0] == 0
    assert run("route", tmp_path / name, "--json")[1] == run("route", CORNERS, "--json")[1]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_without_a_display_the_window_gives_a_message_and_route_still_works():
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    env = {key: value for key, value in os.environ.items() if key not in hidden}

    def start(*arguments):
        command = [sys.executable, "-m", "evacplan", *arguments]
        return subprocess.run(command, env=env, capture_output=True, text=True)

    window = start()
    assert window.returncode == 2
    assert "no display" in window.stderr
    assert start("route", str(CORNERS), "--from", "hall").returncode == 0
