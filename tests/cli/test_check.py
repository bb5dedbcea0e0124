import json

import pytest

from evacplan.assets import RESOURCES
from tests.support import CASES

SHARED = CASES / "shared-corridor"
IBC = (RESOURCES / "rules" / "ibc.toml").read_text(encoding="utf-8")


def failures(output, rule="capacity"):
    found = json.loads(output)["findings"]
    return [
        (f["links"], f["value"], f["limit"])
        for f in found
        if (f["rule"], f["severity"]) == (rule, "fail")
    ]


def test_findings_come_as_json_and_as_text(run):
    status, output, _ = run("check", SHARED, "--json")
    assert (status, failures(output)) == (1, [(["corridor"], 300, 220)])
    assert failures(run("check", SHARED, "--json", "--sprinklers", "--voice-alarm")[1]) == [
        (["corridor"], 300, 293)
    ]
    assert "Least widening: corridor to 60 in" in run("check", SHARED, "--units", "us")[1]
    assert "has no way out" in run("check", SHARED, "--close", "corridor", "--rules", "adb")[1]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_users_own_rules_are_used(run, tmp_path, encoding):
    own = IBC.replace('level_width_per_person = "0.2 in"', 'level_width_per_person = "4 mm"')
    (tmp_path / "own.toml").write_text(own, encoding, newline="\r\n")
    assert failures(run("check", SHARED, "--json", "--rules", tmp_path / "own.toml")[1]) == [
        (["corridor"], 300, 279)
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("share = 0.5", "share = 5", "exit_loss.share: expected a number of at most 1"),
        ("share = 0.5", "shar = 0.5", "exit_loss: it has an unknown field, 'shar'"),
        ("share = 0.5", "share = ", "line"),
        ("share = 0.5", "share = nan", "exit_loss.share"),
        (
            "one_exit = 29",
            "one_exit = -1",
            "groups.S-1.one_exit: expected a whole number of at least 0",
        ),
        ('"150 ft2"', '"150 yards"', "occupancy.area_per_person.business: '150 yards' is not"),
        ('group = "B"', 'group = "Z"', "group: there is no group 'Z'"),
        (', lift = "32 in"', "", "defaults.width.lift: it is missing"),
    ],
)
def test_a_broken_rule_file_is_named_with_its_key_and_cause(run, tmp_path, old, new, message):
    (tmp_path / "own.toml").write_text(IBC.replace(old, new))
    status, _, errors = run("check", SHARED, "--rules", tmp_path / "own.toml")
    assert status == 2
    assert "own.toml: " in errors
    assert message in errors
