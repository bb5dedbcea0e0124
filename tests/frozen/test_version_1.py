"""The first release's file, names, flags and keys. Do not change this or `version-1.evac`.

The hall's ways: 6 m to the stair, 20 steps that are 6.62 m, then 7 m to the yard or 30 m to the
lane. With the file's reductions, 1.2 m of stair carries 236.
"""

import json
import math
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import evacplan
from evacplan import spaf
from evacplan.cli import main

FILE = Path(__file__).parent / "version-1.evac"
ROUTE = "length_m segments capacity exit nodes links bottleneck assumed_lengths assumed_capacities"
TIMED = "crowd quickest_up_to walking_s queueing_s time_s flow_per_s slowest"
TIMED += " assumed_speeds assumed_flows"
SCENARIO = "--scenario Gala --close lift"
RULES = "--rules ibc --group A --sprinklers --voice-alarm"
NODES = "Plan\nCode;Typ;x;y\nhall;room;0;0\nyard;exit;10;0\nshed;exit;0;10\n"
LINKS = "A;B;Weg;width\nhall;yard;2,5;900\nhall;ghost;1;900\nhall;shed;9;900\n"


def has(record, keys):
    assert set(keys.split()) <= set(record)
    return True


@pytest.fixture
def run(qapp, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run_line(line, status=0, source=FILE):
        command, *flags = line.split()
        assert main([command, *filter(None, [source and str(source)]), *flags]) == status
        output = capsys.readouterr().out
        return json.loads(output) if "--json" in flags else output

    return run_line


def test_the_file_opens_whole(run):
    def holds(new, old):
        if isinstance(old, dict):
            return all(
                holds(new[key], value) for key, value in old.items() if key != "format_version"
            )
        return (
            len(new) == len(old) and all(map(holds, new, old))
            if isinstance(old, list)
            else new == old
        )

    run("convert -o again.evac")
    assert holds(json.loads(Path("again.evac").read_bytes()), json.loads(FILE.read_bytes()))


def test_the_names_of_evacplan():
    assert {"EvacplanError", "Route", "__version__", "load", "solve"} <= set(evacplan.__all__)
    building = evacplan.load(FILE)
    routes = evacplan.solve(building)
    assert [(r.length_m, r.capacity) for r in routes.staircase("hall")] == [
        (19.62, 120),
        (42.62, 236),
    ]
    route = routes.route("hall", crowd=121)
    assert isinstance(route, evacplan.Route)
    assert [getattr(route, name) for name in ROUTE.split()] == [
        *(42.62, 3, 236, "lane", ["hall", "head", "foot", "lane"], ["door", "stair", "wide"]),
        *("stair", [], ["wide"]),
    ]
    assert (routes.route("hall").exit, routes.route("hall", 237)) == ("yard", None)
    other = evacplan.solve(
        building, scenario="Gala", close=["door"], method="unit", measure="segments", to="foot"
    )
    assert other.route("hall", 8).links == ["lift"]
    timed = evacplan.solve(building, measure="time").route("hall", 1)
    assert has(dir(timed), TIMED)
    assert timed.time_s == pytest.approx(13 / 1.19 + 6.62 / 0.95, abs=0.01)
    with pytest.raises(evacplan.EvacplanError):
        routes.route("nowhere")


def test_the_keywords_of_load_and_the_flags_for_importing(run):
    Path("places.csv").write_text(NODES)
    Path("ways.csv").write_text(LINKS)
    columns = {"from": "A", "to": "B", "length": "Weg", "nodes.kind": "Typ"}
    with pytest.warns(UserWarning):  # noqa: PT030
        building = evacplan.load(
            "ways.csv",
            nodes="places.csv",
            exits=["yard"],
            columns=columns,
            units={"width": "mm", "length": "m"},
            positions="m",
            skip_missing=True,
        )
    assert evacplan.solve(building).route("hall").length_m == 2.5
    flags = "--nodes places.csv --header-row nodes=2 --exit shed --not-exit yard --positions m"
    flags += (
        " --decimal comma --two-way --skip-missing --column-unit width=mm --column-unit length=m "
    )
    flags += " ".join(f"--column {field}={header}" for field, header in columns.items())
    assert (
        run(f"route --from hall --json {flags}", source="ways.csv")["rooms"][0]["route"]["exit"]
        == "shed"
    )


def test_the_names_of_spaf():
    assert {"Network", "all_pairs", "single_source"} <= set(spaf.__all__)
    net = spaf.Network(n=3, tails=[0, 0, 1], heads=[2, 1, 2], costs=[1, 1, 1], capacities=[5, 9, 8])
    for method in ("auto", "buckets", "cascading", "unit", "per-flow"):
        table = spaf.single_source(net, sources=[0], method=method, progress=lambda share: None)
        pairs = spaf.all_pairs(net, sources=None, method=method, progress=lambda share: None)
        assert table.staircase(v=2) == pairs.staircase(u=0, v=2) == [(1, 5), (2, 8)]
        assert table.path(v=2, flow=6) == pairs.path(u=0, v=2, flow=6) == [0, 1, 2]
        assert table.staircase(0) == [(0, math.inf)]
    named = spaf.Network.from_networkx(
        nx.Graph([("a", "b", {"m": 2, "c": 3})]), weight="m", capacity="c"
    )
    assert spaf.single_source(named, ["b"]).path("a", 3) == ["b", "a"]


def test_route_and_exits(run):
    line = "route --from hall --crowd 9 --to lane --measure time --method auto --movement sfpe"
    (room,) = run(f"{line} {RULES} {SCENARIO} --json")["rooms"]
    assert has(room, "id name crowd route staircase")
    assert has(room["route"], f"{ROUTE} {TIMED}")
    assert "64.4 ft" in run("route --from hall --units us --measure length")
    assert "157" in run("route --no-sprinklers --no-voice-alarm --crowd 150")
    hall = run("exits --crowd 100 --json --units metric")["rooms"][0]
    assert has(hall, "id crowd best second_best lengths_m assumed")
    assert hall["lengths_m"] == {"yard": 19.62, "lane": 42.62}
    assert "store" in run(f"exits {SCENARIO}", 1)


def test_check(run):
    checks = run(f"check {RULES} {SCENARIO} --no-sprinklers --units us --json", 1)
    assert has(checks, "findings rules rule_set never_checked")
    assert has(checks["rules"][0], "rule clause status")
    names = "reachable capacity exit-loss exit-count travel-distance common-path dead-end min-width"
    assert has([each["rule"] for each in checks["rules"]], names)
    finding = next(each for each in checks["findings"] if each["rule"] == "capacity")
    assert has(finding, "severity value limit clause message nodes links floor assumed widening")
    assert has(finding["widening"][0], "link width_m capacity")
    assert (finding["value"], finding["limit"]) == (200, 157)


def test_what_if(run):
    comparison = run(f"compare {SCENARIO} --against Normal --units us --json", 1)
    assert has(comparison, "before after rooms")
    assert has(comparison["rooms"][0], "id change added_m before after")
    side = "crowd status exit length_m capacity length_assumed capacity_assumed"
    assert has(comparison["rooms"][0]["after"], side)
    point = run("weak-points --scenario Normal --close lift --hide-own-doors --units us --json")[
        "weak_points"
    ][0]
    assert has(
        point, "kind name closed_links closed_exits cut_off too_many diverted added_m own_door"
    )
    assert has(point, "length_assumed capacity_assumed")
    assert point["cut_off"] == {"places": ["hall"], "people": 100}


def test_plan(run):
    plan = run(
        f"plan {SCENARIO} --strategy balanced --movement imo --available 900 --units us --json", 1
    )
    assert has(plan, "strategy time_s lower_bound_s nearest_time_s margin_s assumed exits stranded")
    assert has(plan, "exit_times_s floor_times_s assignments links limits crowding")
    assert has(plan["assignments"][0], "room persons nodes links length_m time_s first")
    assert has(plan["links"][0], "link persons longest_queue longest_wait_s")
    assert has(plan["limits"][0], "link persons saving_s")
    assert has(plan["crowding"][0], "node queue room_for")
    assert (plan["exits"], plan["stranded"]) == ({"lane": 200}, {"store": 2})
    assert plan["time_s"] == pytest.approx(20 + 36 / 1.19 + 6.62 / 0.95 + 199 / 1.3, abs=0.01)
    assert "Nearest plan" in run("plan --strategy nearest")


def test_the_commands_that_write_files(run):
    sections = (
        "summary floors rooms exits routes load checks scenarios weak-points evacuation method"
    )
    flags = " ".join(f"--section {name}" for name in sections.split())
    flags += " --project P --author A --paper Letter --movement sfpe --available 60 --units us"
    flags += " --from hall --crowd 5 --to lane --measure segments"
    run(f"report -o a.pdf {flags} {RULES} {SCENARIO}", 1)
    for name in ("b.html", "c.xlsx", "d.csv"):
        run(f"report --output {name} --all-rooms")
    Path("words.txt").write_text("Walk.")
    flags = "--turn 90 --paper A2 --instructions words.txt --units us"
    for whom in ("--crowd 5", "--strategy balanced"):
        run(f"posted -o e.pdf --from hall {whom} {flags} {SCENARIO}")
    run("convert --template -o f.xlsx", source=None)
    for name, flags in {"g.graphml": "", "h.xlsx": "--sheet links=links", "i": ""}.items():
        run(f"convert -o {name} {SCENARIO}")
        assert (
            run(f"route --from hall --crowd 1 --json {flags}", source=name)["rooms"][0]["route"][
                "length_m"
            ]
            == 42.62
        )
    assert all(
        Path(name).stat().st_size
        for name in ("a.pdf", "b.html", "c.xlsx", "d.csv", "e.pdf", "f.xlsx")
    )


def test_the_version():
    done = subprocess.run(
        [sys.executable, "-m", "evacplan", "--version"], capture_output=True, text=True
    )
    assert done.stdout.split() == ["evacplan", evacplan.__version__]
